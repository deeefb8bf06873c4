//! Square and portrait labels.
//!
//! ```text
//! +-----------+    +-----------+    +-----------+
//! | name      |    | name    | |    |   price   |
//! |   price   |    |  price  | |    | name    | |
//! | amounts # |    | amounts | |    | amounts | |
//! +-----------+    +-----------+    +-----------+
//! ```

use shelfink_widgets::parts::Posture;
use shelfink_widgets::{Area, Template, Widget};

use super::facts::Column;
use super::{EAN13_PX, Plan, share};

/// The name's least part of the height, and the price's greatest.
struct Heights {
    name_percent: u32,
    price_percent: u32,
}

const USUAL: Heights = Heights {
    name_percent: 28,
    price_percent: 44,
};
/// A plain price needs no room for a box.
const PLAIN: Heights = Heights {
    name_percent: 26,
    price_percent: 45,
};
/// A banner and a unit price take their room from the name and the facts.
const WITH_BANNER: Heights = Heights {
    name_percent: 21,
    price_percent: 50,
};
/// The name shares its part with the description.
const WITH_DESCRIPTION: Heights = Heights {
    name_percent: 45,
    price_percent: 26,
};
/// One line of the name and one of details, in the smallest fonts.
const MIN_HEADER_PX: u32 = 35;
/// The details are kept as long as the price keeps this part of its height, or is this high anyway.
const LEAST_PRICE_PERCENT: u32 = 90;
const AMPLE_PRICE_PX: u32 = 76;
/// Three lines of amounts and one of small print. What the facts get beyond that goes to the name.
const AMPLE_FACTS_PX: u32 = 72;
/// The Data Matrix of a trade item number, with modules of three pixels.
const USUAL_MATRIX_PX: u32 = 54;
/// A box higher than this part of its width would be half empty. A banner adds to it.
const MAX_PRICE_PERCENT_OF_WIDTH: u32 = 68;
const BANNER_AND_UNIT_PRICE_PX: u32 = 36;
/// The price goes above upright bars, and has the whole width, if that leaves it this much height.
const MIN_PRICE_ABOVE_BARS_PX: u32 = 100;
/// The amounts' part of the column beside such bars.
const FACTS_PERCENT: u32 = 45;

impl Plan<'_> {
    #[inline(never)]
    pub(super) fn stack(&mut self) {
        let scale = self.parts.scale();
        let label = self.parts.label_size();
        let mut space = Area::new(label);
        let upright = self.code_size(Posture::Upright);
        // The strip stays free without a code too, or the price would be larger than its neighbours.
        if upright.width == 0 && self.parts.barcode().ean_posture() != Posture::Upright {
            return self.stack_in(space);
        }
        let bars_length = upright.height.max(EAN13_PX);
        let is_tower = label.height >= bars_length + MIN_PRICE_ABOVE_BARS_PX;
        if is_tower {
            self.price = space.cut_top(
                self.most_price_px(label.width)
                    .min(label.height - bars_length),
            );
        }
        space.cut_right(scale.margin());
        self.barcode = space.cut_right(if upright.width == 0 {
            self.parts.barcode().thickness_px()
        } else {
            upright.width
        });
        space.cut_right(scale.gap());
        if is_tower {
            let facts_px = share(space.height(), FACTS_PERCENT);
            let kept_px = self.parts.name().least_px(true);
            self.cut_lower_part(&mut space, facts_px, kept_px);
            self.put_name_and_description(space);
            // A band down the whole column would outweigh the price.
            let name_px = self.parts.name().measure(self.name.size()).height;
            self.name = self.name.cut_top(name_px + 2 * scale.gap());
        } else {
            self.stack_in(space);
        }
    }

    fn most_price_px(&self, width: u32) -> u32 {
        let mut price_px = share(width, MAX_PRICE_PERCENT_OF_WIDTH);
        if self.has_banner() {
            price_px += self.parts.scale().px(BANNER_AND_UNIT_PRICE_PX);
        }
        price_px
    }

    /// The height that an EAN-13, or the Data Matrix in its place, takes below the price.
    fn usual_code_px(&self) -> u32 {
        let label = self.parts.label_size();
        if label.width >= EAN13_PX {
            self.footer_px() + self.parts.scale().gap()
        } else if self.parts.barcode().ean_posture() == Posture::Upright {
            0
        } else {
            USUAL_MATRIX_PX + self.parts.scale().end_margin()
        }
    }

    fn stack_in(&mut self, mut space: Area) {
        let is_plain = self.is_price_plain && self.parts.template() == Template::Standard;
        let heights = match (self.has_banner(), self.has_description()) {
            (true, _) => &WITH_BANNER,
            (false, true) => &WITH_DESCRIPTION,
            (false, false) if is_plain => &PLAIN,
            (false, false) => &USUAL,
        };
        let height = space.height();
        let scale = self.parts.scale();
        let code_px = self.usual_code_px();
        let least_name_px = share(height, heights.name_percent).max(scale.px(MIN_HEADER_PX));
        let below_name_px = height.saturating_sub(least_name_px);
        let price_px = share(height, heights.price_percent)
            .min(self.most_price_px(space.width()))
            .min(below_name_px.saturating_sub(code_px).max(below_name_px / 2));
        let facts_px = (below_name_px - price_px).min(scale.px(AMPLE_FACTS_PX) + code_px);
        let name_px = height
            .saturating_sub(price_px + facts_px)
            .max(least_name_px);
        let kept_px = self.parts.name().least_px(true) + share(price_px, LEAST_PRICE_PERCENT);
        let mut spare = self.cut_lower_part(&mut space, facts_px, kept_px);

        // If the facts took more, the name gives way first, then the details, and then the price.
        let price_with_details_px = space
            .height()
            .saturating_sub(self.parts.name().least_px(true));
        let keeps_details = price_with_details_px
            >= share(price_px, LEAST_PRICE_PERCENT).min(scale.px(AMPLE_PRICE_PX));
        let least_name_px = self.parts.name().least_px(keeps_details).min(name_px);
        let name_px = name_px
            .min(space.height().saturating_sub(price_px))
            .max(least_name_px);
        let header = space.cut_top(name_px);
        self.price = space.cut_top(price_px);
        if self.price.height() >= scale.px(AMPLE_PRICE_PX) {
            self.price.cut_top(self.band_gap_px());
        }
        if self.sold_by.height() != 0 && space.height() >= self.sold_by.height() {
            self.sold_by = space
                .narrowed(scale.margin())
                .cut_top(self.sold_by.height());
        }
        if self.has_description() {
            return self.put_name_and_description(header);
        }
        let stands_at_right = is_plain && !self.parts.tag().theme().price_on_left;
        let mut column = header;
        if stands_at_right && spare.height() != 0 && self.move_facts_beside_price(&mut spare) {
            // The details take their place.
            column = Area::default();
        }
        self.put_name(header, column, spare);
    }

    /// Moves a lone unit price or "per kg" into the room that a short price leaves, if it is about as
    /// large there. Its old place is added to `spare`.
    fn move_facts_beside_price(&mut self, spare: &mut Area) -> bool {
        let parts = self.parts;
        let mut beside = self.price;
        beside.cut_right(self.price_block().used_width(self.price.size()));
        beside.cut_left(parts.scale().margin());
        let sold_by = parts.sold_by().fit(beside.size());
        let mut amounts = self.amounts_block;
        let size = amounts.fit(beside.size());
        let fits = size.width.max(sold_by.width) <= beside.width()
            && size.height + sold_by.height <= beside.height();
        // Its words go on a second line.
        let is_as_large = size.height >= share(self.amounts.height(), 140);
        let is_alone = parts.tag().product().deposit.is_none();
        if !fits || !is_as_large || !is_alone || parts.details().line_px() == 0 {
            return false;
        }
        *spare = spare.joined(self.amounts);
        self.amounts_block = amounts;
        self.sold_by = beside.cut_bottom(sold_by.height);
        self.amounts = beside.cut_bottom(size.height);
        true
    }

    /// Cuts the facts and any code that does not stand from the bottom of `space`. They try to keep
    /// within `budget_px`. Returns the room that is left beside a 2D code.
    fn cut_lower_part(&mut self, space: &mut Area, budget_px: u32, kept_px: u32) -> Area {
        let scale = self.parts.scale();
        let above_px = space.height().saturating_sub(budget_px);
        let mut is_print_placed = false;
        if self.code_size(Posture::Lying).width == 0 {
            space.cut_bottom(scale.end_margin());
        } else {
            is_print_placed = self.fill_footer(space.cut_bottom(self.footer_px()));
            space.cut_bottom(scale.gap());
        }
        let mut facts = space.narrowed(scale.margin());
        let rules = Column {
            budget_px: facts.height().saturating_sub(above_px),
            kept_px,
            has_matrix: true,
            has_small_print: !is_print_placed,
            is_below_price: true,
        };
        let (_, spare) = self.cut_facts(&mut facts, &rules);
        *space = space.cut_top(facts.height());
        spare
    }
}
