//! EAN-8, UPC, ITF-14 and Code 39: checked here, and encoded by the `barcodes` crate.

use barcodes::common::{errors::EncodeError, traits::BarcodeEncoder, types::Encoded};
use barcodes::ean_upc::{ean8::Ean8, upca::UpcA, upce::UpcE};
use barcodes::linear::{code39::Code39, itf::Itf};

use super::error::CodeError;
use super::gs1;
use super::modules::Modules;

/// Thirty characters and the start and stop characters, at 16 modules each.
const CODE39_MODULES: usize = 32 * 16;

pub(super) fn ean8(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    gs1::verify(gs1::digits(data, 8)?)?;
    copy(encode::<Ean8>(data, &mut [false; 67])?, modules)
}

pub(super) fn upc_a(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    gs1::verify(gs1::digits(data, 12)?)?;
    copy(encode::<UpcA>(data, &mut [false; 95])?, modules)
}

pub(super) fn upc_e(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    gs1::expand_upc_e(data)?;
    copy(encode::<UpcE>(data, &mut [false; 51])?, modules)
}

pub(super) fn itf14(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    gs1::verify(gs1::digits(data, 14)?)?;
    copy(encode::<Itf>(data, &mut [false; 135])?, modules)
}

/// The crate makes wide elements three modules; two, which the standard allows, fit more on a tag.
pub(super) fn code39(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    if data.contains('*') {
        return Err(CodeError::Character('*'));
    }
    let mut buffer = [false; CODE39_MODULES];
    let elements = encode::<Code39>(data, &mut buffer)?.chunk_by(|a, b| a == b);
    elements
        .flat_map(|element| element.iter().take(2))
        .try_for_each(|&dark| modules.push(dark))
}

fn encode<'a, E: BarcodeEncoder<Input = str>>(
    data: &str,
    buffer: &'a mut [bool],
) -> Result<&'a [bool], CodeError> {
    match E::encode_into(data, buffer) {
        Ok(Encoded::Linear { len, .. }) => buffer.get(..len).ok_or(CodeError::TooLong),
        Err(EncodeError::InvalidCharacter(other)) => Err(CodeError::Character(other)),
        // The callers have ruled out all other invalid input.
        Err(EncodeError::InvalidInput(_)) => Err(CodeError::Empty),
        _ => Err(CodeError::TooLong),
    }
}

fn copy(bars: &[bool], modules: &mut Modules) -> Result<(), CodeError> {
    bars.iter().try_for_each(|&dark| modules.push(dark))
}
