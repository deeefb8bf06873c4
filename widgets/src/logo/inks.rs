//! From a picture's colours to the inks of a display.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};

use crate::canvas::{Canvas, Role};

const MIDDLE: u8 = 127;
/// The order in which the pixels of each four by four turn light.
const BAYER: [u8; 16] = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
/// A colour with this much more red than blue may be dithered in red and yellow. Any less, and
/// greys would be speckled with them.
const WARM_FROM: u8 = 32;

/// What a display has beside black and white.
#[derive(Clone, Copy, Debug)]
pub struct Inks {
    has_red: bool,
    has_yellow: bool,
    has_greys: bool,
}

impl Inks {
    pub fn of(canvas: &Canvas<'_>) -> Self {
        Self {
            has_red: canvas.has_own_color(Role::Accent),
            has_yellow: canvas.has_own_color(Role::Highlight),
            has_greys: canvas.has_own_color(Role::DarkGrey),
        }
    }

    /// The nearest ink, or with the pixel's place a dithered one.
    pub fn role_for(self, color: Rgb888, dither_at: Option<Point>) -> Role {
        let threshold = dither_at.map(threshold_at);
        if self.has_greys && !self.has_red && !self.has_yellow {
            return shade(color, threshold.unwrap_or(MIDDLE));
        }
        match threshold {
            Some(threshold) => self.dithered(color, threshold),
            None => self.nearest(color),
        }
    }

    fn available(self) -> impl Iterator<Item = (Role, Rgb888)> {
        let inks = [
            Some((Role::Paper, Rgb888::WHITE)),
            Some((Role::Ink, Rgb888::BLACK)),
            self.has_red.then_some((Role::Accent, Rgb888::RED)),
            self.has_yellow.then_some((Role::Highlight, Rgb888::YELLOW)),
        ];
        inks.into_iter().flatten()
    }

    fn nearest(self, color: Rgb888) -> Role {
        let squared = |a: u8, b: u8| u32::from(a.abs_diff(b)).pow(2);
        // The eye weighs green most and blue least.
        let distance = |ink: Rgb888| {
            3 * squared(ink.r(), color.r())
                + 4 * squared(ink.g(), color.g())
                + 2 * squared(ink.b(), color.b())
        };
        let nearest = self.available().min_by_key(|&(_, ink)| distance(ink));
        nearest.map_or(Role::Ink, |(role, _)| role)
    }

    fn dithered(self, color: Rgb888, threshold: u8) -> Role {
        let level = |channel: u8| if channel > threshold { 255 } else { 0 };
        let corner = Rgb888::new(level(color.r()), level(color.g()), level(color.b()));
        let is_warm = color.r() > color.b().saturating_add(WARM_FROM);
        match self.available().find(|&(_, ink)| ink == corner) {
            Some((role, _)) if is_warm && (self.has_red || self.has_yellow) => role,
            _ if luma(color) > threshold.into() => Role::Paper,
            _ => Role::Ink,
        }
    }
}

/// Brightness from 0 to 255, with the weights of BT.601 in 256ths.
fn luma(color: Rgb888) -> u32 {
    (77 * u32::from(color.r()) + 150 * u32::from(color.g()) + 29 * u32::from(color.b())) >> 8
}

/// Ordered dithering needs no memory and gives the same pixels in every band.
fn threshold_at(at: Point) -> u8 {
    let rank = BAYER.get((at.y & 3) as usize * 4 + (at.x & 3) as usize);
    rank.map_or(MIDDLE, |rank| rank * 16 + 7)
}

/// One of four shades. `threshold` is how far up between two of them the lighter one starts.
fn shade(color: Rgb888, threshold: u8) -> Role {
    match (3 * luma(color) + 254 - u32::from(threshold)) / 255 {
        0 => Role::Ink,
        1 => Role::DarkGrey,
        2 => Role::LightGrey,
        _ => Role::Paper,
    }
}
