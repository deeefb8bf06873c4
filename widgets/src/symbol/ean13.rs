//! EAN-13, after ISO/IEC 15420. Nearly every tag links it, and the `barcodes` crate's encoder
//! takes 1.5 KiB more flash.

use super::error::CodeError;
use super::gs1;
use super::modules::Modules;

/// Each digit's seven modules in the standard's set A. Set C is its negative, and B is C backwards.
const SET_A: [u8; 10] = [0x0D, 0x19, 0x13, 0x3D, 0x23, 0x31, 0x2F, 0x3B, 0x37, 0x0B];
/// The first digit has no bars. It is told by which of the next six are from set B: one bit each.
const FROM_SET_B: [u8; 10] = [0x00, 0x0B, 0x0D, 0x0E, 0x13, 0x19, 0x1C, 0x15, 0x16, 0x1A];
const HALF_DIGITS: usize = 6;
const DIGIT_MODULES: u32 = 7;

pub(super) fn encode(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    let digits = gs1::digits(data, 13)?;
    gs1::verify(digits)?;
    let (&first, drawn) = digits.split_first().ok_or(CodeError::Empty)?;
    let from_set_b = look_up(&FROM_SET_B, first);

    push(modules, 0b101, 3)?;
    for (place, &digit) in drawn.iter().enumerate() {
        if place == HALF_DIGITS {
            push(modules, 0b01010, 5)?;
        }
        let in_set_a = look_up(&SET_A, digit);
        let in_set_c = !in_set_a;
        let pattern = if place >= HALF_DIGITS {
            in_set_c
        } else if from_set_b >> (HALF_DIGITS - 1 - place) & 1 == 1 {
            in_set_c.reverse_bits() >> 1
        } else {
            in_set_a
        };
        push(modules, pattern, DIGIT_MODULES)?;
    }
    push(modules, 0b101, 3)
}

fn look_up(table: &[u8; 10], ascii_digit: u8) -> u8 {
    let entry = table.get(usize::from(ascii_digit & 0x0F));
    entry.copied().unwrap_or(0)
}

/// Adds the lowest `count` bits, the highest of them first.
#[inline(never)]
fn push(modules: &mut Modules, pattern: u8, count: u32) -> Result<(), CodeError> {
    let mut bits = (0..count).rev();
    bits.try_for_each(|bit| modules.push(pattern >> bit & 1 == 1))
}
