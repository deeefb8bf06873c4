//! The part of a label that is read from across the aisle.

use embedded_graphics::prelude::*;

use super::Parts;
use super::amounts::STEPS;
use crate::canvas::{Canvas, Extent, Role, Widget};
use crate::error::Error;
use crate::layout::{Align, Area, BoxStyle};
use crate::money::Money;
use crate::price::Price;
use crate::template::kind::Template;
use crate::template::sizes::share;
use crate::template::theme::Paint;

/// Large digits have no air of their own at their sides, and a box may have a frame.
const SIDE_EXTRA_PX: u32 = 2;
/// The line below the price takes no more of the height than this, unless it cannot shrink.
const FOOT_PERCENT: u32 = 22;
/// The air above the digits in a box, in percent of its height. Below them the decimal mark makes some.
const HEADROOM_PERCENT: u32 = 6;
const FOOTROOM_PERCENT: u32 = 3;
/// A price that has this much width, in percent of its height, gains nothing from more.
const AMPLE_WIDTH_PERCENT: u32 = 170;
/// What sets an offer apart where there is no colour for it.
const OFFER_LINE_PX: u8 = 2;

/// The price to pay, in the theme's box for its kind. A multibuy or a loyalty price has its
/// condition above it and its unit price below, and weighed goods have "per kg" below it.
/// `SoldOut` and `Bin` have their large words here.
///
/// It fills its area, and has the theme's margins of its own. An everyday price below 100 has one
/// size and one baseline in a given area, whatever its digits.
#[derive(Clone, Copy, Debug)]
pub struct PriceBlock<'a> {
    pub(super) parts: &'a Parts<'a>,
    pub(super) has_sold_by: bool,
}

impl PriceBlock<'_> {
    /// Leaves "per kg" to [`Parts::sold_by`], so that weighed goods get the digits of their neighbours.
    #[must_use]
    pub const fn without_sold_by(self) -> Self {
        Self {
            has_sold_by: false,
            ..self
        }
    }

    /// The amount in large digits: for a multibuy, the total. `None` where words stand in its place.
    pub fn amount(&self) -> Option<Money> {
        let deck = &self.parts.deck;
        (!deck.template.has_headline()).then_some(deck.large_price)
    }

    /// Whether it has no box or line on this display.
    pub fn is_plain(&self, canvas: &Canvas<'_>) -> bool {
        self.paint(canvas).is_plain() && self.amount().is_some()
    }

    /// The theme's paint for this kind of price.
    fn wanted_paint(&self) -> Paint {
        let theme = self.parts.theme;
        match self.parts.deck.template {
            Template::Promotion => theme.promotion,
            // Any colour or fill would draw shoppers to an empty shelf.
            Template::SoldOut => Paint::PLAIN,
            Template::Multibuy | Template::Loyalty => theme.offer,
            Template::Bin => Paint::new(Role::Paper, Role::Ink),
            Template::Standard | Template::Info => theme.price,
        }
    }

    /// That paint, in the inks that the display has.
    pub(super) fn paint(&self, canvas: &Canvas<'_>) -> Paint {
        let wanted = self.wanted_paint();
        let has_red = canvas.has_own_color(Role::Accent);
        let has_yellow = canvas.has_own_color(Role::Highlight);
        let is_everyday = self.parts.deck.template == Template::Standard;
        let wants_red = wanted.fill == Role::Accent || wanted.text == Role::Accent;
        let wants_yellow = wanted.fill == Role::Highlight;
        let plain = Paint::PLAIN.with_line(wanted.line_px);
        match (has_red, has_yellow) {
            (true, true) => wanted,
            // A single colour is kept for offers.
            _ if is_everyday && wants_yellow => plain,
            (false, true) if wants_red && !is_everyday => Paint {
                fill: Role::Highlight,
                ..plain
            },
            (true, false) if wants_yellow => Paint::new(Role::Paper, Role::Accent),
            (false, false) if wants_yellow => plain.with_line(OFFER_LINE_PX),
            _ => wanted,
        }
    }

    /// The margin between the label's edge and a rounded box.
    fn outer_margin(&self) -> u32 {
        if self.parts.theme.radius_px == 0 {
            0
        } else {
            self.parts.scale.gap()
        }
    }

    /// The space on each side of the price. It is the same for every kind, so prices line up.
    fn side_px(&self) -> u32 {
        self.parts.scale.margin() + SIDE_EXTRA_PX
    }

    fn box_space(&self, room: Size) -> Area {
        let mut space = Area::new(room).narrowed(self.outer_margin());
        space.cut_top(self.outer_margin() / 2);
        space.cut_bottom(self.outer_margin() / 2);
        space
    }

    /// What is left of the box, or of its part below the banner, for the price.
    pub(super) fn inside(&self, space: Area) -> Area {
        let height = space.height();
        let mut space = space.narrowed(self.side_px());
        if !self.wanted_paint().is_plain() {
            space.cut_top(share(height, HEADROOM_PERCENT));
            space.cut_bottom(share(height, FOOTROOM_PERCENT));
        }
        space
    }

    fn price(&self) -> Price {
        let deck = &self.parts.deck;
        let price = Price::new(deck.large_price)
            .with_fonts(self.parts.theme.fonts.title)
            .with_digits(self.parts.theme.digits)
            .with_mark(self.parts.theme.has_decimal_mark)
            .with_locale(deck.tag.locale);
        // An offer is meant to stand out from its neighbours, so it fills its box.
        if deck.template == Template::Standard {
            price.steady()
        } else {
            price
        }
    }

    /// The width of the price when it fills `room`.
    #[inline(never)]
    fn price_px(&self, room: Size) -> u32 {
        self.price().measure(room).width
    }

    /// The width that a price without a banner needs of `room`.
    #[inline(never)]
    pub fn used_width(&self, room: Size) -> u32 {
        if self.has_sold_by && self.parts.deck.product.sold_by.is_some() {
            return room.width;
        }
        let inside = self.inside(self.box_space(room));
        let price_px = self.price_px(inside.size());
        room.width - inside.width().saturating_sub(price_px)
    }

    /// Fills the box, and returns it.
    #[inline(never)]
    pub(super) fn draw_box(&self, canvas: &mut Canvas<'_>, paint: Paint) -> Area {
        let space = self.box_space(canvas.size());
        if !paint.is_plain() {
            self.box_style(paint).paint_in(canvas, space.rectangle());
            canvas.set_background(paint.fill);
        }
        space
    }

    pub(super) fn box_style(&self, paint: Paint) -> BoxStyle {
        let scaled = |px: u8| self.parts.scale.px(px).min(u8::MAX.into()) as u8;
        BoxStyle {
            fill: paint.fill,
            frame: Role::Ink,
            frame_px: scaled(paint.line_px),
            radius_px: scaled(self.parts.theme.radius_px),
        }
    }

    /// Draws an offer's unit price, or "per kg", and cuts its place from `space`: along the bottom, or
    /// at the left of a box that is too low for the price to fill its width.
    #[inline(never)]
    fn draw_foot(
        &self,
        canvas: &mut Canvas<'_>,
        space: &mut Area,
        role: Role,
        align: Align,
    ) -> Result<(), Error> {
        let mut amounts = self.parts.amounts();
        amounts.role = role;
        amounts.is_sold_by = self.has_sold_by;
        let spare_px = space
            .width()
            .saturating_sub(share(space.height(), AMPLE_WIDTH_PERCENT))
            .min(space.width() / 2);
        for step in 1..STEPS {
            let Some(pair) = &mut amounts.foot_line(step) else {
                break;
            };
            let beside = pair.size(spare_px);
            if beside.width <= spare_px && beside.height <= space.height() {
                let mut column = space.cut_left(beside.width);
                space.cut_left(self.parts.scale.gap());
                return canvas.place_apart(pair, column.cut_bottom(beside.height).rectangle());
            }
            let below = pair.size(space.width());
            let fits =
                below.width <= space.width() && below.height <= share(space.height(), FOOT_PERCENT);
            if fits || step + 1 == STEPS {
                pair.align = align;
                return canvas.place_apart(pair, space.cut_bottom(below.height).rectangle());
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn draw_price(
        &self,
        canvas: &mut Canvas<'_>,
        space: Area,
        role: Role,
        align: Align,
    ) -> Result<(), Error> {
        let price = self.price().with_role(role).with_align(align);
        // A direct call saves a frame at the deepest point of the stack.
        canvas.within(&space.rectangle(), |canvas| price.draw(canvas))
    }
}

impl Widget for PriceBlock<'_> {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let deck = &self.parts.deck;
        deck.note_omissions(canvas);
        if let Some(draw_headline) = deck.tag.draw_headline {
            return draw_headline(self.parts, canvas);
        }
        let paint = self.paint(canvas);
        let mut space = self.draw_box(canvas, paint);
        if deck.template.has_banner() {
            self.draw_banner(canvas, &mut space, paint)?;
            if let Some(usage) = deck.tag.usage {
                usage.has_conditional_price.set(true);
            }
        }
        let mut space = self.inside(space);
        let align = match deck.template {
            Template::Standard if self.wanted_paint().line_px != 0 => Align::Center,
            Template::Standard if self.parts.theme.price_on_left => Align::Start,
            Template::Standard => Align::End,
            _ => Align::Center,
        };
        self.draw_foot(canvas, &mut space, paint.text, align)?;
        self.draw_price(canvas, space, paint.text, align)
    }

    fn extent(&self) -> Extent {
        Extent::weighted(1)
    }
}
