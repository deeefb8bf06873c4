//! The file format, and the built-in fonts.

use std::path::Path;

use embedded_graphics::prelude::*;
use shelfink_simulator::Picture;
use shelfink_widgets::{Field, Font, FontError, fonts};
use unicode_normalization::UnicodeNormalization;

use crate::draw;
use crate::support::{files, garbled};

const VERSION_1: &[u8] = include_bytes!("../fixtures/font-v1.bin");
const VERSION_1_LARGE: &[u8] = include_bytes!("../fixtures/font-v1-large.bin");

/// The pictures were made by another decoder, written from the format's description.
#[test]
fn fonts_of_version_1_still_draw_every_glyph() {
    let small = String::from_iter((' '..='~').chain("ÄéЖ€".chars()));
    for (bytes, name, letters) in [
        // A space at the start of a line would be dropped.
        (VERSION_1, "font-v1", small.replace(' ', "\u{A0}")),
        (VERSION_1_LARGE, "font-v1-large", "019gÄ€".into()),
    ] {
        let expected = Picture::open(format!("tests/fixtures/{name}.png")).unwrap();
        let font = Font::from_bytes(bytes).unwrap();
        let (picture, report) = draw(&letters, &font, expected.size());
        assert_eq!(report.notes(), []);
        assert!(picture == expected, "{name}");
    }
}

#[test]
fn the_built_in_files_pass_their_checksums() {
    for path in files(Path::new("../widgets/fonts"), "bin") {
        let error = Font::from_bytes(std::fs::read(&path).unwrap().leak()).err();
        let expected = path
            .ends_with("outlines.bin")
            .then_some(FontError::NotAFont);
        assert_eq!(error, expected, "{}", path.display());
    }
}

#[test]
fn a_cut_changed_or_newer_file_is_refused() {
    let error = |bytes: Vec<u8>| Font::from_bytes(bytes.leak()).err();
    for length in 5..VERSION_1_LARGE.len() {
        let cut = VERSION_1_LARGE[..length].to_vec();
        assert_eq!(error(cut), Some(FontError::Damaged), "cut at {length}");
        let mut changed = VERSION_1_LARGE.to_vec();
        changed[length] ^= 0x10;
        assert_eq!(error(changed), Some(FontError::Damaged), "byte {length}");
    }
    let mut newer = VERSION_1.to_vec();
    newer[4] = 2;
    assert_eq!(error(newer), Some(FontError::UnknownVersion(2)));
    assert_eq!(error(Vec::new()), Some(FontError::NotAFont));
}

/// Ends the bytes in their Adler-32, by that checksum's definition as two sums.
fn with_checksum(mut bytes: Vec<u8>) -> Vec<u8> {
    let sums = bytes.iter().scan(1_u64, |sum, &byte| {
        *sum += u64::from(byte);
        Some(*sum)
    });
    let low = sums.clone().last().unwrap_or(1) % 65_521;
    let high = sums.sum::<u64>() % 65_521;
    bytes.extend((low as u16).to_le_bytes());
    bytes.extend((high as u16).to_le_bytes());
    bytes
}

#[test]
fn nonsense_with_a_good_checksum_causes_no_panic() {
    let mut random = fastrand::Rng::with_seed(2026);
    let mut accepted = 0;
    for file in [VERSION_1, VERSION_1_LARGE].repeat(500) {
        let bytes = with_checksum(garbled(&file[..file.len() - 4], &mut random));
        if let Ok(font) = Font::from_bytes(bytes.leak()) {
            draw("019 Ägé € Ж 牛", &font, Size::new(120, 300));
            accepted += 1;
        }
    }
    assert!(accepted > 300, "only {accepted} reached the decoder");
}

#[test]
fn every_built_in_letter_is_the_same_with_its_accents_apart() {
    let font = fonts::ALL_ALPHABETS.title[0];
    let room = Size::new(60, 40);
    let mut compared = 0;
    for letter in ('À'..='ӿ').chain('Ạ'..='ỹ').map(String::from) {
        let apart = String::from_iter(letter.nfd());
        if apart != letter && font.notes(&letter, Field::Name).next().is_none() {
            assert!(
                draw(&apart, font, room) == draw(&letter, font, room),
                "{letter}"
            );
            compared += 1;
        }
    }
    assert!(compared > 250, "{compared}");
}
