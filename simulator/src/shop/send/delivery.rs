//! What became of one tag.

use std::fmt;
use std::time::Duration;

use shelfink_widgets::message::Refusal;

use crate::problem::Problem;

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
}

impl Delivery {
    pub(super) fn new(tag: &str, row: Option<usize>) -> Self {
        Self {
            tag: tag.to_owned(),
            row,
            progress: Progress::NoAnswer,
            bytes: 0,
            is_picture: false,
            id: None,
            wait: None,
            problems: Vec::new(),
        }
    }

    /// Whether someone must act, because the label will not reach the glass by itself.
    pub fn has_failed(&self) -> bool {
        match self.progress {
            Progress::Refused | Progress::NoAnswer | Progress::NoLabel => true,
            Progress::Deferred => self.wait.is_none(),
            _ => false,
        }
    }

    pub(super) fn fail(&mut self, failure: Failure) {
        self.progress = failure.progress;
        self.problems.extend(failure.cause);
        if failure.progress == Progress::NoLabel {
            let message = "there is no label to send, so the tag still shows its old price; \
                mend the product and send again";
            self.problems.push(Problem::error("old-price", message));
        }
    }

    /// Adds the problems that it does not have yet, since a label may be drawn again.
    pub(super) fn note(&mut self, problems: impl IntoIterator<Item = Problem>) {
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
