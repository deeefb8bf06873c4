//! Large words in the price's place.

use embedded_graphics::prelude::*;

use super::Parts;
use crate::canvas::{Canvas, Role, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Area;
use crate::price::Headline;
use crate::template::kind::Template;

/// A dash of the frame around an empty place, with the gap after it.
const DASH_PX: u32 = 10;

/// Draws "SOLD OUT" or the number of a bin.
pub(in crate::template) fn draw_headline(
    parts: &Parts<'_>,
    canvas: &mut Canvas<'_>,
) -> Result<(), Error> {
    let deck = &parts.deck;
    let (words, field) = match deck.template {
        Template::Bin if deck.product.location.is_empty() => (deck.product.sku, Field::Sku),
        Template::Bin => (deck.product.location, Field::Location),
        _ => (deck.tag.words.sold_out, Field::Banner),
    };
    let block = parts.price();
    let paint = block.paint(canvas);
    let mut space = block.draw_box(canvas, paint);
    if deck.template == Template::SoldOut {
        space = draw_empty_place(parts, canvas);
    }
    let space = block.inside(space);
    let headline = Headline::new(words)
        .with_fonts(parts.title(space.height()))
        .with_role(paint.text)
        .with_field(field);
    canvas.place_apart(&headline, space.rectangle())
}

/// Draws a broken line where the price would be, which no offer has. Returns what is inside.
fn draw_empty_place(parts: &Parts<'_>, canvas: &mut Canvas<'_>) -> Area {
    let scale = parts.scale;
    let mut frame = Area::new(canvas.size()).narrowed(scale.gap());
    frame.cut_top(scale.gap());
    frame.cut_bottom(scale.gap());
    let line_px = scale.px(1_u8);
    let Size { width, height } = frame.size();
    let mut inside = frame;
    canvas.within(&frame.rectangle(), |canvas| {
        for (from, length) in dashes(width, scale.px(DASH_PX)) {
            for top in [0, height.saturating_sub(line_px)] {
                canvas.fill(rect(from, top, length, line_px), Role::Ink);
            }
        }
        for (from, length) in dashes(height, scale.px(DASH_PX)) {
            for left in [0, width.saturating_sub(line_px)] {
                canvas.fill(rect(left, from, line_px, length), Role::Ink);
            }
        }
    });
    inside.cut_top(line_px);
    inside.cut_bottom(line_px);
    inside
}

/// The start and the length of each dash of a side. The first and the last touch its ends.
fn dashes(side_px: u32, period_px: u32) -> impl Iterator<Item = (u32, u32)> {
    let length = (period_px * 6 / 10).min(side_px);
    let gaps = (side_px / period_px).max(1);
    (0..=gaps).map(move |index| (index * (side_px - length) / gaps, length))
}
