//! What is to become of each tag in a run.

use std::collections::HashMap;

use super::delivery::{Delivery, Failure, Progress};
use crate::problem::Problem;
use crate::shop::list::{ListRow, PriceList};

/// A label, and where it is to go: an address, or a MAC.
pub(super) struct Order<'a, Place> {
    /// `None` takes the price off the glass.
    pub row: Option<&'a ListRow>,
    /// `None` once the order has ended without anything being sent.
    pub place: Option<Place>,
    /// The id that the tag at this place had before. Another tag gets nothing.
    pub known_id: Option<String>,
    pub delivery: Delivery,
}

impl<'a, Place> Order<'a, Place> {
    /// Without a sound place, it ends at once.
    pub fn new(row: Option<&'a ListRow>, tag: &str, place: Result<Place, Failure>) -> Self {
        let mut order = Self {
            row,
            place: None,
            known_id: None,
            delivery: Delivery::for_row(tag, row),
        };
        match place {
            Ok(place) => order.place = Some(place),
            Err(failure) => order.end(failure),
        }
        order
    }

    /// The orders for the tags that the rows name. `locate` passes over a tag with `None`.
    pub fn of_list(
        list: &'a PriceList,
        mut locate: impl FnMut(&'a ListRow, &'a str) -> Option<Result<Place, Failure>>,
    ) -> Vec<Self> {
        let mut orders = Vec::new();
        for row in &list.rows {
            for tag in &row.identity.tags {
                // A heading or a total is passed over, unless it names a tag, which then gets no new price.
                let place = locate(row, tag).filter(|place| place.is_ok() || !row.is_skipped());
                orders.extend(place.map(|place| Self::new(Some(row), tag, place)));
            }
        }
        orders
    }

    pub fn end(&mut self, failure: Failure) {
        self.place = None;
        self.delivery.fail(failure);
    }
}

pub(super) fn wrong_tag(message: impl ToString) -> Failure {
    Failure::new(Progress::Refused, "tag-invalid", message)
}

/// In the order of their rows, with the damaged rows whose tags are not known.
pub(super) fn deliveries<Place>(orders: Vec<Order<'_, Place>>, list: &PriceList) -> Vec<Delivery> {
    let mut deliveries = Delivery::of_lost_tags(list);
    deliveries.extend(orders.into_iter().map(|order| order.delivery));
    deliveries.sort_by_key(|delivery| delivery.row);
    deliveries
}

/// Ends the orders that have no product, and those that share a tag: it would show whichever came
/// last. `identity` is the same for all names of one tag.
pub(super) fn weed_out<Place>(
    orders: &mut [Order<'_, Place>],
    identity: impl Fn(&Place, &Delivery) -> String,
) {
    const ROWS_NAMED: usize = 5;
    let mut by_tag = HashMap::<_, Vec<_>>::new();
    for (index, order) in orders.iter().enumerate() {
        if let Some(place) = &order.place {
            by_tag
                .entry(identity(place, &order.delivery))
                .or_default()
                .push(index);
        }
    }
    for sharing in by_tag.values() {
        let rows = sharing.iter().filter_map(|&index| orders[index].row);
        let mut rows: Vec<_> = rows.map(|row| row.sheet_row.to_string()).collect();
        rows.dedup();
        let named = rows[..rows.len().min(ROWS_NAMED)].join(", ");
        let more = if rows.len() > ROWS_NAMED {
            " and more"
        } else {
            ""
        };
        for &index in sharing {
            let order = &mut orders[index];
            match order.row {
                Some(row) if row.product().is_none() => order.end(Failure::no_label(None)),
                Some(_) if rows.len() > 1 => {
                    let message = format!(
                        "rows {named}{more} name the same tag, so none was sent and it still shows its old price; give each tag one row"
                    );
                    order.end(Failure::new(Progress::Refused, "tag-duplicate", message));
                }
                None if !rows.is_empty() => {
                    let message = "the tag has a row under another of its names, and keeps that";
                    order
                        .delivery
                        .note([Problem::warning("tag-renamed", message)]);
                    order.delivery.reach(Progress::Unchanged);
                    order.place = None;
                }
                _ => {}
            }
        }
    }
}
