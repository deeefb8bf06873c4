//! Giving each part of a label its area.
//!
//! The price's area follows from the label's size, the theme and the template, and never from the
//! name, so prices line up along a shelf. It gives way only when an amount or the barcode would not
//! fit otherwise. Room then goes first to those, next to the name, and last to the small print.
//!
//! There are four shapes, each in a file of its own. All areas are worked out before anything is
//! drawn, because nested rows and columns would need twice the stack.
//!
//! To change a template, copy this folder into your project as a module, and call its `draw`:
//!
//! ```text
//! Design::new("mine", |canvas, tag| plan::draw(canvas, &tag.parts(canvas.size(), canvas.pitch_um())?))
//! ```

mod across;
mod beside;
mod crowded;
mod facts;
mod name;
mod stacked;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_widgets::parts::{Amounts, BarcodeSlot, Parts, Posture, PriceBlock};
use shelfink_widgets::{Align, Area, Canvas, Error, Field, Note, Role, Template, Widget};

/// The length of the commonest code, with its quiet zones and modules of two pixels. Labels are
/// planned around it.
const EAN13_PX: u32 = 226;
/// From this width, in percent of the height, the price has neighbours at its side.
const LANDSCAPE_FROM_PERCENT: u32 = 125;
/// From this on, the price stands beside everything else, if a barcode fits there too.
const WIDE_FROM_PERCENT: u32 = 200;
/// A narrower column would make a price of two whole digits smaller than the other shapes do.
const MIN_WIDE_PRICE_PX: u32 = 150;
/// A price of five digits or more needs more width than its neighbours on the shelf.
const LONG_PRICE_FROM_MINOR: u64 = 10_000;

/// The parts of a label, and where each goes.
struct Plan<'a> {
    parts: &'a Parts<'a>,
    amounts_block: Amounts<'a>,
    name: Area,
    /// Only where the details are not part of the name's block, with the height of the name's lines.
    details: Option<(Area, u8)>,
    price: Area,
    sold_by: Area,
    amounts: Area,
    small_print: Area,
    barcode: Area,
    description: Area,
    /// Of the details, the amounts and the small print below them.
    facts_align: Align,
    small_print_align: Align,
    /// Left and right are swapped, and text still runs as it did.
    is_mirrored: bool,
    /// Whether the price stands on bare paper, on this display.
    is_price_plain: bool,
    /// The barcode has given way to the allergens.
    lacks_code: bool,
    extra_bar_px: u8,
}

/// Draws the label of `parts` on paper.
#[inline(always)] // A frame of its own would cost stack.
pub fn draw(canvas: &mut Canvas<'_>, parts: &Parts<'_>) -> Result<(), Error> {
    // It is filled in place, because a returned value would lie on the stack twice.
    let mut plan = Plan::blank(parts, canvas);
    plan.arrange();
    if plan.loses_allergen() {
        plan.crowd();
    }
    plan.draw(canvas)
}

/// `percent` % of `length`.
const fn share(length: u32, percent: u32) -> u32 {
    length * percent / 100
}

impl<'a> Plan<'a> {
    #[inline(always)]
    fn blank(parts: &'a Parts<'a>, canvas: &Canvas<'_>) -> Self {
        Self {
            parts,
            amounts_block: parts.amounts(),
            name: Area::default(),
            details: None,
            price: Area::default(),
            sold_by: Area::default(),
            amounts: Area::default(),
            small_print: Area::default(),
            barcode: Area::default(),
            description: Area::default(),
            facts_align: Align::Start,
            small_print_align: Align::Start,
            is_mirrored: false,
            is_price_plain: parts.price().is_plain(canvas),
            lacks_code: false,
            extra_bar_px: 0,
        }
    }

    #[inline(never)]
    fn arrange(&mut self) {
        let Size { width, height } = self.parts.label_size();
        if 100 * width < LANDSCAPE_FROM_PERCENT * height {
            return self.stack();
        }
        self.is_mirrored = self.parts.tag().theme().price_on_left;
        let is_wide =
            100 * width >= WIDE_FROM_PERCENT * height && width >= EAN13_PX + MIN_WIDE_PRICE_PX;
        // A banner or a description needs the height that a name across the top would take.
        let needs_height = self.has_banner() || self.has_description();
        if (is_wide && !self.has_long_price()) || needs_height {
            self.put_price_beside(is_wide);
        } else {
            self.put_name_across();
        }
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let parts = self.parts;
        self.place(canvas, &self.price_block(), &self.price)?;
        if !self.has_banner() {
            let align = if self.is_mirrored {
                Align::Start
            } else {
                Align::End
            };
            self.place(canvas, &parts.sold_by().with_align(align), &self.sold_by)?;
        }
        self.place(
            canvas,
            &self.amounts_block.with_align(self.facts_align),
            &self.amounts,
        )?;
        if self.lacks_code {
            canvas.note(Note::Dropped(Field::Barcode));
        } else {
            self.place(canvas, &self.code(), &self.barcode)?;
        }
        if let Some((area, name_px)) = &self.details {
            self.place(canvas, &parts.name().without_details(), &self.name)?;
            self.place(canvas, &self.details_block((*name_px).into()), area)?;
        } else {
            self.place(canvas, &parts.name(), &self.name)?;
        }
        self.place(
            canvas,
            &parts.small_print().with_align(self.small_print_align),
            &self.small_print,
        )?;
        self.place(canvas, &parts.info(), &self.description)
    }

    #[inline(always)] // A frame of its own would lie on the stack while each part is drawn.
    fn place(&self, canvas: &mut Canvas<'_>, part: &dyn Widget, area: &Area) -> Result<(), Error> {
        canvas.place(part, self.on_label(area))
    }

    #[inline(never)]
    fn on_label(&self, area: &Area) -> Rectangle {
        if self.is_mirrored {
            area.mirrored(self.parts.label_size().width).rectangle()
        } else {
            area.rectangle()
        }
    }

    /// Only an offer with a condition has "per kg" in its box, where others have their unit price.
    fn price_block(&self) -> PriceBlock<'a> {
        let block = self.parts.price();
        if self.has_banner() {
            block
        } else {
            block.without_sold_by()
        }
    }

    fn code(&self) -> BarcodeSlot<'a> {
        self.parts.barcode().taller(self.extra_bar_px)
    }

    /// The paper between a filled heading and a price's box, which would otherwise be one block.
    fn band_gap_px(&self) -> u32 {
        let is_filled = self.parts.tag().theme().heading.fill != Role::Paper;
        if is_filled && !self.is_price_plain {
            self.parts.scale().gap()
        } else {
            0
        }
    }

    fn has_description(&self) -> bool {
        self.parts.info().is_some()
    }

    /// Whether the price holds only on a condition, which a banner states.
    fn has_banner(&self) -> bool {
        matches!(
            self.parts.template(),
            Template::Multibuy | Template::Loyalty
        )
    }

    fn has_long_price(&self) -> bool {
        let price = self.parts.price().amount();
        price.is_some_and(|price| price.minor() >= LONG_PRICE_FROM_MINOR)
    }

    /// The code's size if it has this posture, or else zero.
    fn code_size(&self, posture: Posture) -> Size {
        let code = self.code();
        if code.posture() == posture && !self.lacks_code {
            code.measure(self.parts.label_size())
        } else {
            Size::zero()
        }
    }
}
