//! The usual landscape label.
//!
//! ```text
//! +---------------------------+
//! | name                      |
//! | details   |         price |
//! | amounts   |               |
//! | barcode       small print |
//! +---------------------------+
//! ```

use shelfink_widgets::parts::Posture;
use shelfink_widgets::{Align, Area, Template};

use super::facts::Column;
use super::{EAN13_PX, Plan, share};

/// The price's part of the height. On a low label it needs a little more to be read from afar.
const PRICE_PERCENT_OF_HEIGHT: u32 = 54;
const LOW_PRICE_PERCENT_OF_HEIGHT: u32 = 56;
const LOW_BELOW_PX: u32 = 168;
/// One line of the name's largest font, which a gap above the bars does not cut into.
const ONE_LINE_PX: u32 = 27;
/// The smallest Data Matrix of a trade item number, which takes the header's corner where no bars fit.
const MATRIX_HEADER_PX: u32 = 36;
/// Two whole digits and the cents are about twice as wide as high. This gives them the full height.
const USUAL_PRICE_PERCENT: u32 = 62;

/// How the room is shared between the price and its neighbours.
struct Split {
    price_percent: u32,
    name_keeps_its_height: bool,
}

/// They are tried in this order until the amounts fit, and the details with them if a
/// somewhat narrower price is enough for that.
const SPLITS: [Split; 4] = [
    // Only for a long price.
    Split {
        price_percent: 70,
        name_keeps_its_height: true,
    },
    Split {
        price_percent: USUAL_PRICE_PERCENT,
        name_keeps_its_height: true,
    },
    Split {
        price_percent: 48,
        name_keeps_its_height: true,
    },
    Split {
        price_percent: 40,
        name_keeps_its_height: false,
    },
];

impl Plan<'_> {
    pub(super) fn put_name_across(&mut self) {
        if self.is_mirrored {
            self.facts_align = Align::End;
        }
        let usual = usize::from(!self.has_long_price());
        for split in SPLITS.iter().skip(usual) {
            if self.try_across(split) {
                break;
            }
        }
    }

    fn header_px(&self, footer_px: u32) -> u32 {
        let scale = self.parts.scale();
        let height = self.parts.label_size().height;
        if height < LOW_BELOW_PX && footer_px == 0 {
            return MATRIX_HEADER_PX + scale.end_margin();
        }
        let percent = if height < LOW_BELOW_PX {
            LOW_PRICE_PERCENT_OF_HEIGHT
        } else {
            PRICE_PERCENT_OF_HEIGHT
        };
        let rest_px = height.saturating_sub(footer_px + share(height, percent) + scale.gap() / 2);
        rest_px.max(ONE_LINE_PX)
    }

    #[inline(never)]
    fn try_across(&mut self, split: &Split) -> bool {
        let parts = self.parts;
        let scale = parts.scale();
        let label = parts.label_size();
        let has_bars = self.code_size(Posture::Lying).width != 0;
        // The strip stays free without a code too, or the price would stand lower than its neighbours.
        let footer_px = if has_bars || label.width >= EAN13_PX {
            self.footer_px()
        } else {
            0
        };
        let mut header_px = self.header_px(footer_px);
        if !split.name_keeps_its_height {
            header_px = parts.name().least_px(false);
        }

        let mut body = Area::new(label);
        let mut header = body.cut_top(header_px);
        let matrix_px = self.code_size(Posture::Matrix).width;
        let is_matrix_above = matrix_px != 0 && matrix_px <= header_px;
        if is_matrix_above {
            header.cut_right(scale.end_margin());
            self.barcode = header.cut_right(matrix_px);
        }
        let mut footer = body.cut_bottom(footer_px);
        // Only the comma of a plain price comes near the bars, and on a low label not above them.
        let gap_px = match self.is_price_plain {
            true if label.height < LOW_BELOW_PX => 0,
            true => scale.gap() / 2,
            false => scale.gap(),
        };
        body.cut_bottom(gap_px.min(footer_px));
        body.cut_top(self.band_gap_px());
        self.price = body.cut_right(share(label.width, split.price_percent));
        let mut column = Area::new(label);
        column.cut_right(self.use_price_width());
        if has_bars {
            column.cut_bottom(footer_px + self.above_bars_px());
        } else {
            column.cut_bottom(scale.end_margin());
            footer.cut_left(column.width());
        }
        let is_print_placed = self.fill_footer(footer);

        let mut facts = column;
        facts.cut_left(scale.margin());
        facts.cut_top(header_px);
        let line_px = parts.details().line_px();
        let details_px = parts.details().least_px(facts.width()).min(2 * line_px);
        let has_room_above = header_px >= parts.name().least_px(true);
        let kept_px = if has_room_above { 0 } else { line_px };
        let rules = Column {
            budget_px: facts.height().saturating_sub(details_px),
            kept_px,
            has_matrix: !is_matrix_above,
            has_small_print: !is_print_placed,
            is_below_price: false,
        };
        let (has_room, _) = self.cut_facts(&mut facts, &rules);
        // Where the bars would be, "per kg" can follow the price.
        footer.cut_right(scale.margin());
        let below = footer.cut_top(self.sold_by.height());
        let is_clear = footer.height() >= self.small_print.height() || !is_print_placed;
        if !has_bars && is_clear && below.height() == self.sold_by.height() {
            self.sold_by = below;
        }
        self.put_name(
            header,
            column.cut_top(header_px + facts.height()),
            Area::default(),
        );
        has_room && (facts.height() >= kept_px || split.price_percent < USUAL_PRICE_PERCENT)
    }

    /// Returns the width at the right that the facts must keep out of. A reduced price's box is
    /// narrowed to it, so that it is never half empty.
    fn use_price_width(&mut self) -> u32 {
        let block = self.price_block();
        let template = self.parts.template();
        let gap = self.parts.scale().gap();
        if template == Template::Standard && self.is_price_plain {
            return block.used_width(self.price.size());
        }
        if template == Template::Promotion {
            self.price = self.price.cut_right(block.used_width(self.price.size()));
        }
        self.price.width() + gap
    }
}
