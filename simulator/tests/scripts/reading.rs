//! Tesseract reads the names back from the emulated glass.

use std::path::Path;
use std::process::Command;

use image::imageops::{self, FilterType};
use shelfink_driver::panels::EPD_2IN7_V2;
use shelfink_simulator::{Fonts, Layout, Tag};
use shelfink_widgets::{Currency, Field, Money, Product};
use tempfile::TempDir;

use crate::support::has_tool;
use crate::system::has_fonts;

/// Tesseract is made for scans, which have larger and smoother letters and a white margin.
const MAGNIFICATION: u32 = 3;
const MARGIN_PX: u32 = 10;

/// Saves the part of a label that holds the name.
fn save_name(name: &str, path: &Path) {
    let layout = Layout::price_tag("any script", |tag| {
        tag.with_fonts(Fonts::default().choose(&tag))
    });
    let mut tag = Tag::new(EPD_2IN7_V2);
    let product = Product::new(name, Money::new(349, Currency::EUR));
    let update = tag.show(&layout, &product).unwrap();
    assert_eq!(update.problems, [], "{name}");
    tag.picture().save(path).unwrap();

    let area = update.report.area(Field::Name).unwrap();
    let glass = image::open(path).unwrap();
    let corner = area.top_left;
    let name = glass.crop_imm(
        corner.x as u32,
        corner.y as u32,
        area.size.width,
        area.size.height,
    );
    let width = name.width() + 2 * MARGIN_PX;
    let height = name.height() + 2 * MARGIN_PX;
    let mut page = image::GrayImage::from_pixel(width, height, image::Luma([255]));
    imageops::overlay(
        &mut page,
        &name.to_luma8(),
        MARGIN_PX.into(),
        MARGIN_PX.into(),
    );
    let scan = imageops::resize(
        &page,
        width * MAGNIFICATION,
        height * MAGNIFICATION,
        FilterType::Triangle,
    );
    scan.save(path).unwrap();
}

fn read(path: &Path, language: &str) -> String {
    const ONE_BLOCK_OF_TEXT: [&str; 2] = ["--psm", "6"];
    let output = Command::new("tesseract")
        .arg(path)
        .args(["stdout", "-l", language])
        .args(ONE_BLOCK_OF_TEXT)
        .env("OMP_THREAD_LIMIT", "1")
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Tesseract adds marks of direction, and spaces between Japanese words.
fn letters(text: &str) -> String {
    text.chars()
        .filter(|letter| letter.is_alphanumeric())
        .collect()
}

#[test]
fn tesseract_reads_back_the_names_in_five_scripts() {
    if !has_fonts() || !has_tool("tesseract") {
        return;
    }
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("name.png");
    let mut misread = Vec::new();
    for (language, names) in [
        (
            "ell",
            ["Φρέσκο γάλα", "Ελαιόλαδο Καλαμάτας", "Γιαούρτι στραγγιστό"],
        ),
        ("rus", ["Молоко топлёное", "Хлеб ржаной", "Сыр российский"]),
        ("heb", ["חלב טרי", "גבינה לבנה", "שמן זית כתית"]),
        ("ara", ["حليب طازج", "زيت زيتون", "عصير برتقال"]),
        ("jpn", ["北海道の牛乳", "オレンジジュース", "国産りんご"]),
    ] {
        for name in names {
            save_name(name, &path);
            let found = read(&path, language);
            if letters(&found) != letters(name) {
                misread.push((name, found));
            }
        }
    }
    assert_eq!(misread, []);
}
