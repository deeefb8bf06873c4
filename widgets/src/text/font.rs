use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use u8g2_fonts::FontRenderer;
use u8g2_fonts::types::{FontColor, VerticalPosition};

use super::chars::NO_BREAK_SPACE;
use crate::canvas::{Canvas, Role, rect};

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
#[derive(Debug)]
pub struct Font {
    renderer: FontRenderer,
    /// Looking a glyph up in the font itself is too slow to do for every band.
    widths: &'static [u8],
    ascent: u8,
    tall_ascent: u8,
    descent: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    /// `None` for a character that the font lacks.
    pub drawn_as: Option<char>,
    pub advance: u8,
    pub tall: bool,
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

    /// The pixels that a line reserves below its baseline, for aligning different fonts.
    pub const fn descent_px(&self) -> u32 {
        self.descent as u32
    }

    /// The height of a line without accented capitals.
    pub const fn line_px(&self) -> u32 {
        self.ascent as u32 + self.descent as u32
    }

    /// Room for accents is added only to text that has them.
    pub(super) fn ascent(&self, tall: bool) -> u32 {
        if tall { self.tall_ascent } else { self.ascent }.into()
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
            tall: entry >= TALL,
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
            tall: false,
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
            tall: false,
        })
    }

    pub(super) fn draw(
        &self,
        canvas: &mut Canvas<'_>,
        glyph: Glyph,
        x: u32,
        baseline: u32,
        role: Role,
    ) {
        let Some(letter) = glyph.drawn_as else {
            let (width, height) = (u32::from(glyph.advance) - 2, self.ascent(false) * 7 / 8);
            let (left, top) = (x + 1, baseline - height);
            for edge in [
                rect(left, top, width, 1),
                rect(left, baseline.saturating_sub(1), width, 1),
                rect(left, top, 1, height),
                rect(left + width - 1, top, 1, height),
            ] {
                canvas.fill(edge, role);
            }
            return;
        };
        let (at, color) = (
            Point::new(x as i32, baseline as i32),
            FontColor::Transparent(BinaryColor::On),
        );
        // This cannot fail: the glyph was found, and the pen has no errors.
        let _ = self.renderer.render(
            letter,
            at,
            VerticalPosition::Baseline,
            color,
            &mut Pen { canvas, role },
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

struct Pen<'a, 'canvas> {
    canvas: &'a mut Canvas<'canvas>,
    role: Role,
}

impl Dimensions for Pen<'_, '_> {
    fn bounding_box(&self) -> Rectangle {
        self.canvas.bounds()
    }
}

impl DrawTarget for Pen<'_, '_> {
    type Color = BinaryColor;
    type Error = core::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        self.canvas
            .plot(pixels.into_iter().map(|Pixel(point, _)| point), self.role);
        Ok(())
    }
}
