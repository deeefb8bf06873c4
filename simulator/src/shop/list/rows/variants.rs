//! Rows that share a name: variants of one product, which their labels must tell apart.

use std::collections::{HashMap, HashSet};

use super::texts::one_line;
use crate::problem::quoted;
use crate::shop::list::columns::Columns;
use crate::shop::list::row::ListRow;
use crate::shop::list::table::{Record, Table};
use crate::shop::list::{ColumnRole, Findings};

/// More would crowd the name off the label.
const MOST_ATTRIBUTES: usize = 3;

/// A shop system's export says what a product's variants share only in the first of their rows.
pub(in crate::shop::list) fn fill_in(table: &mut Table, columns: &Columns) {
    use ColumnRole::{Barcode, Brand, Description, Group, Name, Sku, Surcharge, Tag, Variant};
    let is_shared = |column| match columns.has(Surcharge) {
        true => !columns.is_any(column, &[Sku, Barcode, Tag, Variant, Surcharge]),
        false => columns.is_any(column, &[Name, Brand, Description]),
    };
    let mut parent = columns.header_index.map_or(0, |index| index + 1);
    for index in parent + 1..table.records.len() {
        let [first, record] = [parent, index].map(|index| &table.records[index]);
        let group = columns.cell(record, Group);
        if group.is_empty()
            || group != columns.cell(first, Group)
            || !columns.cell(record, Name).is_empty()
        {
            parent = index;
        } else if [Variant, Sku, Barcode, ColumnRole::Price]
            .iter()
            .any(|&role| !columns.cell(record, role).is_empty())
        {
            table.records[index] = record.filled_from(first, is_shared);
        }
    }
}

pub(super) fn tell_apart(
    records: &[Record],
    columns: &Columns,
    rows: &mut [ListRow],
    findings: &mut Findings,
) {
    let mut by_name: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, row) in rows
        .iter()
        .enumerate()
        .filter(|(_, row)| row.price.is_some())
    {
        by_name
            .entry((&row.name, &row.texts.brand))
            .or_default()
            .push(index);
    }
    let mut groups: Vec<_> = by_name
        .into_values()
        .filter(|group| group.len() > 1)
        .collect();
    groups.sort_unstable();
    let mut twins = None;
    for mut group in groups {
        doubt_shared_size(&group, rows);
        let label = |row: &ListRow| {
            let size = row.pack.map(|pack| {
                (
                    pack.size.unit() as u8,
                    pack.size.total_millionths(pack.size.unit()),
                )
            });
            (row.texts.full_name.clone(), size)
        };
        group.sort_by_cached_key(|&index| label(&rows[index]));
        let alike = group.chunk_by(|&one, &other| label(&rows[one]) == label(&rows[other]));
        for members in Vec::from_iter(alike.filter(|members| members.len() > 1)) {
            let is_told_apart = add_attributes(members, records, columns, rows);
            let dearer = members
                .iter()
                .find(|&&index| rows[index].price != rows[members[0]].price);
            twins = twins.or(dearer
                .filter(|_| !is_told_apart)
                .map(|&index| [members[0], index]));
        }
    }
    if let Some([one, other]) = twins.map(|pair| pair.map(|index| &rows[index])) {
        let message = format!(
            "rows {} and {} are both {}, at different prices; if a column tells them apart, give --column attribute=HEADER",
            one.sheet_row,
            other.sheet_row,
            quoted(&one.name)
        );
        findings.warn("name-repeated", message);
    }
}

/// The size in "Tonic 250 ml" is not that of its variant at four times the price.
fn doubt_shared_size(group: &[usize], rows: &mut [ListRow]) {
    let usual_minor = |row: &ListRow| {
        row.regular_price
            .or(row.price)
            .map_or(0, |price| price.minor())
    };
    let lowest = group
        .iter()
        .map(|&index| usual_minor(&rows[index]))
        .min()
        .unwrap_or(0);
    for &index in group {
        let row = &mut rows[index];
        if row.has_only_named_size && usual_minor(row) - lowest >= lowest.div_ceil(2) {
            row.pack = None;
            let message = "a row of the same name costs much less, so this may be a multipack; the label has no unit price";
            row.warn("size-differs", message);
        }
    }
}

/// Adds to each name what sets its row apart, and says whether anything does.
fn add_attributes(
    members: &[usize],
    records: &[Record],
    columns: &Columns,
    rows: &mut [ListRow],
) -> bool {
    let mut candidates: Vec<_> = columns.all_for(ColumnRole::Attribute).collect();
    // A size such as XL or 42 is shown nowhere else.
    candidates.extend(
        columns
            .first(ColumnRole::Size)
            .filter(|_| rows[members[0]].pack.is_none()),
    );
    candidates.sort_unstable();
    let cells = |index: usize, chosen: &[usize]| {
        Vec::from_iter(chosen.iter().map(|&column| records[index].cell(column)))
    };
    let kinds = |chosen: &[usize]| {
        HashSet::<_>::from_iter(members.iter().map(|&index| cells(index, chosen))).len()
    };
    let mut chosen = Vec::new();
    for column in candidates {
        let more = [&chosen[..], &[column]].concat();
        if more.len() <= MOST_ATTRIBUTES && kinds(&more) > kinds(&chosen) {
            chosen = more;
        }
    }
    for &index in members {
        let row = &mut rows[index];
        for attribute in cells(index, &chosen)
            .into_iter()
            .filter(|cell| !cell.is_empty())
            .map(one_line)
        {
            row.name = format!("{}, {attribute}", row.name);
            row.texts.full_name = format!("{}, {attribute}", row.texts.full_name).into();
        }
    }
    !chosen.is_empty()
}
