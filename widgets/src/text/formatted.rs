//! Text that is put together without an allocator.

use core::fmt::{self, Write};

use embedded_graphics::prelude::*;

use super::font::Font;
use super::widget::Text;
use crate::canvas::{Canvas, Role, Widget, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::report::Note;

const ELLIPSIS: &str = "...";

/// A [`Text`] that owns its words, in up to `BYTES` bytes. Longer ones end in an ellipsis, with a note.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// fn stock(count: u32) -> impl Widget {
///     Formatted::new(format_args!("{count} left")).with_fonts(fonts::STRONG)
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Formatted<'a, const BYTES: usize = 48> {
    words: heapless::String<BYTES>,
    is_cut: bool,
    style: Text<'a>,
}

impl Formatted<'_> {
    /// Up to 48 bytes.
    pub fn new(words: impl fmt::Display) -> Self {
        Self::with_capacity(words)
    }
}

impl<'a, const BYTES: usize> Formatted<'a, BYTES> {
    /// For another length: `Formatted::<120>::with_capacity(...)`.
    pub fn with_capacity(words: impl fmt::Display) -> Self {
        let mut buffer = Buffer(heapless::String::new());
        let is_cut = write!(buffer, "{words}").is_err();
        let Buffer(mut words) = buffer;
        while is_cut && words.push_str(ELLIPSIS).is_err() && words.pop().is_some() {}
        let style = Text::new("");
        Self {
            words,
            is_cut,
            style,
        }
    }

    /// As [`Text::with_fonts`].
    #[must_use]
    pub fn with_fonts(self, fonts: &'a [&'a Font]) -> Self {
        self.styled(|text| text.with_fonts(fonts))
    }

    /// As [`Text::with_role`].
    #[must_use]
    pub fn with_role(self, role: Role) -> Self {
        self.styled(|text| text.with_role(role))
    }

    /// As [`Text::with_align`].
    #[must_use]
    pub fn with_align(self, align: Align) -> Self {
        self.styled(|text| text.with_align(align))
    }

    /// As [`Text::with_field`].
    #[must_use]
    pub fn with_field(self, field: Field) -> Self {
        self.styled(|text| text.with_field(field))
    }

    /// Changes any other setting: `styled(Text::whole)`.
    #[must_use]
    pub fn styled(mut self, change: impl FnOnce(Text<'a>) -> Text<'a>) -> Self {
        self.style = change(self.style);
        self
    }

    fn text(&self) -> Text<'_> {
        self.style.with_text(&self.words)
    }
}

/// Keeps as many characters as it can of a piece that is too long.
struct Buffer<const BYTES: usize>(heapless::String<BYTES>);

impl<const BYTES: usize> Write for Buffer<BYTES> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let pushed = piece.chars().try_for_each(|letter| self.0.push(letter));
        pushed.map_err(|_| fmt::Error)
    }
}

impl<const BYTES: usize> Widget for Formatted<'_, BYTES> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.text().measure(available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Text { field, whole, .. } = self.style;
        if self.is_cut && (whole || field.is_essential()) {
            return Err(Error::DoesNotFit(field));
        }
        if self.is_cut {
            canvas.note_about(Note::Shortened(field), &self.words);
        }
        self.text().draw(canvas)
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        self.text().baseline_px(size)
    }
}
