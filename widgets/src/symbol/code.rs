//! A barcode before encoding, as a [`Code`], and after it, as a [`Symbol`].

use embedded_graphics::prelude::Size;

use super::error::CodeError;
use super::gs1;
use super::modules::Modules;
use super::symbology::Symbology;

/// Data and the symbology to show it in. It is checked when it is encoded.
///
/// ```
/// use shelfink_widgets::{Code, CodeError, Symbology};
///
/// assert!(Code::new(Symbology::EAN13, "4006381333931").encode().is_ok());
/// assert!(matches!(Code::gtin("4006381333932").encode(), Err(CodeError::CheckDigit { expected: 1, .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Code<'a> {
    symbology: &'static Symbology,
    data: &'a str,
}

impl<'a> Code<'a> {
    /// Makes a code. A check digit is part of the data: it is verified, never added.
    pub const fn new(symbology: &'static Symbology, data: &'a str) -> Self {
        Self { symbology, data }
    }

    /// A trade item number, in the symbology that its length calls for: EAN-8 (or UPC-E, if only
    /// that is valid), UPC-A, EAN-13 or ITF-14. Fourteen digits that start with 0 are an EAN-13.
    pub fn gtin(digits: &'a str) -> Self {
        let (symbology, data) = match (digits.len(), digits.strip_prefix('0')) {
            (8, _) if gs1::gtin14(digits).is_err() && gs1::expand_upc_e(digits).is_ok() => {
                (Symbology::UPC_E, digits)
            }
            (8, _) => (Symbology::EAN8, digits),
            (12, _) => (Symbology::UPC_A, digits),
            (14, Some(thirteen)) => (Symbology::EAN13, thirteen),
            (14, None) => (Symbology::ITF14, digits),
            _ => (Symbology::EAN13, digits),
        };
        Self { symbology, data }
    }

    /// The symbology.
    pub const fn symbology(self) -> &'static Symbology {
        self.symbology
    }

    /// The data.
    pub const fn data(self) -> &'a str {
        self.data
    }

    /// For a linear code, the same data as a Data Matrix; in GS1 form if it is GS1 data.
    pub fn to_matrix(self) -> Option<Self> {
        self.symbology
            .fallback
            .map(|symbology| Self { symbology, ..self })
    }

    /// Checks the data and works out the modules.
    ///
    /// # Errors
    /// If the symbology cannot hold the data, or a check digit is wrong.
    #[inline]
    pub fn encode(self) -> Result<Symbol<'a>, CodeError> {
        let mut symbol = Symbol::blank(self);
        symbol.encode(self).map(|()| symbol)
    }
}

/// An encoded barcode, for a [`Barcode`](crate::Barcode) to draw. It takes 420 bytes.
///
/// ```
/// let symbol = shelfink_widgets::Code::gtin("4006381333931").encode()?;
/// assert_eq!(symbol.size().width, 95);
/// assert!(symbol.is_linear() && symbol.is_dark(0, 0));
/// # Ok::<(), shelfink_widgets::CodeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol<'a> {
    code: Code<'a>,
    modules: Modules,
}

impl<'a> Symbol<'a> {
    pub(crate) const fn blank(code: Code<'a>) -> Self {
        Self {
            code,
            modules: Modules::new(),
        }
    }

    /// Encodes another code in place, which saves the stack for a second symbol.
    pub(crate) fn encode(&mut self, code: Code<'a>) -> Result<(), CodeError> {
        self.code = code;
        self.modules.clear();
        (code.symbology.encode)(code.data, &mut self.modules)
            .inspect_err(|_| self.modules.width = 0)
    }

    /// The modules alone, for a symbol that is to outlive its data.
    pub(crate) fn into_modules(self) -> Modules {
        self.modules
    }

    pub(crate) const fn as_pattern(&self) -> Pattern<'_> {
        Pattern {
            code: self.code,
            modules: &self.modules,
        }
    }

    /// What was encoded.
    pub const fn code(&self) -> Code<'a> {
        self.code
    }

    /// Whether this is a row of bars.
    pub const fn is_linear(&self) -> bool {
        self.as_pattern().is_linear()
    }

    /// The size in modules, without quiet zones. A linear code is one module high.
    pub const fn size(&self) -> Size {
        self.as_pattern().size()
    }

    /// The clear modules needed before and after the symbol; for a 2D code, also above and below.
    pub const fn quiet_zone(&self) -> (u32, u32) {
        self.as_pattern().quiet_zone()
    }

    /// Whether a module is dark. Those outside the symbol are not.
    #[inline]
    pub fn is_dark(&self, x: u32, y: u32) -> bool {
        self.as_pattern().is_dark(x, y)
    }
}

/// A [`Symbol`], wherever its modules and its data lie.
#[derive(Clone, Copy)]
pub(crate) struct Pattern<'a> {
    pub code: Code<'a>,
    pub modules: &'a Modules,
}

impl Pattern<'_> {
    pub const fn is_linear(&self) -> bool {
        self.modules.height == 1
    }

    pub const fn size(&self) -> Size {
        Size::new(self.modules.width as u32, self.modules.height as u32)
    }

    pub const fn quiet_zone(&self) -> (u32, u32) {
        let (before, after) = self.code.symbology.quiet_zone;
        (before as u32, after as u32)
    }

    #[inline]
    pub fn is_dark(&self, x: u32, y: u32) -> bool {
        x < self.size().width && y < self.size().height && self.modules.get(x as usize, y as usize)
    }
}
