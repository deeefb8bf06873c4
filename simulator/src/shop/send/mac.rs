//! A radio tag's address.

use std::fmt;

use crate::problem::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Mac(u64);

impl Mac {
    /// Reads 16 or 12 hex digits, with or without separators.
    pub fn parse(text: &str) -> Result<Self, String> {
        let digits = text.replace([':', '-', ' '], "");
        let is_hex = digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        match u64::from_str_radix(&digits, 16) {
            Ok(number) if is_hex && matches!(digits.len(), 12 | 16) => Ok(Self(number)),
            _ => Err(format!(
                "{} is no tag's MAC, so nothing was sent; write its 16 hex digits, and keep a spreadsheet's column as text",
                quoted(text)
            )),
        }
    }
}

impl fmt::Display for Mac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016X}", self.0)
    }
}
