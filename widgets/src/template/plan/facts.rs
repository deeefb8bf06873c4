//! The barcode, the amounts and the small print, which every shape has along its bottom.

use embedded_graphics::prelude::*;
use shelfink_widgets::parts::Posture;
use shelfink_widgets::{Align, Area};

use super::{EAN13_PX, Plan};

/// With this much width to spare, bars stand at the left and leave the rest to the small print.
const LEFT_FROM_SPARE_PX: u32 = 60;
/// An EAN-13's first digit stands this far from the start of its quiet zone.
const FIRST_DIGIT_PX: u32 = 8;
/// Enough for a unit price on one line, in the smallest fonts.
const MIN_BESIDE_MATRIX_PX: u32 = 84;
/// Enough for its amount and its words one above the other.
const LEAST_BESIDE_MATRIX_PX: u32 = 64;
/// In a column less than this many codes high, the code cannot have a row of its own.
const OWN_ROW_FROM_HEIGHTS: u32 = 3;

/// What a column of facts has to keep to.
#[derive(Clone, Copy)]
pub(super) struct Column {
    /// The height that they should keep within, if they can.
    pub budget_px: u32,
    /// The height that they must leave at the top, even if their type gets small.
    pub kept_px: u32,
    pub has_matrix: bool,
    pub has_small_print: bool,
    /// "per kg" goes to the end that is nearest to the price.
    pub is_below_price: bool,
}

impl Plan<'_> {
    /// The height of a strip along the bottom for a linear code.
    pub(super) fn footer_px(&self) -> u32 {
        let scale = self.parts.scale();
        let code = self.code();
        // Digits have room for descenders, which on small glass is all the margin they need.
        let below_px = match (code.has_digits(), scale.is_large()) {
            (true, true) => scale.end_margin() / 2,
            (true, false) => 0,
            (false, _) => scale.gap(),
        };
        code.thickness_px() + below_px
    }

    /// The gap between text and the bars below it. A line has some air of its own there.
    pub(super) fn above_bars_px(&self) -> u32 {
        let scale = self.parts.scale();
        if scale.is_large() {
            scale.gap()
        } else {
            scale.gap() / 2
        }
    }

    /// Puts a lying code in a strip of [`footer_px`](Self::footer_px), and the small print beside
    /// it. Returns whether there was room for that.
    pub(super) fn fill_footer(&mut self, mut footer: Area) -> bool {
        let scale = self.parts.scale();
        let bars = self.code_size(Posture::Lying);
        if bars.width != 0 {
            self.barcode = footer;
            if footer.width() >= bars.width.max(EAN13_PX) + LEFT_FROM_SPARE_PX {
                footer.cut_left(scale.margin().saturating_sub(FIRST_DIGIT_PX));
                self.barcode = footer.cut_left(bars.width);
            } else {
                footer = Area::default();
            }
            self.barcode = self.barcode.cut_top(bars.height);
        }
        footer.cut_right(scale.margin());
        let print = self.parts.small_print().whole_size(footer.width());
        let has_room = print.width <= footer.width() && print.height <= footer.height();
        if has_room {
            footer.cut_bottom((footer.height() - print.height).min(scale.end_margin() / 2));
            self.small_print = footer.cut_bottom(print.height);
            self.small_print_align = if self.is_mirrored {
                Align::Start
            } else {
                Align::End
            };
        }
        has_room
    }

    /// Cuts the amounts from the bottom of `space`. Returns whether they, and the 2D code, have the
    /// room that they need, and what is left free beside that code.
    ///
    /// The code goes beside the amounts or else below them. The small print goes below them, and
    /// gets only what the budget leaves.
    #[inline(never)]
    pub(super) fn cut_facts(&mut self, space: &mut Area, column: &Column) -> (bool, Area) {
        let scale = self.parts.scale();
        let matrix_px = if column.has_matrix {
            self.code_size(Posture::Matrix).width
        } else {
            0
        };
        let wanted_px = if space.height() < OWN_ROW_FROM_HEIGHTS * matrix_px {
            LEAST_BESIDE_MATRIX_PX
        } else {
            scale.px(MIN_BESIDE_MATRIX_PX)
        };
        let mut budget_px = column.budget_px.min(space.height());
        let mut has_room = matrix_px <= space.width().min(space.height());
        let is_beside_matrix = matrix_px != 0 && space.width() >= matrix_px + wanted_px;
        let mut text = *space;
        if is_beside_matrix {
            self.barcode = text.cut_right(matrix_px).cut_bottom(matrix_px);
            text.cut_right(scale.gap());
            budget_px = budget_px.max(matrix_px);
        } else if matrix_px != 0 {
            self.barcode = text.cut_bottom(matrix_px);
            budget_px = budget_px.saturating_sub(matrix_px);
        }

        let width = text.width();
        let mut sold_by = Size::zero();
        if !self.has_banner() {
            sold_by = self.parts.sold_by().fit(Size::new(width, budget_px / 2));
        }
        let mut print_px = 0;
        if column.has_small_print {
            print_px = self.parts.small_print().whole_size(width).height;
        }
        budget_px = budget_px.saturating_sub(sold_by.height);
        let most_px = text
            .height()
            .saturating_sub(column.kept_px + sold_by.height);
        let amounts = self.fit_amounts(
            width,
            budget_px.saturating_sub(print_px),
            most_px.max(budget_px),
        );
        has_room &= amounts.width.max(sold_by.width) <= width;
        has_room &= amounts.height + sold_by.height <= text.height();

        if column.has_small_print {
            if !self.amounts_block.is_legible() {
                print_px = 0;
            }
            self.small_print =
                text.cut_bottom(print_px.min(budget_px.saturating_sub(amounts.height)));
            self.small_print_align = self.facts_align;
        }
        if !column.is_below_price {
            self.sold_by = text.cut_bottom(sold_by.height);
            self.sold_by
                .cut_right(scale.gap().min(width.saturating_sub(sold_by.width)));
        }
        self.amounts = text.cut_bottom(amounts.height);
        let used_px = space.height() - text.height();
        let above_px = if column.is_below_price {
            sold_by.height
        } else {
            0
        };
        let strip_px = (used_px + above_px).max(if is_beside_matrix { matrix_px } else { 0 });
        let mut free = text.cut_bottom(strip_px - used_px);
        if column.is_below_price {
            self.sold_by = free.cut_top(above_px);
        }
        space.cut_bottom(strip_px);
        (has_room, free)
    }

    /// Rather than make a price small, the amounts go beyond their budget, up to `most_px`.
    fn fit_amounts(&mut self, width: u32, budget_px: u32, most_px: u32) -> Size {
        let size = self.amounts_block.fit(Size::new(width, budget_px));
        if self.amounts_block.is_legible() {
            return size;
        }
        let legible_px = self.amounts_block.legible_px(width);
        self.amounts_block
            .fit(Size::new(width, legible_px.min(most_px).max(budget_px)))
    }
}
