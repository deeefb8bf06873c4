//! Reading a pack size from its cells.

use std::fmt::Display;

use shelfink_widgets::{PackSize, SizeError};

use crate::problem::{Problem, quoted};

/// From this number on, `32L` is as likely a waist or chest with a long fit as a volume.
const SMALLEST_LONG_FIT: u8 = 26;

/// `unit` serves a size that is only a number, and `count` is the packs in a multipack.
pub(super) fn read(size: &str, unit: &str, count: &str) -> Result<Option<PackSize>, Problem> {
    if size.is_empty() {
        return Ok(None);
    }
    let unreadable = |text: &str, why: &dyn Display| {
        Problem::warning(
            "size-unreadable",
            format!(
                "the pack size {} gives no unit price: {why}",
                quoted(text.trim())
            ),
        )
    };
    if may_be_clothing(size) {
        return Err(unreadable(
            size,
            &"it may be a clothing size; put a space before a unit",
        ));
    }
    let is_bare = size.ends_with(|c: char| c.is_ascii_digit());
    let text = if is_bare {
        format!("{size} {unit}")
    } else {
        size.to_owned()
    };
    if is_bare && size != "1" && matches!(unit.to_lowercase().as_str(), "each" | "ea") {
        return Err(unreadable(
            &text,
            &"that is how it is sold; write pcs for pieces in a pack",
        ));
    }
    let each: PackSize = text.parse().map_err(|error| match error {
        SizeError::Unit if is_bare && unit.is_empty() => {
            unreadable(size, &"it has no unit; give --size-unit or --column unit")
        }
        _ => unreadable(&text, &error),
    })?;
    match count.trim_end_matches(".0").parse() {
        _ if count.is_empty() => Ok(Some(each)),
        Ok(1) => Ok(Some(each)),
        Ok(count @ 2..) if each == each.times(1) => Ok(Some(each.times(count))),
        _ => Err(unreadable(
            &text,
            &format!("the count {} is no number of such packs", quoted(count)),
        )),
    }
}

/// `32L`, or `12M` for a child of twelve months.
fn may_be_clothing(size: &str) -> bool {
    let number_before = |letter| size.strip_suffix(letter)?.parse::<u8>().ok();
    number_before('M').is_some() || number_before('L').is_some_and(|fit| fit >= SMALLEST_LONG_FIT)
}
