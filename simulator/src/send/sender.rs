//! The settings of a run, and sending to our own tags.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use shelfink_widgets::{PriceTag, Product};

use super::address::Address;
use super::delivery::{Delivery, Failure};
use super::orders::{self, Order, wrong_tag};
use crate::layout::Layout;
use crate::list::{ListRow, PriceList};
use crate::problem::{Error, Problem, quoted};

/// A refresh takes up to half a minute, so many tags are served at once.
const MAX_OPEN_LINKS: usize = 32;
/// A tag may be in its daily refresh when it is asked. OpenEPaperLink's own clients wait as long.
const USUAL_TIMEOUT: Duration = Duration::from_secs(30);

/// Sends labels to tags, and finds out what each then shows.
///
/// A tag that has its label already is sent nothing. One that can lay the label out gets the
/// product, and any other a picture.
///
/// ```no_run
/// use shelfink_simulator::{Layout, Progress, Sender};
/// use shelfink_widgets::{Currency, Money, Product};
///
/// let milk = Product::new("Whole milk", Money::new(149, Currency::EUR));
/// let delivery = Sender::new(Layout::default()).send("tcp://127.0.0.1:7070", &milk)?;
/// assert_eq!(delivery.progress, Progress::Shown);
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sender {
    layout: Layout,
    pub(super) is_portrait: bool,
    pub(super) is_dry_run: bool,
    pub(super) timeout: Duration,
    pub(super) wait: Option<Duration>,
    has_progress_bar: bool,
}

impl Sender {
    /// A sender of labels in landscape. The layout must be a [price tag](Layout::price_tag).
    pub fn new(layout: Layout) -> Self {
        Self {
            layout,
            is_portrait: false,
            is_dry_run: false,
            timeout: USUAL_TIMEOUT,
            wait: None,
            has_progress_bar: false,
        }
    }

    /// Draws the labels in portrait.
    #[must_use]
    pub fn with_portrait(mut self, is_portrait: bool) -> Self {
        self.is_portrait = is_portrait;
        self
    }

    /// Only asks what the tags show, and changes nothing.
    #[must_use]
    pub fn with_dry_run(mut self, is_dry_run: bool) -> Self {
        self.is_dry_run = is_dry_run;
        self
    }

    /// Sets how long a tag or an access point has to answer a question. Default: 30 s.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout.max(Duration::from_millis(1));
        self
    }

    /// Sets how long to wait for the tags' receipts. By default our tags have as long as their
    /// refresh takes, and neither a deferred label nor an access point's tags are waited for.
    #[must_use]
    pub fn with_wait(mut self, wait: Option<Duration>) -> Self {
        self.wait = wait;
        self
    }

    /// Shows a progress bar on standard error, if that is a terminal.
    #[must_use]
    pub fn with_progress_bar(mut self, has_progress_bar: bool) -> Self {
        self.has_progress_bar = has_progress_bar;
        self
    }

    /// Sends a product to the tag at `address`: a serial port's name, or `tcp://HOST:PORT`.
    ///
    /// # Errors
    /// If `address` is none. What goes wrong with the label or the tag is in the delivery.
    pub fn send(&self, address: &str, product: &Product<'_>) -> Result<Delivery, Error> {
        let mut delivery = Delivery::new(address, None);
        let address = Address::parse(address).map_err(Error::Input)?;
        self.send_product(&address, product, &mut delivery);
        if let Some(wait) = self.worth_waiting(&delivery) {
            std::thread::sleep(wait);
            self.send_product(&address, product, &mut delivery);
        }
        Ok(delivery)
    }

    /// Sends each row to the address in its `tag` column, and gives the deliveries in the rows' order.
    ///
    /// The tag at `attached` also gets a row: the one whose `tag` is its id, or else the only one
    /// that names no tag.
    ///
    /// # Errors
    /// If `attached` is no address, or the list does not say which row is for which tag.
    pub fn send_list(
        &self,
        list: &PriceList,
        attached: Option<&str>,
    ) -> Result<Vec<Delivery>, Error> {
        let mut orders = self.orders(list, attached)?;
        orders::weed_out(&mut orders.rows, Address::identity);
        let open = orders.rows.iter_mut().filter(|order| order.place.is_some());
        self.serve(open.map(|order| (order, Instant::now())).collect());

        let now = Instant::now();
        let deferred = orders.rows.iter_mut().filter_map(|order| {
            let due = now + self.worth_waiting(&order.delivery)?;
            Some((order, due))
        });
        self.serve(deferred.collect());
        let deliveries = orders.rows.into_iter().map(|order| order.delivery);
        Ok(deliveries.chain(orders.rowless).collect())
    }

    pub(super) fn price_tag<'a>(&self, product: &'a Product<'a>) -> Result<PriceTag<'a>, Failure> {
        self.layout.price_tag_for(product).ok_or_else(|| {
            let message = "only a price tag can be sent; make the layout with `Layout::price_tag`";
            Failure::no_label(Some(Problem::error("layout-not-sendable", message)))
        })
    }

    pub(super) fn progress_bar(&self, tags: usize, task: &str) -> ProgressBar {
        if !self.has_progress_bar || tags == 0 {
            return ProgressBar::hidden();
        }
        let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len} tags");
        ProgressBar::new(tags as u64)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            .with_message(task.to_owned())
    }

    fn send_product(&self, address: &Address, product: &Product<'_>, delivery: &mut Delivery) {
        match self.price_tag(product) {
            Ok(tag) => self.deliver(address, &tag, delivery),
            Err(failure) => delivery.fail(failure),
        }
    }

    /// How long until a deferred label is due, if that is within the wait for receipts.
    fn worth_waiting(&self, delivery: &Delivery) -> Option<Duration> {
        let limit = self.wait?;
        delivery.wait.filter(|&wait| wait <= limit)
    }

    /// Carries out each order, not before its time.
    fn serve(&self, mut orders: Vec<(&mut Order<'_, Address>, Instant)>) {
        orders.sort_by_key(|&(_, due)| due);
        let bar = self.progress_bar(orders.len(), "Sending");
        let workers = orders.len().min(MAX_OPEN_LINKS);
        let queue = Mutex::new(orders.into_iter());
        let next = || queue.lock().ok()?.next();
        let work = || {
            while let Some((order, due)) = next() {
                std::thread::sleep(due.saturating_duration_since(Instant::now()));
                if let (Some(address), Some(product)) = (&order.place, order.row.product()) {
                    self.send_product(address, &product, &mut order.delivery);
                }
                bar.inc(1);
            }
        };
        std::thread::scope(|scope| {
            for _ in 0..workers {
                scope.spawn(work);
            }
        });
        bar.finish_and_clear();
    }

    fn orders<'a>(&self, list: &'a PriceList, attached: Option<&str>) -> Result<Orders<'a>, Error> {
        let mut orders = Orders {
            rows: Vec::new(),
            rowless: None,
        };
        let mut by_id = Vec::new();
        let mut untagged = Vec::new();
        for row in &list.rows {
            match row.tag() {
                Some(cell) if attached.is_none() || Address::is_meant(cell) => {
                    orders
                        .rows
                        .push(Order::new(row, cell, listed_address(cell)));
                }
                Some(_) => by_id.push(row),
                None if row.is_skipped() => {}
                None => untagged.push(row),
            }
        }
        orders.rows.retain(Order::counts);
        if let Some(name) = attached {
            self.add_attached(&mut orders, name, &by_id, &untagged)?;
        } else if orders.rows.is_empty() {
            let message = "no row of the list names a tag; add a column `tag` with each tag's \
                address, or choose it with --column tag=HEADER";
            return Err(Error::Input(message.into()));
        }
        orders.rows.sort_by_key(|order| order.row.number);
        Ok(orders)
    }

    fn add_attached<'a>(
        &self,
        orders: &mut Orders<'a>,
        name: &str,
        by_id: &[&'a ListRow],
        untagged: &[&'a ListRow],
    ) -> Result<(), Error> {
        let address = Address::parse(name).map_err(Error::Input)?;
        let identity = address.identity();
        let mut listed = orders.rows.iter().filter_map(|order| order.place.as_ref());
        if listed.any(|other| other.identity() == identity) {
            return Ok(());
        }
        let rows = match untagged {
            _ if !by_id.is_empty() => self.rows_with_its_id(&address, by_id),
            [row] => Ok(vec![*row]),
            _ => {
                return Err(Error::Input(format!(
                    "the list does not say which row is for {name}; put that address or the tag's id into a column `tag`"
                )));
            }
        };
        match rows {
            Ok(rows) => {
                let order = |row| Order::new(row, name, Ok(address.clone()));
                orders.rows.extend(rows.into_iter().map(order));
            }
            Err(failure) => orders
                .rowless
                .insert(Delivery::new(name, None))
                .fail(failure),
        }
        Ok(())
    }

    fn rows_with_its_id<'a>(
        &self,
        address: &Address,
        rows: &[&'a ListRow],
    ) -> Result<Vec<&'a ListRow>, Failure> {
        let id = self.identify(address)?;
        // A spreadsheet drops the zeros at the start of a number.
        let plain = |id: &str| id.trim_start_matches('0').to_ascii_lowercase();
        let is_its = |row: &&ListRow| row.tag().map(plain) == Some(plain(&id));
        let found: Vec<_> = rows.iter().copied().filter(is_its).collect();
        if found.is_empty() {
            let message = format!(
                "no row has this tag's id, {}; add it to the list",
                quoted(&id)
            );
            return Err(Failure::no_label(Some(Problem::error(
                "tag-unlisted",
                message,
            ))));
        }
        Ok(found)
    }
}

struct Orders<'a> {
    rows: Vec<Order<'a, Address>>,
    /// The attached tag, if no row could be found for it.
    rowless: Option<Delivery>,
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
