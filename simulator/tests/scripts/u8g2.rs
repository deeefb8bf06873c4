//! Our reading of u8g2 fonts, against `u8g2-fonts` itself.

use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, renderer::TextRenderer};
use shelfink_driver::{Controller, Frame, Panel, Rotation, TriColor};
use shelfink_widgets::u8g2_fonts::types::{FontColor, VerticalPosition};
use shelfink_widgets::u8g2_fonts::{self, FontRenderer, fonts};
use shelfink_widgets::{Field, Font, FontStyle, Note};

const PANEL: &Panel<TriColor> = &Panel::new("square", Controller::Ssd1680, 128, 128);
const ORIGIN: Point = Point::new(13, 101);
const ROTATIONS: [Rotation; 4] = [
    Rotation::Portrait,
    Rotation::Landscape,
    Rotation::PortraitFlipped,
    Rotation::LandscapeFlipped,
];

/// The frame's bytes after `draw`, and the advance that it returns.
fn drawn(rotation: Rotation, draw: impl FnOnce(&mut Frame<'_, TriColor>) -> i32) -> (Vec<u8>, i32) {
    let mut bytes = vec![0; PANEL.frame_bytes()];
    let mut frame = Frame::new(PANEL, &mut bytes, rotation).unwrap();
    let Ok(()) = frame.clear(TriColor::White);
    let advance = draw(&mut frame);
    (bytes, advance)
}

/// Text leaves these out, or draws them as a plain space, whatever the font has for them.
fn is_layout(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(letter, '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}')
        || matches!(letter, '\u{2060}'..='\u{2069}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}

/// Returns the number of glyphs.
fn compare<F: u8g2_fonts::Font>() -> usize {
    let name = std::any::type_name::<F>();
    let theirs = FontRenderer::new::<F>();
    let fonts = [Font::from_u8g2::<F>(), Font::new(theirs.clone())];
    let mut glyphs = 0;
    for letter in ('!'..='\u{FFFF}').filter(|&letter| !is_layout(letter)) {
        let text = letter.to_string();
        let notes = |font: &Font| Vec::<Note>::from_iter(font.notes(&text, Field::Name));
        assert_eq!(notes(&fonts[0]), notes(&fonts[1]), "{name} {letter:?}");
        if theirs
            .get_rendered_dimensions(letter, ORIGIN, VerticalPosition::Baseline)
            .is_err()
        {
            continue;
        }
        glyphs += 1;
        for rotation in ROTATIONS {
            let expected = drawn(rotation, |frame| {
                let red = FontColor::Transparent(TriColor::Red);
                let size = theirs.render(letter, ORIGIN, VerticalPosition::Baseline, red, frame);
                size.unwrap().advance.x
            });
            for font in &fonts {
                let ours = drawn(rotation, |frame| {
                    let style = FontStyle::new(font, TriColor::Red);
                    let lowest_row = ORIGIN - Point::new(0, 1);
                    let Ok(end) = style.draw_string(&text, lowest_row, Baseline::Alphabetic, frame);
                    end.x - ORIGIN.x
                });
                assert!(ours == expected, "{name} {letter:?} {rotation:?}");
            }
        }
    }
    glyphs
}

#[test]
fn every_glyph_of_a_dozen_fonts_is_the_same_in_every_rotation() {
    let glyphs = [
        compare::<fonts::u8g2_font_4x6_tf>(),
        compare::<fonts::u8g2_font_6x13_mf>(),
        compare::<fonts::u8g2_font_10x20_t_cyrillic>(),
        compare::<fonts::u8g2_font_helvB14_tf>(),
        compare::<fonts::u8g2_font_helvR08_te>(),
        compare::<fonts::u8g2_font_lubBI24_tf>(),
        compare::<fonts::u8g2_font_logisoso58_tn>(),
        compare::<fonts::u8g2_font_logisoso92_tn>(),
        compare::<fonts::u8g2_font_fub42_tf>(),
        compare::<fonts::u8g2_font_open_iconic_all_4x_t>(),
        compare::<fonts::u8g2_font_unifont_t_greek>(),
        compare::<fonts::u8g2_font_b12_t_japanese1>(),
    ];
    assert!(glyphs.iter().all(|&count| count >= 10), "{glyphs:?}");
    assert!(glyphs.iter().sum::<usize>() > 3000, "{glyphs:?}");
}
