//! Running text, on embedded-text's `TextBox`.
//!
//! Only this module uses that crate, so a firmware without a [`Paragraph`] does not link it.

mod pen;
mod units;

use core::cell::{Cell, RefCell};

use embedded_graphics::{geometry::AnchorX, prelude::*, primitives::Rectangle};
use embedded_text::TextBox;
use embedded_text::alignment::HorizontalAlignment;
use embedded_text::style::{HeightMode, TextBoxStyle, TextBoxStyleBuilder};

use self::pen::{Cut, NoTarget, Pen, Styles};
use self::units::Units;
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, bounded, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::report::Note;
use crate::text::{ELLIPSIS, Font, Text, fonts, markup};

/// More than the largest panel holds in the smallest font. It bounds the work for any input.
const MAX_BYTES: usize = 16_384;
/// In a column narrower than this many line heights, a wide letter might not fit at all, and a
/// `TextBox` would then drop its word without a trace.
const MIN_WIDTH_IN_LINES: u32 = 2;

/// Running text, such as a description or a list of ingredients. `\n` starts a new paragraph, and
/// a soft hyphen (U+00AD) marks where a word may be divided.
///
/// It is set in the largest font in which it fits. If it fits in none, it ends in an ellipsis and
/// is reported. In a [description](Field::Description) an emphasised span is an allergen, and drawing
/// fails rather than cut one off. For a name or a line, use [`Text`].
///
/// ```
/// use shelfink_widgets::{Field, Paragraph};
///
/// let ingredients = Paragraph::new("**Wheat** flour, water, **hazel\u{AD}nuts**.\n__May contain egg.__")
///     .with_markup()
///     .justified()
///     .with_spacing(4)
///     .with_field(Field::Description);
/// ```
///
/// A `TextBox` sets word after word from left to right. In a font with a
/// [typeface](Font::typeface), which may run the other way, the text is therefore set like [`Text`]:
/// not justified, without spacing, and with its spans underlined.
#[derive(Clone, Copy, Debug)]
pub struct Paragraph<'a> {
    text: &'a str,
    fonts: &'a [&'a Font],
    bold_fonts: &'a [&'a Font],
    align: Align,
    is_justified: bool,
    has_markup: bool,
    spacing_px: u8,
    role: Role,
    field: Field,
}

impl<'a> Paragraph<'a> {
    /// Text in [`fonts::BODY`], in ink, from the top left.
    #[inline(always)] // So that the default fonts are not linked when others replace them.
    pub const fn new(text: &'a str) -> Self {
        Self {
            text,
            fonts: fonts::BODY,
            bold_fonts: fonts::STRONG,
            align: Align::Start,
            is_justified: false,
            has_markup: false,
            spacing_px: 0,
            role: Role::Ink,
            field: Field::Other,
        }
    }

    /// Sets the fonts to try, largest first. Bold spans take the one of `bold_fonts` that is
    /// nearest in size.
    #[inline(always)]
    #[must_use]
    pub const fn with_fonts(mut self, fonts: &'a [&'a Font], bold_fonts: &'a [&'a Font]) -> Self {
        self.fonts = fonts;
        self.bold_fonts = bold_fonts;
        self
    }

    /// Aligns each line.
    #[must_use]
    pub const fn with_align(mut self, align: Align) -> Self {
        self.align = align;
        self.is_justified = false;
        self
    }

    /// Widens the spaces so that every line but a paragraph's last fills the width.
    #[must_use]
    pub const fn justified(mut self) -> Self {
        self.is_justified = true;
        self
    }

    /// Sets `**this**` in bold and `__this__` in bold and in the accent colour.
    ///
    /// A span starts with a letter or a digit and ends within its paragraph. All other stars and
    /// underscores are text.
    #[must_use]
    pub const fn with_markup(mut self) -> Self {
        self.has_markup = true;
        self
    }

    /// Adds space between paragraphs.
    #[must_use]
    pub const fn with_spacing(mut self, spacing_px: u8) -> Self {
        self.spacing_px = spacing_px;
        self
    }

    /// Sets the colour.
    #[must_use]
    pub const fn with_role(mut self, role: Role) -> Self {
        self.role = role;
        self
    }

    /// Names the text in notes.
    #[must_use]
    pub const fn with_field(mut self, field: Field) -> Self {
        self.field = field;
        self
    }

    /// Whether all of the text fits `room` in `font`.
    fn fits(&self, font: &'a Font, room: Size) -> bool {
        if font.typeface().is_some() {
            let column = Size::new(room.width, MAX_SIDE);
            return self.as_text().with_fonts(&[font]).measure(column).height <= room.height;
        }
        let height = self.height(self.styles(font), room);
        self.text.len() <= MAX_BYTES && height.is_some_and(|height| height <= room.height)
    }

    /// Whether an allergen would be cut off in `room`.
    #[inline(never)]
    fn loses_allergen(&self, room: Size) -> bool {
        if !self.has_markup || self.field != Field::Description {
            return false;
        }
        let text = markup::through_last_span(self.text);
        let vital = Self { text, ..*self };
        !text.is_empty() && !self.fonts.iter().any(|font| vital.fits(font, room))
    }

    /// The height that the text needs up to its last allergen, which is more than `room` has.
    #[inline(never)]
    fn vital_px(&self, room: Size) -> u32 {
        let vital = Self {
            text: markup::through_last_span(self.text),
            fonts: self.fonts.rchunks(1).next().unwrap_or_default(),
            field: Field::Other,
            ..*self
        };
        let column = Size::new(room.width, MAX_SIDE);
        vital.measure(column).height.max(room.height + 1)
    }

    /// For a font with a typeface, or none at all.
    #[inline(never)] // A tag has no typeface, and should not pay for one in stack.
    fn draw_as_text(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.as_text().draw(canvas)
    }

    fn as_text(&self) -> Text<'a> {
        Text::new(self.text)
            .with_markup(self.has_markup)
            .with_fonts(self.fonts)
            .with_align(self.align)
            .with_role(self.role)
            .with_field(self.field)
    }

    /// The first font that fits, or else the smallest.
    fn font(&self, room: Size) -> Option<&'a Font> {
        let (&smallest, larger) = self.fonts.split_last()?;
        let fitting = larger.iter().copied().find(|font| self.fits(font, room));
        Some(fitting.unwrap_or(smallest))
    }

    /// An accent is bold too, so that it stands out and is as wide on every display.
    #[inline(never)]
    fn styles(&self, font: &'a Font) -> Styles<'a> {
        let bold_fonts = self.bold_fonts.iter().copied().filter(|_| self.has_markup);
        let bold = bold_fonts.min_by_key(|bold| bold.line_px().abs_diff(font.line_px()));
        let bold = bold.unwrap_or(font);
        Styles {
            plain: (font, self.role),
            bold: (bold, self.role),
            accent: (bold, Role::Accent),
        }
    }

    /// A `TextBox` would print the text after a lone carriage return over the line before it.
    fn paragraphs(&self) -> impl Iterator<Item = &'a str> {
        let kept = self.text.get(..self.text.floor_char_boundary(MAX_BYTES));
        let mut rest = kept.unwrap_or_default().trim_ascii_end();
        // `lines` and `split` would take 136 bytes more of the deepest stack.
        core::iter::from_fn(move || {
            if rest.is_empty() {
                return None;
            }
            let end = rest.bytes().position(|byte| matches!(byte, b'\r' | b'\n'));
            let (paragraph, after) = rest.split_at_checked(end.unwrap_or(rest.len()))?;
            rest = after
                .strip_prefix("\r\n")
                .or(after.get(1..))
                .unwrap_or_default();
            Some(paragraph)
        })
    }

    fn box_style(&self) -> TextBoxStyle {
        let alignment = match self.align {
            _ if self.is_justified => HorizontalAlignment::Justified,
            Align::Start => HorizontalAlignment::Left,
            Align::Center => HorizontalAlignment::Center,
            Align::End => HorizontalAlignment::Right,
        };
        let style = TextBoxStyleBuilder::new().alignment(alignment);
        style.leading_spaces(false).trailing_spaces(false).build()
    }

    fn paragraph_px(&self, pen: &Pen<'_, '_>, text: &str, width: u32) -> u32 {
        let column = rect(0, 0, pen.line_width(width), 0);
        let mut text_box = TextBox::with_textbox_style(text, column, pen, self.box_style());
        // It is measured as it takes the plugin.
        text_box.style.height_mode = HeightMode::FitToText;
        text_box.add_plugin(Units(text)).bounds.size.height
    }

    /// The height of the whole text, or some height beyond `room`'s. `None` if `room` is too narrow.
    #[inline(never)]
    fn height(&self, styles: Styles<'_>, room: Size) -> Option<u32> {
        if room.width < MIN_WIDTH_IN_LINES * styles.line_px() {
            return None;
        }
        let spacing_px = u32::from(self.spacing_px);
        let mut height = 0;
        for text in self.paragraphs() {
            let pen = Pen::new(text, self.has_markup, styles);
            height += self.paragraph_px(&pen, text, room.width) + spacing_px;
            if height > room.height + spacing_px {
                break;
            }
        }
        Some(height.saturating_sub(spacing_px))
    }

    /// Reports the characters that are not drawn as they should be.
    #[inline(never)]
    fn note_faults(&self, canvas: &mut Canvas<'_>, pen: &Pen<'_, '_>, text: &str) {
        pen.for_each_piece(text, &mut |piece, font, _| {
            for note in font.notes(piece, self.field) {
                canvas.note(note);
            }
        });
    }

    #[inline(never)] // A `TextBox` would lie on the stack while the next paragraph is measured.
    fn draw_box(&self, pen: &Pen<'_, '_>, text: &str, area: &Rectangle) {
        let lines = area.resized_width(pen.line_width(area.size.width), AnchorX::Left);
        let text_box = TextBox::with_textbox_style(text, lines, pen, self.box_style());
        let Ok(_) = text_box.add_plugin(Units(text)).draw(&mut NoTarget);
    }

    /// Draws the lines that fit, and returns whether there were more.
    #[inline(never)] // Its locals would lie on the stack while the font is chosen.
    fn draw_lines(&self, canvas: &mut Canvas<'_>, styles: Styles<'_>) -> bool {
        let room = canvas.size();
        let line_px = styles.line_px().max(1);
        let mut top = 0;
        let mut paragraphs = self.paragraphs().peekable();
        while let Some(text) = paragraphs.next() {
            let mut pen = Pen::new(text, self.has_markup, styles);
            let whole_px = self.paragraph_px(&pen, text, room.width);
            let height = whole_px.min(room.height.saturating_sub(top) / line_px * line_px);
            let area = rect(0, top, room.width, height);
            let bottom = top + height;
            top = bottom + u32::from(self.spacing_px);
            let is_cut = height < whole_px
                || match paragraphs.peek() {
                    Some(_) => top + line_px > room.height,
                    None => self.text.len() > MAX_BYTES,
                };
            self.note_faults(canvas, &pen, text);
            let ellipsis_px = pen.width(ELLIPSIS);
            pen.cut = is_cut.then(|| Cut {
                top: bottom as i32 - line_px as i32,
                limit: Cell::new(room.width as i32 - ellipsis_px),
                end: Cell::new(0),
            });
            if canvas.is_visible(area) {
                pen.canvas = Some(RefCell::new(canvas));
                self.draw_box(&pen, text, &area);
                if let Some(cut) = &pen.cut {
                    pen.write(ELLIPSIS, Point::new(cut.end.get(), cut.top));
                }
            }
            if is_cut {
                return true;
            }
        }
        false
    }
}

impl Widget for Paragraph<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let room = bounded(available);
        if self.loses_allergen(room) {
            return Size::new(room.width, self.vital_px(room));
        }
        let Some(font) = self.font(room) else {
            return Size::zero();
        };
        if font.typeface().is_some() {
            return self.as_text().measure(room);
        }
        match self.height(self.styles(font), room) {
            None | Some(0) => Size::zero(),
            Some(height) => Size::new(room.width, height.min(room.height)),
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let room = canvas.size();
        if self.text.trim_ascii_end().is_empty() {
            return Ok(());
        }
        if self.loses_allergen(room) {
            return Err(Error::DoesNotFit(self.field));
        }
        let Some(font) = self.font(room).filter(|font| font.typeface().is_none()) else {
            return self.draw_as_text(canvas);
        };
        let paragraph = Self {
            align: self.align.on(canvas),
            ..*self
        };
        let mut styles = self.styles(font);
        if room.height < styles.line_px() || room.width < MIN_WIDTH_IN_LINES * styles.line_px() {
            canvas.note_about(Note::Dropped(self.field), self.text);
            return Ok(());
        }
        for (_, role) in [&mut styles.plain, &mut styles.bold, &mut styles.accent] {
            *role = canvas.legible(*role);
        }
        let height = self.height(styles, room).unwrap_or(0).min(room.height);
        canvas.claim(self.field, rect(0, 0, room.width, height));
        if paragraph.draw_lines(canvas, styles) {
            canvas.note_about(Note::Shortened(self.field), self.text);
        }
        Ok(())
    }
}
