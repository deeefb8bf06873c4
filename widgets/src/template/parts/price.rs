//! The part of a label that is read from across the aisle.

use embedded_graphics::prelude::*;

use super::Parts;
use super::amounts::Amounts;
use crate::canvas::{Canvas, Extent, Role, Widget};
use crate::error::Error;
use crate::field::Field;
use crate::layout::{Align, Area, BoxStyle};
use crate::money::Money;
use crate::price::{Headline, Price};
use crate::template::kind::Template;
use crate::template::sizes::{Type, share};
use crate::template::theme::Paint;
use crate::text::Text;

/// The banner's part of the block's height, within the two limits below.
const BANNER_PERCENT: u32 = 19;
/// One line of the smallest bold font with an accent, and of the largest.
const MIN_BANNER_PX: u32 = 17;
const MAX_BANNER_PX: u32 = 31;
/// Capitals have no descenders, so they look centred when they sit this much lower.
const BANNER_DROP_PX: u32 = 1;
/// Large digits have no air of their own at their sides, and a box may have a frame.
const SIDE_EXTRA_PX: u32 = 2;
/// The line below the price takes no more of the height than this, unless it cannot shrink.
const FOOT_PERCENT: u32 = 22;
/// The air above the digits, in percent of the height. Below them the decimal mark makes some.
const HEADROOM_PERCENT: u32 = 6;
const FOOTROOM_PERCENT: u32 = 2;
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
}

impl PriceBlock<'_> {
    /// The amount in large digits: for a multibuy, the total. `None` where words stand in its place.
    pub fn amount(&self) -> Option<Money> {
        let deck = &self.parts.deck;
        (!deck.template.has_headline()).then_some(deck.large_price)
    }

    /// Whether it has no box or line on this display.
    pub fn is_plain(&self, canvas: &Canvas<'_>) -> bool {
        self.paint(canvas).is_plain()
    }

    /// The theme's paint for this kind of price.
    fn wanted_paint(&self) -> Paint {
        let theme = self.parts.theme;
        match self.parts.deck.template {
            Template::Promotion | Template::SoldOut => theme.promotion,
            Template::Multibuy | Template::Loyalty => theme.offer,
            Template::Bin => Paint::new(Role::Paper, Role::Ink),
            Template::Standard | Template::Info => theme.price,
        }
    }

    /// That paint, in the inks that the display has.
    fn paint(&self, canvas: &Canvas<'_>) -> Paint {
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
    fn inside(&self, space: Area) -> Area {
        let headroom = share(space.height(), HEADROOM_PERCENT);
        let footroom = share(space.height(), FOOTROOM_PERCENT);
        let mut space = space.narrowed(self.side_px());
        space.cut_top(headroom);
        space.cut_bottom(footroom);
        space
    }

    fn price(&self) -> Price {
        let deck = &self.parts.deck;
        let price = Price::new(deck.large_price)
            .with_fonts(self.parts.theme.fonts.title)
            .with_digits(self.parts.theme.digits)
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
        if self.parts.deck.product.sold_by.is_some() {
            return room.width;
        }
        let inside = self.inside(self.box_space(room));
        let price_px = self.price_px(inside.size());
        room.width - inside.width().saturating_sub(price_px)
    }

    /// Fills the box, and returns it.
    #[inline(never)]
    fn draw_box(&self, canvas: &mut Canvas<'_>, paint: Paint) -> Area {
        let space = self.box_space(canvas.size());
        if !paint.is_plain() {
            self.box_style(paint).paint_in(canvas, space.rectangle());
            canvas.set_background(paint.fill);
        }
        space
    }

    fn box_style(&self, paint: Paint) -> BoxStyle {
        let scaled = |px: u8| self.parts.scale.px(px).min(u8::MAX.into()) as u8;
        BoxStyle {
            fill: paint.fill,
            frame: Role::Ink,
            frame_px: scaled(paint.line_px),
            radius_px: scaled(self.parts.theme.radius_px),
        }
    }

    /// Draws the condition of an offer along the top of `space`, and cuts that off.
    #[inline(never)]
    fn draw_banner(
        &self,
        canvas: &mut Canvas<'_>,
        space: &mut Area,
        body: Paint,
    ) -> Result<(), Error> {
        let Parts {
            deck, theme, scale, ..
        } = self.parts;
        let words = deck.tag.words;
        let (parts, field) = match (deck.template, deck.product.sold_by) {
            (Template::Multibuy, None) => {
                ([&deck.figure, "", "", words.count_for], Field::Multibuy)
            }
            (Template::Multibuy, Some(quantity)) => {
                let times = if quantity.is_one_unit() { "" } else { "×" };
                (
                    [&deck.figure, times, &deck.basis, words.count_for],
                    Field::Multibuy,
                )
            }
            _ => ([words.loyalty_price, "", "", ""], Field::Banner),
        };
        let mut paint = theme.banner;
        if canvas.same_color(paint.fill, body.fill) {
            paint = Paint::new(Role::Paper, Role::Ink);
        }
        let mut text = Text::joined(&parts, " ")
            .with_fonts(theme.fonts.title)
            .with_role(paint.text)
            .with_align(Align::Center);
        let mut banner_px =
            share(space.height(), BANNER_PERCENT).clamp(MIN_BANNER_PX, scale.px(MAX_BANNER_PX));
        let smallest = Type::at_most(theme.fonts.title, 0);
        let is_too_long = text.with_fonts(smallest.fonts).natural_size().width
            > space.narrowed(scale.gap()).width();
        if is_too_long && field == Field::Banner {
            banner_px = banner_px.max(2 * MIN_BANNER_PX);
        } else {
            text = text.whole();
        }
        let banner = space.cut_top(banner_px);
        self.box_style(paint).paint_in(canvas, banner.rectangle());
        // Only the upper corners are round.
        let mut lower_half = banner;
        canvas.fill(
            lower_half.cut_bottom(banner.height() / 2).rectangle(),
            paint.fill,
        );
        canvas.set_background(paint.fill);

        let mut line = banner.narrowed(scale.gap());
        let text =
            Type::for_text(&text, theme.fonts.title, line.height(), line.size()).set(text, field);
        let spare_px = line
            .height()
            .saturating_sub(text.measure(line.size()).height);
        line.cut_top((spare_px / 2 + scale.px(BANNER_DROP_PX)).min(spare_px));
        canvas.place_apart(&text, line.rectangle())?;
        canvas.set_background(body.fill);
        Ok(())
    }

    /// Draws an offer's unit price and cuts its place from `space`: along the bottom, or at the left
    /// of a box that is too low for the price to fill its width.
    #[inline(never)]
    fn draw_unit_price(
        &self,
        canvas: &mut Canvas<'_>,
        space: &mut Area,
        role: Role,
    ) -> Result<(), Error> {
        let amounts = self.parts.amounts();
        let spare_px = space
            .width()
            .saturating_sub(share(space.height(), AMPLE_WIDTH_PERCENT))
            .min(space.width() / 2);
        let mut steps = Amounts::steps_from(1).peekable();
        while let Some(step) = steps.next() {
            let Some(pair) =
                &mut amounts.per_unit(&self.parts.deck.unit_price, step, Field::UnitPrice)
            else {
                break;
            };
            pair.set_role(role);
            let beside = pair.size(spare_px);
            if beside.width <= spare_px && beside.height <= space.height() {
                let mut column = space.cut_left(beside.width);
                space.cut_left(self.parts.scale.gap());
                return canvas.place_apart(pair, column.cut_bottom(beside.height).rectangle());
            }
            let below = pair.size(space.width());
            let fits =
                below.width <= space.width() && below.height <= share(space.height(), FOOT_PERCENT);
            if fits || steps.peek().is_none() {
                pair.align = Align::Center;
                return canvas.place_apart(pair, space.cut_bottom(below.height).rectangle());
            }
        }
        Ok(())
    }

    /// Draws "per kg" below the price or beside it, and cuts its place from `space`.
    #[inline(never)]
    fn draw_sold_by(
        &self,
        canvas: &mut Canvas<'_>,
        space: &mut Area,
        role: Role,
        align: Align,
    ) -> Result<(), Error> {
        let Parts {
            deck, theme, scale, ..
        } = self.parts;
        let parts = [deck.tag.words.per, &deck.basis];
        let text = Text::joined(&parts, " ")
            .with_fonts(theme.fonts.title)
            .with_role(role)
            .with_align(align)
            .whole();
        let line_px = scale
            .px(theme.amount_px)
            .min(share(space.height(), FOOT_PERCENT));
        let text = Type::for_text(&text, theme.fonts.title, line_px, space.size())
            .set(text, Field::SoldBy);
        let size = text.measure(space.size());
        let beside_px = size.width + scale.gap();
        let is_offer = deck.template != Template::Standard;
        if is_offer && self.price_px(space.size()) + beside_px <= space.width() {
            // In a low box, a line below would leave the price small and the box half empty.
            let mut column = space.cut_right(beside_px).cut_right(size.width);
            return canvas.place_apart(&text, column.cut_bottom(size.height).rectangle());
        }
        canvas.place_apart(&text, space.cut_bottom(size.height).rectangle())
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
        if deck.template.has_banner() {
            self.draw_unit_price(canvas, &mut space, paint.text)?;
        }
        let align = match deck.template {
            Template::Standard if self.wanted_paint().line_px != 0 => Align::Center,
            Template::Standard if self.parts.theme.price_on_left => Align::Start,
            Template::Standard => Align::End,
            _ => Align::Center,
        };
        // A multibuy says the quantity in its banner.
        if deck.product.sold_by.is_some() && deck.template != Template::Multibuy {
            self.draw_sold_by(canvas, &mut space, paint.text, align)?;
        }
        self.draw_price(canvas, space, paint.text, align)
    }

    fn extent(&self) -> Extent {
        Extent::weighted(1)
    }
}

/// Draws "SOLD OUT" or the number of a bin in the price's place.
pub(in crate::template) fn draw_headline(
    parts: &Parts<'_>,
    canvas: &mut Canvas<'_>,
) -> Result<(), Error> {
    let Parts { deck, theme, .. } = parts;
    let (words, field) = match deck.template {
        Template::Bin if deck.product.location.is_empty() => (deck.product.sku, Field::Sku),
        Template::Bin => (deck.product.location, Field::Location),
        _ => (deck.tag.words.sold_out, Field::Banner),
    };
    let block = parts.price();
    let paint = block.paint(canvas);
    let mut space = block.inside(block.draw_box(canvas, paint));
    let headline = Headline::new(words)
        .with_fonts(theme.fonts.title)
        .with_role(paint.text)
        .with_field(field);
    if headline.is_large(space.size()) {
        return canvas.place_apart(&headline, space.rectangle());
    }
    // The outline font has only Latin capitals. Other words are enlarged instead.
    let text = Text::new(words)
        .with_fonts(theme.fonts.title)
        .with_role(paint.text)
        .with_align(Align::Center);
    let text =
        Type::for_text(&text, theme.fonts.title, space.height(), space.size()).set(text, field);
    space.cut_top(
        space
            .height()
            .saturating_sub(text.measure(space.size()).height)
            / 2,
    );
    canvas.place_apart(&text, space.rectangle())
}
