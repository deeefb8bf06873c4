//! Results on standard output, and messages on standard error.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use serde_json::{Value, json};
use shelfink_driver::Outcome;

use crate::{Error, PriceList, Problem, Update, Usage};

/// A reader that has seen enough, such as `head`, is no failure.
pub fn print(line: impl Display) -> Result<(), Error> {
    match writeln!(std::io::stdout(), "{line}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::Input(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn tell(message: impl Display) {
    // There is nowhere left to report that this failed.
    let _ = writeln!(std::io::stderr(), "{message}");
}

/// A cell may hold anything, and a terminal would act on its control characters.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub fn print_table<const COLUMNS: usize>(rows: &[[String; COLUMNS]]) -> Result<(), Error> {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: [_; COLUMNS] = std::array::from_fn(|column| width(column).unwrap_or(0));
    for row in rows {
        let cells = row
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:width$}  "));
        print(String::from_iter(cells).trim_end())?;
    }
    Ok(())
}

pub fn tell_guesses(list: &PriceList) {
    for guess in &list.guesses {
        tell(format_args!("Using {guess}"));
    }
}

pub fn tell_problems(problems: &[Problem]) {
    for problem in problems {
        tell(format_args!("{}: {problem}", problem.severity));
    }
}

pub fn problems_json(problems: &[Problem]) -> Value {
    let object = |problem: &Problem| {
        let mut object = json!({
            "code": problem.code,
            "message": problem.message,
            "severity": problem.severity.to_string(),
        });
        if let Some(at) = problem.at {
            object["at_seconds"] = rounded(at.as_secs_f64()).into();
        }
        object
    };
    problems.iter().map(object).collect()
}

/// To three decimals.
pub fn rounded(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0
}

pub fn describe(usage: Usage) -> String {
    format!(
        "{} bytes, {:.2} s, {:.1} mAs",
        usage.bytes,
        usage.time.as_secs_f64(),
        usage.charge_mas
    )
}

/// Adds what a run cost and what was found to `object`.
pub fn with_findings(mut object: Value, usage: Usage, problems: &[Problem]) -> Value {
    object["bytes"] = usage.bytes.into();
    object["seconds"] = rounded(usage.time.as_secs_f64()).into();
    object["charge_mas"] = rounded(usage.charge_mas).into();
    object["problems"] = problems_json(problems);
    object
}

fn refresh_name(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Unchanged => "none",
        Outcome::Deferred { .. } => "deferred",
        Outcome::Partial { .. } => "partial",
        Outcome::Fast => "fast",
        _ => "full",
    }
}

pub fn print_update(update: &Update, as_json: bool) -> Result<(), Error> {
    tell_problems(&update.problems);
    let refresh = refresh_name(update.outcome);
    let mut object = json!({"refresh": refresh});
    let mut text = format!("{refresh}: {}", describe(update.usage));
    match update.outcome {
        Outcome::Partial { windows, .. } | Outcome::Windowed { windows, .. } => {
            object["windows"] = windows.into();
            text += &format!(", {windows} window(s)");
        }
        Outcome::Deferred { until, .. } => {
            let seconds = until.as_millis() as f64 / 1000.0;
            object["until_seconds"] = seconds.into();
            text = format!(
                "deferred: the panel rests until {seconds:.0} s, and keeps its old picture"
            );
        }
        _ => {}
    }
    if let Some(module_mm) = update.report.module_um().map(|um| f64::from(um) / 1000.0) {
        object["module_mm"] = module_mm.into();
        text += &format!(", barcode modules of {module_mm} mm");
    }
    if as_json {
        print(with_findings(object, update.usage, &update.problems))
    } else {
        print(text)
    }
}

/// With `--json`, a label that could not be made still gets its line.
pub fn print_failure(error: Error, as_json: bool) -> Error {
    if let (Error::Label(problem), true) = (&error, as_json) {
        let line = with_findings(
            json!({"refresh": "none"}),
            Usage::default(),
            std::slice::from_ref(problem),
        );
        return print(line).err().unwrap_or(error);
    }
    error
}
