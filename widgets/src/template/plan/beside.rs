//! The label that is very wide, or whose price needs its full height.
//!
//! ```text
//! +---------------------------+    +---------------------------+
//! | name          |   banner  |    | name          |   price   |
//! | amounts       |   price   |    | description   |  amounts  |
//! | barcode       |           |    | barcode                   |
//! +---------------------------+    +---------------------------+
//! ```

use shelfink_widgets::parts::Posture;
use shelfink_widgets::{Align, Area, Paint, Template, Widget};

use super::facts::Column;
use super::{EAN13_PX, Plan, share};

/// The price's part of the width. They are tried in this order until the amounts fit.
const PRICE_PERCENTS: [u32; 4] = [47, 44, 39, 34];
/// A label whose width is below this, in percent of its height, gives the price more of it.
const HIGH_BELOW_PERCENT: u32 = 145;
const HIGH_EXTRA_PERCENT: u32 = 7;
/// The price goes down to this part of its width if that lets it have the full height.
const LEAST_PRICE_PERCENT: u32 = 80;
/// The amounts' part of their column. The rest is for the name, or for the price above them.
const FACTS_PERCENT: u32 = 52;
const FACTS_BELOW_PRICE_PERCENT: u32 = 30;
/// An everyday label that is wide has few words for its room, and so gets taller bars.
const EXTRA_BAR_PERCENT: u32 = 13;
const MAX_EXTRA_BAR_PX: u32 = 24;
const LOW_BELOW_PX: u32 = 150;

impl Plan<'_> {
    pub(super) fn put_price_beside(&mut self, is_wide: bool) {
        // A wide label has room for all, a description needs more than half, and a low price is narrow.
        let label = self.parts.label_size();
        let is_low = label.height < LOW_BELOW_PX && label.width >= EAN13_PX;
        let is_narrower = (is_wide && !self.has_long_price()) || self.has_description() || is_low;
        let tag = self.parts.tag();
        let is_bare = self.is_price_plain && tag.theme().heading == Paint::PLAIN;
        if is_wide && is_bare && tag.template() == Template::Standard {
            self.extra_bar_px = share(label.height, EXTRA_BAR_PERCENT).min(MAX_EXTRA_BAR_PX) as u8;
        }
        let is_high = 100 * label.width < HIGH_BELOW_PERCENT * label.height;
        let extra_percent = if is_high { HIGH_EXTRA_PERCENT } else { 0 };
        for &percent in PRICE_PERCENTS.iter().skip(is_narrower.into()) {
            if self.try_beside(percent + extra_percent) {
                break;
            }
        }
    }

    #[inline(never)]
    fn try_beside(&mut self, price_percent: u32) -> bool {
        /// Bars may come this near to a coloured box, because their quiet zones are part of them.
        const BARS_SLACK_PX: u32 = 2;
        let scale = self.parts.scale();
        let label = self.parts.label_size();
        let bars_px = self.code_size(Posture::Lying).width;
        let planned_bars_px = bars_px.max(EAN13_PX) + BARS_SLACK_PX;
        let mut price_px = share(label.width, price_percent);
        let beside_bars_px = label.width.saturating_sub(planned_bars_px);
        let has_full_height = beside_bars_px >= share(price_px, LEAST_PRICE_PERCENT);
        if has_full_height {
            price_px = price_px.min(beside_bars_px);
        }

        let mut left = Area::new(label);
        let mut footer = Area::default();
        if !has_full_height && (bars_px != 0 || label.width >= EAN13_PX) {
            footer = left.cut_bottom(self.footer_px());
            left.cut_bottom(scale.gap());
        }
        self.price = left.cut_right(price_px);
        if has_full_height && bars_px != 0 {
            footer = left.cut_bottom(self.footer_px());
            left.cut_bottom(self.above_bars_px());
        }
        if bars_px == 0 && footer.height() != 0 {
            // Without bars, the left column runs down to the label's edge.
            left = Area::new(label).cut_left(left.width());
            footer.cut_left(left.width());
        }
        if bars_px == 0 {
            left.cut_bottom(scale.end_margin());
        }
        let is_print_placed = self.fill_footer(footer);
        if self.has_description() && !self.has_banner() {
            self.put_facts_below_price(left, has_full_height, is_print_placed)
        } else {
            self.put_facts_below_name(left, is_print_placed)
        }
    }

    fn put_facts_below_price(
        &mut self,
        mut left: Area,
        has_full_height: bool,
        is_print_placed: bool,
    ) -> bool {
        let scale = self.parts.scale();
        let matrix_px = self.code_size(Posture::Matrix).width;
        if matrix_px != 0 {
            let strip = left.cut_bottom(matrix_px);
            self.barcode = strip.narrowed(scale.margin()).cut_left(matrix_px);
        }
        let mut facts = self.price.narrowed(scale.margin());
        facts.cut_bottom(if has_full_height {
            scale.end_margin()
        } else {
            0
        });
        let budget_px = share(facts.height(), FACTS_BELOW_PRICE_PERCENT);
        let price_px = facts.height() - budget_px;
        if !self.is_mirrored {
            self.facts_align = Align::End;
        }
        let rules = Column {
            budget_px,
            kept_px: price_px,
            has_matrix: false,
            has_small_print: !is_print_placed,
            is_below_price: true,
        };
        let (has_room, _) = self.cut_facts(&mut facts, &rules);
        self.price = self.price.cut_top(price_px.min(facts.height()));
        if self.is_price_plain {
            self.price.cut_top(scale.end_margin());
        }
        self.put_name_and_description(left);
        has_room
    }

    fn put_facts_below_name(&mut self, mut left: Area, is_print_placed: bool) -> bool {
        let scale = self.parts.scale();
        if self.is_price_plain && self.parts.template() == Template::Standard {
            // The text takes the width that a short price leaves.
            let used_px = self.price_block().used_width(self.price.size());
            let label = self.parts.label_size();
            left = Area::new(label).cut_top(left.height());
            left.cut_right(used_px.saturating_sub(scale.margin()));
        }
        let mut facts = left;
        facts.cut_left(scale.margin());
        facts.cut_right(scale.gap());
        let mut budget_px = 0;
        if !self.has_description() {
            // The facts also get what a short name leaves.
            let name_px = self.parts.name().measure(left.size()).height + scale.gap();
            budget_px =
                share(facts.height(), FACTS_PERCENT).max(facts.height().saturating_sub(name_px));
        }
        let description_px = self.parts.info().measure(facts.size()).height;
        let rules = Column {
            budget_px,
            kept_px: self.least_name_px(left.width()) + description_px,
            has_matrix: true,
            has_small_print: !is_print_placed,
            is_below_price: false,
        };
        let (has_room, _) = self.cut_facts(&mut facts, &rules);
        let mut name = left.cut_top(facts.height());
        // A band that touched the banner would make one line of the name and the condition.
        name.cut_right(2 * self.band_gap_px());
        self.put_name_and_description(name);
        has_room && facts.height() >= self.parts.name().least_px(false)
    }
}
