//! The settings of a run, and sending to our own tags.

use std::borrow::Cow;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use shelfink_widgets::Product;

use super::address::Address;
use super::delivery::Delivery;
use super::orders::{self, Order};
use super::pairing::Pairing;
use super::plan::Goods;
use crate::layout::Layout;
use crate::problem::Error;
use crate::shop::list::{ListRow, PriceList};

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
    pub(super) layout: Layout,
    pub(super) tag_layout: Option<String>,
    pub(super) is_portrait: bool,
    pub(super) is_dry_run: bool,
    pub(super) timeout: Duration,
    pub(super) wait: Option<Duration>,
    has_progress_bar: bool,
}

impl Sender {
    /// A sender of labels in landscape. A layout from [`layout!`](crate::layout!) is sent
    /// as a picture, and only to our own tags with a built-in panel.
    pub fn new(layout: Layout) -> Self {
        Self {
            layout,
            tag_layout: None,
            is_portrait: false,
            is_dry_run: false,
            timeout: USUAL_TIMEOUT,
            wait: None,
            has_progress_bar: false,
        }
    }

    /// Sends products for the tags' own [`Design`](shelfink_widgets::Design) of this name, without
    /// having it. The sender's layout then gives only the words, the locale and the theme, and there
    /// is no picture for a tag that lacks the design.
    #[must_use]
    pub fn with_tag_layout(mut self, name: impl Into<String>) -> Self {
        self.tag_layout = Some(name.into());
        self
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
        let mut delivery = Delivery::for_product(address, product);
        let address = Address::parse(address).map_err(Error::Input)?;
        let goods = Goods {
            product: Some(product),
            row: None,
            known_id: None,
        };
        self.deliver(&address, goods, &mut delivery);
        if let Some(wait) = self.worth_waiting(&delivery) {
            std::thread::sleep(wait);
            self.deliver(&address, goods, &mut delivery);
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
        let mut pairing = Pairing::new(list, attached, self)?;
        self.carry_out(&mut pairing.orders);
        let mut deliveries = orders::deliveries(pairing.orders, list);
        deliveries.extend(pairing.rowless);
        Ok(deliveries)
    }

    pub(super) fn carry_out(&self, orders: &mut [Order<'_, Address>]) {
        orders::weed_out(orders, |address, _| address.identity());
        if orders.len() > 1 {
            // Only its id tells that two addresses lead to one tag.
            self.ask_for_ids(orders);
            orders::weed_out(orders, |_, delivery| {
                delivery.id.clone().unwrap_or_default()
            });
        }
        let send = |order: &mut Order<'_, Address>| {
            let product = order.row.and_then(ListRow::product);
            let goods = Goods {
                product: product.as_ref(),
                row: order.row,
                known_id: order.known_id.as_deref(),
            };
            if let Some(address) = &order.place {
                self.for_row(order.row)
                    .deliver(address, goods, &mut order.delivery);
            }
        };
        self.serve("Sending", orders, |_| Some(Duration::ZERO), send);
        self.serve(
            "Waiting",
            orders,
            |delivery| self.worth_waiting(delivery),
            send,
        );
    }

    /// Ends the orders whose tags do not answer.
    pub(super) fn ask_for_ids(&self, orders: &mut [Order<'_, Address>]) {
        let ask = |order: &mut Order<'_, Address>| {
            let answer = order
                .place
                .as_ref()
                .map(|address| self.identify(address, &mut order.delivery));
            if let Some(Err(failure)) = answer {
                order.end(failure);
            }
        };
        self.serve("Asking", orders, |_| Some(Duration::ZERO), ask);
    }

    /// The same with the row's own layout. One that the sender lacks may be the tag's.
    pub(super) fn for_row(&self, row: Option<&ListRow>) -> Cow<'_, Self> {
        let Some(row) = row else {
            return Cow::Borrowed(self);
        };
        let (layout, tag_layout) = match self.layout.for_row(row) {
            Ok(Cow::Borrowed(_)) => return Cow::Borrowed(self),
            Ok(Cow::Owned(layout)) => (layout, None),
            Err(_) => (self.layout.clone(), row.template().map(String::from)),
        };
        Cow::Owned(Self {
            layout,
            tag_layout,
            ..*self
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

    /// How long until a deferred label is due, if that is within the wait for receipts.
    fn worth_waiting(&self, delivery: &Delivery) -> Option<Duration> {
        let limit = self.wait?;
        delivery.wait.filter(|&wait| wait <= limit)
    }

    /// Works on each open order that has a `delay`, and not before that is over.
    fn serve<'a>(
        &self,
        task: &str,
        orders: &mut [Order<'a, Address>],
        delay: impl Fn(&Delivery) -> Option<Duration>,
        work_on: impl Fn(&mut Order<'a, Address>) + Sync,
    ) {
        let now = Instant::now();
        let open = orders.iter_mut().filter(|order| order.place.is_some());
        let mut due: Vec<_> = open
            .filter_map(|order| Some((now + delay(&order.delivery)?, order)))
            .collect();
        due.sort_by_key(|&(time, _)| time);
        let bar = self.progress_bar(due.len(), task);
        let workers = due.len().min(MAX_OPEN_LINKS);
        let queue = Mutex::new(due.into_iter());
        let next = || queue.lock().ok()?.next();
        let work = || {
            while let Some((time, order)) = next() {
                std::thread::sleep(time.saturating_duration_since(Instant::now()));
                work_on(order);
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
}
