//! What each of the shop's tags should show.

use std::collections::HashMap;

use super::Shop;
use super::memory::{Memory, Stage};
use super::pairings::{self, Pair};
use super::products::{Found, Products};
use crate::problem::{Error, Problem, quoted};
use crate::shop::list::{ListRow, PriceList};
use crate::shop::send::tag_key;

pub(super) struct Assignment<'a> {
    pub tag: String,
    pub key: String,
    pub goal: Goal<'a>,
}

impl Assignment<'_> {
    /// Whether the tag is unpaired and its price has come off, so that it may have left the shelf.
    pub fn is_retired(&self, stage: Stage) -> bool {
        matches!(self.goal, Goal::Unpaired) && stage == Stage::Withdrawn
    }
}

#[derive(Clone)]
pub(super) enum Goal<'a> {
    /// The row may have no sound price.
    Row(&'a ListRow),
    /// More than one row claims the tag.
    Contested(&'a ListRow, Problem),
    /// Its product has left the list.
    Delisted,
    /// A person has unpaired it, or nothing names it and its price has come off.
    Unpaired,
}

impl<'a> Goal<'a> {
    pub fn row(&self) -> Option<&'a ListRow> {
        match self {
            Self::Row(row) | Self::Contested(row, _) => Some(row),
            Self::Delisted | Self::Unpaired => None,
        }
    }
}

/// Every tag that the list, the pairings or the memory names, in the order of their rows.
pub(super) fn assign<'a>(
    shop: &Shop,
    list: &'a PriceList,
    memory: &Memory,
) -> Result<Vec<Assignment<'a>>, Error> {
    let mut tags = Tags::default();
    for row in &list.rows {
        // A repeated header has "tag" in that column.
        for tag in row
            .identity
            .tags
            .iter()
            .filter(|_| !row.has_problem("row-header"))
        {
            tags.claim(tag, Goal::Row(row));
        }
    }
    let products = Products::of(list);
    for Pair { tag, product } in pairings::read(&shop.pairings_path())?.values() {
        let goal = match products.find(product) {
            _ if product.is_empty() => Goal::Unpaired,
            Found::Nothing => Goal::Delisted,
            Found::Row(row) => Goal::Row(row),
            Found::Several(one, other) => contested(
                one,
                other,
                "product-repeated",
                &format!("the number {}", quoted(product)),
            ),
        };
        tags.claim(tag, goal);
    }
    let damaged = list.rows.iter().flat_map(|row| {
        row.identity
            .loose_cells
            .iter()
            .map(move |cell| (tag_key(cell), row))
    });
    let damaged: HashMap<_, _> = damaged.collect();
    // A mistyped address never got a price, so there is none to take off.
    for known in memory
        .tags()
        .filter(|known| known.label.is_some() || known.is_in_doubt)
    {
        let key = tag_key(&known.tag);
        let goal = match damaged.get(&key) {
            _ if tags.index.contains_key(&key) => continue,
            Some(row) => Goal::Row(row),
            None if known.stage == Stage::Withdrawn => Goal::Unpaired,
            None => Goal::Delisted,
        };
        tags.claim(&known.tag, goal);
    }
    let mut all = tags.all;
    all.sort_by_key(|assignment| assignment.goal.row().map_or(usize::MAX, |row| row.number));
    Ok(all)
}

fn contested<'a>(one: &'a ListRow, other: &ListRow, code: &'static str, shared: &str) -> Goal<'a> {
    let message = format!(
        "rows {} and {} both have {shared}, so nothing was sent and the tag may show an old price; correct one",
        one.sheet_row, other.sheet_row
    );
    Goal::Contested(one, Problem::error(code, message))
}

#[derive(Default)]
struct Tags<'a> {
    all: Vec<Assignment<'a>>,
    index: HashMap<String, usize>,
}

impl<'a> Tags<'a> {
    fn claim(&mut self, tag: &str, goal: Goal<'a>) {
        let key = tag_key(tag);
        let Some(&at) = self.index.get(&key) else {
            self.index.insert(key.clone(), self.all.len());
            self.all.push(Assignment {
                tag: tag.to_owned(),
                key,
                goal,
            });
            return;
        };
        let rows = self.all[at].goal.row().zip(goal.row());
        if let Some((one, other)) = rows.filter(|(one, other)| one.number != other.number) {
            self.all[at].goal = contested(one, other, "tag-duplicate", "this tag");
        }
    }
}
