//! Pixel types, one for each set of inks.

use embedded_graphics::pixelcolor::{BinaryColor, PixelColor, Rgb888, RgbColor};

/// The inks that a panel holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Inks {
    /// Black and white.
    Two,
    /// Black, white and red.
    Three,
    /// Black, white, red and yellow.
    Four,
}

impl Inks {
    pub(crate) const fn planes(self) -> usize {
        if matches!(self, Self::Three) { 2 } else { 1 }
    }

    pub(crate) const fn pixels_per_byte(self) -> usize {
        if matches!(self, Self::Four) { 4 } else { 8 }
    }
}

mod sealed {
    pub trait Encoding {
        /// For each plane, a byte on the wire whose pixels all have this colour.
        fn patterns(self) -> [u8; 2];
    }
}

/// A panel's pixel type: [`BlackWhite`], [`TriColor`] or [`QuadColor`].
///
/// An [`Rgb888`] becomes the nearest ink, and [`BinaryColor::On`] is black. The trait is sealed.
pub trait Color:
    PixelColor
    + From<Rgb888>
    + From<BinaryColor>
    + Into<Rgb888>
    + core::fmt::Debug
    + sealed::Encoding
    + Send
    + Sync
    + 'static
{
    /// The inks that this type can name.
    const INKS: Inks;
    /// Black ink.
    const BLACK: Self;
    /// Bare white.
    const WHITE: Self;
}

/// Each ink is given as `Name = RGB colour, wire patterns`.
macro_rules! pixel_type {
    ($(#[$doc:meta])* $name:ident, $inks:ident, $($ink:ident = $rgb:ident, $patterns:expr;)+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum $name {
            $(#[doc = concat!(stringify!($ink), ".")] $ink,)+
        }

        impl PixelColor for $name {
            type Raw = ();
        }

        impl Color for $name {
            const INKS: Inks = Inks::$inks;
            const BLACK: Self = Self::Black;
            const WHITE: Self = Self::White;
        }

        impl sealed::Encoding for $name {
            #[inline(always)]
            fn patterns(self) -> [u8; 2] {
                match self { $(Self::$ink => $patterns,)+ }
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::WHITE
            }
        }

        impl From<$name> for Rgb888 {
            fn from(color: $name) -> Self {
                match color { $($name::$ink => Self::$rgb,)+ }
            }
        }

        impl From<Rgb888> for $name {
            fn from(color: Rgb888) -> Self {
                let inks = [$(Self::$ink),+].into_iter();
                inks.min_by_key(|&ink| distance(color, ink.into())).unwrap_or(Self::White)
            }
        }

        impl From<BinaryColor> for $name {
            fn from(color: BinaryColor) -> Self {
                if color.is_on() { Self::Black } else { Self::White }
            }
        }
    };
}

pixel_type! {
    /// A pixel of a black/white panel. Red converts to black, and yellow to white.
    BlackWhite, Two,
    White = WHITE, [0xFF, 0x00];
    Black = BLACK, [0x00, 0x00];
}

pixel_type! {
    /// A pixel of a black, white and red panel. Yellow converts to white.
    ///
    /// An ink that the panel lacks does not compile:
    ///
    /// ```compile_fail
    /// let ink = shelfink_driver::TriColor::Yellow;
    /// ```
    TriColor, Three,
    White = WHITE, [0xFF, 0x00];
    Black = BLACK, [0x00, 0x00];
    Red = RED, [0xFF, 0xFF];
}

pixel_type! {
    /// A pixel of a black, white, red and yellow panel.
    QuadColor, Four,
    White = WHITE, [0x55, 0x00];
    Black = BLACK, [0x00, 0x00];
    Red = RED, [0xFF, 0x00];
    Yellow = YELLOW, [0xAA, 0x00];
}

/// Squared distance, with the channels weighted roughly as the eye does.
fn distance(a: Rgb888, b: Rgb888) -> u32 {
    let squared = |a: u8, b: u8| u32::from(a.abs_diff(b)).pow(2);
    3 * squared(a.r(), b.r()) + 4 * squared(a.g(), b.g()) + 2 * squared(a.b(), b.b())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn missing_inks_fall_back_by_lightness() {
        assert_eq!(BlackWhite::from(Rgb888::RED), BlackWhite::Black);
        assert_eq!(BlackWhite::from(Rgb888::YELLOW), BlackWhite::White);
        assert_eq!(TriColor::from(Rgb888::YELLOW), TriColor::White);
        assert_eq!(TriColor::from(Rgb888::new(200, 30, 40)), TriColor::Red);
        assert_eq!(QuadColor::from(Rgb888::new(250, 205, 0)), QuadColor::Yellow);
    }

    #[test]
    fn greys_never_take_a_colour() {
        for level in 0..=255 {
            let expected = if level < 128 {
                QuadColor::Black
            } else {
                QuadColor::White
            };
            assert_eq!(QuadColor::from(Rgb888::new(level, level, level)), expected);
        }
    }

    #[test]
    fn binary_on_is_ink() {
        assert_eq!(TriColor::from(BinaryColor::On), TriColor::Black);
        assert_eq!(TriColor::from(BinaryColor::Off), TriColor::White);
    }
}
