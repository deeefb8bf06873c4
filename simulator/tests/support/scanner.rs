//! An independent barcode reader that sees the glass in red light, as a shop's scanner does.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use rxing::{BarcodeFormat, DecodeHints, RXingResult};
use shelfink_simulator::Picture;

pub fn is_dark(picture: &Picture, at: Point) -> Option<bool> {
    picture.pixel(at).map(|ink| Rgb888::from(ink).r() < 128)
}

pub fn format_of(symbology_id: &str) -> BarcodeFormat {
    match symbology_id {
        "ean13" => BarcodeFormat::EAN_13,
        "ean8" => BarcodeFormat::EAN_8,
        "upca" => BarcodeFormat::UPC_A,
        "upce" => BarcodeFormat::UPC_E,
        "code128" | "gs1-128" => BarcodeFormat::CODE_128,
        "itf14" => BarcodeFormat::ITF,
        "code39" => BarcodeFormat::CODE_39,
        "qr" => BarcodeFormat::QR_CODE,
        _ => BarcodeFormat::DATA_MATRIX,
    }
}

/// Reads a code of the given kind from `area` of the picture.
pub fn scan(
    picture: &Picture,
    area: embedded_graphics::primitives::Rectangle,
    symbology_id: &str,
) -> Option<RXingResult> {
    let format = format_of(symbology_id);
    let is_matrix = matches!(format, BarcodeFormat::QR_CODE | BarcodeFormat::DATA_MATRIX);
    let mut hints = DecodeHints {
        TryHarder: Some(true),
        AssumeGs1: Some(symbology_id == "gs1-128"),
        PureBarcode: Some(is_matrix),
        PossibleFormats: Some([format].into()),
        ..DecodeHints::default()
    };
    let luma = area.points().map(|at| {
        if is_dark(picture, at) == Some(true) {
            0
        } else {
            255
        }
    });
    let Size { width, height } = area.size;
    rxing::helpers::detect_in_luma_with_hints(
        luma.collect(),
        width,
        height,
        Some(format),
        &mut hints,
    )
    .ok()
}

/// A trade item number as fourteen digits, whichever symbol carried it.
pub fn as_gtin14(text: &str) -> String {
    let digits = text.trim_start_matches('\u{1d}');
    format!(
        "{:0>14}",
        if digits.len() == 16 {
            &digits[2..]
        } else {
            digits
        }
    )
}
