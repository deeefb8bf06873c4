//! Sending through an OpenEPaperLink access point.
//!
//! An access point takes a JPEG, converts it when the tag is soon to wake, and notes the tag's
//! receipt. Its answer to an upload proves nothing, so all is read from its list of tags.
//!
//! | Module | Job |
//! |---|---|
//! | `client` | HTTP, with time-outs and retries |
//! | `listing` | The access point's entry for a tag |
//! | `glass` | A type of tag, and the JPEG for it |
//! | `record` | Which picture gave which of the access point's hashes |
//! | `standing` | What the listing and the record say together |
//! | `room` | The access point's flash |
//! | `job` | One tag's part in a run |
//! | `run` | Taking all tags as far as they will go |

mod client;
mod glass;
mod job;
mod listing;
mod record;
mod room;
mod run;
mod standing;

use std::path::PathBuf;
use std::time::Duration;

use shelfink_widgets::Product;

use self::job::Job;
use self::run::Run;
use super::delivery::Delivery;
use super::mac::Mac;
use super::orders::{self, Order, wrong_tag};
use super::sender::Sender;
use crate::problem::{Error, quoted};
use crate::shop::list::{ListRow, PriceList};

/// An OpenEPaperLink access point, through which a [`Sender`] reaches the radio tags of shops.
///
/// ```no_run
/// use shelfink_simulator::{AccessPoint, Layout, ListOptions, PriceList, Sender};
///
/// let list = PriceList::open("prices.csv", &ListOptions::default())?;
/// let access_point = AccessPoint::new("http://192.168.1.30")?;
/// for delivery in access_point.send_list(&Sender::new(Layout::default()), &list)? {
///     println!("{}: {}", delivery.tag, delivery.progress);
/// }
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AccessPoint {
    /// Without a slash at its end.
    url: String,
    record_path: Option<PathBuf>,
    gap: Option<Duration>,
}

impl AccessPoint {
    /// The access point at a URL such as `http://192.168.1.30`. Nothing is sent yet.
    ///
    /// # Errors
    /// If that is no plain HTTP URL.
    pub fn new(url: &str) -> Result<Self, Error> {
        let full = if url.contains("://") {
            url.trim_end_matches('/').to_owned()
        } else {
            format!("http://{}", url.trim_end_matches('/'))
        };
        let is_sound = full.parse::<ureq::http::Uri>().is_ok_and(|uri| {
            let has_host = uri.host().is_some_and(|host| !host.is_empty());
            uri.scheme_str() == Some("http") && has_host && uri.query().is_none()
        });
        if !is_sound {
            return Err(Error::Input(format!(
                "{} is no access point's URL; write it like http://192.168.1.30",
                quoted(url)
            )));
        }
        Ok(Self {
            url: full,
            record_path: None,
            gap: None,
        })
    }

    /// Sets the file that says which picture each tag was given. By default it is in the user's
    /// folder for programs' state, and named after the URL.
    #[must_use]
    pub fn with_record(mut self, path: Option<PathBuf>) -> Self {
        self.record_path = path;
        self
    }

    /// Sets the pause after each upload. By default it is as long as the upload took, up to 1 s.
    #[must_use]
    pub fn with_gap(mut self, gap: Option<Duration>) -> Self {
        self.gap = gap;
        self
    }

    /// Sends a product to the tag with this MAC.
    ///
    /// # Errors
    /// If `mac` is none, or the record cannot be kept.
    pub fn send(
        &self,
        sender: &Sender,
        mac: &str,
        product: &Product<'_>,
    ) -> Result<Delivery, Error> {
        let mut delivery = Delivery::for_product(mac, product);
        let mac = Mac::parse(mac).map_err(Error::Input)?;
        Run::new(self, sender)?.finish(vec![Job::new(mac, Some(*product), None, &mut delivery)])?;
        Ok(delivery)
    }

    /// Sends each row to the MAC in its `tag` column, and gives the deliveries in the rows' order.
    ///
    /// # Errors
    /// If no row names a tag, or the record cannot be kept.
    pub fn send_list(&self, sender: &Sender, list: &PriceList) -> Result<Vec<Delivery>, Error> {
        let mut orders = Order::of_list(list, |_, cell| Some(Mac::parse(cell).map_err(wrong_tag)));
        if orders.is_empty() && Delivery::of_lost_tags(list).is_empty() {
            let message = "no row of the list names a tag; add a column `tag` with each tag's MAC, \
                or choose it with --column tag=HEADER";
            return Err(Error::Input(message.into()));
        }
        self.carry_out(sender, &mut orders)?;
        Ok(orders::deliveries(orders, list))
    }

    pub(super) fn carry_out(
        &self,
        sender: &Sender,
        orders: &mut [Order<'_, Mac>],
    ) -> Result<(), Error> {
        orders::weed_out(orders, |mac, _| mac.to_string());
        let jobs = orders.iter_mut().filter_map(|order| {
            let product = order.row.and_then(ListRow::product);
            Some(Job::new(
                order.place?,
                product,
                order.row,
                &mut order.delivery,
            ))
        });
        Run::new(self, sender)?.finish(jobs.collect())
    }
}
