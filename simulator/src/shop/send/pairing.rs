//! Pairing a list's rows with our own tags: by an address in the list, or by the attached tag's id.

use super::address::Address;
use super::delivery::{Delivery, Failure};
use super::orders::{Order, wrong_tag};
use super::routes::plain_id;
use super::sender::Sender;
use crate::problem::{Error, Problem, quoted};
use crate::shop::list::{ListRow, PriceList};

/// Every tag that a run is about.
#[derive(Default)]
pub(super) struct Pairing<'a> {
    pub orders: Vec<Order<'a, Address>>,
    /// The attached tag, if no row could be found for it.
    pub rowless: Option<Delivery>,
    /// The rows that name a tag by its id.
    by_id: Vec<(&'a ListRow, &'a str)>,
    untagged: Vec<&'a ListRow>,
}

impl<'a> Pairing<'a> {
    /// `sender` asks the `attached` tag for its id, if the list has ids.
    pub fn new(
        list: &'a PriceList,
        attached: Option<&str>,
        sender: &Sender,
    ) -> Result<Self, Error> {
        let mut pairing = Self::default();
        pairing.orders = Order::of_list(list, |row, cell| {
            if attached.is_none() || Address::is_meant(cell) {
                return Some(listed_address(cell));
            }
            pairing.by_id.push((row, cell));
            None
        });
        let untagged = list
            .rows
            .iter()
            .filter(|row| row.tag().is_none() && !row.is_skipped());
        pairing.untagged = untagged.collect();
        if let Some(name) = attached {
            pairing.add_attached(name, sender)?;
        } else if pairing.orders.is_empty() && Delivery::of_lost_tags(list).is_empty() {
            let message = "no row of the list names a tag; add a column `tag` with each tag's \
                address, or choose it with --column tag=HEADER";
            return Err(Error::Input(message.into()));
        }
        Ok(pairing)
    }

    fn add_attached(&mut self, name: &str, sender: &Sender) -> Result<(), Error> {
        let address = Address::parse(name).map_err(Error::Input)?;
        let identity = address.identity();
        let mut listed = self.orders.iter().filter_map(|order| order.place.as_ref());
        if listed.any(|other| other.identity() == identity) {
            return Ok(());
        }
        let rows = if !self.by_id.is_empty() {
            let id = sender.identify(&address, &mut Delivery::for_row(name, None));
            id.and_then(|id| self.rows_with_id(&id))
        } else if self.untagged.len() == 1 {
            Ok(self.untagged.clone())
        } else {
            return Err(Error::Input(format!(
                "the list does not say which row is for {name}; put that address or the tag's id into a column `tag`"
            )));
        };
        match rows {
            Ok(rows) => {
                let order = |row| Order::new(Some(row), name, Ok(address.clone()));
                self.orders.extend(rows.into_iter().map(order));
            }
            Err(failure) => {
                let mut delivery = Delivery::for_row(name, None);
                delivery.fail(failure);
                self.rowless = Some(delivery);
            }
        }
        Ok(())
    }

    fn rows_with_id(&self, id: &str) -> Result<Vec<&'a ListRow>, Failure> {
        let named = self
            .by_id
            .iter()
            .filter(|(_, cell)| plain_id(cell) == plain_id(id));
        let found: Vec<_> = named.map(|&(row, _)| row).collect();
        if found.is_empty() {
            let id = quoted(id);
            let message = format!("no row has this tag's id, {id}; add it to the list");
            let cause = Problem::error("tag-unlisted", message);
            return Err(Failure::no_label(Some(cause)));
        }
        Ok(found)
    }
}

fn listed_address(cell: &str) -> Result<Address, Failure> {
    if Address::is_meant(cell) {
        return Address::parse(cell).map_err(wrong_tag);
    }
    Err(wrong_tag(format!(
        "{} is no address, so nothing was sent; for a tag's id give --to, and for a MAC --oepl",
        quoted(cell)
    )))
}
