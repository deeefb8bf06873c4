use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use u8g2_fonts::FontRenderer;
use u8g2_fonts::types::{FontColor, VerticalPosition};

use super::chars::NO_BREAK_SPACE;
use super::typeface::Typeface;
use crate::canvas::{MAX_SIDE, rect};

/// A built-in font lists the widths of this many characters from the space on, then of the extras.
const INDEXED: usize = 0x180 - 0x20;
const EXTRAS: [char; 22] = [
    '€', '−', '’', 'Ș', 'ș', 'Ț', 'ț', '–', '—', '‘', '‚', '“', '”', '„', '•', '…', '‹', '›', '₹',
    '₺', '₽', '™',
];
/// Marks a listed glyph that reaches above the ascenders.
const TALL: u8 = 0x80;

/// A bitmap font: one of the built-in [`fonts`](crate::fonts), or any from `u8g2-fonts`.
///
/// ```
/// use shelfink_widgets::{Font, Text};
/// use shelfink_widgets::u8g2_fonts::{FontRenderer, fonts::u8g2_font_10x20_t_cyrillic};
///
/// static CYRILLIC: &[&Font] = &[&Font::new(FontRenderer::new::<u8g2_font_10x20_t_cyrillic>())];
/// let name = Text::new("Молоко").with_fonts(CYRILLIC);
/// ```
#[derive(Clone, Debug)]
pub struct Font {
    renderer: FontRenderer,
    /// Looking a glyph up in the font itself is too slow to do for every band.
    widths: &'static [u8],
    typeface: Option<&'static dyn Typeface>,
    ascent: u8,
    tall_ascent: u8,
    descent: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    /// `None` for a character that the font lacks.
    pub drawn_as: Option<char>,
    pub advance: u8,
    /// Room for accents is added only to text that has them.
    pub ascent: u8,
}

impl Font {
    /// Wraps a font of `u8g2-fonts` 0.8.
    pub const fn new(renderer: FontRenderer) -> Self {
        let bounds = renderer.get_font_bounding_box(VerticalPosition::Baseline);
        let ascent = bounds.top_left.y.unsigned_abs() as u8;
        let descent = (bounds.size.height as u8).saturating_sub(ascent);
        let renderer = renderer.with_ignore_unknown_chars(false);
        Self {
            renderer,
            widths: &[],
            typeface: None,
            ascent,
            tall_ascent: ascent,
            descent,
        }
    }

    /// The data is the height of the ascenders, the list of widths, and a u8g2 font.
    pub(super) const fn built_in(data: &'static [u8]) -> Self {
        let (header, glyphs) = data.split_at(1 + INDEXED + EXTRAS.len());
        let mut font = Self::new(FontRenderer::new_from_raw_data(glyphs));
        if let [ascent, widths @ ..] = header {
            (font.ascent, font.widths) = (*ascent, widths);
        }
        font
    }

    /// Has `typeface` lay out and draw all text. A line is never lower than one of this font, so
    /// a layout keeps its proportions.
    #[must_use]
    pub const fn with_typeface(mut self, typeface: &'static dyn Typeface) -> Self {
        self.typeface = Some(typeface);
        self
    }

    /// The typeface behind this font. Text in such a font may run from right to left, and then
    /// cannot be set word by word, as a `TextBox` does: use [`Text`](crate::Text).
    pub const fn typeface(&self) -> Option<&'static dyn Typeface> {
        self.typeface
    }

    /// The pixels that a line reserves below its baseline, for aligning different fonts.
    pub const fn descent_px(&self) -> u32 {
        self.descent as u32
    }

    /// The height of a line without accented capitals.
    pub const fn line_px(&self) -> u32 {
        self.ascent as u32 + self.descent as u32
    }

    /// The height of the ascenders.
    pub(super) const fn ascent_px(&self) -> u32 {
        self.ascent as u32
    }

    /// The height of accented capitals.
    pub(super) const fn tallest_ascent_px(&self) -> u32 {
        self.tall_ascent as u32
    }

    #[inline(always)]
    pub(super) fn glyph(&self, letter: char) -> Glyph {
        let index = (letter as usize).wrapping_sub(0x20);
        let listed = if index < INDEXED {
            self.listed(letter, index)
        } else {
            None
        };
        listed.unwrap_or_else(|| self.uncommon(letter))
    }

    #[inline(always)]
    fn listed(&self, letter: char, index: usize) -> Option<Glyph> {
        let entry = *self.widths.get(index)?;
        (entry != 0).then_some(Glyph {
            drawn_as: Some(letter),
            advance: entry & !TALL,
            ascent: if entry >= TALL {
                self.tall_ascent
            } else {
                self.ascent
            },
        })
    }

    #[inline(never)]
    fn uncommon(&self, letter: char) -> Glyph {
        let exact = if letter < ' ' || letter == NO_BREAK_SPACE {
            None
        } else {
            self.find(letter)
        };
        let placeholder = Glyph {
            drawn_as: None,
            advance: self.ascent / 2 + 3,
            ascent: self.ascent,
        };
        exact
            .or_else(|| self.find(plain_form(letter)?))
            .unwrap_or(placeholder)
    }

    fn find(&self, letter: char) -> Option<Glyph> {
        if self.widths.is_empty() {
            return self.look_up(letter);
        }
        let index = match (letter as usize).wrapping_sub(0x20) {
            index @ ..INDEXED => index,
            _ => INDEXED + EXTRAS.iter().position(|&extra| extra == letter)?,
        };
        self.listed(letter, index)
    }

    #[inline(never)]
    fn look_up(&self, letter: char) -> Option<Glyph> {
        let found = self.renderer.get_rendered_dimensions(
            letter,
            Point::zero(),
            VerticalPosition::Baseline,
        );
        Some(Glyph {
            drawn_as: Some(letter),
            advance: found.ok()?.advance.x.max(0) as u8,
            ascent: self.ascent,
        })
    }

    /// Calls `fill` for each run of ink, from the left end of the glyph's baseline.
    pub(super) fn draw(&self, glyph: Glyph, fill: &mut dyn FnMut(Rectangle)) {
        let Some(letter) = glyph.drawn_as else {
            let width = u32::from(glyph.advance) - 2;
            let height = self.ascent_px() * 7 / 8;
            let side = height.saturating_sub(2);
            for edge in [
                rect(1, 0, width, 1),
                rect(1, side + 1, width, 1),
                rect(1, 1, 1, side),
                rect(width, 1, 1, side),
            ] {
                fill(edge.translate(Point::new(0, -(height as i32))));
            }
            return;
        };
        // This cannot fail: the glyph was found, and the pen has no errors.
        let _ = self.renderer.render(
            letter,
            Point::zero(),
            VerticalPosition::Baseline,
            FontColor::Transparent(BinaryColor::On),
            &mut Pen { fill },
        );
    }
}

fn plain_form(letter: char) -> Option<char> {
    match letter {
        NO_BREAK_SPACE => Some(' '),
        '‘' | '’' | '‛' | '′' | 'ʼ' => Some('\''),
        '‚' => Some(','),
        '“' | '”' | '„' | '″' => Some('"'),
        '‐'..='―' | '−' => Some('-'),
        'μ' => Some('µ'),
        '￥' => Some('¥'),
        '•' => Some('·'),
        _ => None,
    }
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
