//! Giving each part of a label its area.
//!
//! The price's area follows from the label's size, the theme and the template, and never from the
//! name, so prices line up along a shelf. It gives way only when an amount or the barcode would not
//! fit otherwise. Room then goes first to those, next to the name, and last to the small print.
//!
//! There are three shapes, each in a file of its own. All areas are worked out before anything is
//! drawn, because nested rows and columns would need twice the stack.
//!
//! To change a template, copy this folder into your project as a module, and call its `draw`:
//!
//! ```text
//! Design::new("mine", |canvas, tag| plan::draw(canvas, &tag.parts(canvas.size(), canvas.pitch_um())?))
//! ```

mod across;
mod beside;
mod stacked;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_widgets::parts::{Amounts, NameBlock, Parts, Posture};
use shelfink_widgets::{Align, Area, Canvas, Error, Template, Widget};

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
    name_block: NameBlock<'a>,
    amounts_block: Amounts<'a>,
    name: Area,
    /// Only where the details are not below the name.
    details: Option<Area>,
    price: Area,
    amounts: Area,
    small_print: Area,
    barcode: Area,
    description: Area,
    /// Of the details, the amounts and the small print below them.
    facts_align: Align,
    small_print_align: Align,
    is_mirrored: bool,
    /// Whether the price stands on bare paper, on this display.
    is_price_plain: bool,
}

/// Draws the label of `parts` on paper.
#[inline(always)] // A frame of its own would cost stack.
pub fn draw(canvas: &mut Canvas<'_>, parts: &Parts<'_>) -> Result<(), Error> {
    // It is filled in place, because a returned value would lie on the stack twice.
    let mut plan = Plan::blank(parts, canvas);
    plan.arrange();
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
            name_block: parts.name(),
            amounts_block: parts.amounts(),
            name: Area::default(),
            details: None,
            price: Area::default(),
            amounts: Area::default(),
            small_print: Area::default(),
            barcode: Area::default(),
            description: Area::default(),
            facts_align: Align::Start,
            small_print_align: Align::Start,
            is_mirrored: false,
            is_price_plain: parts.price().is_plain(canvas),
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
        self.place(canvas, &parts.price(), &self.price)?;
        self.place(
            canvas,
            &self.amounts_block.with_align(self.facts_align),
            &self.amounts,
        )?;
        self.place(canvas, &parts.barcode(), &self.barcode)?;
        self.place(canvas, &self.name_block, &self.name)?;
        if let Some(details) = &self.details {
            self.place(
                canvas,
                &parts.details().with_align(self.facts_align),
                details,
            )?;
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
        let code = self.parts.barcode();
        if code.posture() == posture {
            code.measure(self.parts.label_size())
        } else {
            Size::zero()
        }
    }

    /// The height of a strip along the bottom for a linear code, with the space around it.
    fn footer_px(&self) -> u32 {
        let scale = self.parts.scale();
        // Digits have room for descenders, which serves as a margin.
        let below_px = if self.parts.barcode().has_digits() {
            scale.end_margin() / 2
        } else {
            scale.gap()
        };
        scale.gap() + self.parts.barcode().thickness_px() + below_px
    }

    /// Puts a lying code in a strip of [`footer_px`](Self::footer_px), and the small print beside
    /// it. Returns whether there was room for that.
    fn fill_footer(&mut self, mut footer: Area) -> bool {
        let scale = self.parts.scale();
        let bars = self.code_size(Posture::Lying);
        let spare_px = footer.width().saturating_sub(bars.width + scale.margin());
        let print = self.parts.small_print().whole_size(spare_px);
        let has_room = print.width <= spare_px && print.height <= footer.height();
        if has_room && print.width != 0 {
            footer.cut_right(scale.margin());
            let mut beside = footer.cut_right(print.width);
            beside.cut_bottom((beside.height() - print.height).min(scale.end_margin()));
            self.small_print = beside.cut_bottom(print.height);
            self.small_print_align = if self.is_mirrored {
                Align::Start
            } else {
                Align::End
            };
        }
        if bars.width != 0 {
            footer.cut_top(scale.gap());
            self.barcode = footer.cut_top(bars.height);
        }
        has_room
    }

    /// Cuts the amounts from the bottom of `space`, in type that keeps within `budget_px` if it
    /// can. Returns whether they, and the 2D code, have the room that they need.
    ///
    /// A 2D code of `matrix_px` goes beside the amounts or else below them. The small print, if it
    /// is wanted, goes below them and gets only what the budget leaves.
    #[inline(never)]
    fn cut_facts(
        &mut self,
        space: &mut Area,
        budget_px: u32,
        matrix_px: u32,
        with_small_print: bool,
    ) -> bool {
        /// Enough for a unit price on one line, in the smallest fonts.
        const MIN_BESIDE_MATRIX_PX: u32 = 84;
        /// Enough for its amount and its words one above the other.
        const LEAST_BESIDE_MATRIX_PX: u32 = 64;
        /// In a column less than this many codes high, the code cannot have a row of its own.
        const OWN_ROW_FROM_HEIGHTS: u32 = 3;
        let scale = self.parts.scale();
        let wanted_px = if space.height() < OWN_ROW_FROM_HEIGHTS * matrix_px {
            LEAST_BESIDE_MATRIX_PX
        } else {
            scale.px(MIN_BESIDE_MATRIX_PX)
        };
        let mut budget_px = budget_px.min(space.height());
        let mut beside_px = 0;
        let mut has_room = matrix_px <= space.width().min(space.height());
        if matrix_px != 0 && space.width() >= matrix_px + wanted_px {
            beside_px = matrix_px + scale.gap();
            budget_px = budget_px.max(matrix_px);
        } else if matrix_px != 0 {
            self.barcode = space.cut_bottom(matrix_px);
            budget_px = budget_px.saturating_sub(matrix_px);
        }
        let width = space.width().saturating_sub(beside_px);
        let mut print_px = 0;
        if with_small_print {
            print_px = self.parts.small_print().whole_size(width).height;
        }
        let amounts = self
            .amounts_block
            .fit(Size::new(width, budget_px.saturating_sub(print_px)));
        has_room &= amounts.width <= width && amounts.height <= space.height();
        print_px = print_px.min(budget_px.saturating_sub(amounts.height));

        let least_px = if beside_px == 0 { 0 } else { matrix_px };
        let mut strip = space.cut_bottom(least_px.max(amounts.height + print_px));
        if beside_px != 0 {
            self.barcode = strip.cut_right(matrix_px).cut_bottom(matrix_px);
            strip.cut_right(scale.gap());
        }
        if with_small_print {
            self.small_print = strip.cut_bottom(print_px);
            self.small_print_align = self.facts_align;
        }
        self.amounts = strip.cut_bottom(amounts.height);
        has_room
    }

    /// Shares a column between the name and, below it, the description.
    fn put_name_and_description(&mut self, mut column: Area) {
        /// The description is what the template is chosen for, so it gets most of the height.
        const NAME_PERCENT: u32 = 36;
        if self.has_description() {
            let name_px = share(column.height(), NAME_PERCENT).max(self.name_block.least_px(true));
            let name_px = self
                .name_block
                .measure(Size::new(column.width(), name_px))
                .height;
            self.name = column.cut_top(name_px);
            column.cut_top(self.parts.scale().end_margin());
            self.description = column.narrowed(self.parts.scale().margin());
        } else {
            self.name = column;
        }
    }
}
