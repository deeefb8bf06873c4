//! Findings and failures.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use shelfink_widgets::{self as widgets, Field, Note, Product, Report};

use crate::typeface::remedy_for_missing;

/// How serious a [`Problem`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The result is usable, but deserves a look.
    Warning,
    /// Something is missing from the result, or breaks a datasheet's rule.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A finding about bus traffic, a label or a row of a price list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// A stable kebab-case name for the kind of problem.
    pub code: &'static str,
    /// What happened, in plain words.
    pub message: String,
    /// How serious it is.
    pub severity: Severity,
    /// The time on the emulator's clock, for its own findings.
    pub at: Option<Duration>,
}

impl Problem {
    pub(crate) fn error(code: &'static str, message: impl ToString) -> Self {
        Self {
            code,
            message: message.to_string(),
            severity: Severity::Error,
            at: None,
        }
    }

    pub(crate) fn warning(code: &'static str, message: impl ToString) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(code, message)
        }
    }

    /// Puts the name of `field` first, if it is one of the product's own.
    fn naming(mut self, field: Option<Field>, product: Option<&Product<'_>>) -> Self {
        if let Some(name) = field.and_then(|field| product?.field_name(field)) {
            self.message = format!("{}: {}", quoted(name), self.message);
        }
        self
    }

    pub(crate) fn from_error(error: widgets::Error, product: &Product<'_>) -> Self {
        Self::from(error).naming(error.field(), Some(product))
    }

    pub(crate) fn from_report(report: &Report, product: Option<&Product<'_>>) -> Vec<Self> {
        let mut problems = Self::from_notes(report.notes(), report.unlisted_notes(), product);
        for (problem, &note) in problems.iter_mut().zip(report.notes()) {
            problem.message += &subjects_of(note, report);
        }
        problems
    }

    pub(crate) fn from_notes(
        notes: &[Note],
        unlisted: usize,
        product: Option<&Product<'_>>,
    ) -> Vec<Self> {
        let mut problems = Vec::new();
        for &note in notes {
            let mut problem = Self::warning(note.code(), note);
            if let Note::MissingGlyph(_, letter) = note {
                problem.message += &remedy_for_missing(letter);
            }
            problems.push(problem.naming(note.field(), product));
        }
        if unlisted != 0 {
            let message = format!("the label has {unlisted} more notes");
            problems.push(Self::warning("more-notes", message));
        }
        problems
    }

    /// What a price would mislead without, where a user's function shows the price and not that.
    /// For a design, that is an error.
    pub(crate) fn from_omissions(product: &Product<'_>, report: &Report) -> Vec<Self> {
        let is_shown = |field| report.area(field).is_some();
        let is_noted = |field| report.notes().contains(&Note::NotShown(field));
        let is_lost =
            |&field: &Field| is_shown(Field::Price) && !is_shown(field) && !is_noted(field);
        let warn = |field| {
            let message = format!(
                "the layout shows the price without the {field}; use the template's parts, or mark \
                 your own text with `with_field(Field::{field:?})`"
            );
            Self::warning(Note::NotShown(field).code(), message)
        };
        product.conditions().filter(is_lost).map(warn).collect()
    }
}

/// The texts or widgets that a note is about, if it names no field that would tell.
fn subjects_of(note: Note, report: &Report) -> String {
    let is_vague = note == Note::CutOff || note.field() == Some(Field::Other);
    let findings = report.inspection().findings().iter();
    let subjects: Vec<_> = findings
        .filter(|finding| is_vague && finding.note == note && !finding.subject().is_empty())
        .map(|finding| quoted(finding.subject()))
        .collect();
    if subjects.is_empty() {
        String::new()
    } else {
        format!(": {}", subjects.join(", "))
    }
}

impl From<widgets::Error> for Problem {
    fn from(error: widgets::Error) -> Self {
        let code = match error {
            widgets::Error::DoesNotFit(_) => "does-not-fit",
            widgets::Error::MissingGlyph(..) => "missing-glyph",
            widgets::Error::Overdrawn(_) => "overdrawn",
            widgets::Error::MissingField(_) => "missing-field",
            widgets::Error::Omitted(_) => "field-omitted",
            widgets::Error::Code(widgets::CodeError::CheckDigit { .. }) => "barcode-check-digit",
            widgets::Error::Code(_) => "barcode-invalid",
            widgets::Error::Fields(_) => "field-invalid",
            _ => "label-invalid",
        };
        let mut problem = Self::error(code, error);
        if let widgets::Error::MissingGlyph(_, letter) = error {
            problem.message += &remedy_for_missing(letter);
        }
        problem
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(at) = self.at {
            write!(f, "at {:.3} s, ", at.as_secs_f64())?;
        }
        write!(f, "{} [{}]", self.message, self.code)
    }
}

/// Why the simulator could not do what was asked. The message names the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read or written, or an option is unusable.
    #[error("{0}")]
    Input(String),
    /// The label could not be made, or the driver could not show it.
    #[error("{0}")]
    Label(Problem),
}

impl Error {
    pub(crate) fn file(path: &Path, cause: impl fmt::Display) -> Self {
        Self::Input(format!("{}: {cause}", path.display()))
    }
}

impl From<widgets::Error> for Error {
    fn from(error: widgets::Error) -> Self {
        Self::Label(error.into())
    }
}

/// Users' text for a message: quoted, on one line, and short.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let visible = text
        .chars()
        .take(LONGEST)
        .map(|c| if c.is_control() { ' ' } else { c });
    let rest = if text.chars().nth(LONGEST).is_some() {
        "..."
    } else {
        ""
    };
    format!("\"{}{rest}\"", visible.collect::<String>())
}
