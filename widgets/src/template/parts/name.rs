//! The name, the line of details below it, and the logo beside them.

use embedded_graphics::prelude::*;

use super::Parts;
use super::details::{ACCENT_PX, Details, Shown};
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Area;
use crate::template::sizes::{line_px, share};
use crate::text::Text;

/// A logo gets no more of the width than this, so that the name keeps the larger part.
const MAX_LOGO_PERCENT: u32 = 40;

/// The name in the largest type that fits, with the details below it and the logo beside it.
///
/// It has the theme's margins of its own, because its fill runs to the label's edge.
#[derive(Clone, Copy, Debug)]
pub struct NameBlock<'a> {
    pub(super) parts: &'a Parts<'a>,
    pub(super) has_details: bool,
}

/// How a [`NameBlock`] comes out in some room.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct NameFit {
    /// The height of a line of the name.
    pub line_px: u32,
    /// The height that the block uses.
    pub height_px: u32,
    /// Whether the name is there to its end, with no word split.
    pub has_whole_name: bool,
    /// How much of the details is there. Nothing, if the block is without them.
    pub details: Shown,
}

/// Where the block's pieces go.
#[derive(Default)]
struct Areas {
    name: Area,
    details: Area,
    logo: Area,
    fit: NameFit,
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
        let smallest_px = line_px(self.parts.title(0));
        let details_px = if with_details {
            self.details().line_px()
        } else {
            0
        };
        self.parts.scale.px(smallest_px + ACCENT_PX) + details_px + self.edges_px()
    }

    /// How it comes out in `room`, for choosing among places.
    pub fn fit(&self, room: Size) -> NameFit {
        let mut areas = Areas::default();
        self.arrange(room, &mut areas);
        let details = self.details().below_name(areas.fit.line_px);
        if self.has_details {
            (_, areas.fit.details) = details.fit(areas.details.size());
        }
        areas.fit
    }

    /// The margin above the text, and the rule below it.
    fn edges_px(&self) -> u32 {
        self.top_px() + self.rule_px() + self.clearance_px()
    }

    /// A line has air of its own above it, so on low glass little more is needed.
    fn top_px(&self) -> u32 {
        const LOW_BELOW_PX: u32 = 168;
        let top_px = self.parts.scale.end_margin() - self.clearance_px();
        if self.parts.label.height < LOW_BELOW_PX {
            top_px.min(1)
        } else {
            top_px
        }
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
        let theme = self.parts.theme;
        let mut details = self.parts.details().with_align(theme.name_align);
        details.role = theme.heading.text;
        details
    }

    /// The name, in lines of at most `most_px`.
    #[inline(always)]
    fn name(&self, most_px: u32) -> Text<'a> {
        let theme = self.parts.theme;
        Text::new(self.parts.deck.product.name)
            .with_fonts(self.parts.title(most_px))
            .with_role(theme.heading.text)
            .with_align(theme.name_align)
            .with_field(Field::Name)
    }

    /// The details get all the lines that they need, as long as the name is whole in small type.
    #[inline(never)]
    fn details_px(&self, room: Size) -> u32 {
        let details = self.details();
        let one_line_px = details.line_px();
        let wanted_px = details.least_px(room.width);
        if wanted_px <= one_line_px {
            return one_line_px;
        }
        let small_name = self.name(one_line_px);
        let name_px = small_name.measure(Size::new(room.width, MAX_SIDE)).height;
        let spare_px = room.height.saturating_sub(name_px);
        wanted_px.min(spare_px).max(one_line_px)
    }

    /// Whether the details would leave the name one line, which is far too short for it. Only an
    /// origin is worth that.
    #[inline(never)]
    fn needs_their_line(&self, room: Size) -> bool {
        let small_name = self.name(0).natural_size();
        let has_one_line = room.height < 2 * small_name.height + self.details().line_px();
        let has_origin = !self.parts.deck.product.origin.is_empty();
        has_one_line && 3 * small_name.width > 4 * room.width && !has_origin
    }

    /// Returns what the margins and the logo leave of `room`.
    #[inline(never)]
    fn place_logo(&self, room: Size, areas: &mut Areas) -> Area {
        let Parts { deck, scale, .. } = self.parts;
        let mut space = Area::new(room).narrowed(scale.margin());
        space.cut_top(self.top_px());
        space.cut_bottom(self.rule_px() + self.clearance_px());
        let logo_room = Size::new(share(space.width(), MAX_LOGO_PERCENT), space.height());
        let logo_size = deck
            .product
            .logo
            .measure(logo_room)
            .component_min(logo_room);
        areas.logo = space.cut_right(logo_size.width).cut_top(logo_size.height);
        if logo_size.width != 0 {
            space.cut_right(scale.gap());
        }
        space
    }

    #[inline(never)]
    fn arrange(&self, room: Size, areas: &mut Areas) {
        let Parts { theme, scale, .. } = self.parts;
        let mut space = self.place_logo(room, areas);
        let has_details = self.has_details
            && room.height >= self.least_px(true)
            && !self.needs_their_line(space.size());
        let details_px = if has_details {
            self.details_px(space.size())
        } else {
            0
        };
        let name_room = Size::new(space.width(), space.height().saturating_sub(details_px));
        let name = self.name(scale.px(theme.name_px)).setting(name_room);
        areas.name = space.cut_top(name.size.height);
        if has_details {
            areas.details = space;
        }
        areas.fit.line_px = name.line_px;
        areas.fit.has_whole_name = name.is_whole && !name.splits_word;
        let text_px = name.size.height + details_px;
        areas.fit.height_px = text_px.max(areas.logo.height()) + self.edges_px();
    }

    /// Fills the heading's band, and centres the text in it.
    #[inline(never)]
    fn draw_band(&self, canvas: &mut Canvas<'_>, areas: &mut Areas) {
        let Parts { theme, scale, .. } = self.parts;
        let mut band = Area::new(canvas.size());
        band.cut_bottom(self.clearance_px());
        canvas.fill(band.rectangle(), theme.heading.fill);
        let rule = band.narrowed(scale.margin()).cut_bottom(self.rule_px());
        canvas.fill(rule.rectangle(), Role::Ink);
        canvas.set_background(theme.heading.fill);

        let details = self.details().below_name(areas.fit.line_px);
        let details_px = details.measure(areas.details.size()).height;
        let text_px = areas.name.height() + details_px + self.edges_px();
        let drop_px = canvas.size().height.saturating_sub(text_px) / 2;
        areas.name = areas.name.lowered(drop_px);
        areas.details = areas.details.cut_top(details_px).lowered(drop_px);
    }
}

impl Widget for NameBlock<'_> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let height = self
            .fit(available)
            .height_px
            .max(self.least_px(self.has_details));
        Size::new(available.width, height.min(available.height))
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let mut areas = Areas::default();
        let theme = self.parts.theme;
        if self.has_details || !theme.heading.is_plain() {
            self.arrange(canvas.size(), &mut areas);
        } else {
            // With nothing below it and nothing around it, the name need not be measured twice.
            areas.name = self.place_logo(canvas.size(), &mut areas);
            areas.fit.line_px = self.parts.scale.px(theme.name_px);
        }
        if !theme.heading.is_plain() {
            self.draw_band(canvas, &mut areas);
        }
        let line_px = areas.fit.line_px;
        canvas.place_apart(&self.name(line_px), areas.name.rectangle())?;
        if self.has_details {
            canvas.place_apart(
                &self.details().below_name(line_px),
                areas.details.rectangle(),
            )?;
        }
        canvas.place_apart(&self.parts.deck.product.logo, areas.logo.rectangle())
    }
}
