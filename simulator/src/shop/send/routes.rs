//! A shop's tags, each reached in its own way: by its address, by its id, or through an access point.

use std::collections::HashMap;

#[cfg(feature = "access-point")]
use super::AccessPoint;
use super::address::Address;
use super::delivery::{Delivery, Failure, Progress};
use super::mac::Mac;
use super::orders::{Order, wrong_tag};
use super::sender::Sender;
use crate::problem::Error;
use crate::shop::list::ListRow;

/// What one tag is to show.
pub(crate) struct Errand<'a> {
    pub tag: &'a str,
    /// `None` takes the price off the glass.
    pub row: Option<&'a ListRow>,
    /// The id that the tag had when it was last seen.
    pub known_id: Option<String>,
}

/// The ways to tags that are not named by an address.
#[derive(Clone, Default)]
pub(crate) struct Routes {
    /// Where tags that are named by their ids may be attached.
    pub addresses: Vec<String>,
    #[cfg(feature = "access-point")]
    pub access_point: Option<AccessPoint>,
}

/// One spelling for the ways in which a tag's name is written.
pub(crate) fn tag_key(tag: &str) -> String {
    if let Ok(mac) = Mac::parse(tag) {
        return plain_id(&mac.to_string());
    }
    match Address::parse(tag) {
        Ok(Address::Tcp(place)) => format!("tcp://{place}"),
        _ if Address::is_meant(tag) => tag.to_owned(),
        _ => plain_id(tag),
    }
}

/// A spreadsheet drops the zeros at the start of a number.
pub(super) fn plain_id(id: &str) -> String {
    id.trim_start_matches('0').to_ascii_lowercase()
}

pub(crate) fn is_mac(tag: &str) -> bool {
    Mac::parse(tag).is_ok()
}

/// Whether a cell could name a tag at all.
pub(crate) fn check_tag(tag: &str) -> Result<(), String> {
    match is_mac(tag) || !Address::is_meant(tag) {
        true => Ok(()),
        false => Address::parse(tag).map(drop),
    }
}

impl Routes {
    /// Gives a delivery for each errand, in their order.
    pub fn run(&self, sender: &Sender, errands: Vec<Errand<'_>>) -> Result<Vec<Delivery>, Error> {
        let attached = self.attached(sender, &errands)?;
        let (mut wired, mut radio) = (Vec::new(), Vec::new());
        let mut goes_by_radio = Vec::new();
        for Errand { tag, row, known_id } in errands {
            let by_id = attached.get(&plain_id(tag));
            let mac = Mac::parse(tag)
                .ok()
                .filter(|_| by_id.is_none() && self.has_access_point());
            goes_by_radio.push(mac.is_some());
            let address = match (mac, by_id) {
                (Some(mac), _) => {
                    radio.push(Order::new(row, tag, Ok(mac)));
                    continue;
                }
                (_, Some(address)) => Ok(address.clone()),
                _ if Address::is_meant(tag) && !is_mac(tag) => {
                    Address::parse(tag).map_err(wrong_tag)
                }
                _ => Err(not_attached()),
            };
            // Tags that are plugged in by turns must not get each other's labels.
            let known_id = by_id.map_or(known_id, |_| Some(tag.to_owned()));
            wired.push(Order {
                known_id,
                ..Order::new(row, tag, address)
            });
        }
        sender.carry_out(&mut wired);
        #[cfg(feature = "access-point")]
        if let Some(access_point) = self.access_point.as_ref().filter(|_| !radio.is_empty()) {
            access_point.carry_out(sender, &mut radio)?;
        }
        let mut wired = wired.into_iter().map(|order| order.delivery);
        let mut radio = radio.into_iter().map(|order| order.delivery);
        let next = |by_radio| if by_radio { radio.next() } else { wired.next() };
        Ok(goes_by_radio.into_iter().filter_map(next).collect())
    }

    /// The tags that answer at the addresses, by their ids.
    fn attached(
        &self,
        sender: &Sender,
        errands: &[Errand<'_>],
    ) -> Result<HashMap<String, Address>, Error> {
        let mut probes = Vec::new();
        for name in &self.addresses {
            let address = Address::parse(name).map_err(Error::Input)?;
            probes.push(Order::new(None, name, Ok(address)));
        }
        if errands.iter().any(|errand| !Address::is_meant(errand.tag)) {
            sender.ask_for_ids(&mut probes);
        }
        let answered =
            |probe: Order<'_, Address>| Some((plain_id(&probe.delivery.id?), probe.place?));
        Ok(probes.into_iter().filter_map(answered).collect())
    }

    fn has_access_point(&self) -> bool {
        #[cfg(feature = "access-point")]
        return self.access_point.is_some();
        #[cfg(not(feature = "access-point"))]
        false
    }
}

fn not_attached() -> Failure {
    let message = "no attached tag has this id, so it may show an old price; under [tags] in the shop file, \
        give its port as one of the `addresses`, or for a MAC the access point as `oepl`";
    Failure::new(Progress::NoAnswer, "tag-not-attached", message)
}
