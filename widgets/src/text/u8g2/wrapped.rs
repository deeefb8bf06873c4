//! Glyphs from a `FontRenderer`, which keeps its bytes to itself and hands out single pixels.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use u8g2_fonts::FontRenderer;
use u8g2_fonts::types::{FontColor, VerticalPosition};

use super::Fill;
use crate::canvas::MAX_SIDE;
use crate::text::file::{Cell, Heights};
use crate::text::font::GlyphSource;

/// The functions are behind pointers so that only a program that has such a font links them.
#[derive(Clone)]
pub(in crate::text) struct U8g2Font {
    renderer: FontRenderer,
    advance: fn(&FontRenderer, char) -> Option<u8>,
    draw: fn(&FontRenderer, char, Point, Fill<'_>) -> bool,
}

impl U8g2Font {
    pub const fn new(renderer: FontRenderer) -> Self {
        Self {
            renderer: renderer.with_ignore_unknown_chars(false),
            advance,
            draw,
        }
    }

    pub const fn heights(&self) -> Heights {
        let bounds = self
            .renderer
            .get_font_bounding_box(VerticalPosition::Baseline);
        let ascent = bounds.top_left.y.unsigned_abs() as u8;
        Heights {
            ascent,
            tall_ascent: ascent,
            descent: (bounds.size.height as u8).saturating_sub(ascent),
        }
    }
}

impl GlyphSource for U8g2Font {
    fn cell(&self, letter: char, ascent: u8) -> Option<Cell> {
        let advance = (self.advance)(&self.renderer, letter)?;
        Some(Cell { advance, ascent })
    }

    fn draw(&self, letter: char, origin: Point, fill: Fill<'_>) -> bool {
        (self.draw)(&self.renderer, letter, origin, fill)
    }
}

fn advance(renderer: &FontRenderer, letter: char) -> Option<u8> {
    let found = renderer.get_rendered_dimensions(letter, Point::zero(), VerticalPosition::Baseline);
    Some(found.ok()?.advance.x.max(0) as u8)
}

fn draw(renderer: &FontRenderer, letter: char, origin: Point, fill: Fill<'_>) -> bool {
    let color = FontColor::Transparent(BinaryColor::On);
    let mut pen = Pen { fill };
    renderer
        .render(letter, origin, VerticalPosition::Baseline, color, &mut pen)
        .is_ok()
}

/// Gathers the pixels that `u8g2-fonts` draws into runs.
struct Pen<'a> {
    fill: &'a mut dyn FnMut(Rectangle),
}

impl Dimensions for Pen<'_> {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::with_center(Point::zero(), Size::new_equal(MAX_SIDE))
    }
}

impl DrawTarget for Pen<'_> {
    type Color = BinaryColor;
    type Error = core::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        let mut run = Rectangle::zero();
        for Pixel(point, _) in pixels {
            let run_end = run.top_left.x + run.size.width as i32;
            if run.size.width != 0 && point == Point::new(run_end, run.top_left.y) {
                run.size.width += 1;
                continue;
            }
            if run.size.width != 0 {
                (self.fill)(run);
            }
            run = Rectangle::new(point, Size::new_equal(1));
        }
        if run.size.width != 0 {
            (self.fill)(run);
        }
        Ok(())
    }
}
