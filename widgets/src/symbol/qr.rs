//! QR codes, by the `qrcodegen-no-heap` crate.

use qrcodegen_no_heap::{QrCode, QrCodeEcc, QrSegment, Version};

use super::error::CodeError;
use super::modules::Modules;

const LARGEST: u8 = 10;
const BUFFER_BYTES: usize = (57 * 57_usize).div_ceil(8) + 1;
const ECI_UTF8: u32 = 26;

pub(super) fn qr(data: &str, modules: &mut Modules) -> Result<(), CodeError> {
    if data.is_empty() {
        return Err(CodeError::Empty);
    }
    let mut scratch = [0; BUFFER_BYTES];
    let mut output = [0; BUFFER_BYTES];
    let level = QrCodeEcc::Medium;
    let from = Version::MIN;
    let to = Version::new(LARGEST);
    let encoded = if data.is_ascii() {
        QrCode::encode_text(data, &mut scratch, &mut output, level, from, to, None, true)
    } else {
        // Without this marker, scanners guess the character set.
        let mut marker = [0; 4];
        let segments = [
            QrSegment::make_eci(ECI_UTF8, &mut marker),
            QrSegment::make_bytes(data.as_bytes()),
        ];
        QrCode::encode_segments_to_codewords(&segments, &mut output, level, from, to, true).map(
            |(length, level, version)| {
                QrCode::encode_codewords(&mut output, length, &mut scratch, level, version, None)
            },
        )
    };
    let code = encoded.map_err(|_| CodeError::TooLong)?;
    modules.width = code.size() as u16;
    modules.height = modules.width;
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            modules.darken(x as usize, y as usize);
        }
    }
    Ok(())
}
