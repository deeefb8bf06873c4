//! Placing a label's parts, by the shape of the label.
//!
//! Room goes first to the barcode and the amounts, then to a large enough price, then to the name
//! and the small print. The price takes whatever is left after that.

use embedded_graphics::prelude::*;

use super::code_slot::{CodeSlot, Posture};
use super::deck::Deck;
use super::facts::{Density, Facts, small_print};
use super::header::{Details, Header, MIN_NAME_PX};
use super::hero::Hero;
use super::pair::Pair;
use crate::barcode::Barcode;
use crate::canvas::{Canvas, Role, Widget};
use crate::error::Error;
use crate::layout::{Align, Column, Compose, Insets, Row, Spacer};

/// The least that a line of price needs.
const MIN_PRICE_PX: u32 = 24;
/// A price with less room than this looks cramped beside the other parts.
const MIN_HERO_SIDE_PX: u32 = 100;
/// The room beside a barcode from which the small print goes there.
const MIN_SMALL_PRINT_PX: u32 = 56;

pub(super) fn draw(deck: &Deck<'_>, canvas: &mut Canvas<'_>) -> Result<(), Error> {
    canvas.fill(canvas.bounds(), Role::Paper);
    let mut symbol = deck.product.code.map(|code| code.encode()).transpose()?;
    let slot = match &mut symbol {
        Some(symbol) => CodeSlot::find(symbol, canvas)?,
        None => None,
    };
    let Size { width, height } = canvas.size();
    let margin = (width.min(height) / 26).clamp(3, 12) as u8;
    let parts = Parts {
        deck,
        margin,
        code: slot.as_ref().map(|slot| slot.barcode),
        code_size: slot.as_ref().map_or(Size::zero(), |slot| slot.barcode.measure(canvas.size())),
        posture: slot.as_ref().map(|slot| slot.posture),
        small_print: &small_print(deck),
    };
    let code = parts.code_size;
    let at_side = match parts.posture {
        Some(Posture::Upright) => true,
        Some(Posture::Matrix) => width * 4 >= height * 5 && code.height * 9 > height * 4,
        _ => false,
    };
    if parts.posture == Some(Posture::Upright) && height >= code.height + MIN_HERO_SIDE_PX {
        parts.draw_tower(canvas)
    } else if at_side {
        let rest = Parts { code: None, code_size: Size::zero(), posture: None, ..parts };
        let code =
            parts.code.aligned(Align::End, Align::Center).padded(Insets::new(2, 0, margin, 0));
        Row::new((rest.weighted(1), code)).draw(canvas)
    } else {
        parts.draw(canvas)
    }
}

#[derive(Clone, Copy)]
struct Parts<'a> {
    deck: &'a Deck<'a>,
    margin: u8,
    code: Option<Barcode<'a>>,
    code_size: Size,
    posture: Option<Posture>,
    small_print: &'a Pair<'a>,
}

impl Widget for Parts<'_> {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Size { width, height } = canvas.size();
        if width >= 340
            && width * 5 >= height * 9
            && width >= self.code_size.width + MIN_HERO_SIDE_PX
        {
            self.draw_wide(canvas)
        } else if width * 4 >= height * 5 {
            self.draw_landscape(canvas)
        } else {
            self.draw_portrait(canvas)
        }
    }
}

impl<'a> Parts<'a> {
    fn hero(&self, align: Align) -> Hero<'a> {
        Hero { deck: self.deck, margin: self.margin, align }
    }

    fn margin_px(&self) -> u32 {
        self.margin.into()
    }

    fn gap(&self) -> u8 {
        self.margin / 2 + 1
    }

    /// Text has some air of its own above and below, so those margins are smaller.
    fn end_margin(&self) -> u8 {
        self.margin - 2
    }

    fn sides(&self) -> Insets {
        Insets::symmetric(self.margin, 0)
    }

    fn code_if(&self, posture: Posture) -> (Option<Barcode<'a>>, Size) {
        if self.posture == Some(posture) {
            (self.code, self.code_size)
        } else {
            (None, Size::zero())
        }
    }

    /// The room that `px` and the gap after it take.
    fn spaced(&self, px: u32) -> u32 {
        if px == 0 { 0 } else { px + u32::from(self.gap()) }
    }

    /// The header across the top, the facts left of the price, and a linear code along the bottom.
    #[inline(never)]
    fn draw_landscape(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Size { width, height } = canvas.size();
        let ((bars, bars_size), (matrix, matrix_size)) =
            (self.code_if(Posture::Lying), self.code_if(Posture::Matrix));
        let hero = self.hero(Align::End);
        let bottom = if height >= 168 || bars.is_none() { self.end_margin() } else { self.margin };
        let bottom = if bars.is_none() && hero.is_filled() { 0 } else { bottom };
        let free = height.saturating_sub(
            u32::from(self.end_margin() + bottom + self.gap()) + self.spaced(bars_size.height),
        );
        let details_above = height >= 168 && hero.extra_px() == 0 || matrix.is_some();
        let print_beside_bars = bars.is_some() && width >= bars_size.width + MIN_SMALL_PRINT_PX;

        let column = (width * 23 / 50).saturating_sub(self.margin_px());
        let details_px = if details_above { 0 } else { 15 };
        let least_body = (height * 7 / 20).max(MIN_PRICE_PX) + hero.extra_px() * 3 / 4;
        let mut facts = Facts::NONE;
        let print_px = if print_beside_bars {
            0
        } else {
            self.small_print.measure(Size::new(column, height)).height
        };
        facts.set(
            self.deck,
            Density::Normal,
            Size::new(column, (free * 5 / 8).max(least_body).saturating_sub(details_px + print_px)),
        );
        let least_body = least_body
            .max(facts.size.height + details_px + print_px)
            .min(free.saturating_sub(MIN_NAME_PX));
        let header_width =
            width.saturating_sub(2 * self.margin_px() + self.spaced(matrix_size.width));
        let header_px = free
            .saturating_sub(least_body.max(facts.size.height))
            .max(matrix_size.height)
            .min(height * 3 / 8);
        let header = Header::new(self.deck, Size::new(header_width, header_px), details_above);

        let details = (!details_above).then_some(Details { deck: self.deck });
        let (print_left, print_below) = if print_beside_bars {
            (None, Some(self.small_print))
        } else {
            (Some(self.small_print), None)
        };
        let left_px =
            if details_above && print_px == 0 { facts.size.width.min(column) } else { column };
        let left = Column::new((&details, Spacer, (&facts).fixed(facts.size.height), print_left));
        let left = left.padded(Insets::new(
            self.margin,
            0,
            0,
            if bottom == 0 { self.end_margin() } else { 0 },
        ));
        let body = Row::new((left.fixed(left_px + self.margin_px()), (&hero).weighted(1)));
        let body = body.with_gap(if hero.is_filled() { self.gap() } else { 0 });
        let top = Row::new(((&header).weighted(1), matrix.aligned(Align::End, Align::Start)))
            .padded(self.sides());
        let print_below =
            print_below.filter(|print| print.measure(canvas.size()) != Size::zero()).map(|print| {
                let mut print = *print;
                print.restyle(Role::Ink, Align::End);
                print.aligned(Align::End, Align::Center).padded(Insets::new(0, 0, self.margin, 0))
            });
        let footer = Row::new((bars.weighted(1).at_least(bars_size.width), print_below));
        Column::new((
            top.fixed(header.height.max(matrix_size.height)),
            body.weighted(1),
            footer.fixed(bars_size.height),
        ))
        .with_gap(self.gap())
        .padded(Insets::new(0, self.end_margin(), 0, bottom))
        .draw(canvas)
    }

    /// Everything else on the left, and the price at full height on the right.
    #[inline(never)]
    fn draw_wide(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Size { width, height } = canvas.size();
        let ((bars, bars_size), (matrix, matrix_size)) =
            (self.code_if(Posture::Lying), self.code_if(Posture::Matrix));
        let left_px = (width * 14 / 25).max(bars_size.width + 2);
        let text_px = left_px - 2 * self.margin_px();
        let free =
            height.saturating_sub(2 * u32::from(self.end_margin()) + self.spaced(bars_size.height));
        let mut facts = Facts::NONE;
        let footer = self.footer(&mut facts, Size::new(text_px, free / 2), matrix, matrix_size);
        let header = Header::new(
            self.deck,
            Size::new(text_px, free.saturating_sub(self.spaced(footer.height))),
            true,
        );
        let left = Column::new((
            (&header).padded(self.sides()).weighted(1),
            (&footer).padded(self.sides()).fixed(footer.height),
            bars.fixed(bars_size.height),
        ));
        let left = left.with_gap(self.gap()).padded(Insets::symmetric(0, self.end_margin()));
        Row::new((left.fixed(left_px), self.hero(Align::Center).weighted(1))).draw(canvas)
    }

    /// One part below the other.
    #[inline(never)]
    fn draw_portrait(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Size { width, height } = canvas.size();
        let text_px = width.saturating_sub(2 * self.margin_px());
        let beside_facts =
            self.posture == Some(Posture::Matrix) && text_px >= self.code_size.width + 116;
        let ((matrix, matrix_size), (below, below_size)) = match (self.code, self.code_size) {
            code if beside_facts => (code, (None, Size::zero())),
            code => ((None, Size::zero()), code),
        };
        let hero = self.hero(Align::Center);
        let bottom =
            if self.code.is_some() && !beside_facts { self.margin } else { self.end_margin() };
        let free = height.saturating_sub(
            u32::from(self.end_margin() + bottom + self.gap()) + self.spaced(below_size.height),
        );
        let mut facts = Facts::NONE;
        let footer = self.footer(
            &mut facts,
            Size::new(text_px, (free * 3 / 10).max(matrix_size.height)),
            matrix,
            matrix_size,
        );
        let free = free.saturating_sub(self.spaced(footer.height));
        let least_hero = ((free * 9 / 20).min(width * 3 / 5) + hero.extra_px() / 2)
            .max(MIN_PRICE_PX + hero.extra_px());
        let header =
            Header::new(self.deck, Size::new(text_px, free.saturating_sub(least_hero)), true);
        Column::new((
            (&header).padded(self.sides()).fixed(header.height),
            (&hero).weighted(1),
            (&footer).padded(self.sides()).fixed(footer.height),
            below.fixed(below_size.height),
        ))
        .with_gap(self.gap())
        .padded(Insets::new(0, self.end_margin(), 0, bottom))
        .draw(canvas)
    }

    /// The price across the top, and everything else beside an upright code.
    #[inline(never)]
    fn draw_tower(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Size { width, height } = canvas.size();
        let lower_px = self.code_size.height.max(height.saturating_sub(width * 9 / 10));
        let text_px = width.saturating_sub(3 * self.margin_px() + self.code_size.width);
        let free = lower_px.saturating_sub(2 * self.margin_px());
        let mut facts = Facts::NONE;
        let footer = self.footer(&mut facts, Size::new(text_px, free / 2), None, Size::zero());
        let header = Header::new(
            self.deck,
            Size::new(text_px, free.saturating_sub(self.spaced(footer.height))),
            true,
        );
        let text = Column::new(((&header).weighted(1), (&footer).fixed(footer.height)))
            .padded(self.margin);
        let lower = Row::new((text.weighted(1), self.code.fixed(self.code_size.width)));
        let lower = lower.padded(Insets::new(0, 0, self.margin, 0));
        Column::new((self.hero(Align::Center).weighted(1), lower.fixed(lower_px))).draw(canvas)
    }

    /// The facts above the small print, with a 2D code to their right.
    fn footer<'f>(
        &self,
        facts: &'f mut Facts<'a>,
        room: Size,
        matrix: Option<Barcode<'a>>,
        matrix_size: Size,
    ) -> Footer<'f, 'a> {
        let width = room.width.saturating_sub(self.spaced(matrix_size.width));
        let print_px = self.small_print.measure(Size::new(width, room.height)).height;
        facts.set(
            self.deck,
            Density::Spacious,
            Size::new(width, room.height.saturating_sub(print_px)),
        );
        let text_px =
            (facts.size.height + print_px).min(room.height * 5 / 4).max(facts.size.height);
        Footer {
            facts,
            small_print: self.small_print,
            matrix,
            gap: self.gap(),
            height: text_px.max(matrix_size.height),
        }
    }
}

struct Footer<'f, 'a> {
    facts: &'f Facts<'a>,
    small_print: &'a Pair<'a>,
    matrix: Option<Barcode<'a>>,
    gap: u8,
    height: u32,
}

impl Widget for Footer<'_, '_> {
    fn measure(&self, available: Size) -> Size {
        Size::new(available.width, self.height)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let text = Column::new((self.facts.fixed(self.facts.size.height), self.small_print));
        let text = text.aligned(Align::Start, Align::End);
        Row::new((text.weighted(1), self.matrix.aligned(Align::End, Align::End)))
            .with_gap(self.gap)
            .draw(canvas)
    }
}
