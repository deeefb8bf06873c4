//! Products that would get the same label, and differ only in a colour or another attribute.

use std::collections::{HashMap, HashSet};

use super::one_line;
use crate::shop::list::cells::looks_like_price;
use crate::shop::list::columns::{Columns, Header};
use crate::shop::list::options::ColumnRole;
use crate::shop::list::row::ListRow;
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::{Heading, Sense};

/// A longer cell is a description.
const LONGEST_ATTRIBUTE: usize = 24;
/// More would crowd the name off the label.
const MOST_ATTRIBUTES: usize = 3;

/// Adds to each such name what sets its row apart.
pub(super) fn tell_apart(records: &[Record], columns: &Columns, rows: &mut [ListRow]) {
    let mut by_label: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, row) in rows
        .iter()
        .enumerate()
        .filter(|(_, row)| row.price.is_some())
    {
        let size = row.pack.map(|pack| {
            (
                pack.size.unit(),
                pack.size.total_millionths(pack.size.unit()),
            )
        });
        let label = (&row.texts.full_name, &row.texts.brand, size);
        by_label.entry(label).or_default().push(index);
    }
    let groups: Vec<_> = by_label
        .into_values()
        .filter(|group| group.len() > 1)
        .collect();
    if groups.is_empty() {
        return;
    }
    let mut known = columns.headed(Heading::Attribute);
    // A size such as XL or 42 is shown nowhere else.
    known.extend(columns.roles.get(&ColumnRole::Size));
    known.sort_unstable();
    let unknown = columns
        .free()
        .filter(|(column, header)| !known.contains(column) && may_be_attribute(header));
    let unknown: Vec<_> = unknown.map(|(column, _)| column).collect();

    for group in groups {
        let members: Vec<_> = group.iter().map(|&index| &records[index]).collect();
        let is_sized = rows[group[0]].pack.is_some();
        let is_shown =
            |column: usize| is_sized && columns.roles.get(&ColumnRole::Size) == Some(&column);
        let wordy = unknown
            .iter()
            .filter(|&&column| members.iter().all(|record| is_word(record.cell(column))));
        let candidates = known
            .iter()
            .filter(|&&column| !is_shown(column))
            .chain(wordy);
        let chosen = distinguishing(&members, candidates.copied());
        for (&index, record) in group.iter().zip(members) {
            let cells = chosen.iter().map(|&column| record.cell(column));
            for attribute in cells.filter(|cell| !cell.is_empty()).map(one_line) {
                let row = &mut rows[index];
                row.name = format!("{}, {attribute}", row.name);
                row.texts.full_name = format!("{}, {attribute}", row.texts.full_name).into();
            }
        }
    }
}

/// The columns that each tell more of the records apart than those before them.
fn distinguishing(members: &[&Record], candidates: impl Iterator<Item = usize>) -> Vec<usize> {
    let kinds = |chosen: &[usize]| {
        let cells = |record: &&Record| {
            chosen
                .iter()
                .map(|&at| record.cell(at).to_owned())
                .collect::<Vec<_>>()
        };
        members.iter().map(cells).collect::<HashSet<_>>().len()
    };
    let mut chosen = Vec::new();
    let mut told_apart = 1;
    for column in candidates {
        chosen.push(column);
        match kinds(&chosen) {
            more if more > told_apart => told_apart = more,
            _ => _ = chosen.pop(),
        }
        if told_apart == members.len() || chosen.len() == MOST_ATTRIBUTES {
            break;
        }
    }
    chosen
}

fn may_be_attribute(header: &Header) -> bool {
    let is_explained = header.has_any(&[
        Sense::Unrelated,
        Sense::Date,
        Sense::Price,
        Sense::Tax,
        Sense::Cost,
    ]);
    let has_other_use = [
        Heading::Handle,
        Heading::WebShop,
        Heading::RowType,
        Heading::Option,
    ]
    .iter()
    .any(|&heading| header.is(heading));
    !is_explained && !has_other_use
}

/// "blue" or "XL", but no code, address or flag.
fn is_word(cell: &str) -> bool {
    let is_short = cell.chars().count() <= LONGEST_ATTRIBUTE;
    let is_plain = cell
        .chars()
        .all(|c| c.is_alphabetic() || matches!(c, ' ' | '-' | '/' | '&'));
    is_short && is_plain && !looks_like_price(cell)
}
