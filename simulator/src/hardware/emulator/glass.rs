//! The ink, and what refreshes did to it.

use std::time::Duration;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::{Refresh, Spec};

use crate::picture::{Picture, Shade};

/// One refresh that the emulated chip ran.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RefreshRecord {
    /// Its kind.
    pub kind: Refresh,
    /// When it began.
    pub start: Duration,
    /// How long it took.
    pub duration: Duration,
    /// The part of the glass that got the waveform, unrotated.
    pub area: Rectangle,
    /// The RAM windows written since the refresh before, unrotated.
    pub windows: Vec<Rectangle>,
}

#[derive(Clone, Debug)]
pub(crate) struct Glass {
    pub now: Picture,
    pub before: Picture,
    pub border: Shade,
    /// For each pixel, how many partial refreshes have left a trace of their old picture.
    pub ghosts: Vec<u8>,
}

impl Glass {
    pub(super) fn new(spec: &'static Spec) -> Self {
        let now = Picture::white_glass(spec);
        Self {
            ghosts: vec![0; now.inks.len()],
            before: now.clone(),
            now,
            border: Shade::White,
        }
    }

    /// `drive` gives a pixel's new ink, or `None` to leave it.
    pub(super) fn refresh(
        &mut self,
        kind: Refresh,
        area: Rectangle,
        drive: impl Fn(usize, usize) -> Option<Shade>,
    ) {
        self.before.clone_from(&self.now);
        let width = self.now.size().width as usize;
        for y in area.rows().map(|y| y as usize) {
            for x in area.columns().map(|x| x as usize) {
                let Some(shade) = drive(x, y) else { continue };
                let index = y * width + x;
                self.now.set_shade(index, shade);
                let ghosts = &mut self.ghosts;
                ghosts[index] = match kind {
                    Refresh::Partial => ghosts[index].saturating_add(1),
                    Refresh::Fast => ghosts[index] / 2,
                    _ => 0,
                };
            }
        }
    }

    /// A refresh that is cut short leaves its changes half made.
    pub(super) fn spoil(&mut self, noise: &mut fastrand::Rng) {
        for index in 0..self.ghosts.len() {
            if noise.bool() {
                self.now.set_shade(index, self.before.shade(index));
            }
        }
    }
}
