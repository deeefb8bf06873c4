//! The barcode widget.

mod readable;

use embedded_graphics::{prelude::*, primitives::Rectangle};

pub(crate) use self::readable::{Readable, digits_px};
use crate::canvas::{Canvas, MAX_SIDE, Role, Widget, bounded, checks_its_room, rect};
use crate::error::Error;
use crate::field::Field;
use crate::layout::Align;
use crate::symbol::{Code, CodeError, OwnedSymbol, Pattern, Symbol};
use crate::text::{Font, fonts};

/// Shorter bars are hard to aim a scanner at.
const MIN_BAR_PX: u32 = 12;
const USUAL_BAR_PX: u32 = 30;

/// A [`Symbol`], centred and as large as fits in whole pixels a module.
///
/// The quiet zones are part of the widget. It is always ink on paper, whatever lies behind it,
/// because a scanner's red light cannot tell red or yellow from white. If it does not fit, drawing
/// fails; if the pixel pitch is known and the modules are narrower than GS1 allows, that is noted.
///
/// ```
/// use shelfink_widgets::{Barcode, Code};
///
/// let symbol = Code::gtin("4006381333931").encode()?;
/// let barcode = Barcode::new(&symbol).with_module_px(2).with_bar_px(30).with_digits(true);
/// # Ok::<(), shelfink_widgets::CodeError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Barcode<'a, S = &'a Symbol<'a>> {
    symbol: S,
    style: BarStyle<'a>,
}

#[derive(Clone, Copy, Debug)]
struct BarStyle<'a> {
    module_px: Option<u8>,
    bar_px: u32,
    digits: bool,
    fonts: &'a [&'a Font],
    upright: bool,
    /// Its area is paper already, so it need not be cleared.
    is_on_paper: bool,
}

impl BarStyle<'_> {
    const USUAL: Self = Self {
        module_px: None,
        bar_px: MAX_SIDE,
        digits: false,
        fonts: fonts::SMALL,
        upright: false,
        is_on_paper: false,
    };
}

impl<'a> Barcode<'a> {
    /// A barcode that fills its area, without digits. In a column it asks for bars of 30 pixels.
    #[inline(always)] // So that the default font is not linked when others replace it.
    pub const fn new(symbol: &'a Symbol<'a>) -> Self {
        let style = BarStyle::USUAL;
        Self { symbol, style }
    }

    /// Draws all but the digits, and returns their place.
    pub(crate) fn draw_symbol(&self, canvas: &mut Canvas<'_>) -> Result<Option<Readable>, Error> {
        self.bars(self.symbol.as_pattern()).draw_symbol(canvas)
    }
}

impl Barcode<'_, OwnedSymbol> {
    /// Like [`new`](Barcode::new), but it keeps the symbol itself, so that a function can return it.
    ///
    /// ```
    /// use shelfink_widgets::{CodeError, prelude::*};
    ///
    /// fn link(sku: &str) -> Result<impl Widget + use<>, CodeError> {
    ///     let address = ["HTTPS://EXAMPLE.COM/", sku].concat();
    ///     Ok(Barcode::owned(Code::new(Symbology::QR, &address))?.with_module_px(2))
    /// }
    /// ```
    ///
    /// # Errors
    /// As for [`Code::encode`].
    pub fn owned(code: Code<'_>) -> Result<Self, CodeError> {
        Ok(Self {
            symbol: OwnedSymbol::new(code)?,
            style: BarStyle::USUAL,
        })
    }
}

impl<'a, S> Barcode<'a, S> {
    /// Fixes the width of a module.
    #[must_use]
    pub const fn with_module_px(mut self, module_px: u8) -> Self {
        self.style.module_px = Some(module_px);
        self
    }

    /// Limits the length of a linear code's bars; they are never shorter than 12 pixels.
    #[must_use]
    pub const fn with_bar_px(mut self, bar_px: u32) -> Self {
        self.style.bar_px = bar_px;
        self
    }

    /// Writes the data below a linear code that is not upright. An EAN or a UPC then has guard bars.
    #[must_use]
    pub const fn with_digits(mut self, digits: bool) -> Self {
        self.style.digits = digits;
        self
    }

    /// Sets the fonts of those digits, largest first.
    #[inline(always)]
    #[must_use]
    pub const fn with_fonts(mut self, fonts: &'a [&'a Font]) -> Self {
        self.style.fonts = fonts;
        self
    }

    /// Turns the code a quarter clockwise, so that a linear one reads from top to bottom.
    #[must_use]
    pub const fn with_upright(mut self, upright: bool) -> Self {
        self.style.upright = upright;
        self
    }

    pub(crate) const fn on_paper(mut self, is_on_paper: bool) -> Self {
        self.style.is_on_paper = is_on_paper;
        self
    }

    fn bars<'b>(&'b self, symbol: Pattern<'b>) -> Bars<'b> {
        let style = self.style;
        Bars { symbol, style }
    }
}

/// A barcode of either kind.
#[derive(Clone, Copy)]
struct Bars<'a> {
    symbol: Pattern<'a>,
    style: BarStyle<'a>,
}

impl Bars<'_> {
    fn turn(&self, size: Size) -> Size {
        if self.style.upright {
            Size::new(size.height, size.width)
        } else {
            size
        }
    }

    fn has_digits(&self) -> bool {
        self.style.digits && self.symbol.is_linear() && !self.style.upright
    }

    /// The module width, the bars' or the 2D code's height, and the whole size, all unturned.
    fn fit(&self, room: Size) -> (u32, u32, Size) {
        let room = self.turn(bounded(room));
        let (before, after) = self.symbol.quiet_zone();
        let modules = (before + self.symbol.size().width + after).max(1);
        let limit = if self.symbol.is_linear() {
            room.width
        } else {
            room.width.min(room.height)
        };
        let module_px = self
            .style
            .module_px
            .map_or_else(|| limit / modules, u32::from)
            .max(1);
        let width = modules * module_px;
        if !self.symbol.is_linear() {
            return (module_px, width, Size::new_equal(width));
        }
        let below = if self.has_digits() {
            digits_px(self.style.fonts)
        } else {
            0
        };
        let bar_px = self
            .style
            .bar_px
            .min(room.height.saturating_sub(below))
            .max(MIN_BAR_PX);
        (module_px, bar_px, Size::new(width, bar_px + below))
    }

    fn draw_modules(&self, canvas: &mut Canvas<'_>, area: Rectangle, module_px: u32, height: u32) {
        let size = self.symbol.size();
        let (quiet, _) = self.symbol.quiet_zone();
        let (row_px, first_row) = if self.symbol.is_linear() {
            (height, 0)
        } else {
            (module_px, quiet)
        };
        for y in 0..size.height {
            let mut run = 0;
            for x in 0..=size.width {
                if self.symbol.is_dark(x, y) {
                    run += 1;
                } else if run != 0 {
                    let along = (quiet + x - run) * module_px;
                    let across = (first_row + y) * row_px;
                    let bar = if self.style.upright {
                        rect(height - across - row_px, along, row_px, run * module_px)
                    } else {
                        rect(along, across, run * module_px, row_px)
                    };
                    canvas.fill(bar.translate(area.top_left), Role::Ink);
                    run = 0;
                }
            }
        }
    }

    /// Draws all but the digits, and returns their place.
    fn draw_symbol(&self, canvas: &mut Canvas<'_>) -> Result<Option<Readable>, Error> {
        let room = canvas.size();
        let (module_px, bar_px, size) = self.fit(room);
        let Size { width, height } = self.turn(size);
        if width > room.width || height > room.height {
            return Err(Error::DoesNotFit(Field::Barcode));
        }
        canvas.record_modules(module_px, self.symbol.code.symbology().min_module_um());
        let left = Align::Center.offset(width, room.width);
        let top = Align::Center.offset(height, room.height);
        let area = rect(left, top, width, height);
        canvas.claim(Field::Barcode, area);
        if canvas.is_visible(area) {
            if !self.style.is_on_paper {
                canvas.fill(area, Role::Paper);
            }
            self.draw_modules(canvas, area, module_px, bar_px);
        }
        if !self.has_digits() {
            return Ok(None);
        }
        let digits = Readable {
            area: rect(left, top + bar_px, width, height - bar_px),
            quiet_px: self.symbol.quiet_zone().0 * module_px,
            module_px,
        };
        digits.draw_guards(canvas, &self.symbol, self.style.fonts);
        Ok(Some(digits))
    }
}

impl Bars<'_> {
    fn measure(mut self, available: Size) -> Size {
        if self.style.bar_px == MAX_SIDE {
            self.style.bar_px = USUAL_BAR_PX;
        }
        self.turn(self.fit(available).2)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let digits = self.draw_symbol(canvas)?;
        digits.map_or(Ok(()), |digits| {
            digits.draw(canvas, self.symbol.code, self.style.fonts)
        })
    }
}

macro_rules! barcode_widget {
    ($($type:ty),+) => {$(
        impl Widget for $type {
            checks_its_room!();

            fn measure(&self, available: Size) -> Size {
                self.bars(self.symbol.as_pattern()).measure(available)
            }

            fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
                self.bars(self.symbol.as_pattern()).draw(canvas)
            }
        }
    )+};
}

barcode_widget!(Barcode<'_>, Barcode<'_, OwnedSymbol>);
