//! Placing a label's parts, by the shape of the label.
//!
//! Room goes first to the barcode and the amounts, then to a large enough price, then to the name
//! and the small print. The price takes whatever is left after that.
//!
//! All areas are worked out before anything is drawn. Nested rows and columns would need twice the stack.

use embedded_graphics::prelude::*;

use super::code_slot::Posture;
use super::deck::Deck;
use super::facts::Facts;
use super::header::{Header, MIN_NAME_PX, details_width};
use super::pair::Pair;
use super::space::Space;
use crate::canvas::Widget;
use crate::layout::Align;

/// The least that a line of price needs.
const MIN_PRICE_PX: u32 = 24;
/// A price with less room than this looks cramped beside the other parts.
const MIN_HERO_SIDE_PX: u32 = 100;
/// A long price is larger in a low strip across the label than beside upright bars.
const MIN_STRIP_PX: u32 = 60;
/// The room beside a 2D code from which the facts go there.
const MIN_FACTS_PX: u32 = 116;
const DETAILS_LINE_PX: u32 = 15;
/// From this height on, the details get a line of their own across the label.
const ROOMY_HEIGHT_PX: u32 = 168;
/// Below this height, the name gives up more room for an offer's banner.
const LOW_HEIGHT_PX: u32 = 140;
/// Five digits are larger across the label than beside the barcode.
const LONG_PRICE_FROM_MINOR: u64 = 10_000;
const WIDE_FROM_PX: u32 = 380;

/// Whether a linear code gets its digits below it. An offer's price needs that room more.
pub(super) fn has_room_for_digits(deck: &Deck<'_>, label: Size) -> bool {
    label.height >= ROOMY_HEIGHT_PX && (deck.offer_px() == 0 || label.width >= WIDE_FROM_PX)
}

/// The parts of a label, and where each goes.
pub(super) struct Arrangement<'a> {
    pub header: Header,
    pub facts: Facts<'a>,
    pub facts_space: Space,
    pub small_print: Pair<'a>,
    pub small_print_space: Space,
    pub hero_space: Space,
    pub hero_align: Align,
    pub hero_margin: u32,
    pub code_space: Space,
    deck: &'a Deck<'a>,
    margin: u32,
    /// The code's posture and size, until it has been given its place.
    code: Option<(Posture, Size)>,
}

impl<'a> Arrangement<'a> {
    #[inline(always)]
    pub fn new(deck: &'a Deck<'a>, code: Option<(Posture, Size)>) -> Self {
        Self {
            header: Header::default(),
            facts: Facts::NONE,
            facts_space: Space::default(),
            small_print: super::facts::small_print(deck),
            small_print_space: Space::default(),
            hero_space: Space::default(),
            hero_align: Align::Center,
            hero_margin: 0,
            code_space: Space::default(),
            deck,
            margin: 0,
            code,
        }
    }

    #[inline(never)]
    pub fn fit(&mut self, size: Size) {
        let (mut space, Size { width, height }) = (Space::new(size), size);
        self.margin = (width.min(height) / 26).clamp(3, 12);
        self.hero_margin = self.margin;
        let (posture, code) = self.code.unzip();
        let code = code.unwrap_or_default();
        let is_long = self.deck.large_price.minor() >= LONG_PRICE_FROM_MINOR;
        let top_px = if is_long && self.deck.offer_px() == 0 {
            MIN_STRIP_PX
        } else {
            MIN_HERO_SIDE_PX
        };
        if posture == Some(Posture::Upright) && height >= code.height + top_px {
            return self.tower(space, code);
        }
        let tall_matrix = width * 4 >= height * 5 && code.height * 9 > height * 4;
        if posture == Some(Posture::Upright) || (posture == Some(Posture::Matrix) && tall_matrix) {
            space.cut_right(self.margin);
            (self.code_space, self.code) = (space.cut_right(code.width), None);
            space.cut_right(if self.deck.has_fill() { self.margin } else { 0 });
        }
        let width = space.width();
        let fits_beside = |bars: &Size| width >= WIDE_FROM_PX.max(bars.width + MIN_HERO_SIDE_PX);
        if let Some(bars) = self.code_size(Posture::Lying).filter(fits_beside)
            && width * 5 >= height * 9
            && !is_long
        {
            self.wide(space, bars);
        } else if width * 4 >= height * 5 {
            self.landscape(space);
        } else {
            self.portrait(space);
        }
    }

    fn gap(&self) -> u32 {
        self.margin / 2 + 1
    }

    /// Text has some air of its own above and below, so those margins are smaller.
    fn end_margin(&self) -> u32 {
        self.margin - 2
    }

    fn code_size(&self, wanted: Posture) -> Option<Size> {
        self.code
            .filter(|&(posture, _)| posture == wanted)
            .map(|(_, size)| size)
    }

    /// A strip along the bottom, with a gap above it unless it is empty.
    fn cut_footer(&self, space: &mut Space, px: u32) -> Space {
        let strip = space.cut_bottom(px);
        space.cut_bottom(if px == 0 { 0 } else { self.gap() });
        strip
    }

    /// The header across the top, the facts left of the price, and a linear code along the bottom.
    fn landscape(&mut self, mut space: Space) {
        let (Size { width, height }, margin, deck) = (space.size(), self.margin, self.deck);
        space.cut_top(self.end_margin());
        let bars = self.code_size(Posture::Lying);
        let print_width = self.small_print.stacked_width() + margin;
        let print_beside_bars = bars.is_some_and(|bars| width >= bars.width + print_width);
        // Without a code below it, a coloured price runs to the label's edge.
        let bleeds = bars.is_none() && deck.has_fill();
        let ends_in_text = has_room_for_digits(deck, Size::new(width, height)) || bars.is_none();
        space.cut_bottom(if bleeds {
            0
        } else if ends_in_text {
            self.end_margin()
        } else {
            margin
        });
        if let Some(bars) = bars {
            self.place_bars(&mut space, bars, print_beside_bars);
        }

        let matrix = self.code_size(Posture::Matrix).unwrap_or_default();
        let has_line_for_details = height >= ROOMY_HEIGHT_PX && deck.offer_px() == 0;
        let details_above = has_line_for_details || matrix.width != 0 || !deck.has_details();
        let column = (width * 23 / 50).saturating_sub(margin);
        let room = Size::new(column, height);
        let print = if print_beside_bars {
            Size::zero()
        } else {
            self.small_print.measure(room)
        };
        let print_px = print.height;
        let text_px = print_px + if details_above { 0 } else { DETAILS_LINE_PX };
        let free = space
            .height()
            .saturating_sub(self.gap() + if bleeds { self.end_margin() } else { 0 });
        let offer_px = if height < LOW_HEIGHT_PX {
            deck.offer_px()
        } else {
            deck.offer_px() / 2
        };
        let least_body = (height * 2 / 5).max(MIN_PRICE_PX) + offer_px;
        let facts_px = (free * 5 / 8).max(least_body).saturating_sub(text_px);
        self.facts.set(deck, Size::new(column, facts_px));
        let facts = self.facts.size;
        let body_px = least_body
            .max(facts.height + text_px)
            .min(free.saturating_sub(MIN_NAME_PX));

        let mut top = space.narrowed(margin);
        let mut top = top.cut_top(
            free.saturating_sub(body_px.max(facts.height))
                .min(height * 3 / 8)
                .max(matrix.height),
        );
        if matrix.width != 0 {
            self.code_space = top.cut_right(matrix.width).cut_top(matrix.height);
            top.cut_right(self.gap());
        }
        space.cut_top(self.header.fit(deck, top, details_above).max(matrix.height) + self.gap());

        space.cut_left(margin);
        let least_px = if deck.has_fill() { width / 3 } else { 0 };
        let details_px = if details_above {
            0
        } else {
            details_width(deck, room)
        };
        let left_px = facts
            .width
            .max(print.width)
            .max(details_px)
            .max(least_px)
            .min(column);
        let mut left = space.cut_left(left_px);
        space.cut_left(if deck.has_fill() { margin } else { 0 });
        (self.hero_space, self.hero_align) = (space, Align::End);
        left.cut_bottom(if bleeds { self.end_margin() } else { 0 });
        if !print_beside_bars {
            let spare_px = left
                .height()
                .saturating_sub(facts.height + text_px - print_px);
            self.small_print_space =
                left.cut_bottom(if spare_px < print_px { 0 } else { print_px });
        }
        self.facts_space = left.cut_bottom(facts.height);
        if !details_above {
            self.header.details = left;
        }
    }

    fn place_bars(&mut self, space: &mut Space, bars: Size, with_small_print: bool) {
        let room = Size::new(
            space.width().saturating_sub(bars.width + self.margin),
            space.height(),
        );
        let print = if with_small_print {
            self.small_print.measure(room)
        } else {
            Size::zero()
        };
        self.code_space = self.cut_footer(space, bars.height.max(print.height));
        if print.width != 0 {
            self.code_space.cut_right(self.margin);
            let mut beside = self.code_space.cut_right(print.width.min(room.width));
            self.small_print_space = beside.cut_bottom(print.height);
            self.small_print.set_align(Align::End);
        }
    }

    /// Everything else on the left, and the price at full height on the right.
    fn wide(&mut self, mut space: Space, bars: Size) {
        let mut left = space.cut_left((space.width() * 3 / 5).max(bars.width + 2));
        (self.hero_space, self.hero_margin) = (space, 2 * self.margin);
        left.cut_top(self.end_margin());
        left.cut_bottom(self.end_margin());
        self.code_space = self.cut_footer(&mut left, bars.height);
        let mut left = left.narrowed(self.margin);
        let facts_px = left.height() * 5 / 9;
        self.place_facts(&mut left, facts_px);
        self.header.fit(self.deck, left, true);
    }

    /// One part below the other.
    fn portrait(&mut self, mut space: Space) {
        let (width, margin, deck) = (space.width(), self.margin, self.deck);
        space.cut_top(self.end_margin());
        let matrix = self.code_size(Posture::Matrix);
        let beside = matrix.is_some_and(|matrix| width >= 2 * margin + matrix.width + MIN_FACTS_PX);
        match self.code.take_if(|_| !beside) {
            Some((_, code)) => {
                space.cut_bottom(margin);
                self.code_space = self.cut_footer(&mut space, code.height);
            }
            None => _ = space.cut_bottom(self.end_margin()),
        }
        let mut text = space.narrowed(margin);
        let facts_px = text.height() * 3 / 10;
        self.place_facts(&mut text, facts_px);
        let mut space = space.cut_top(text.height());
        let hero_px = (text.height() * 3 / 5).min(width * 3 / 5) + deck.offer_px() / 3;
        text.cut_bottom(hero_px.max(MIN_PRICE_PX + deck.offer_px()) + self.gap());
        space.cut_top(self.header.fit(deck, text, true) + self.gap());
        self.hero_space = space;
        if beside && !deck.has_fill() {
            self.hero_align = Align::End;
        }
    }

    /// The price across the top, and everything else beside an upright code.
    fn tower(&mut self, mut space: Space, code: Size) {
        let lower_px = code
            .height
            .max(space.height().saturating_sub(space.width() * 9 / 10));
        let mut lower = space.cut_bottom(lower_px).narrowed(self.margin);
        (self.hero_space, self.hero_margin) = (
            space,
            if space.height() < MIN_HERO_SIDE_PX {
                1
            } else {
                2
            } * self.margin,
        );
        self.code_space = lower.cut_right(code.width);
        lower.cut_right(self.margin);
        lower.cut_top(self.margin);
        lower.cut_bottom(self.margin);
        let facts_px = lower.height() / 2;
        self.place_facts(&mut lower, facts_px);
        self.header.fit(self.deck, lower, true);
    }

    /// Cuts the facts and the small print from the bottom of `space`, with a 2D code to their
    /// right. They try to keep within `budget_px`.
    fn place_facts(&mut self, space: &mut Space, budget_px: u32) {
        let matrix = self.code_size(Posture::Matrix).unwrap_or_default();
        let matrix_px = if matrix.width == 0 {
            0
        } else {
            matrix.width + self.gap()
        };
        let (width, budget_px) = (
            space.width().saturating_sub(matrix_px),
            budget_px.max(matrix.height),
        );
        let print_px = self.small_print.measure(Size::new(width, budget_px)).height;
        self.facts.set(
            self.deck,
            Size::new(width, budget_px.saturating_sub(print_px)),
        );
        let facts_px = self.facts.size.height;
        let print_px = if facts_px + print_px > budget_px * 3 / 2 {
            0
        } else {
            print_px
        };
        let mut footer = self.cut_footer(space, matrix.height.max(facts_px + print_px));
        if matrix.width != 0 {
            self.code_space = footer
                .cut_right(matrix_px)
                .cut_right(matrix.width)
                .cut_bottom(matrix.height);
        }
        self.small_print_space = footer.cut_bottom(print_px);
        self.facts_space = footer.cut_bottom(facts_px);
    }
}
