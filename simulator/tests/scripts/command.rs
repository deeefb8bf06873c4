//! How `render`, `proof` and `preview` choose their fonts and their theme.

use std::path::Path;

use shelfink_driver::panels::EPD_2IN66B;
use shelfink_simulator::{Layout, Picture, Tag, fonts_can_draw, tag_fonts};
use shelfink_widgets::{Currency, FontSet, Money, PriceTag, Product, Template, Theme, fonts};
use tempfile::TempDir;

use crate::system::{HAN, HEBREW, Run, font_file, has_fonts, run, shelfink};

const RENDER: &str = "render --panel 2in66b --price 1.49 --out label.png";
const NO_CODES: [&str; 0] = [];

fn render(folder: &Path, more: &[&str]) -> Run {
    run(shelfink(folder, RENDER, more))
}

/// As [`render`], on a computer that has no fonts.
fn render_without_fonts(folder: &Path, more: &[&str]) -> Run {
    let mut command = shelfink(folder, RENDER, more);
    command.env("SHELFINK_FONT_PATH", folder.join("no-fonts"));
    run(command)
}

fn label(folder: &Path) -> Picture {
    Picture::open(folder.join("label.png")).unwrap()
}

fn product(name: &str) -> Product<'_> {
    Product::new(name, Money::new(149, Currency::EUR))
}

/// What a firmware with these fonts and this theme shows.
fn on_a_tag(name: &str, fonts: &'static FontSet, theme: &'static Theme) -> Picture {
    let layout = Layout::price_tag("tag", move |tag| tag.with_theme(theme).with_fonts(fonts));
    let mut tag = Tag::new(EPD_2IN66B);
    tag.show(&layout, &product(name)).unwrap();
    tag.picture()
}

#[test]
fn an_alphabet_that_a_tag_has_is_drawn_as_the_tag_would_in_every_theme() {
    let folder = TempDir::new().unwrap();
    for (name, fonts) in [
        ("Żurek śląski", &fonts::LATIN),
        ("Γιαούρτι στραγγιστό", &fonts::GREEK),
        ("Пшенична крупа", &fonts::CYRILLIC),
        ("Nước mắm", &fonts::VIETNAMESE),
        ("Φέτα, Брынза", &fonts::ALL_ALPHABETS),
    ] {
        for &theme in Theme::ALL {
            let flags = ["--name", name, "--theme", theme.name()];
            let done = render_without_fonts(folder.path(), &flags);
            assert_eq!(done.codes(), NO_CODES, "{flags:?}");
            assert!(
                label(folder.path()) == on_a_tag(name, fonts, theme),
                "{flags:?}"
            );
        }
    }
}

#[test]
fn a_list_in_many_scripts_is_proofed_without_a_problem() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    let names = [
        "Ελαιόλαδο",
        "Сметана",
        "Cà phê sữa",
        "גבינה לבנה",
        "زيت زيتون",
        "ข้าวหอมมะลิ",
        "बासमती चावल",
        "有机纯牛奶",
        "北海道の牛乳",
        "신선한 우유",
        "Tiles 2 ㎡ № 5 ½ µm 4 ℃ X™",
    ];
    let rows = names.map(|name| format!("{name},500 g,2.49\n")).concat();
    std::fs::write(
        folder.path().join("list.csv"),
        format!("name,size,price\n{rows}"),
    )
    .unwrap();
    let words = "proof list.csv --panel 2in7-v2 --currency EUR --column price=3 --out proof";
    let done = run(shelfink(folder.path(), words, &[]));
    assert_eq!(done.lines.len(), names.len());
    assert_eq!((done.status, done.codes()), (0, vec![]));
}

#[test]
fn the_preview_takes_the_same_flags() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("list.csv"), "name,price\nΦέτα,3.49\n").unwrap();
    let preview = |flags: &[&str]| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_shelfink"));
        command
            .args(["preview", "list.csv", "--out", "window.png"])
            .args(flags);
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        let output = command.current_dir(folder.path()).output().unwrap();
        assert!(output.status.success());
        std::fs::read(folder.path().join("window.png")).unwrap()
    };
    let automatic = preview(&[]);
    assert!(automatic == preview(&["--font-set", "greek"]));
    assert!(automatic != preview(&["--font-set", "latin"]));
    assert!(automatic != preview(&["--theme", "bold"]));
}

#[test]
fn without_a_font_the_problem_names_the_character_and_what_to_install() {
    let folder = TempDir::new().unwrap();
    for (name, character, font) in [
        ("חלב", "'ח' (U+05D7)", "Noto Sans Hebrew"),
        ("حليب", "'ح' (U+062D)", "Noto Sans Arabic"),
        ("Milk นม", "'น' (U+0E19)", "Noto Sans Thai"),
        ("दूध", "'द' (U+0926)", "Noto Sans Devanagari"),
        ("牛乳", "'牛' (U+725B)", "fonts-noto-cjk"),
    ] {
        let done = render_without_fonts(folder.path(), &["--name", name]);
        assert_eq!(done.codes(), ["missing-glyph"], "{name}");
        for told in [character, "install", font, "--font"] {
            assert!(done.messages.contains(told), "{}", done.messages);
        }
    }
}

#[test]
fn a_tags_font_set_shows_what_that_tag_would_lack() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    for (name, remedy) in [
        ("Φέτα", "font set `greek`"),
        ("牛乳", "`shelfink font`"),
        ("חלב", "no tag font can set its script"),
    ] {
        let done = render(folder.path(), &["--name", name, "--font-set", "latin"]);
        assert_eq!(done.codes(), ["missing-glyph"]);
        assert!(done.messages.contains(remedy), "{}", done.messages);
    }
}

#[test]
fn a_given_font_needs_none_of_the_systems_and_comes_before_the_built_in_ones() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    let han = font_file(HAN);
    let hebrew = font_file(HEBREW);
    let flags = ["--name", "Milk 牛乳 חלב", "--font", &han, "--font", &hebrew];
    assert_eq!(
        render_without_fonts(folder.path(), &flags).codes(),
        NO_CODES
    );

    render(folder.path(), &["--name", "Milk", "--font", &han]);
    assert!(label(folder.path()) != on_a_tag("Milk", &fonts::LATIN, Theme::CLASSIC));
}

#[test]
fn a_tag_font_draws_ideographs_and_owns_up_to_hebrew() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    for (family, name, codes) in [
        (HAN, "牛乳", vec![]),
        (HEBREW, "חלב", vec!["needs-shaping"]),
    ] {
        let flags = [&font_file(family)[..], "--chars", name];
        run(shelfink(
            folder.path(),
            "font --size 20 --out shop.bin",
            &flags,
        ));
        let done = render(folder.path(), &["--name", name, "--font", "shop.bin"]);
        assert_eq!((done.status, done.codes()), (0, codes));
    }
}

#[test]
fn an_emoji_is_left_out_whichever_fonts_draw_the_rest() {
    if !has_fonts() {
        return;
    }
    let folder = TempDir::new().unwrap();
    for name in ["Apples", "Μήλα", "תפוחים", "りんご"] {
        render(folder.path(), &["--name", name]);
        let plain = label(folder.path());
        let done = render(folder.path(), &["--name", &format!("🍎 {name} ❤️")]);
        assert_eq!(done.codes(), ["emoji-left-out"], "{name}");
        assert!(label(folder.path()) == plain, "{name}");
    }
}

#[test]
fn a_wrong_font_or_theme_is_named_and_makes_no_label() {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("notes.txt"), "not a font").unwrap();
    std::fs::write(folder.path().join("cut.bin"), b"SHFT\x01\x10").unwrap();
    for (flags, told) in [
        ("--font absent.ttf", "absent.ttf: cannot read it"),
        ("--font notes.txt", "not a TTF or OTF"),
        ("--font cut.bin", "cut short or damaged"),
        ("--font-set elvish", "latin, greek, cyrillic"),
        ("--font-set greek --font notes.txt", "cannot be used with"),
        ("--theme gothic", "classic, bold, market"),
    ] {
        let words = format!("{RENDER} --name Tea {flags}");
        let done = run(shelfink(folder.path(), &words, &[]));
        assert_eq!(done.status, 2, "{flags}");
        assert!(done.messages.contains(told), "{flags}: {}", done.messages);
        assert!(!folder.path().join("label.png").exists());
    }
}

#[test]
fn only_the_texts_on_the_label_decide_whether_a_tag_can_draw_it() {
    let tahini = product("Tahini").with_description("שומשום");
    let standard = PriceTag::new(&tahini);
    assert!(fonts_can_draw(&fonts::LATIN, &standard));
    let info = standard.with_template(Template::Info);
    assert!(!fonts_can_draw(&fonts::ALL_ALPHABETS, &info));
    assert!(tag_fonts(&info).is_none());
    let in_greek = standard.with_words(shelfink_widgets::Words::GREEK);
    assert!(!fonts_can_draw(&fonts::CYRILLIC, &in_greek));
    assert!(fonts_can_draw(&fonts::GREEK, &in_greek));
}
