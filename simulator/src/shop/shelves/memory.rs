//! What the shop knows of its tags and its prices from earlier runs.

use std::collections::BTreeMap;

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use shelfink_widgets::{Currency, Money};

use super::Shop;
use super::products::product_name;
use crate::file::Lock;
use crate::problem::Error;
use crate::shop::clock::Period;
use crate::shop::display::TagDisplay;
use crate::shop::journal::{self, Journal};
use crate::shop::list::ListRow;
use crate::shop::send::{Delivery, Progress, tag_key};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct KnownTag {
    pub tag: String,
    pub id: Option<String>,
    pub display: Option<TagDisplay>,
    pub stage: Stage,
    /// The last label with a price that it was given.
    pub label: Option<GivenLabel>,
    /// A run was to change its label, and has not said how that ended.
    pub is_in_doubt: bool,
    pub last_seen: Option<Timestamp>,
    pub stale_since: Option<Timestamp>,
    pub battery_mv: Option<u64>,
    pub battery_low_since: Option<Timestamp>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Stage {
    /// It may show a price.
    #[default]
    Priced,
    /// Its price is to come off, and that needs no more confirming.
    Withdrawing,
    Withdrawn,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct GivenLabel {
    pub name: String,
    /// What its prices are remembered by. Empty once the tag is paired anew.
    #[serde(default)]
    pub product: String,
    price_minor: u64,
    currency: String,
    /// When it stops being true, if it shows an offer.
    pub ends: Option<Timestamp>,
}

/// A product's prices as they were last let through.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Accepted {
    pub product: String,
    /// By the roles of their columns.
    pub amounts_minor: BTreeMap<String, u64>,
    pub period: Period,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Line {
    Tag(Box<KnownTag>),
    Forgotten { tag: String },
    Prices(Accepted),
}

impl journal::Entry for Line {
    const WHAT: &str = "entry of a shop's memory";
    const REMEDY: &str = "restore it from a backup, or delete that line";

    fn key(&self) -> String {
        match self {
            Self::Tag(known) => format!("tag {}", tag_key(&known.tag)),
            Self::Forgotten { tag } => format!("tag {}", tag_key(tag)),
            Self::Prices(accepted) => format!("product {}", accepted.product),
        }
    }
}

impl GivenLabel {
    pub fn of(row: &ListRow) -> Option<Self> {
        let product = row.product()?;
        let is_offer = product.regular_price.is_some() || product.multibuy().is_some();
        Some(Self {
            name: product.name.to_owned(),
            product: product_name(row),
            price_minor: product.price.minor(),
            currency: product.price.currency().code().to_owned(),
            ends: row.period.end.filter(|_| is_offer),
        })
    }
}

impl KnownTag {
    /// The price on its glass, if that is known.
    pub fn price(&self) -> Option<Money> {
        let label = self
            .label
            .as_ref()
            .filter(|_| self.stage != Stage::Withdrawn && !self.is_in_doubt)?;
        Some(Money::new(
            label.price_minor,
            Currency::find(&label.currency)?,
        ))
    }

    /// Notes what the tag said of itself, and whether it shows what it should.
    pub fn observe(&mut self, delivery: &Delivery, now: Timestamp) {
        use Progress::{Delivered, NoAnswer, Shown, Unchanged, Withdrawn};
        // Another tag at its address says nothing of this one.
        if delivery.display.is_some() && !delivery.has_problem("tag-changed") {
            self.id.clone_from(&delivery.id);
            self.display.clone_from(&delivery.display);
            self.last_seen = delivery.last_seen.or(delivery.id.as_ref().and(Some(now)));
            self.battery_mv = delivery.battery_mv;
            let is_low = delivery.has_problem("battery-low");
            self.battery_low_since = self.battery_low_since.or(Some(now)).filter(|_| is_low);
        }
        self.stale_since = match delivery.progress {
            Shown | Delivered | Unchanged | Withdrawn => None,
            NoAnswer if delivery.price == self.price() => self.stale_since,
            _ => self.stale_since.or(Some(now)),
        };
    }
}

pub(crate) struct Memory(Journal<Line>);

impl Memory {
    /// A copy whose changes are not saved.
    pub fn read(shop: &Shop) -> Result<Self, Error> {
        Journal::open(&shop.memory_path(), None).map(Self)
    }

    /// Waits until no other run has it.
    pub fn lock(shop: &Shop) -> Result<Self, Error> {
        let path = shop.memory_path();
        Journal::open(&path, Some(Lock::wait(&path)?)).map(Self)
    }

    /// Saves changes only if no other run has it.
    pub fn lock_if_free(shop: &Shop) -> Result<Self, Error> {
        let path = shop.memory_path();
        Journal::open(&path, Lock::if_free(&path).ok().flatten()).map(Self)
    }

    pub(super) fn tag(&self, key: &str) -> Option<&KnownTag> {
        self.0.get(&format!("tag {key}")).and_then(as_tag)
    }

    pub(super) fn tag_or_new(&self, tag: &str) -> KnownTag {
        let known = self.tag(&tag_key(tag)).cloned().unwrap_or_default();
        KnownTag {
            tag: tag.to_owned(),
            ..known
        }
    }

    pub(super) fn tags(&self) -> impl Iterator<Item = &KnownTag> {
        self.0.entries().filter_map(as_tag)
    }

    pub(super) fn set_tag(&mut self, known: KnownTag) -> Result<(), Error> {
        self.0.set(Line::Tag(Box::new(known)))
    }

    pub(super) fn accepted(&self, product: &str) -> Option<&Accepted> {
        match self.0.get(&format!("product {product}"))? {
            Line::Prices(accepted) => Some(accepted),
            _ => None,
        }
    }

    pub(super) fn accept(&mut self, prices: Accepted) -> Result<(), Error> {
        self.0.set(Line::Prices(prices))
    }

    /// Forgets which tags these were, and which products they showed.
    pub(super) fn start_anew(&mut self, keys: &[String]) -> Result<(), Error> {
        for key in keys {
            if let Some(known) = self.tag(key).cloned() {
                let product = String::new();
                self.set_tag(KnownTag {
                    id: None,
                    display: None,
                    label: known.label.map(|label| GivenLabel { product, ..label }),
                    ..known
                })?;
            }
        }
        self.sync()
    }

    /// Says whether it knew the tag.
    pub(super) fn forget(&mut self, key: &str) -> Result<bool, Error> {
        let Some(tag) = self.tag(key).map(|known| known.tag.clone()) else {
            return Ok(false);
        };
        self.0.set(Line::Forgotten { tag })?;
        self.sync().map(|()| true)
    }

    pub(super) fn sync(&self) -> Result<(), Error> {
        self.0.sync()
    }
}

fn as_tag(line: &Line) -> Option<&KnownTag> {
    match line {
        Line::Tag(known) => Some(known),
        _ => None,
    }
}
