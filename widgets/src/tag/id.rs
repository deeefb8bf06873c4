//! A tag's name.

use crate::message;

/// Ten digits, which make a short barcode and can be typed into a price list.
#[derive(Clone, Copy, Debug)]
pub struct Id([u8; 10]);

impl Id {
    /// The id for a chip's serial number: its CRC-32. The chance that any two of 1,000 tags have
    /// the same id is 1 in 8,600.
    pub fn of(serial_number: &[u8]) -> Self {
        let mut number = message::digest(serial_number);
        let mut digits = [b'0'; 10];
        for digit in digits.iter_mut().rev() {
            *digit += (number % 10) as u8;
            number /= 10;
        }
        Self(digits)
    }

    /// The digits.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }
}
