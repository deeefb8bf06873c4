//! Where each digit's ink ends, for setting marks and cents close to it.

use super::font::digit;

/// A decimal mark stands beside the ink that is below this, in font units.
const FOOT_UNITS: i32 = 100;

/// The blank at a digit's sides, in font units. All digits are equally wide, so a 1 has much of it.
#[derive(Clone, Copy, Default)]
pub(crate) struct DigitInk {
    pub before: i16,
    pub after: i16,
    /// Along the baseline only, which reaches under the arm of a 7.
    pub after_foot: i16,
}

#[expect(clippy::indexing_slicing, reason = "only the compiler works it out")]
static DIGITS: [DigitInk; 10] = {
    let mut table = [DigitInk::measure(0); 10];
    let mut value = 1;
    while value < table.len() {
        table[value] = DigitInk::measure(value);
        value += 1;
    }
    table
};

impl DigitInk {
    /// All zero for a byte that is no digit.
    pub fn of(byte: Option<u8>) -> Self {
        let value = byte.unwrap_or(0).wrapping_sub(b'0');
        DIGITS.get(usize::from(value)).copied().unwrap_or_default()
    }

    #[expect(clippy::indexing_slicing, reason = "only the compiler calls it")]
    const fn measure(value: usize) -> Self {
        let (advance, mut records) = digit(value);
        let (mut left, mut right, mut foot) = (advance, 0, 0);
        while let [[length, grid_bits], first_x, first_y, rest @ ..] = records {
            let grid = 1 << *grid_bits;
            let mut x = i16::from_le_bytes(*first_x) as i32 * grid;
            let mut y = i16::from_le_bytes(*first_y) as i32 * grid;
            let (steps, others) = rest.split_at(*length as usize);
            let mut index = 0;
            while index < steps.len() {
                x += steps[index][0] as i8 as i32 * grid;
                y += steps[index][1] as i8 as i32 * grid;
                if x < left {
                    left = x;
                }
                if x > right {
                    right = x;
                }
                if x > foot && y <= FOOT_UNITS {
                    foot = x;
                }
                index += 1;
            }
            records = others;
        }
        Self {
            before: left as i16,
            after: (advance - right) as i16,
            after_foot: (advance - foot) as i16,
        }
    }
}
