//! The label whose description would lose an allergen in any other shape.
//!
//! ```text
//! +---------------------------+
//! | name, amounts   |   price |
//! | description               |
//! | barcode                   |
//! +---------------------------+
//! ```

use shelfink_widgets::parts::Posture;
use shelfink_widgets::{Align, Area, Widget};

use super::facts::Column;
use super::{Plan, share};

/// From this width on, the price stands beside the name, and takes this part of it.
const SIDE_BY_SIDE_FROM_PX: u32 = 190;
const PRICE_PERCENT: u32 = 38;
/// Any price below 1,000 fits this as a line of text.
const LEAST_PRICE_WIDTH_PX: u32 = 92;
/// The least height of a price that still leads, and what a banner and a unit price add to it.
const PRICE_PX: u32 = 42;
const BANNER_AND_UNIT_PRICE_PX: u32 = 36;
/// Whether the name has its details, and the height that it and the price get beyond their least.
const EASES: [(bool, u8); 4] = [(true, 22), (true, 10), (true, 0), (false, 0)];

impl Plan<'_> {
    pub(super) fn loses_allergen(&self) -> bool {
        let room = self.description.size();
        self.parts
            .info()
            .is_some_and(|info| info.measure(room).height > room.height)
    }

    /// The price shrinks first. Then the details go, and last the barcode.
    #[inline(never)]
    pub(super) fn crowd(&mut self) {
        let has_code = self.parts.barcode().posture() != Posture::Absent;
        for keeps_code in [true, false] {
            self.lacks_code = has_code && !keeps_code;
            for (has_details, ease_px) in EASES {
                if self.try_crowded(has_details, ease_px) && !self.loses_allergen() {
                    return;
                }
            }
        }
    }

    /// Returns whether the amounts and the code have room.
    fn try_crowded(&mut self, has_details: bool, ease_px: u8) -> bool {
        let scale = self.parts.scale();
        let mut space = Area::new(self.parts.label_size());
        self.is_mirrored = false;
        self.facts_align = Align::Start;
        self.details = None;
        self.small_print = Area::default();
        let upright_px = self.code_size(Posture::Upright).width;
        if upright_px != 0 {
            space.cut_right(scale.margin());
            self.barcode = space.cut_right(upright_px);
        }
        if self.code_size(Posture::Lying).width != 0 {
            self.fill_footer(space.cut_bottom(self.footer_px()));
            space.cut_bottom(self.above_bars_px());
        }

        let banner_px = if self.has_banner() {
            BANNER_AND_UNIT_PRICE_PX
        } else {
            0
        };
        let mut price_px = scale.px(PRICE_PX + banner_px + u32::from(ease_px));
        let name_px = self.parts.name().least_px(has_details) + scale.px(ease_px / 2);
        let is_side_by_side = space.width() >= SIDE_BY_SIDE_FROM_PX;
        let matrix_px = self.code_size(Posture::Matrix).width;
        let is_matrix_by_price =
            !is_side_by_side && matrix_px != 0 && space.width() >= matrix_px + LEAST_PRICE_WIDTH_PX;
        if is_matrix_by_price {
            price_px = price_px.max(matrix_px);
        }
        let mut facts = space;
        if is_side_by_side {
            self.price =
                facts.cut_right(share(space.width(), PRICE_PERCENT).max(LEAST_PRICE_WIDTH_PX));
        }
        // The facts are cut from the bottom, so a trial tells how far down that is.
        let mut trial = facts.narrowed(scale.margin());
        let mut column = Column {
            budget_px: 0,
            kept_px: u32::from(u16::MAX),
            has_matrix: !is_matrix_by_price,
            has_small_print: false,
            is_below_price: !is_side_by_side,
        };
        self.cut_facts(&mut trial, &column);
        let facts_px = facts.height() - trial.height();
        let top_px = if is_side_by_side {
            price_px.max(name_px + facts_px)
        } else {
            name_px + price_px + facts_px
        };
        let mut top = facts.cut_top(top_px);
        column.budget_px = facts_px;
        let (has_room, _) = self.cut_facts(&mut top.narrowed(scale.margin()), &column);
        top.cut_bottom(facts_px);
        self.price = if is_side_by_side {
            self.price.cut_top(top_px)
        } else {
            top.cut_bottom(price_px)
        };
        if is_matrix_by_price {
            self.price.cut_left(scale.end_margin());
            self.barcode = self.price.cut_left(matrix_px);
        }
        self.price.cut_top(scale.px(ease_px / 4));
        self.name = top;
        space.cut_top(top_px + scale.px(ease_px / 4));
        self.description = space.narrowed(scale.margin());
        has_room
    }
}
