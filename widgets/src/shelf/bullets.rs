//! A bulleted list.

use embedded_graphics::prelude::*;

use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, bounded, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::text::{Font, Text, fonts};

/// A bullet for each line of a text, all in one font: the largest in which the list fits, with its
/// items unbroken if that can be. The last items give way, with a note.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let features = Bullets::new("34 bottles\nTwo zones\nUV-proof glass").with_role(Role::Accent);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Bullets<'a> {
    lines: &'a str,
    fonts: &'a [&'a Font],
    role: Role,
    field: Field,
}

impl<'a> Bullets<'a> {
    /// A list in [`fonts::BODY`]. Blank lines get no bullet.
    #[inline(always)] // So that the default fonts are not linked when others replace them.
    pub const fn new(lines: &'a str) -> Self {
        Self {
            lines,
            fonts: fonts::BODY,
            role: Role::Ink,
            field: Field::Other,
        }
    }

    /// Sets the fonts to try, largest first.
    #[must_use]
    pub const fn with_fonts(self, fonts: &'a [&'a Font]) -> Self {
        Self { fonts, ..self }
    }

    /// Sets the colour of the bullets.
    #[must_use]
    pub const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Names the list in notes.
    #[must_use]
    pub const fn with_field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    fn items(&self, font: &'a [&'a Font]) -> impl Iterator<Item = Text<'a>> {
        let lines = self
            .lines
            .lines()
            .filter(|line| !line.trim_ascii().is_empty());
        lines.map(move |line| Text::new(line).with_fonts(font).with_field(self.field))
    }

    /// The list's font, as a ladder of one.
    fn font(&self, room: Size) -> &'a [&'a Font] {
        let fits = |font: &&'a [&'a Font], may_wrap: bool| {
            let width = if may_wrap { room.width } else { MAX_SIDE };
            let size = self.size_in(font, Size::new(width, MAX_SIDE));
            size.width <= room.width && size.height <= room.height
        };
        let choices = self.fonts.chunks(1);
        let unbroken = choices.clone().find(|font| fits(font, false));
        let wrapped = || choices.clone().find(|font| fits(font, true));
        unbroken
            .or_else(wrapped)
            .or(choices.clone().last())
            .unwrap_or_default()
    }

    fn size_in(&self, font: &'a [&'a Font], room: Size) -> Size {
        let indent = indent_px(font);
        let mut size = Size::zero();
        for item in self.items(font) {
            let own = item.measure(room.saturating_sub(Size::new(indent, size.height)));
            if own.height != 0 {
                size = Size::new(size.width.max(indent + own.width), size.height + own.height);
            }
        }
        size
    }
}

fn bullet_px(font: &[&Font]) -> u32 {
    font.first().map_or(0, |font| font.line_px().div_ceil(4))
}

fn indent_px(font: &[&Font]) -> u32 {
    2 * bullet_px(font)
}

impl Widget for Bullets<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let room = bounded(available);
        self.size_in(self.font(room), room)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let font = self.font(canvas.size());
        let side = bullet_px(font);
        let indent = indent_px(font);
        let role = canvas.legible(self.role);
        let mut top = 0;
        for item in self.items(font) {
            let room = canvas.size().saturating_sub(Size::new(indent, top));
            let height = item.measure(room).height;
            canvas.place_apart(&item, rect(indent, top, room.width, height))?;
            if let Some(baseline) = item.baseline_px(room) {
                // A square without its corners, in the middle of the small letters.
                let y = (top + baseline).saturating_sub(side + side / 2);
                let inner = side.saturating_sub(2);
                let dot = [rect(1, y, inner, side), rect(0, y + 1, side, inner)];
                for part in dot {
                    canvas.fill(canvas.directed(part), role);
                }
            }
            top += height;
        }
        Ok(())
    }
}
