//! `init`: guess once, show the guess, and save it.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use serde_json::json;
use shelfink_driver::AnyPanel;
use shelfink_widgets::Locale;

use super::choices::Choices;
use super::settings::{ReachArgs, SettingsArgs};
use super::{output, shop_file, values};
use crate::problem::quoted;
use crate::{Error, ListRow, PriceList, file};

const SHOWN_ROWS: usize = 5;
/// Of those, so many are offers or have problems, if the list has such.
const SHOWN_SPECIAL_ROWS: usize = 2;

#[derive(Args)]
#[command(mut_arg("shop", |arg| arg.help("The shop file to write [default: shelfink.toml]")))]
pub struct InitArgs {
    /// A CSV, TSV, XLSX, XLS, ODS or XML price list
    list: PathBuf,
    /// The panel for the preview, and for the proofs of rows without a tag [default: 2in66b]
    #[arg(long, value_name = "ID", value_parser = values::panel)]
    panel: Option<AnyPanel>,
    /// Replace a shop file that is there; the pairings stay
    #[arg(long)]
    force: bool,
    /// Print one JSON object for each column
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: SettingsArgs,
    #[command(flatten)]
    reach: ReachArgs,
}

impl InitArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        let path = self
            .settings
            .shop
            .as_deref()
            .unwrap_or(Path::new(shop_file::USUAL_NAME));
        if path.exists() && !self.force {
            return Err(Error::file(
                path,
                "it is there already; edit it, or give --force to start again",
            ));
        }
        let mut settings = self
            .settings
            .flags_alone(Some(&self.list), Some(&self.reach));
        settings.panel = self.panel;
        settings.check()?;
        // A mistake in these is better found now than at the first `send`.
        settings.sender(choices)?;
        settings.routes()?;
        let list = settings.read_list(&settings.options(choices)?)?;
        self.show_columns(&list)?;
        self.show_rows(&list, settings.style.locale())?;
        output::tell_problems(&list.problems);
        if !is_approved() {
            output::tell(
                "Nothing was written. Run it again with the flags that correct the guess, such as --column.",
            );
            return Ok(ExitCode::FAILURE);
        }
        if path.parent() != Some(Path::new("")) {
            // The file's paths start from its own folder.
            let style = &mut settings.style;
            let paths = [
                &mut settings.list,
                &mut style.logo,
                &mut settings.reach.record,
            ];
            for path in paths.into_iter().flatten().chain(&mut style.fonts.files) {
                *path = std::path::absolute(&path).map_err(|error| Error::file(path, error))?;
            }
        }
        file::replace(
            path,
            shop_file::text_of(&settings, &list.settled, choices).as_bytes(),
        )?;
        output::tell(format_args!(
            "Wrote {}. Correct there what is wrong; then run `shelfink proof`, `pair` and `send`.",
            path.display()
        ));
        Ok(ExitCode::SUCCESS)
    }

    fn show_columns(&self, list: &PriceList) -> Result<(), Error> {
        let mut table = vec![["", "Column", "Role", "First values"].map(String::from)];
        for (number, column) in (1..)
            .zip(&list.columns)
            .filter(|(_, column)| !column.roles.is_empty())
        {
            let role = column.roles.join(", ");
            if self.json {
                output::print(
                    json!({"column": number, "header": column.header, "role": role, "values": column.first_cells}),
                )?;
            }
            let values = Vec::from_iter(column.first_cells.iter().map(|cell| quoted(cell)));
            table.push([
                number.to_string(),
                quoted(&column.header),
                role,
                values.join(" "),
            ]);
        }
        if self.json {
            Ok(())
        } else {
            output::print_table(&table)
        }
    }

    fn show_rows(&self, list: &PriceList, locale: Option<&'static Locale>) -> Result<(), Error> {
        let products = list.rows.iter().filter(|row| !row.is_skipped());
        let is_special = |row: &&ListRow| row.amounts.len() > 1 || !row.problems.is_empty();
        let mut shown: Vec<_> = products
            .clone()
            .filter(is_special)
            .take(SHOWN_SPECIAL_ROWS)
            .collect();
        let others: Vec<_> = products
            .clone()
            .filter(|row| shown.iter().all(|other| other.number != row.number))
            .take(SHOWN_ROWS - shown.len())
            .collect();
        shown.extend(others);
        shown.sort_by_key(|row| row.number);
        let priced = products.clone().filter(|row| row.price.is_some()).count();
        let mut text = format!(
            "\n{priced} of {} rows have a price. Their labels will read:",
            products.count()
        );
        for row in shown {
            text += &format!("\n  row {}: {}", row.sheet_row, reading(row, locale, list));
            for problem in &row.problems {
                text += &format!("\n    {}: {problem}", problem.severity);
            }
        }
        if self.json {
            output::tell(text);
            return Ok(());
        }
        output::print(text + "\n")
    }
}

/// What a row's label says, in one line.
fn reading(row: &ListRow, locale: Option<&'static Locale>, list: &PriceList) -> String {
    let mut parts = vec![quoted(row.full_name())];
    let Some(product) = row.product() else {
        return parts.remove(0) + ", no label";
    };
    let locale = locale.unwrap_or(product.price.currency().locale());
    let time = |moment| list.settled.clock.in_short(moment);
    parts.push(product.price.format(locale).to_string());
    parts.extend(
        product
            .sold_by
            .map(|basis| format!("per {}", basis.format(locale, "pcs"))),
    );
    parts.extend(
        product
            .size
            .map(|size| format!("for {}", size.format(locale, "pcs"))),
    );
    parts.extend(
        product
            .regular_price
            .map(|old| format!("instead of {}", old.format(locale))),
    );
    parts.extend(
        product
            .multibuy()
            .map(|(count, total)| format!("{count} for {}", total.format(locale))),
    );
    parts.extend(
        product
            .deposit
            .map(|deposit| format!("plus {} deposit", deposit.format(locale))),
    );
    parts.extend(row.barcode().map(|code| format!("barcode {code}")));
    parts.extend(
        row.template()
            .map(|name| format!("template {}", quoted(name))),
    );
    parts.extend(
        row.period
            .start
            .map(|start| format!("offer starts {}", time(start))),
    );
    parts.extend(
        row.period
            .end
            .map(|end| format!("offer stops {}", time(end))),
    );
    parts.join(", ")
}

/// Asks only where a person can answer.
fn is_approved() -> bool {
    if !std::io::stdin().is_terminal() || !std::io::stderr().is_terminal() {
        return true;
    }
    output::tell("Is that right? [Y/n]");
    let mut answer = String::new();
    std::io::stdin().read_line(&mut answer).is_ok()
        && !answer.trim().to_lowercase().starts_with('n')
}
