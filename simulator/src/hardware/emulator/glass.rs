//! The ink, and what refreshes did to it.

use std::time::Duration;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::{Inks, Refresh, Spec};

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
    has_pigment: bool,
}

impl Glass {
    pub(super) fn new(spec: &'static Spec) -> Self {
        let now = Picture::white_glass(spec);
        Self {
            ghosts: vec![0; now.inks.len()],
            before: now.clone(),
            now,
            border: Shade::White,
            has_pigment: matches!(spec.inks, Inks::Three | Inks::ThreeYellow),
        }
    }

    /// `drive` gives a pixel's new ink, or `None` to leave it. Returns how many pixels were spoilt.
    ///
    /// No source says what becomes of colour under a waveform for black and white. Here it turns
    /// grey, which such glass shows in no other way, and stays so until a colour refresh.
    pub(super) fn refresh(
        &mut self,
        kind: Refresh,
        area: Rectangle,
        drive: impl Fn(usize, usize) -> Option<Shade>,
    ) -> usize {
        let spoils_color = self.has_pigment && kind == Refresh::Partial;
        let mut spoilt = 0;
        self.before.clone_from(&self.now);
        let width = self.now.size().width as usize;
        for y in area.rows().map(|y| y as usize) {
            for x in area.columns().map(|x| x as usize) {
                let Some(mut shade) = drive(x, y) else {
                    continue;
                };
                let index = y * width + x;
                let is_plain = matches!(self.now.shade(index), Shade::White | Shade::Black);
                if spoils_color && !is_plain {
                    spoilt += 1;
                    shade = match shade {
                        Shade::White => Shade::LightGrey,
                        _ => Shade::DarkGrey,
                    };
                }
                self.now.set_shade(index, shade);
                let ghosts = &mut self.ghosts;
                ghosts[index] = match kind {
                    Refresh::Partial => ghosts[index].saturating_add(1),
                    Refresh::Fast => ghosts[index] / 2,
                    _ => 0,
                };
            }
        }
        spoilt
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
