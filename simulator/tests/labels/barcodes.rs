//! Barcodes, read back by another decoder and compared with another encoder.

use std::process::Command;

use embedded_graphics::prelude::*;
use fastrand::Rng;
use shelfink_driver::panels::{EPD_2IN66G, EPD_3IN0G};
use shelfink_simulator::{Error, Tag};
use shelfink_widgets::{Barcode, Code, CodeError, Compose, DigitalLink, Role, Symbol, Symbology};

use crate::support::scanner::scan;
use crate::support::{codes, has_tool};

fn text(random: &mut Rng, alphabet: &str, lengths: std::ops::RangeInclusive<usize>) -> String {
    let letters: Vec<_> = alphabet.chars().collect();
    (0..random.usize(lengths))
        .map(|_| letters[random.usize(..letters.len())])
        .collect()
}

fn with_check_digit(digits: &str) -> String {
    let sum: u32 = digits
        .chars()
        .rev()
        .zip([3, 1].into_iter().cycle())
        .map(|(digit, weight)| digit.to_digit(10).unwrap() * weight)
        .sum();
    format!("{digits}{}", (10 - sum % 10) % 10)
}

fn gtin(random: &mut Rng, length: usize) -> String {
    with_check_digit(
        &(text(random, "123456789", 1..=1) + &text(random, "0123456789", length - 2..=length - 2)),
    )
}

/// The data to encode, and what a scanner then reports.
fn payload(id: &str, random: &mut Rng) -> (String, String) {
    let data = match id {
        "ean13" => gtin(random, 13),
        "ean8" => gtin(random, 8),
        "upca" => gtin(random, 12),
        "itf14" => gtin(random, 14),
        "upce" => std::iter::repeat_with(|| format!("0{:07}", random.u32(..10_000_000)))
            .find(|digits| Code::new(Symbology::UPC_E, digits).encode().is_ok())
            .unwrap(),
        "code39" => text(random, "ABCXYZ0123456789-.", 1..=12),
        "code128" => text(random, "0123456789012345678901234567AZaz-/ ~\t", 1..=11),
        "gs1-128" | "gs1-datamatrix" => {
            let item = gtin(random, 14);
            let batch = text(random, "0123456789AB-x", 1..=5);
            let count = random.u8(1..);
            return (
                format!("(01){item}(10){batch}(30){count}"),
                format!("01{item}10{batch}\u{1d}30{count}"),
            );
        }
        _ => {
            let alphabet =
                ["0123456789", "ABC 123:/", "abcXYZ0189?&=%", "zażółć €"][random.usize(..4)];
            let longest = if alphabet.is_ascii() { 170 } else { 25 };
            text(random, alphabet, 1..=longest)
        }
    };
    (data.clone(), data)
}

#[test]
fn random_payloads_of_every_symbology_scan_from_the_glass() {
    let mut random = Rng::with_seed(7);
    for &symbology in Symbology::ALL {
        for round in 0..60 {
            let (data, expected) = payload(symbology.id(), &mut random);
            let symbol = Code::new(symbology, &data).encode().unwrap();
            let mut tag = Tag::new(EPD_3IN0G);
            let barcode = Barcode::new(&symbol).with_digits(round % 3 == 0);
            let upright = round % 4 == 1 && symbol.is_linear();
            if upright {
                tag.set_rotation(shelfink_driver::Rotation::Portrait);
            }
            // Red and yellow around it look white to the scanner.
            tag.show_widget(
                &barcode
                    .with_upright(upright)
                    .filled([Role::Accent, Role::Highlight][round % 2]),
            )
            .unwrap();
            let picture = tag.picture();
            let read = scan(&picture, picture.bounding_box(), symbology.id());
            let read = read.unwrap_or_else(|| panic!("{symbology:?} {data:?} does not scan"));
            assert_eq!(
                read.getText()
                    .trim_start_matches("]C1")
                    .trim_start_matches('\u{1d}'),
                expected,
                "{symbology:?}"
            );
            if symbology.id().starts_with("gs1") {
                let identifier = format!("{:?}", read.getRXingResultMetadata());
                assert!(
                    identifier.contains("]C1") || identifier.contains("]d2"),
                    "{identifier}"
                );
            }
        }
    }
}

fn rows(symbol: &Symbol<'_>) -> Vec<String> {
    let Size { width, height } = symbol.size();
    (0..height)
        .map(|y| {
            (0..width)
                .map(|x| if symbol.is_dark(x, y) { '1' } else { '0' })
                .collect()
        })
        .collect()
}

/// zint's modules, or `None` if it refuses the data.
fn zint(id: &str, data: &str) -> Option<Vec<String>> {
    let (kind, data) = match id {
        "ean13" | "ean8" => ("EANX_CHK", data.into()),
        "upca" => ("UPCA_CHK", data.into()),
        "upce" => ("UPCE_CHK", data.into()),
        "itf14" => ("ITF14", data[..13].into()),
        "code39" => ("CODE39", data.into()),
        "code128" => ("CODE128", data.into()),
        "gs1-128" => ("GS1_128", data.replace('(', "[").replace(')', "]")),
        _ => ("DATAMATRIX", data.into()),
    };
    let output = Command::new("zint")
        .args(["--dump", "--square", "-b", kind, &format!("--data={data}")])
        .output()
        .unwrap();
    let bits = |line: &str| {
        line.chars()
            .filter_map(|digit| digit.to_digit(16))
            .map(|nibble| format!("{nibble:04b}"))
            .collect()
    };
    output.status.success().then(|| {
        String::from_utf8(output.stdout)
            .unwrap()
            .lines()
            .map(bits)
            .collect()
    })
}

#[test]
fn linear_patterns_agree_with_zint() {
    if !has_tool("zint") {
        return;
    }
    let mut random = Rng::with_seed(8);
    for &symbology in Symbology::ALL
        .iter()
        .filter(|symbology| !symbology.id().contains("matrix") && symbology.id() != "qr")
    {
        let id = symbology.id();
        let mut identical = 0;
        for _ in 0..100 {
            let (data, _) = payload(id, &mut random);
            let ours = rows(&Code::new(symbology, &data).encode().unwrap());
            let theirs = zint(id, &data).unwrap();
            let ours = &ours[0];
            let theirs = theirs[0].trim_end_matches('0');
            identical += u32::from(ours == theirs);
            // Code 128 has several encodings for some data; ours is never the longer one.
            assert!(
                ours == theirs || (id.ends_with("128") && ours.len() <= theirs.len()),
                "{id} {data:?}"
            );
        }
        assert!(identical >= 50, "{id}: {identical}");
    }
}

#[test]
fn data_matrices_of_every_size_agree_with_zint() {
    if !has_tool("zint") {
        return;
    }
    let mut random = Rng::with_seed(9);
    for pairs in [
        1, 3, 5, 8, 12, 18, 22, 30, 36, 44, 50, 62, 86, 114, 144, 170, 174,
    ] {
        let data = text(&mut random, "0123456789", 2 * pairs..=2 * pairs);
        let ours = rows(&Code::new(Symbology::DATA_MATRIX, &data).encode().unwrap());
        let theirs: Vec<_> = zint("datamatrix", &data)
            .unwrap()
            .iter()
            .map(|row| row[..ours.len()].to_owned())
            .collect();
        assert_eq!(ours, theirs, "{pairs} pairs");
    }
}

#[test]
fn every_form_of_upc_e_is_accepted_or_refused_as_by_zint() {
    if !has_tool("zint") {
        return;
    }
    for body in (0..10).flat_map(|form| {
        ["12345", "12000", "12300", "12340"].map(|start| format!("0{start}{form}"))
    }) {
        for data in (0..10).map(|check| format!("{body}{check}")) {
            let ours = Code::new(Symbology::UPC_E, &data)
                .encode()
                .ok()
                .map(|symbol| rows(&symbol).remove(0));
            assert_eq!(
                ours,
                zint("upce", &data).map(|rows| rows[0][..51].to_owned()),
                "{data}"
            );
        }
    }
}

#[test]
fn every_single_wrong_digit_is_refused() {
    let mut random = Rng::with_seed(10);
    for symbology in [
        Symbology::EAN13,
        Symbology::EAN8,
        Symbology::UPC_A,
        Symbology::ITF14,
    ] {
        let (data, _) = payload(symbology.id(), &mut random);
        for (at, digit) in (0..data.len()).flat_map(|at| ('0'..='9').map(move |digit| (at, digit)))
        {
            let changed = format!("{}{digit}{}", &data[..at], &data[at + 1..]);
            let refused = matches!(
                Code::new(symbology, &changed).encode(),
                Err(CodeError::CheckDigit { .. })
            );
            assert_eq!(refused, changed != data);
        }
        assert!(
            matches!(
                Code::new(symbology, &data[1..]).encode(),
                Err(CodeError::Length { .. })
            ),
            "none is added"
        );
    }
}

#[test]
fn too_narrow_a_code_is_a_warning_and_one_that_does_not_fit_an_error() {
    let symbol = Code::gtin("4006381333931").encode().unwrap();
    let update = Tag::new(EPD_3IN0G)
        .show_widget(&Barcode::new(&symbol).with_module_px(1))
        .unwrap();
    assert_eq!(
        (codes(&update.problems), update.report.module_um()),
        (vec!["barcode-narrow"], Some(176))
    );
    let result = Tag::new(EPD_3IN0G).show_widget(&Barcode::new(&symbol).with_module_px(4));
    assert!(matches!(result, Err(Error::Label(problem)) if problem.code == "does-not-fit"));
}

#[test]
fn a_digital_link_scans_as_its_address() {
    let link = DigitalLink::new("https://example.com/", "20012342")
        .with_serial("7")
        .with_batch("A/1")
        .with_variant("2");
    let mut buffer = [0; 80];
    let mut tag = Tag::new(EPD_2IN66G);
    let symbol = Code::new(Symbology::QR, link.write(&mut buffer).unwrap())
        .encode()
        .unwrap();
    tag.show_widget(&Barcode::new(&symbol)).unwrap();
    let read = scan(&tag.picture(), tag.picture().bounding_box(), "qr").unwrap();
    assert_eq!(
        read.getText(),
        "https://example.com/01/00000020012342/22/2/10/A%2F1/21/7"
    );
    assert_eq!(link.write(&mut [0; 40]), Err(CodeError::TooLong));
}

#[test]
fn no_data_makes_an_encoder_panic() {
    let mut random = Rng::with_seed(11);
    let mut refused = 0;
    for _ in 0..3000 {
        let alphabet = ["0123456789", "0129()", "01(7)Aa*é€\u{1d}\0\u{7f}"][random.usize(..3)];
        let longest = [9, 20, 70, 700][random.usize(..4)];
        let data = text(&mut random, alphabet, 0..=longest);
        for code in Symbology::ALL
            .iter()
            .map(|symbology| Code::new(symbology, &data))
            .chain([Code::gtin(&data)])
        {
            refused += usize::from(code.encode().is_err());
            refused += usize::from(
                code.to_matrix()
                    .is_some_and(|matrix| matrix.encode().is_err()),
            );
        }
        let _ = DigitalLink::new(&data, &data)
            .with_expiry(&data)
            .write(&mut [0; 64]);
    }
    assert!(refused > 20_000);
}
