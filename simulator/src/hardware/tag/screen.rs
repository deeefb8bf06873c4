//! A simulated tag's panel, as the screen of the loop that the boards run.

use shelfink_driver::{self as driver, Instant, Rotation};
use shelfink_widgets::message::{Content, Profile};
use shelfink_widgets::tag::Screen;

use super::firmware::{Shown, driver_problem};
use super::handle::{Tag, Update};
use crate::hardware::emulator::InjectedFault;
use crate::problem::Error;

/// Shows labels just as a board does, and keeps an account of the last update.
pub(crate) struct TagScreen<'a> {
    pub tag: Tag,
    pub profile: Profile<'a>,
    /// For whoever runs the loop to take.
    pub update: Option<Result<Update, Error>>,
}

impl<'a> TagScreen<'a> {
    pub fn new(mut tag: Tag, id: &'a str) -> Self {
        let profile = tag.firmware.as_board().profile(id);
        Self {
            tag,
            profile,
            update: None,
        }
    }
}

impl Screen for TagScreen<'_> {
    type BusError = InjectedFault;

    async fn show(&mut self, new: &Content<'_>, old: &Content<'_>, now: Instant) -> Shown {
        let tag = &mut self.tag;
        tag.set_rotation(if new.is_portrait() {
            Rotation::Portrait
        } else {
            Rotation::Landscape
        });
        let before = tag.emulator().usage();
        let shown = tag.firmware.as_board().show(new, old, tag.setup, now);
        self.update = Some(match (shown, new.report(&self.profile)) {
            (Ok(outcome), Ok(report)) => {
                Ok(tag.account_for(outcome, report, before, new.product().as_ref()))
            }
            (_, Err(error)) => Err(error.into()),
            (Err(error), _) => Err(Error::Label(driver_problem(error))),
        });
        shown
    }

    async fn sleep(&mut self) -> Result<(), driver::Error<InjectedFault>> {
        self.tag.firmware.as_board().sleep()
    }

    fn next_due(&self, _: Instant) -> Option<Instant> {
        self.tag.next_due()
    }
}
