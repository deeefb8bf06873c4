//! The benchmark scene, for any library's 264 x 176 target.

use core::fmt::Debug;
use core::hint::black_box;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

use crate::meter;

/// Prints the instructions for each part. `clear` is the library's fastest way to a white frame.
#[inline(never)]
pub fn measure<D: DrawTarget<Error: Debug>>(
    target: &mut D,
    clear: impl FnOnce(&mut D),
    black: D::Color,
    red: D::Color,
) {
    let fill = |target: &mut D, x, y, width, height, color| {
        let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
        target
            .fill_solid(&black_box(area), black_box(color))
            .unwrap();
    };
    let write = |target: &mut D, font: FontRenderer, text, x, y, color| {
        let at = Point::new(x, y);
        let color = FontColor::Transparent(black_box(color));
        font.render(
            black_box::<&str>(text),
            at,
            VerticalPosition::Baseline,
            color,
            target,
        )
        .unwrap();
    };
    meter::count("clear", || clear(black_box(target)));
    meter::count("banner", || fill(target, 0, 0, 264, 36, red));
    meter::count("bars", || {
        (0..30).for_each(|bar| fill(target, 37 + 6 * bar, 134, 4, 40, black))
    });
    meter::count("text", || {
        let price = FontRenderer::new::<fonts::u8g2_font_logisoso58_tn>();
        write(target, price, "12.99", 90, 126, red);
        let name = FontRenderer::new::<fonts::u8g2_font_helvB14_tf>();
        write(target, name, "Organic whole milk 1 L", 6, 58, black);
    });
}

/// Prints an FNV-1a hash of what the two planes show. Red hides the black/white bit under it.
pub fn print_pixels(white_plane: &[u8], red_plane: &[u8]) {
    let bytes = white_plane
        .iter()
        .zip(red_plane)
        .flat_map(|(white, &red)| [white | red, red]);
    let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    meter::print("pixels", bytes.fold(0x811C_9DC5, mix));
}
