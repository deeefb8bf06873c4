//! A picture summed up in 416 bytes.
//!
//! Each byte that is not white is hashed with its position. The hash is added both to the digest
//! of its group of rows and to that of its group of columns. Sums do not depend on order, so
//! bands of any height give the same digests. Saved states hold them: changing the hash or the
//! grouping needs a new state version.
//!
//! A change within one byte always changes its digests. After any other, each of the 104 digests
//! stays the same with a chance of 1 in 4 billion, so one does in at most 1 update in 40 million.

use crate::color::Color;
use crate::frame::Rows;
use crate::panel::Spec;

const ROW_GROUPS: usize = 76;
const COLUMN_GROUPS: usize = 28;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Digests {
    pub rows: [u32; ROW_GROUPS],
    pub columns: [u32; COLUMN_GROUPS],
}

/// How many rows, and how many byte columns, share a digest, as powers of two. A Cortex-M0 has no
/// instruction for dividing.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub row_shift: u32,
    pub column_shift: u32,
}

impl Grid {
    #[inline(never)]
    pub fn of(spec: &Spec) -> Self {
        Self {
            row_shift: shift_to_fit(spec.height.into(), ROW_GROUPS),
            column_shift: shift_to_fit(spec.row_bytes(), COLUMN_GROUPS),
        }
    }
}

#[inline(never)]
fn shift_to_fit(count: usize, groups: usize) -> u32 {
    let mut shift = 0;
    while groups << shift < count {
        shift += 1;
    }
    shift
}

impl Digests {
    pub const WHITE: Self = Self {
        rows: [0; ROW_GROUPS],
        columns: [0; COLUMN_GROUPS],
    };

    #[inline(never)]
    pub(super) fn add<C: Color>(&mut self, rows: &Rows<'_>, grid: Grid) {
        let whites = C::WHITE.patterns().into_iter().take(C::INKS.planes());
        for (plane, white) in whites.enumerate() {
            let mut rest = rows.bytes(plane, rows.first, rows.end);
            let mut row = usize::from(rows.first);
            while let Some(bytes @ [_, ..]) = rest.split_off(..rows.row_bytes) {
                // Plane, row, column and value take separate bits, and the top bit avoids zero.
                let place = 1 << 31 | (plane as u32) << 30 | (row as u32) << 16;
                let sum = self.add_to_columns(bytes, white, place, grid.column_shift);
                if let Some(digest) = self.rows.get_mut(row >> grid.row_shift) {
                    *digest = digest.wrapping_add(sum);
                }
                row += 1;
            }
        }
    }

    /// Returns the sum of the hashes.
    #[inline(never)]
    fn add_to_columns(
        &mut self,
        mut bytes: &[u8],
        white: u8,
        place: u32,
        column_shift: u32,
    ) -> u32 {
        let mut sum = 0_u32;
        loop {
            // Most bytes are white. Walking backwards, this loop needs no counter but the length.
            while let [earlier @ .., last] = bytes
                && *last == white
            {
                bytes = earlier;
            }
            let [earlier @ .., byte] = bytes else {
                return sum;
            };
            bytes = earlier;
            let column = earlier.len();
            let hash = mix(place | (column as u32) << 8 | u32::from(*byte));
            sum = sum.wrapping_add(hash);
            if let Some(digest) = self.columns.get_mut(column >> column_shift) {
                *digest = digest.wrapping_add(hash);
            }
        }
    }
}

/// The finaliser of MurmurHash3. It is a bijection, so a change to one byte is never missed.
#[inline(always)]
fn mix(mut value: u32) -> u32 {
    value = (value ^ value >> 16).wrapping_mul(0x85EB_CA6B);
    value = (value ^ value >> 13).wrapping_mul(0xC2B2_AE35);
    value ^ value >> 16
}
