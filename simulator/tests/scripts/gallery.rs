//! The manual's labels in many scripts. `scripts/gallery` writes them anew.
//!
//! The products are invented, and their words were written by a language model.

use shelfink_simulator::{Picture, assert_snapshot};
use tempfile::TempDir;

use crate::system::{has_fonts, run, shelfink};

/// A script, a name, a brand and the other flags.
type Sample = [&'static str; 4];

#[rustfmt::skip]
const IN_A_TAGS_FONTS: [Sample; 3] = [
    ["greek", "Φέτα ΠΟΠ βαρελίσια", "Ήπειρος", "--size 400g --price 5.49 --locale el-GR"],
    ["cyrillic", "Сир кисломолочний 9%", "Карпати", "--size 350g --price 84.90 --was 99.90 --currency UAH --locale uk-UA"],
    ["vietnamese", "Nước mắm Phú Quốc", "Biển Đông", "--size 500ml --price 48000 --currency VND --locale vi-VN"],
];

#[rustfmt::skip]
const IN_THE_SYSTEMS_FONTS: [Sample; 8] = [
    ["hebrew", "גבינה לבנה 5%", "הגליל", "--size 250g --price 5.90 --currency ILS --locale he-IL"],
    ["arabic", "زيت زيتون بكر ممتاز", "الواحة", "--size 750ml --price 32.50 --was 39 --currency AED --locale ar-AE"],
    ["thai", "ข้าวหอมมะลิแท้", "ทุ่งทอง", "--size 5kg --price 189 --currency THB --locale th-TH"],
    ["devanagari", "शुद्ध बासमती चावल", "हिमालय", "--size 1kg --price 145 --currency INR"],
    ["chinese", "有机纯牛奶", "青山牧场", "--size 950ml --price 16.80 --currency CNY --locale zh-CN"],
    ["japanese", "北海道の低温殺菌牛乳", "みどり牧場", "--size 900ml --price 258 --was 298 --currency JPY --locale ja-JP"],
    ["korean", "국내산 포기 김치", "한마을", "--size 900g --price 8900 --currency KRW --locale ko-KR"],
    ["japanese-info", "バタークッキー", "みどり牧場", "--size 120g --price 298 --currency JPY --locale ja-JP --template info --description **小麦**粉、砂糖、**バター**、食塩。**卵**を含む。"],
];

/// The label, which has no problem, and the path of its picture, which the manual shows.
fn render([script, name, brand, flags]: Sample) -> (Picture, String) {
    let folder = TempDir::new().unwrap();
    let words = format!("render --panel 2in66b --barcode 2001234000017 --out a.png {flags}");
    let done = run(shelfink(
        folder.path(),
        &words,
        &["--name", name, "--brand", brand],
    ));
    assert_eq!(
        (done.status, done.codes()),
        (0, vec![]),
        "{script}: {}",
        done.messages
    );
    let path = format!("gallery/script-{script}.png");
    assert!(
        include_str!("../../../docs/gallery.md").contains(&path),
        "{path}"
    );
    let picture = Picture::open(folder.path().join("a.png")).unwrap();
    (picture, format!("../docs/{path}"))
}

#[test]
fn the_alphabets_of_a_tag() {
    for (picture, path) in IN_A_TAGS_FONTS.map(render) {
        assert_snapshot(&picture, path);
    }
}

/// Their pixels depend on the fonts' versions, so they are compared only while they are written.
#[test]
fn the_scripts_of_the_desktop() {
    if !has_fonts() {
        return;
    }
    let is_writing = std::env::var_os("SHELFINK_UPDATE_SNAPSHOTS").is_some();
    for (picture, path) in IN_THE_SYSTEMS_FONTS.map(render) {
        if is_writing {
            assert_snapshot(&picture, &path);
        }
        assert!(Picture::open(&path).is_ok(), "{path} is missing");
    }
}
