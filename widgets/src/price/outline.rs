//! A font of polygons, filled at any size with integer arithmetic.
//!
//! Bitmap digits in every size that a label needs would not fit a tag's flash.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::canvas::{Canvas, Role};

/// The height of a digit, in font units.
pub(super) const CAP_UNITS: i32 = 1024;
/// Beyond this height in pixels, the arithmetic below could overflow.
pub(super) const MAX_CAP_PX: u32 = 1024;
const MAX_CROSSINGS: usize = 16;

/// A count, then that many directory entries sorted by character, then the polygons. The file is
/// made by `shelfink font --outlines`, and described in `docs/fonts.md`.
static DATA: &[u8] = include_bytes!("../../fonts/outlines.bin");
const ENTRY_BYTES: usize = 12;

#[derive(Clone, Copy)]
struct Outline {
    advance: i32,
    bottom: i32,
    top: i32,
    /// Closed polygons: a number of steps and the grid, the first x, the first y, and the steps.
    points: &'static [[u8; 2]],
}

fn outline(letter: char) -> Option<Outline> {
    let letter = if letter == '\u{A0}' || letter == '\u{202F}' {
        ' '
    } else {
        letter
    };
    let (&count, rest) = DATA.split_first()?;
    let (directory, points) = rest.split_at_checked(usize::from(count) * ENTRY_BYTES)?;
    let (entries, _) = directory.as_chunks::<ENTRY_BYTES>();
    let code = u16::try_from(u32::from(letter)).ok()?;
    let index = entries
        .binary_search_by_key(&code, |entry| u16::from_le_bytes([entry[0], entry[1]]))
        .ok()?;
    let [_, _, a0, a1, s0, s1, n0, n1, b0, b1, t0, t1] = *entries.get(index)?;
    let word = |low, high| i32::from(i16::from_le_bytes([low, high]));
    let (start, length) = (word(s0, s1) as usize, word(n0, n1) as usize);
    let points = points.as_chunks().0.get(start..start + length)?;
    Some(Outline {
        advance: word(a0, a1),
        bottom: word(b0, b1),
        top: word(t0, t1),
        points,
    })
}

/// The extent of a run of glyphs, in font units from its start on the baseline.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    pub width: i32,
    pub bottom: i32,
    pub top: i32,
}

/// `None` if the font lacks a character, or the text is too long to be large.
pub(super) fn span(text: &str) -> Option<Span> {
    text.chars().try_fold(Span::default(), |span, letter| {
        let glyph = outline(letter).filter(|_| span.width < 32 * CAP_UNITS)?;
        Some(Span {
            width: span.width + glyph.advance,
            bottom: span.bottom.min(glyph.bottom),
            top: span.top.max(glyph.top),
        })
    })
}

/// Draws `text` from `x`, given in 1/1024 pixels, with digits `cap_px` high.
pub(super) fn draw(
    canvas: &mut Canvas<'_>,
    text: &str,
    mut x: i32,
    baseline: i32,
    cap_px: i32,
    role: Role,
) {
    for glyph in text.chars().filter_map(outline).filter(|_| cap_px > 0) {
        let left = x / CAP_UNITS;
        x += glyph.advance * cap_px;
        let top = baseline - glyph.top * cap_px / CAP_UNITS - 1;
        let height = ((glyph.top - glyph.bottom) * cap_px / CAP_UNITS + 3) as u32;
        let columns = |from: i32, count: i32| {
            Rectangle::new(
                Point::new(left + from, top),
                Size::new(count as u32, height),
            )
        };
        let width = glyph.advance * cap_px / CAP_UNITS + 1;
        if glyph.points.is_empty() || !canvas.is_visible(columns(0, width)) {
            continue;
        }
        // Columns are whole bytes on a landscape panel, and its bands hide whole columns.
        let step = (CAP_UNITS << 8) / cap_px;
        for column in 0..width {
            if canvas.is_visible(columns(column, 1)) {
                let sample = (column * step + step / 2) >> 8;
                fill_column(
                    canvas,
                    &glyph,
                    sample,
                    Point::new(left + column, baseline),
                    cap_px,
                    role,
                );
            }
        }
    }
}

/// Fills by the non-zero winding rule along the vertical line just right of `sample`.
fn fill_column(
    canvas: &mut Canvas<'_>,
    glyph: &Outline,
    sample: i32,
    foot: Point,
    cap_px: i32,
    role: Role,
) {
    let mut crossings = [(0, 0); MAX_CROSSINGS];
    let count = find_crossings(glyph.points, sample, &mut crossings);
    let (mut winding, mut start_px) = (0, 0);
    for &(y, direction) in crossings.iter().take(count) {
        let y_px = (i32::from(y) * cap_px + CAP_UNITS / 2) >> CAP_UNITS.ilog2();
        if winding == 0 {
            start_px = y_px;
        }
        winding += direction;
        if winding == 0 {
            let size = Size::new(1, (y_px - start_px) as u32);
            canvas.fill(
                Rectangle::new(Point::new(foot.x, foot.y - y_px), size),
                role,
            );
        }
    }
}

/// Lists the height and direction of each edge that crosses, lowest first.
#[inline(never)]
fn find_crossings(mut points: &[[u8; 2]], sample: i32, crossings: &mut [(i16, i8)]) -> usize {
    let mut count = 0;
    while let [[length, grid_bits], first_x, first_y, rest @ ..] = points
        && let Some((steps, others)) = rest.split_at_checked((*length).into())
    {
        points = others;
        let sample_on_grid = sample >> grid_bits;
        let mut x = i32::from(i16::from_le_bytes(*first_x));
        let mut y = i32::from(i16::from_le_bytes(*first_y));
        let mut was_right = x > sample_on_grid;
        for &[run, rise] in steps {
            let run = i32::from(run as i8);
            let rise = i32::from(rise as i8);
            x += run;
            y += rise;
            if (x > sample_on_grid) != was_right {
                was_right = !was_right;
                let overshoot = (x << grid_bits) - sample;
                let height = (y << grid_bits) - (rise * overshoot).checked_div(run).unwrap_or(0);
                let crossing = (height as i16, if was_right { 1 } else { -1 });
                insert_sorted(crossings, count, crossing);
                count += 1;
            }
        }
    }
    count
}

/// Adds a crossing to the first `count`, which are sorted by height.
fn insert_sorted(crossings: &mut [(i16, i8)], count: usize, mut carried: (i16, i8)) {
    for (index, slot) in crossings.iter_mut().enumerate().take(count + 1) {
        if index == count || slot.0 > carried.0 {
            carried = core::mem::replace(slot, carried);
        }
    }
}
