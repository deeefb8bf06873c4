//! A symbol that borrows nothing.

use super::code::{Code, Pattern};
use super::error::CodeError;
use super::modules::Modules;
use super::symbology::Symbology;

/// Room for the longest linear code, with the brackets of its GS1 identifiers.
const CAPTION_BYTES: usize = 96;

/// The symbol of [`Barcode::owned`](crate::Barcode::owned). It takes about 520 bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OwnedSymbol {
    symbology: &'static Symbology,
    /// The data of a linear code, which may be written below it.
    caption: heapless::String<CAPTION_BYTES, u8>,
    modules: Modules,
}

impl OwnedSymbol {
    pub(crate) fn new(code: Code<'_>) -> Result<Self, CodeError> {
        let symbol = code.encode()?;
        let caption = if symbol.is_linear() { code.data() } else { "" };
        Ok(Self {
            symbology: code.symbology(),
            caption: caption.try_into().map_err(|_| CodeError::TooLong)?,
            modules: symbol.into_modules(),
        })
    }

    pub(crate) fn as_pattern(&self) -> Pattern<'_> {
        Pattern {
            code: Code::new(self.symbology, &self.caption),
            modules: &self.modules,
        }
    }
}
