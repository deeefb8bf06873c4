//! The name, the line of details below it, and the logo beside them.

use embedded_graphics::prelude::*;

use super::Parts;
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, Zoomed, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::layout::{Align, Area};
use crate::template::sizes::{Type, share};
use crate::text::Text;

/// A logo gets no more of the width than this, so that the name keeps the larger part.
const MAX_LOGO_PERCENT: u32 = 40;
/// In a column narrower than this, the details often need two lines.
const NARROW_BELOW_PX: u32 = 180;
/// What accented capitals add to a line of small text.
const ACCENT_PX: u32 = 2;

/// The brand, the pack size and the origin.
#[derive(Clone, Copy, Debug)]
pub struct Details<'a> {
    pub(super) parts: &'a Parts<'a>,
    pub(super) align: Align,
    pub(super) role: Role,
}

impl Details<'_> {
    /// Aligns the lines.
    #[must_use]
    pub const fn with_align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// The room for one line; 0 if there are no details.
    pub fn line_px(&self) -> u32 {
        let Parts {
            deck, theme, scale, ..
        } = self.parts;
        if !deck.has_details() {
            return 0;
        }
        let size = Type::at_most(theme.fonts.small, scale.px(theme.caption_px));
        let has_accents = !deck.product.brand.is_ascii() || !deck.product.origin.is_ascii();
        size.line_px()
            + if has_accents {
                ACCENT_PX * u32::from(size.zoom)
            } else {
                0
            }
    }

    /// Calls `with` on the text, as it suits `room`.
    #[inline(never)]
    fn with_text(&self, room: Size, with: &mut dyn FnMut(&dyn Widget)) {
        let Parts {
            deck, theme, scale, ..
        } = self.parts;
        let mut parts = [deck.product.brand, &deck.size, deck.product.origin];
        let line = Text::joined(&parts, " · ").with_fonts(theme.fonts.small);
        let line_px = scale.px(theme.caption_px);
        let size = Type::for_text(&line.with_max_lines(1), theme.fonts.body, line_px, room);
        let is_one_line = size.zoom > 1 || line.natural_size().width <= room.width;
        if !is_one_line && line.measure(Size::new(room.width, MAX_SIDE)).height > room.height {
            // The text will be cut, and the pack size matters most.
            parts.swap(0, 1);
        }
        // A dot would dangle at the end of a line.
        let text = Text::joined(&parts, if is_one_line { " · " } else { ", " })
            .with_max_lines(if is_one_line { 1 } else { u8::MAX })
            .with_align(self.align)
            .with_role(self.role);
        with(&size.set(text, Field::Details));
    }
}

impl Widget for Details<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let mut size = Size::zero();
        self.with_text(available, &mut |text| size = text.measure(available));
        size
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let mut result = Ok(());
        self.with_text(canvas.size(), &mut |text| result = text.draw(canvas));
        result
    }
}

/// The name in the largest type that fits, with the details below it and the logo beside it.
///
/// It has the theme's margins of its own, because its fill runs to the label's edge.
#[derive(Clone, Copy, Debug)]
pub struct NameBlock<'a> {
    pub(super) parts: &'a Parts<'a>,
    pub(super) has_details: bool,
}

/// Where the block's pieces go.
struct Areas {
    name: Area,
    name_type: Type,
    details: Area,
    logo: Area,
}

impl<'a> NameBlock<'a> {
    /// Leaves the details to be placed elsewhere.
    #[must_use]
    pub const fn without_details(self) -> Self {
        Self {
            has_details: false,
            ..self
        }
    }

    /// The least height in which the name has a line, and the details have theirs if `with_details`.
    pub fn least_px(&self, with_details: bool) -> u32 {
        let smallest = Type::at_most(self.parts.theme.fonts.title, 0);
        let details_px = if with_details {
            self.details().line_px()
        } else {
            0
        };
        self.parts.scale.px(smallest.line_px() + ACCENT_PX) + details_px + self.edges_px()
    }

    /// The margin above the text, and the rule below it.
    fn edges_px(&self) -> u32 {
        self.parts.scale.end_margin() + self.rule_px()
    }

    /// The paper between a fill or a rule and what is below it. It comes out of the top margin.
    fn clearance_px(&self) -> u32 {
        let margin = self.parts.scale.end_margin();
        if self.parts.theme.heading.is_plain() {
            0
        } else {
            margin - margin / 3
        }
    }

    fn rule_px(&self) -> u32 {
        self.parts.scale.px(self.parts.theme.heading.line_px)
    }

    fn details(&self) -> Details<'a> {
        Details {
            parts: self.parts,
            align: self.parts.theme.name_align,
            role: self.parts.theme.heading.text,
        }
    }

    fn name(&self, size: Type) -> Zoomed<Text<'a>> {
        let text = Text::new(self.parts.deck.product.name)
            .with_role(self.parts.theme.heading.text)
            .with_align(self.parts.theme.name_align);
        size.set(text, Field::Name)
    }

    #[inline(never)]
    fn areas(&self, room: Size) -> Areas {
        let Parts {
            deck, theme, scale, ..
        } = self.parts;
        let mut space = Area::new(room).narrowed(scale.margin());
        space.cut_top(scale.end_margin() - self.clearance_px());
        space.cut_bottom(self.rule_px() + self.clearance_px());

        let logo_room = Size::new(share(space.width(), MAX_LOGO_PERCENT), space.height());
        let logo_size = deck
            .product
            .logo
            .measure(logo_room)
            .component_min(logo_room);
        let logo = space.cut_right(logo_size.width).cut_top(logo_size.height);
        if logo_size.width != 0 {
            space.cut_right(scale.gap());
        }

        let has_details = self.has_details && room.height >= self.least_px(true);
        let mut details_px = if has_details {
            self.details().line_px()
        } else {
            0
        };
        let smallest_name = self.name(Type::at_most(theme.fonts.title, 0));
        if has_details && space.width() < scale.px(NARROW_BELOW_PX) {
            // The details get a second line if they need it, and the name is still whole.
            let name_px = smallest_name
                .measure(Size::new(space.width(), MAX_SIDE))
                .height;
            let spare_px = space.height().saturating_sub(name_px);
            let two_lines = Size::new(space.width(), spare_px.min(2 * details_px));
            details_px = details_px.max(self.details().measure(two_lines).height);
        }
        let name_room = Size::new(space.width(), space.height().saturating_sub(details_px));
        let name_type = Type::for_text(
            &smallest_name.text,
            theme.fonts.title,
            scale.px(theme.name_px),
            name_room,
        );
        // With nothing below it and nothing around it, the name's height does not matter.
        let name_px = if details_px == 0 && theme.heading.is_plain() {
            name_room.height
        } else {
            self.name(name_type).measure(name_room).height
        };
        if !theme.heading.is_plain() {
            space.cut_top(name_room.height.saturating_sub(name_px) / 2);
        }
        Areas {
            name: space.cut_top(name_px),
            name_type,
            details: space.cut_top(if has_details {
                details_px + ACCENT_PX
            } else {
                0
            }),
            logo,
        }
    }
}

impl Widget for NameBlock<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let areas = self.areas(available);
        let name_px = self.name(areas.name_type).measure(areas.name.size()).height;
        let text_px = name_px + areas.details.height();
        let height = text_px.max(areas.logo.height()) + self.edges_px();
        Size::new(
            available.width,
            height
                .max(self.least_px(self.has_details))
                .min(available.height),
        )
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Parts {
            deck, theme, scale, ..
        } = self.parts;
        let room = canvas.size();
        if !theme.heading.is_plain() {
            let mut band = Area::new(room);
            band.cut_bottom(self.clearance_px());
            canvas.fill(band.rectangle(), theme.heading.fill);
            let rule = band.narrowed(scale.margin()).cut_bottom(self.rule_px());
            canvas.fill(rule.rectangle(), Role::Ink);
            canvas.set_background(theme.heading.fill);
        }
        let areas = self.areas(room);
        canvas.place_apart(&self.name(areas.name_type), areas.name.rectangle())?;
        if self.has_details {
            canvas.place_apart(&self.details(), areas.details.rectangle())?;
        }
        canvas.place_apart(&deck.product.logo, areas.logo.rectangle())
    }
}
