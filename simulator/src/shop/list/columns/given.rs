//! The columns that the user names, and the advice on naming them.

use super::Columns;
use crate::problem::{Error, quoted};
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::key;
use crate::shop::list::{ColumnRole, ListOptions};

const LISTED_HEADERS: usize = 40;

impl Columns {
    pub(super) fn take_given(
        &mut self,
        header: &Record,
        options: &ListOptions,
    ) -> Result<(), Error> {
        let mut missing = Vec::new();
        for (role, wanted) in &options.columns {
            if wanted == "none" {
                continue;
            }
            if self.has(*role) && !role.is_shared() {
                let message = format!("--column {} is given twice; keep one", role.id());
                return Err(Error::Input(message));
            }
            let is_gone = options.is_settled
                && wanted.parse::<usize>().is_err()
                && headed(header, wanted).is_empty();
            if is_gone {
                missing.extend(
                    (*role != ColumnRole::Ignore)
                        .then(|| format!("{} ({})", quoted(wanted), role.id())),
                );
            } else {
                self.roles
                    .push((*role, given_column(header, role.id(), wanted.trim())?));
            }
        }
        if missing.is_empty() {
            return Ok(());
        }
        Err(Error::Input(format!(
            "it has no column {}; export it as before, or correct [list] and [columns] in the shop file{}",
            missing.join(" or "),
            listing(header)
        )))
    }
}

/// The column that `--column ID=WANTED` names.
pub(super) fn given_column(header: &Record, id: &str, wanted: &str) -> Result<usize, Error> {
    if let Ok(number) = wanted.parse::<usize>() {
        let zero = || Error::Input(format!("--column {id}=0: columns count from 1"));
        return number.checked_sub(1).ok_or_else(zero);
    }
    let found = headed(header, wanted);
    match found[..] {
        [column] => Ok(column),
        [] => Err(Error::Input(format!(
            "no column is headed {}; give --column {id} a header or a number, and add --no-header if the list has no header{}",
            quoted(wanted),
            listing(header)
        ))),
        _ => Err(several(id, &found, |column| quoted(header.cell(column)))),
    }
}

/// The columns with just this header, or else with one that differs only in case and punctuation.
pub(super) fn headed(header: &Record, wanted: &str) -> Vec<usize> {
    let matching = |is_same: &dyn Fn(&str) -> bool| -> Vec<usize> {
        let found = header.filled_cells().filter(|(_, cell)| is_same(cell));
        found.map(|(column, _)| column).collect()
    };
    let found = matching(&|cell| cell == wanted);
    let wanted_key = key(wanted);
    if found.is_empty() && !wanted_key.is_empty() {
        return matching(&|cell| {
            key(cell) == wanted_key && cell.contains('%') == wanted.contains('%')
        });
    }
    found
}

pub(super) fn several(id: &str, columns: &[usize], title: impl Fn(usize) -> String) -> Error {
    let numbered = |&column: &usize| format!("{} {}", column + 1, title(column));
    let columns: Vec<_> = columns.iter().map(numbered).collect();
    Error::Input(format!(
        "the {id} could be in column {}; choose with --column {id}=NUMBER",
        columns.join(" or ")
    ))
}

/// The end of a message, with the headers that there are to choose from.
pub(super) fn listing(header: &Record) -> String {
    let cells: Vec<_> = (1..)
        .zip(header.cells().take(LISTED_HEADERS))
        .map(|(number, cell)| format!("{number} {}", quoted(cell)))
        .collect();
    if cells.is_empty() {
        return String::new();
    }
    format!(". Row {} has {}", header.sheet_row, cells.join(", "))
}
