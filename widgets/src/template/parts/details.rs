//! The brand, the pack size and the origin.

use embedded_graphics::prelude::*;

use super::Parts;
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::report::Note;
use crate::template::sizes::{Ladder, line_px, share};
use crate::text::Text;

/// What accented capitals add to a line of small text.
pub(super) const ACCENT_PX: u32 = 2;
/// Their lines are at most this high, in percent of the name's.
const PERCENT_OF_NAME: u32 = 85;

/// Which of the brand, the size and the origin are kept as room runs out. The law asks for the
/// origin of meat and fruit, and never for a brand.
const KEPT: [[bool; 3]; 4] = [
    ALL,
    [false, true, true],
    [false, false, true],
    [false, true, false],
];
const ALL: [bool; 3] = [true; 3];

/// How much of the [`Details`] some room holds, from least to most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shown {
    /// None of them.
    #[default]
    Nothing,
    /// Only the pack size.
    NoOrigin,
    /// Not the brand, and perhaps not the pack size.
    Most,
    /// All that the product has.
    All,
}

/// How they are put together, in the order in which that is tried.
#[derive(Clone, Copy)]
enum Form {
    OneLine,
    List,
    Wrapped,
}

impl Form {
    const fn separator(self) -> &'static str {
        match self {
            Self::List => "\n",
            Self::OneLine => " · ",
            // A dot would dangle at the end of a line.
            Self::Wrapped => ", ",
        }
    }
}

/// The brand, the pack size and the origin. Each is shown whole, or left out with a note.
#[derive(Clone, Copy, Debug)]
pub struct Details<'a> {
    pub(super) parts: &'a Parts<'a>,
    pub(super) align: Align,
    pub(super) role: Role,
    pub(super) name_px: u8,
}

impl<'a> Details<'a> {
    /// Aligns the lines.
    #[must_use]
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Keeps the type smaller than that of a name whose lines are this high.
    #[must_use]
    pub fn below_name(self, line_px: u32) -> Self {
        let name_px = line_px.min(u8::MAX.into()) as u8;
        Self { name_px, ..self }
    }

    /// The room for one line; 0 if there are no details.
    pub fn line_px(&self) -> u32 {
        let deck = &self.parts.deck;
        if !deck.has_details() {
            return 0;
        }
        let has_accents = !deck.product.brand.is_ascii() || !deck.product.origin.is_ascii();
        let accent_px = if has_accents { ACCENT_PX } else { 0 };
        line_px(self.parts.small()) + self.parts.scale.px(accent_px)
    }

    /// The least height in which all of them fit `width`, in small print.
    #[inline(never)]
    pub fn least_px(&self, width: u32) -> u32 {
        let parts = self.texts(ALL);
        let fonts = self.fonts(line_px(self.parts.small()));
        let text = Text::joined(&parts, Form::Wrapped.separator()).with_fonts(fonts);
        let one_line = text.natural_size();
        if one_line.width <= width {
            return one_line.height;
        }
        text.measure(Size::new(width, MAX_SIDE)).height
    }

    /// The size that they take of `room`, and how much of them is shown in it.
    pub fn fit(&self, room: Size) -> (Size, Shown) {
        let Some(Choice { kept, size, .. }) = self.choose(room) else {
            let has_any = self.parts.deck.has_details();
            return (
                Size::zero(),
                if has_any { Shown::Nothing } else { Shown::All },
            );
        };
        let shown = match kept {
            ALL => Shown::All,
            [.., true] => Shown::Most,
            [.., false] => Shown::NoOrigin,
        };
        (size, shown)
    }

    fn fonts(&self, most_px: u32) -> Ladder {
        let most_px = most_px.min(share(self.name_px.into(), PERCENT_OF_NAME));
        // Strokes of one pixel close up between dark ones.
        if self.role == Role::Paper {
            self.parts.strong(share(most_px, PERCENT_OF_NAME))
        } else {
            self.parts.body(most_px)
        }
    }

    fn texts(&self, [brand, size, origin]: [bool; 3]) -> [&'a str; 3] {
        let deck = &self.parts.deck;
        let kept = |is_kept, text| if is_kept { text } else { "" };
        [
            kept(brand, deck.product.brand),
            kept(size, &deck.size),
            kept(origin, deck.product.origin),
        ]
    }

    /// The text in one form, in the fonts that suit `room`.
    #[inline(always)]
    fn text<'b>(&self, parts: &'b [&'b str; 3], form: Form, room: Size) -> Text<'b> {
        let fonts = self.fonts(self.parts.caption_px().min(room.height));
        // Only the last resort takes any font but the two largest.
        let largest = fonts.get(..2).unwrap_or(fonts);
        let count = parts.iter().filter(|part| !part.is_empty()).count();
        let (fonts, max_lines) = match form {
            Form::OneLine => (largest, 1),
            Form::List => (largest, count as u8),
            Form::Wrapped => (fonts, u8::MAX),
        };
        Text::joined(parts, form.separator())
            .with_fonts(fonts)
            .with_max_lines(max_lines)
    }

    /// The most that fits `room`, if anything does.
    #[inline(never)]
    fn choose(&self, room: Size) -> Option<Choice> {
        for &kept in KEPT.iter().filter(|_| self.parts.deck.has_details()) {
            let parts = self.texts(kept);
            for &form in &[Form::OneLine, Form::List, Form::Wrapped] {
                let setting = self.text(&parts, form, room).setting(room);
                if setting.is_whole && !setting.splits_word && setting.size.width != 0 {
                    let size = setting.size;
                    return Some(Choice { kept, form, size });
                }
            }
        }
        None
    }
}

struct Choice {
    kept: [bool; 3],
    form: Form,
    size: Size,
}

impl Widget for Details<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        self.fit(available).0
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Some(choice) = self.choose(canvas.size()) else {
            if self.parts.deck.has_details() {
                canvas.note(Note::Dropped(Field::Details));
            }
            return Ok(());
        };
        let [.., has_origin] = choice.kept;
        if !has_origin {
            // A shop must not take the loss of the origin for that of a brand.
            canvas.note(Note::Dropped(Field::Details));
        } else if choice.kept != ALL {
            canvas.note(Note::Shortened(Field::Details));
        }
        let parts = self.texts(choice.kept);
        let text = self.text(&parts, choice.form, canvas.size());
        let text = text.with_align(self.align).with_role(self.role);
        text.with_field(Field::Details).draw(canvas)
    }
}
