//! The waveform tables of command 32.

use std::time::Duration;

use crate::hardware::emulator::waveform::{Effects, Ink, level};
use crate::picture::Shade;

pub(super) const SHORT_BYTES: usize = 153;
pub(super) const LONG_BYTES: usize = 227;
/// Rate codes 2 and 4 are well supported by published timings; the others are taken to follow.
const HZ_PER_RATE_CODE: u64 = 25;

/// What is known of a table. The effects are in the order of the bits of RAM 26 and RAM 24.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Table {
    pub duration: Option<Duration>,
    pub effects: Option<Effects>,
}

impl Table {
    pub const UNKNOWN: Self = Self {
        duration: None,
        effects: None,
    };

    /// The layout of the SSD1680 and SSD1681: levels for each table, and timings that all share.
    pub fn short(bytes: &[u8; SHORT_BYTES], pigment: Option<Shade>) -> Self {
        const GROUPS: usize = 12;
        const TIMINGS_AT: usize = 60;
        const FRAME_RATES_AT: usize = 144;
        let mut inks = [Ink::new(); 4];
        let mut duration = Duration::ZERO;
        let timings = bytes[TIMINGS_AT..FRAME_RATES_AT].as_chunks::<7>().0;
        for (number, timing) in timings.iter().enumerate() {
            let [a, b, repeat_ab, c, d, repeat_cd, repeat] = timing.map(u32::from);
            let mut group = Group {
                levels: [0; 4],
                frames: [a, b, c, d],
                pair_runs: [repeat_ab + 1, repeat_cd + 1],
                runs: repeat + 1,
            };
            for (table, ink) in inks.iter_mut().enumerate() {
                let levels = bytes[table * GROUPS + number];
                group.levels = [0, 1, 2, 3].map(|phase| level(levels, phase));
                group.drive(ink);
            }
            let rates = bytes[FRAME_RATES_AT + number / 2];
            duration += group.duration(if number % 2 == 0 { rates >> 4 } else { rates });
        }
        Self {
            duration: Some(duration),
            effects: Effects::judge(inks, pigment),
        }
    }

    /// The SSD1683's layout for two inks: a block for VCOM, then one for each table, backwards.
    pub fn long(bytes: &[u8; LONG_BYTES]) -> Self {
        const BLOCK_BYTES: usize = 42;
        const FRAME_RATE_AT: usize = 224;
        let mut inks = [Ink::new(); 4];
        let mut longest = Duration::ZERO;
        let blocks = bytes.as_chunks::<BLOCK_BYTES>().0.iter().skip(1);
        for (block, ink) in blocks.zip(inks.iter_mut().rev()) {
            let mut duration = Duration::ZERO;
            for &[runs, a, b, c, d, runs_ab, runs_cd] in block.as_chunks().0 {
                let group = Group {
                    levels: [a, b, c, d].map(|phase| phase >> 6),
                    frames: [a, b, c, d].map(|phase| (phase & 0x3F).into()),
                    pair_runs: [runs_ab.into(), runs_cd.into()],
                    runs: runs.into(),
                };
                group.drive(ink);
                duration += group.duration(bytes[FRAME_RATE_AT]);
            }
            longest = longest.max(duration);
        }
        Self {
            duration: Some(longest),
            effects: Effects::judge(inks, None),
        }
    }
}

/// Four phases, which run in two pairs.
struct Group {
    levels: [u8; 4],
    frames: [u32; 4],
    pair_runs: [u32; 2],
    runs: u32,
}

impl Group {
    fn drive(&self, ink: &mut Ink) {
        ink.repeat(self.runs, |ink| {
            for (first, runs) in [0, 2].into_iter().zip(self.pair_runs) {
                ink.repeat(runs, |ink| {
                    for phase in [first, first + 1] {
                        ink.drive(self.levels[phase], self.frames[phase]);
                    }
                });
            }
        });
    }

    fn duration(&self, rate_code: u8) -> Duration {
        let [a, b, c, d] = self.frames.map(u64::from);
        let [runs_ab, runs_cd] = self.pair_runs.map(u64::from);
        let frames = u64::from(self.runs) * ((a + b) * runs_ab + (c + d) * runs_cd);
        let hz = HZ_PER_RATE_CODE * u64::from((rate_code & 0x07).max(1));
        Duration::from_micros(frames * 1_000_000 / hz)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_vendors_figure_for_a_grey_waveform() {
        // 54 frames at 50 Hz and 120 at 100 Hz, which Waveshare times at 2.28 s.
        let mut table = [0; SHORT_BYTES];
        table[60..67].copy_from_slice(&[10, 17, 1, 0, 0, 0, 0]);
        table[67..74].copy_from_slice(&[5, 5, 0, 4, 6, 2, 2]);
        table[144] = 0x24;
        let duration = Table::short(&table, None).duration;
        assert_eq!(duration, Some(Duration::from_millis(2280)));
    }
}
