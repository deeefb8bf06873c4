//! What became of one tag.

use std::fmt;
use std::time::Duration;

use jiff::Timestamp;
use shelfink_widgets::message::Refusal;
use shelfink_widgets::{Money, Product};

use crate::problem::Problem;
use crate::shop::display::TagDisplay;
use crate::shop::list::{ListRow, PriceList};

/// How far a label got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Progress {
    /// The tag says that its refresh has ended.
    Shown,
    /// The access point has the tag's receipt for the picture. Nothing reports the refresh itself.
    Delivered,
    /// The tag had the label already.
    Unchanged,
    /// The access point has the picture, and no receipt from the tag.
    Uploaded,
    /// The tag shows its old label for now.
    Deferred,
    /// The label differs from the tag's, and this is a dry run.
    WouldSend,
    /// The tag or the access point did not take the label, or could not show it.
    Refused,
    /// There was no answer, so what the tag shows is unknown.
    NoAnswer,
    /// No label could be made, so nothing was sent.
    NoLabel,
    /// The change is beyond the shop's limits, and waits to be confirmed.
    Held,
    /// The tag has no product any more, and shows no price.
    Withdrawn,
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Shown => "shown",
            Self::Delivered => "delivered",
            Self::Unchanged => "unchanged",
            Self::Uploaded => "uploaded",
            Self::Deferred => "deferred",
            Self::WouldSend => "would-send",
            Self::Refused => "refused",
            Self::NoAnswer => "no-answer",
            Self::NoLabel => "no-label",
            Self::Held => "held",
            Self::Withdrawn => "withdrawn",
        })
    }
}

/// The state of one tag at the end of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Delivery {
    /// The tag, as it was named.
    pub tag: String,
    /// The list's row, from 1 after the header.
    pub row: Option<usize>,
    /// How far the label got.
    pub progress: Progress,
    /// The size of the message or the JPEG that was sent, or on a dry run would be; else 0.
    pub bytes: usize,
    /// Whether that is a picture, and not a product for the tag to lay out.
    pub is_picture: bool,
    /// The id that one of our tags gave.
    pub id: Option<String>,
    /// How long until the tag shows a deferred label by itself, from when it said so.
    pub wait: Option<Duration>,
    /// The row's problems, the label's notes, and what went wrong.
    pub problems: Vec<Problem>,
    /// The product's name.
    pub name: Option<String>,
    /// The price that the tag should show.
    pub price: Option<Money>,
    /// The price that it had before, if that is known.
    pub previous_price: Option<Money>,
    /// The row's number in a spreadsheet.
    pub(crate) sheet_row: Option<u64>,
    /// `None` unless the tag or its access point has answered.
    pub(crate) display: Option<TagDisplay>,
    pub(crate) battery_mv: Option<u64>,
    /// When an access point last heard the tag.
    pub(crate) last_seen: Option<Timestamp>,
}

impl Delivery {
    pub(crate) fn for_row(tag: &str, row: Option<&ListRow>) -> Self {
        Self {
            tag: tag.to_owned(),
            row: row.map(|row| row.number),
            progress: Progress::NoAnswer,
            bytes: 0,
            is_picture: false,
            id: None,
            wait: None,
            problems: row.map_or(Vec::new(), |row| row.problems.clone()),
            name: row.map(|row| row.full_name().to_owned()),
            price: row.and_then(|row| row.price),
            previous_price: None,
            sheet_row: row.map(|row| row.sheet_row),
            display: None,
            battery_mv: None,
            last_seen: None,
        }
    }

    pub(super) fn for_product(tag: &str, product: &Product<'_>) -> Self {
        Self {
            name: Some(product.name.to_owned()),
            price: Some(product.price),
            ..Self::for_row(tag, None)
        }
    }

    /// A damaged row must not pass for one without a tag.
    pub(crate) fn of_lost_tags(list: &PriceList) -> Vec<Self> {
        let lost = |row| {
            let mut delivery = Self::for_row("", Some(row));
            let cause = Problem::error("tag-lost", "the row is damaged, so its tag is not known");
            delivery.end(Progress::NoLabel, Some(cause));
            delivery
        };
        let damaged = list
            .rows
            .iter()
            .filter(|row| row.identity.has_lost_tag && !row.is_skipped());
        damaged.map(lost).collect()
    }

    pub(crate) fn has_problem(&self, code: &str) -> bool {
        self.problems.iter().any(|problem| problem.code == code)
    }

    /// Says how far the label got.
    pub(super) fn reach(&mut self, progress: Progress) {
        let is_there = matches!(
            progress,
            Progress::Shown | Progress::Delivered | Progress::Unchanged
        );
        self.progress = if is_there && self.price.is_none() {
            Progress::Withdrawn
        } else {
            progress
        };
        self.previous_price = self.price.filter(|_| progress == Progress::Unchanged);
    }

    /// Whether someone must act, because the label will not reach the glass by itself.
    pub fn has_failed(&self) -> bool {
        match self.progress {
            Progress::Refused | Progress::NoAnswer | Progress::NoLabel | Progress::Held => true,
            Progress::Deferred => self.wait.is_none(),
            _ => false,
        }
    }

    pub(super) fn fail(&mut self, failure: Failure) {
        self.end(failure.progress, failure.cause);
    }

    pub(crate) fn end(&mut self, progress: Progress, cause: Option<Problem>) {
        self.progress = progress;
        self.problems.extend(cause);
        if progress == Progress::NoLabel {
            let message = "there is no label to send, so the tag still shows its old price; \
                mend the product and send again";
            self.problems.push(Problem::error("old-price", message));
        }
    }

    /// Adds the problems that it does not have yet, since a label may be drawn again.
    pub(crate) fn note(&mut self, problems: impl IntoIterator<Item = Problem>) {
        for problem in problems {
            if !self.problems.contains(&problem) {
                self.problems.push(problem);
            }
        }
    }
}

/// Why a label got no further.
#[derive(Clone, Debug)]
pub(super) struct Failure {
    pub progress: Progress,
    /// `None` where a row's own problems say it.
    pub cause: Option<Problem>,
}

impl Failure {
    pub fn new(progress: Progress, code: &'static str, message: impl ToString) -> Self {
        let cause = Some(Problem::error(code, message));
        Self { progress, cause }
    }

    pub fn refused(refusal: Refusal) -> Self {
        let message = format!("{refusal}; the tag keeps its old label");
        Self::new(Progress::Refused, refusal.code(), message)
    }

    /// A refusal in the words of its cause, if the tag gave one.
    pub fn refused_for(refusal: Refusal, cause: Option<Problem>) -> Self {
        let Some(Problem { message, .. }) = cause else {
            return Self::refused(refusal);
        };
        let message =
            format!("the tag cannot draw the product, and keeps its old label: {message}");
        Self::new(Progress::Refused, refusal.code(), message)
    }

    pub fn no_label(cause: Option<Problem>) -> Self {
        let progress = Progress::NoLabel;
        Self { progress, cause }
    }
}
