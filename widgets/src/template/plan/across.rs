//! The usual landscape label.
//!
//! ```text
//! +---------------------------+
//! | name                      |
//! | amounts   |         price |
//! | barcode       small print |
//! +---------------------------+
//! ```

use shelfink_widgets::parts::Posture;
use shelfink_widgets::{Align, Area, Template};

use super::{EAN13_PX, Plan, share};

/// From this height on, the details get a line across the label. On a lower one they stand above
/// the amounts, which leaves the price more height.
const ROOMY_FROM_HEIGHT_PX: u32 = 168;
/// One line of the name's largest font and one of details.
const ROOMY_HEADER_PX: u32 = 47;
/// One line of the name's largest font, or two of its smallest.
const LOW_HEADER_PX: u32 = 32;
/// The smallest Data Matrix of a trade item number, which takes the header's corner where no bars fit.
const MATRIX_HEADER_PX: u32 = 36;
/// The line that says what the price of weighed goods is for.
const SOLD_BY_PX: u32 = 20;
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

    #[inline(never)]
    fn try_across(&mut self, split: &Split) -> bool {
        let parts = self.parts;
        let scale = parts.scale();
        let label = parts.label_size();
        let has_bars = self.code_size(Posture::Lying).width != 0;
        // The strip stays free without a code too, or the price would stand lower than its neighbours.
        let has_footer = has_bars || label.width >= EAN13_PX;
        let has_details_above = label.height >= ROOMY_FROM_HEIGHT_PX || !has_footer;
        let header_px = match (has_footer, has_details_above) {
            _ if !split.name_keeps_its_height => self.name_block.least_px(false),
            (false, _) if label.height < ROOMY_FROM_HEIGHT_PX => {
                MATRIX_HEADER_PX + scale.end_margin()
            }
            (_, true) => scale.px(ROOMY_HEADER_PX) + scale.end_margin(),
            (_, false) => LOW_HEADER_PX + scale.end_margin(),
        };

        let mut body = Area::new(label);
        self.name = body.cut_top(header_px);
        let mut matrix_px = self.code_size(Posture::Matrix).width;
        if matrix_px != 0 && matrix_px <= header_px {
            self.name.cut_right(scale.end_margin());
            self.barcode = self.name.cut_right(matrix_px);
            matrix_px = 0;
        }
        let mut facts = body;
        let mut footer = body.cut_bottom(if has_footer { self.footer_px() } else { 0 });

        if !has_bars && parts.tag().product().sold_by.is_some() {
            // "per kg" goes where the bars would be, which leaves the price its usual height.
            let line_px = scale.px(SOLD_BY_PX).min(footer.height());
            footer.cut_top(line_px);
            body = facts;
            body.cut_bottom(footer.height());
        }
        self.price = body.cut_right(share(label.width, split.price_percent));
        let used_px = self.use_price_width();
        facts.cut_right(used_px);
        if has_bars {
            facts.cut_bottom(footer.height());
        } else {
            facts.cut_bottom(scale.end_margin());
            footer.cut_left(facts.width());
        }
        facts.cut_left(scale.margin());
        let is_print_placed = self.fill_footer(footer);

        let details_px = if has_details_above {
            0
        } else {
            parts.details().line_px()
        };
        let budget_px = facts.height().saturating_sub(details_px);
        let has_room = self.cut_facts(&mut facts, budget_px, matrix_px, !is_print_placed);
        if !has_details_above {
            self.name_block = self.name_block.without_details();
            self.details = Some(facts);
        }
        has_room && (facts.height() >= details_px || split.price_percent < USUAL_PRICE_PERCENT)
    }

    /// Returns the width at the right that the facts must keep out of. A reduced price's box is
    /// narrowed to it, so that it is never half empty.
    fn use_price_width(&mut self) -> u32 {
        let block = self.parts.price();
        let template = self.parts.template();
        let gap = self.parts.scale().gap();
        if template == Template::Standard && self.is_price_plain {
            // The price's own margin is paper, and more than the facts need.
            return block.used_width(self.price.size()).saturating_sub(gap);
        }
        if template == Template::Promotion {
            self.price = self.price.cut_right(block.used_width(self.price.size()));
        }
        self.price.width() + gap
    }
}
