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
use shelfink_widgets::{Align, Area};

use super::{EAN13_PX, Plan, share};

/// The price's part of the width. They are tried in this order until the amounts fit.
const PRICE_PERCENTS: [u32; 4] = [47, 43, 39, 34];
/// A label whose width is below this, in percent of its height, gives the price more of it.
const HIGH_BELOW_PERCENT: u32 = 145;
const HIGH_EXTRA_PERCENT: u32 = 7;
/// The price goes down to this part of its width if that lets it have the full height.
const LEAST_PRICE_PERCENT: u32 = 80;
/// The amounts' part of their column. The rest is for the name, or for the price above them.
const FACTS_PERCENT: u32 = 52;
const FACTS_BELOW_PRICE_PERCENT: u32 = 30;

impl Plan<'_> {
    pub(super) fn put_price_beside(&mut self, is_wide: bool) {
        // A wide label has room for all, and a description needs more than half.
        let is_narrower = (is_wide && !self.has_long_price()) || self.has_description();
        let label = self.parts.label_size();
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
        }
        self.price = left.cut_right(price_px);
        if has_full_height && bars_px != 0 {
            footer = left.cut_bottom(self.footer_px());
        }
        let matrix_px = self.code_size(Posture::Matrix).width;
        if bars_px == 0 && footer.height() != 0 {
            // Without bars, the left column runs down to the label's edge.
            left = Area::new(label).cut_left(left.width());
            footer.cut_left(left.width());
        }
        if bars_px == 0 {
            left.cut_bottom(scale.end_margin());
        }
        let is_print_placed = self.fill_footer(footer);

        let has_room;
        if self.has_description() && !self.has_banner() {
            if matrix_px != 0 {
                self.barcode = left
                    .cut_bottom(matrix_px)
                    .narrowed(scale.margin())
                    .cut_left(matrix_px);
            }
            let mut column = self.price.narrowed(scale.margin());
            column.cut_bottom(if has_full_height {
                scale.end_margin()
            } else {
                0
            });
            let budget_px = share(column.height(), FACTS_BELOW_PRICE_PERCENT);
            let price_height = column.height() - budget_px;
            if !self.is_mirrored {
                self.facts_align = Align::End;
            }
            has_room = self.cut_facts(&mut column, budget_px, 0, !is_print_placed);
            self.price = self.price.cut_top(price_height.min(column.height()));
        } else {
            let mut column = left;
            column.cut_left(scale.margin());
            column.cut_right(scale.gap());
            let mut budget_px = share(column.height(), FACTS_PERCENT);
            if self.has_description() {
                budget_px = 0;
            }
            has_room = self.cut_facts(&mut column, budget_px, matrix_px, !is_print_placed)
                && column.height() >= self.name_block.least_px(false);
            left = left.cut_top(column.height());
        }
        self.put_name_and_description(left);
        has_room
    }
}
