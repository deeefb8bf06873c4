//! What a waveform table does to the ink, by a very plain model.
//!
//! The ink moves one step a frame, and stops at white and at black. That tells apart the tables
//! of every vendor's recording; it says nothing of how good they look.

use crate::picture::Shade;

const STEPS_TO_BLACK: u32 = 10;
/// After this many runs of anything, more of them change nothing.
const MOST_TELLING_RUNS: u32 = STEPS_TO_BLACK + 1;

// The levels of a phase.
const TO_BLACK: u8 = 1;
const TO_WHITE: u8 = 2;
const TO_PIGMENT: u8 = 3;

/// A pixel under one table, followed from white and from black at once.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ink {
    darkness: [u32; 2],
    shows_pigment: bool,
}

impl Ink {
    pub fn new() -> Self {
        Self {
            darkness: [0, STEPS_TO_BLACK],
            shows_pigment: false,
        }
    }

    pub fn drive(&mut self, level: u8, frames: u32) {
        if frames == 0 || level == 0 {
            return;
        }
        self.shows_pigment = level == TO_PIGMENT;
        self.darkness = self.darkness.map(|darkness| match level {
            TO_BLACK => (darkness + frames).min(STEPS_TO_BLACK),
            TO_WHITE => darkness.saturating_sub(frames),
            _ => darkness,
        });
    }

    pub fn repeat(&mut self, runs: u32, phases: impl Fn(&mut Self)) {
        for _ in 0..runs.min(MOST_TELLING_RUNS) {
            phases(self);
        }
    }

    /// `None` if that depends on where the ink began.
    fn darkness(self) -> Option<u32> {
        let [from_white, from_black] = self.darkness;
        (from_white == from_black).then_some(from_white)
    }
}

/// One of the four levels that a byte holds, the first in its high bits.
pub(super) fn level(levels: u8, phase: usize) -> u8 {
    levels >> (6 - 2 * phase) & 3
}

/// What each of a waveform's four tables leaves. `None` leaves the pixel as it was.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Effects(pub [Option<Shade>; 4]);

impl Effects {
    /// `None` if the tables are too weak for the model to find both a black and a white in them.
    pub fn judge(inks: [Ink; 4], pigment: Option<Shade>) -> Option<Self> {
        let is_between = |darkness: &u32| (1..STEPS_TO_BLACK).contains(darkness);
        let greys = inks.iter().filter_map(|ink| ink.darkness());
        let greys: Vec<_> = greys.filter(is_between).collect();
        let shades = inks.map(|ink| match ink.darkness() {
            _ if ink.shows_pigment && pigment.is_some() => pigment,
            None => None,
            Some(0) => Some(Shade::White),
            Some(STEPS_TO_BLACK) => Some(Shade::Black),
            Some(own) if greys.iter().any(|&other| other > own) => Some(Shade::LightGrey),
            Some(own) if greys.iter().any(|&other| other < own) => Some(Shade::DarkGrey),
            Some(own) if own <= STEPS_TO_BLACK / 2 => Some(Shade::LightGrey),
            Some(_) => Some(Shade::DarkGrey),
        });
        let has = |shade| shades.contains(&Some(shade));
        (has(Shade::White) && has(Shade::Black)).then_some(Self(shades))
    }

    /// Whether some pixels are left alone, which makes a refresh a partial one.
    pub fn is_partial(self) -> bool {
        self.0.contains(&None)
    }

    pub fn has_greys(self) -> bool {
        self.0.iter().flatten().any(|shade| shade.is_grey())
    }

    /// Whether the high bit of a table's number makes a difference.
    pub fn depends_on_high_bit(self) -> bool {
        self.0[..2] != self.0[2..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ink(phases: &[(u8, u32)]) -> Ink {
        let mut ink = Ink::new();
        for &(level, frames) in phases {
            ink.drive(level, frames);
        }
        ink
    }

    #[test]
    fn greys_are_told_apart_by_their_order_however_close() {
        let after_white = |frames| ink(&[(TO_WHITE, 20), (TO_BLACK, frames)]);
        let effects = Effects::judge([0, 2, 1, 30].map(after_white), None);
        let expected = [
            Shade::White,
            Shade::DarkGrey,
            Shade::LightGrey,
            Shade::Black,
        ];
        assert_eq!(effects, Some(Effects(expected.map(Some))));
    }

    #[test]
    fn a_short_push_leaves_a_pixel_alone() {
        let pushes = [(TO_BLACK, 1), (TO_WHITE, 10), (TO_BLACK, 10), (0, 99)];
        let effects = Effects::judge(pushes.map(|push| ink(&[push])), None);
        let expected = [None, Some(Shade::White), Some(Shade::Black), None];
        assert_eq!(effects, Some(Effects(expected)));
        assert_eq!(Effects::judge([ink(&[(TO_WHITE, 9)]); 4], None), None);
    }
}
