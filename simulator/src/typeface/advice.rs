//! What to tell a user when no font has a character.

use shelfink_widgets::FontSet;

/// The end of a message about a missing glyph.
pub(crate) fn remedy_for_missing(letter: char) -> String {
    if let Some(set) = FontSet::covering(&[letter.to_string()]) {
        return format!("; the built-in font set `{}` has it", set.id);
    }
    if !cfg!(feature = "typefaces") {
        return "; build with the feature `typefaces` to use the system's fonts".into();
    }
    // Then the label was drawn in a tag's fonts, and nothing needs installing.
    #[cfg(feature = "typefaces")]
    if super::shape::system_has(letter) {
        let remedy = if shelfink_widgets::typeface::needs_shaping(letter) {
            "; no tag font can set its script, so draw the label with the system's fonts"
        } else {
            "; make a tag font that has it with `shelfink font`, or draw the label with the system's fonts"
        };
        return remedy.into();
    }
    let (family, package) = match letter {
        '\u{590}'..='\u{5FF}' | '\u{FB1D}'..='\u{FB4F}' => ("Noto Sans Hebrew", "fonts-noto-core"),
        '\u{600}'..='\u{6FF}' | '\u{750}'..='\u{77F}' | '\u{FB50}'..='\u{FEFC}' => {
            ("Noto Sans Arabic", "fonts-noto-core")
        }
        '\u{900}'..='\u{97F}' => ("Noto Sans Devanagari", "fonts-noto-core"),
        '\u{E00}'..='\u{E7F}' => ("Noto Sans Thai", "fonts-noto-core"),
        '\u{1100}'..='\u{11FF}'
        | '\u{2E80}'..='\u{9FFF}'
        | '\u{AC00}'..='\u{D7FF}'
        | '\u{F900}'..='\u{FAFF}'
        | '\u{FF00}'..='\u{FFEF}'
        | '\u{20000}'..='\u{3FFFF}' => ("Noto Sans CJK", "fonts-noto-cjk"),
        '\u{E000}'..='\u{F8FF}' | '\u{FFFD}' | '\0'..='\u{9F}' => {
            return "; it is no letter of any script, so check the text and its encoding".into();
        }
        _ => ("the Noto Sans font for its script", "fonts-noto-core"),
    };
    format!("; install {family} (on Debian, {package}), or give a font that has it with --font")
}
