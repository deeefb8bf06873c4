//! The built-in fonts, named by weight and size in pixels, and ladders and sets of them.
//!
//! They derive from Roboto Condensed. The Latin ones cover Western and Central European letters,
//! common punctuation and currency signs. The other sets add an alphabet to those same glyphs.
//! A font takes flash only if the program names it.
//!
//! On large glass the templates use bold of up to 72 pixels, and regular of up to 45. With the feature
//! `large-fonts` those are fonts of their own. Without it they are small ones, enlarged.

use super::file::FontFile;
use super::font::Font;
use super::font_set::FontSet;

/// The checksums are left to a test, as they would slow down every build.
#[expect(clippy::panic, reason = "only the compiler calls it")]
const fn built_in(bytes: &'static [u8]) -> Font {
    match FontFile::split(bytes) {
        Some(file) => Font::from_file(file),
        None => panic!("a built-in font is damaged: run scripts/make-fonts"),
    }
}

/// One of the files in `fonts/`, with the files of some more alphabets behind it. Each file is a
/// `static` of its own, so that all sets share one copy.
macro_rules! font {
    ($style:ident: $alphabet:ident) => {
        built_in(&$alphabet::$style)
    };
    ($style:ident: $alphabet:ident $($others:ident)+) => {{
        static OTHERS: Font = font!($style: $($others)+);
        built_in(&$alphabet::$style).with_fallback(&OTHERS)
    }};
}

/// A module for each alphabet, with the files whose names start with its prefix.
macro_rules! files {
    ($($alphabet:ident = $prefix:literal),+) => {$(
        mod $alphabet {
            font_file!(BOLD_24, $prefix, "bold-24");
            font_file!(BOLD_20, $prefix, "bold-20");
            font_file!(BOLD_16, $prefix, "bold-16");
            font_file!(BOLD_13, $prefix, "bold-13");
            font_file!(REGULAR_15, $prefix, "regular-15");
            font_file!(REGULAR_13, $prefix, "regular-13");
            large_file!(BOLD_72, $prefix, "bold-72");
            large_file!(BOLD_60, $prefix, "bold-60");
            large_file!(BOLD_48, $prefix, "bold-48");
            large_file!(BOLD_40, $prefix, "bold-40");
            large_file!(BOLD_32, $prefix, "bold-32");
            large_file!(REGULAR_45, $prefix, "regular-45");
            large_file!(REGULAR_34, $prefix, "regular-34");
            large_file!(REGULAR_26, $prefix, "regular-26");
            large_file!(REGULAR_20, $prefix, "regular-20");
        }
    )+};
}

macro_rules! font_file {
    ($style:ident, $prefix:expr, $name:literal) => {
        pub static $style: [u8; font_file!($prefix, $name).len()] = *font_file!($prefix, $name);
    };
    ($prefix:expr, $name:literal) => {
        include_bytes!(concat!("../../fonts/", $prefix, $name, ".bin"))
    };
}

macro_rules! large_file {
    ($style:ident, $prefix:literal, $name:literal) => {
        #[cfg(feature = "large-fonts")]
        font_file!($style, concat!("large/", $prefix), $name);
    };
}

files! {
    latin = "",
    greek = "greek-",
    cyrillic = "cyrillic-",
    vietnamese = "vietnamese-"
}

/// A set, of the six small fonts by the names that they have where it is used, and the large ones.
#[cfg(feature = "large-fonts")]
macro_rules! with_large {
    ($set:expr, $($alphabets:ident)+) => {{
        static BOLD_72: Font = font!(BOLD_72: $($alphabets)+);
        static BOLD_60: Font = font!(BOLD_60: $($alphabets)+);
        static BOLD_48: Font = font!(BOLD_48: $($alphabets)+);
        static BOLD_40: Font = font!(BOLD_40: $($alphabets)+);
        static BOLD_32: Font = font!(BOLD_32: $($alphabets)+);
        static REGULAR_45: Font = font!(REGULAR_45: $($alphabets)+);
        static REGULAR_34: Font = font!(REGULAR_34: $($alphabets)+);
        static REGULAR_26: Font = font!(REGULAR_26: $($alphabets)+);
        static REGULAR_20: Font = font!(REGULAR_20: $($alphabets)+);
        $set.with_large(
            &[&BOLD_72, &BOLD_60, &BOLD_48, &BOLD_40, &BOLD_32, &BOLD_24, &BOLD_20, &BOLD_16, &BOLD_13],
            &[&REGULAR_45, &REGULAR_34, &REGULAR_26, &REGULAR_20, &REGULAR_15, &REGULAR_13],
        )
    }};
}

#[cfg(not(feature = "large-fonts"))]
macro_rules! with_large {
    ($set:expr, $($alphabets:ident)+) => {{
        static BOLD_72: Font = BOLD_24.enlarged(3);
        static BOLD_48: Font = BOLD_24.enlarged(2);
        static BOLD_40: Font = BOLD_20.enlarged(2);
        static BOLD_32: Font = BOLD_16.enlarged(2);
        static REGULAR_45: Font = REGULAR_15.enlarged(3);
        static REGULAR_26: Font = REGULAR_13.enlarged(2);
        $set.with_large(
            &[
                &BOLD_72, &BOLD_48, &BOLD_40, &BOLD_32, &BOLD_24, &BOLD_20, &BOLD_16, &BOLD_13,
            ],
            &[&REGULAR_45, &REGULAR_26, &REGULAR_15, &REGULAR_13],
        )
    }};
}

/// The same ladders as [`LATIN`], with more alphabets.
macro_rules! latin_with {
    ($($alphabets:ident)+) => {{
        static BOLD_24: Font = font!(BOLD_24: latin $($alphabets)+);
        static BOLD_20: Font = font!(BOLD_20: latin $($alphabets)+);
        static BOLD_16: Font = font!(BOLD_16: latin $($alphabets)+);
        static BOLD_13: Font = font!(BOLD_13: latin $($alphabets)+);
        static REGULAR_15: Font = font!(REGULAR_15: latin $($alphabets)+);
        static REGULAR_13: Font = font!(REGULAR_13: latin $($alphabets)+);
        let set = FontSet::new(
            &[&BOLD_24, &BOLD_20, &BOLD_16, &BOLD_13],
            &[&BOLD_16, &BOLD_13],
            &[&REGULAR_15, &REGULAR_13],
            &[&REGULAR_13],
        );
        with_large!(set, latin $($alphabets)+)
    }};
}

/// Bold, 24 px.
pub static BOLD_24: Font = font!(BOLD_24: latin).latin_only();
/// Bold, 20 px.
pub static BOLD_20: Font = font!(BOLD_20: latin).latin_only();
/// Bold, 16 px.
pub static BOLD_16: Font = font!(BOLD_16: latin).latin_only();
/// Bold, 13 px.
pub static BOLD_13: Font = font!(BOLD_13: latin).latin_only();
/// Regular, 15 px.
pub static REGULAR_15: Font = font!(REGULAR_15: latin).latin_only();
/// Regular, 13 px.
pub static REGULAR_13: Font = font!(REGULAR_13: latin).latin_only();

/// For a product's name: bold, from 24 px down.
pub static TITLE: &[&Font] = &[&BOLD_24, &BOLD_20, &BOLD_16, &BOLD_13];
/// For small amounts: bold, from 16 px down.
pub static STRONG: &[&Font] = &[&BOLD_16, &BOLD_13];
/// For other text: regular, from 15 px down.
pub static BODY: &[&Font] = &[&REGULAR_15, &REGULAR_13];
/// For small print: regular, 13 px.
pub static SMALL: &[&Font] = &[&REGULAR_13];

/// The four ladders above: the default of the templates.
pub static LATIN: FontSet =
    with_large!(FontSet::new(TITLE, STRONG, BODY, SMALL), latin).with_id("latin");
/// Latin and modern Greek.
pub static GREEK: FontSet = latin_with!(greek).with_id("greek");
/// Latin and Cyrillic: the Slavic languages, Kazakh, Kyrgyz and Mongolian.
pub static CYRILLIC: FontSet = latin_with!(cyrillic).with_id("cyrillic");
/// Latin with the letters of Vietnamese.
pub static VIETNAMESE: FontSet = latin_with!(vietnamese).with_id("vietnamese");
/// Latin, Greek, Cyrillic and Vietnamese together.
pub static ALL_ALPHABETS: FontSet = latin_with!(greek cyrillic vietnamese).with_id("all-alphabets");
