//! Which row of a list goes to which tag.

use std::collections::HashMap;

use super::delivery::{Delivery, Failure, Progress};
use crate::shop::list::ListRow;

/// A row, and where its label is to go: an address, or a MAC.
pub(super) struct Order<'a, Place> {
    pub row: &'a ListRow,
    /// `None` once the order has ended without anything being sent.
    pub place: Option<Place>,
    pub delivery: Delivery,
}

impl<'a, Place> Order<'a, Place> {
    /// A row without a product, or without a sound place, ends at once.
    pub fn new(row: &'a ListRow, tag: &str, place: Result<Place, Failure>) -> Self {
        let mut delivery = Delivery::new(tag, Some(row.number));
        delivery.problems.clone_from(&row.problems);
        let mut order = Self {
            row,
            place: None,
            delivery,
        };
        match place {
            Ok(place) => order.place = Some(place),
            Err(failure) => order.end(failure),
        }
        order
    }

    /// A heading or a total is passed over, unless it names a tag, which then gets no new price.
    pub fn counts(&self) -> bool {
        !self.row.is_skipped() || self.place.is_some()
    }

    fn end(&mut self, failure: Failure) {
        self.place = None;
        self.delivery.fail(failure);
    }
}

pub(super) fn wrong_tag(message: impl ToString) -> Failure {
    Failure::new(Progress::Refused, "tag-invalid", message)
}

/// Ends the orders that have no product, and those that share a tag: it would show whichever came
/// last.
pub(super) fn weed_out<Place>(
    orders: &mut [Order<'_, Place>],
    identity: impl Fn(&Place) -> String,
) {
    const ROWS_NAMED: usize = 5;
    let identities: Vec<_> = orders
        .iter()
        .map(|order| order.place.as_ref().map(&identity))
        .collect();
    let mut rows_by_tag = HashMap::<_, Vec<_>>::new();
    for (order, identity) in orders.iter().zip(&identities) {
        let rows = rows_by_tag.entry(identity).or_default();
        rows.push(order.row.number.to_string());
    }
    for (order, identity) in orders.iter_mut().zip(&identities) {
        let rows = &rows_by_tag[identity];
        if identity.is_none() {
            continue;
        } else if order.row.product().is_none() {
            order.end(Failure::no_label(None));
        } else if rows.len() > 1 {
            let named = rows[..rows.len().min(ROWS_NAMED)].join(", ");
            let more = if rows.len() > ROWS_NAMED {
                " and more"
            } else {
                ""
            };
            let message = format!(
                "rows {named}{more} name the same tag, so none was sent and it still shows its old price; give each tag one row"
            );
            order.end(Failure::new(Progress::Refused, "tag-duplicate", message));
        }
    }
}
