//! Keeping a quick update clear of red.
//!
//! A quick update can neither draw red nor remove it, and spoils any that it drives. Every change
//! lies in the windows. So if they hold no red now, and the picture has as many bytes with red as the
//! one on the glass, they held none before either, and no red has changed.

use super::digests::Digests;
use super::picture::Picture;
use super::source::Source;
use super::windows::Windows;
use crate::panel::Spec;

const RED_PLANE: usize = 1;

/// How many bytes of a picture hold a red pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RedBytes(pub u16);

impl RedBytes {
    /// More than any tri-colour chip has in a plane.
    pub const UNKNOWN: Self = Self(u16::MAX);
}

/// Where a picture has red.
#[derive(Clone, Copy)]
pub(crate) struct Red {
    pub bytes: RedBytes,
    pub is_in_windows: bool,
}

/// Draws every band. The windows are those between `glass` and the picture's digests so far.
#[inline(never)] // Its locals would stay on the stack.
pub(crate) fn find_red<S: Source>(
    picture: &mut Picture<S>,
    glass: &Digests,
    spec: &Spec,
) -> Result<Red, S::Error> {
    let mut windows = Windows::whole(spec);
    windows.narrow(glass, &picture.digests, spec);
    let mut red = Red {
        bytes: RedBytes(0),
        is_in_windows: false,
    };
    let mut first_row = 0;
    while first_row < spec.height {
        picture.source.draw(first_row)?;
        let rows = picture.source.rows();
        for row in rows.first..rows.end {
            let bytes = rows.bytes(RED_PLANE, row, row + 1);
            let red_bytes = bytes.iter().filter(|&&byte| byte != 0).count() as u16;
            red.bytes.0 = red.bytes.0.saturating_add(red_bytes);
            red.is_in_windows |= red_bytes != 0 && has_red_in(&windows, row, bytes);
        }
        first_row = rows.end;
    }
    Ok(red)
}

fn has_red_in(windows: &Windows, row: u16, bytes: &[u8]) -> bool {
    let crossing = windows
        .iter()
        .filter(|window| (window.top..window.bottom).contains(&row));
    crossing
        .flat_map(|window| window.part_of(bytes))
        .any(|&byte| byte != 0)
}
