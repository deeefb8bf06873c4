//! The condition of an offer, above its price.

use super::Parts;
use super::price::PriceBlock;
use crate::canvas::{Canvas, Role, Widget};
use crate::error::Error;
use crate::field::Field;
use crate::layout::{Align, Area};
use crate::template::kind::Template;
use crate::template::sizes::share;
use crate::template::theme::Paint;
use crate::text::Text;

/// The banner's part of the block's height, within the two limits below.
const BANNER_PERCENT: u32 = 19;
/// One line of the smallest bold font with an accent, and of the largest.
const MIN_BANNER_PX: u32 = 17;
const MAX_BANNER_PX: u32 = 31;
/// Capitals have no descenders, so they look centred when they sit this much lower.
const BANNER_DROP_PX: u32 = 1;

impl PriceBlock<'_> {
    /// Draws the condition of an offer along the top of `space`, and cuts that off.
    #[inline(never)]
    pub(super) fn draw_banner(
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
                ([deck.count(), "", "", words.count_for], Field::Multibuy)
            }
            (Template::Multibuy, Some(quantity)) => {
                let times = if quantity.is_one_unit() { "" } else { "×" };
                (
                    [deck.count(), times, &deck.basis, words.count_for],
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
            .with_fonts(self.parts.title(0))
            .with_field(field)
            .with_role(paint.text)
            .with_align(Align::Center);
        let mut banner_px =
            share(space.height(), BANNER_PERCENT).clamp(MIN_BANNER_PX, scale.px(MAX_BANNER_PX));
        let is_too_long = text.natural_size().width > space.narrowed(scale.gap()).width();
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
        // Larger type is taken only if it leaves a margin.
        let within_margins = banner.narrowed(scale.margin()).size();
        let text = text.with_fonts(self.parts.title(line.height()));
        let text = text.with_fonts(self.parts.title(text.setting(within_margins).line_px));
        let spare_px = line
            .height()
            .saturating_sub(text.measure(line.size()).height);
        line.cut_top((spare_px / 2 + scale.px(BANNER_DROP_PX)).min(spare_px));
        canvas.place_apart(&text, line.rectangle())?;
        canvas.set_background(body.fill);
        Ok(())
    }
}
