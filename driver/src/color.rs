//! Pixel types, one for each set of inks.

use embedded_graphics::pixelcolor::raw::{RawData, RawU1, RawU2};
use embedded_graphics::pixelcolor::{BinaryColor, Gray2, GrayColor, PixelColor, Rgb888, RgbColor};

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
    /// Black, white and yellow.
    ThreeYellow,
    /// Black and white, driven so as to give two greys between them.
    Grey,
}

impl Inks {
    pub(crate) const fn planes(self) -> usize {
        match self {
            Self::Two | Self::Four => 1,
            Self::Three | Self::ThreeYellow | Self::Grey => 2,
        }
    }

    pub(crate) const fn has_color(self) -> bool {
        !matches!(self, Self::Two | Self::Grey)
    }

    /// This is known at compile time, so other firmware links no code for quick updates.
    pub(crate) const fn may_be_quick(self) -> bool {
        cfg!(feature = "quick") && matches!(self, Self::Three)
    }

    /// Whether any glass with these inks can change pixels without flashing.
    pub(crate) const fn may_refresh_in_part(self) -> bool {
        matches!(self, Self::Two) || self.may_be_quick()
    }

    pub(crate) const fn pixels_per_byte(self) -> usize {
        if matches!(self, Self::Four) { 4 } else { 8 }
    }
}

mod sealed {
    pub trait Encoding: Sized + 'static {
        /// Every colour of the type.
        const EVERY: &'static [Self];
        /// For each plane, a byte on the wire whose pixels all have this colour.
        fn patterns(self) -> [u8; 2];
    }
}

/// A panel's pixel type: [`BlackWhite`], [`TriColor`], [`BlackWhiteYellow`], [`QuadColor`] or
/// [`Gray2`]. The trait is sealed.
///
/// An [`Rgb888`] becomes the nearest ink. [`BinaryColor::On`] is black, except in `Gray2`, where
/// embedded-graphics makes it white.
///
/// The raw value of one of this crate's types is the place of its variant: 0 is white, 1 black.
/// So `ImageRaw` and `Framebuffer` work with them:
///
/// ```
/// use embedded_graphics::image::{GetPixel, ImageRaw};
/// use embedded_graphics::prelude::Point;
/// use shelfink_driver::TriColor;
///
/// let flag = ImageRaw::<TriColor>::new(&[0b01_00_10_00], 4);
/// assert_eq!(flag.pixel(Point::new(2, 0)), Some(TriColor::Red));
/// ```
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
    ($(#[$doc:meta])* $name:ident, $inks:ident, $raw:ident, $($ink:ident = $rgb:ident, $patterns:expr;)+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub enum $name {
            $(#[doc = concat!(stringify!($ink), ".")] $ink,)+
        }

        impl PixelColor for $name {
            type Raw = $raw;
        }

        /// A value that names no ink is white.
        impl From<$raw> for $name {
            fn from(raw: $raw) -> Self {
                let ink = <Self as sealed::Encoding>::EVERY.get(usize::from(raw.into_inner()));
                ink.copied().unwrap_or(Self::White)
            }
        }

        impl From<$name> for $raw {
            fn from(color: $name) -> Self {
                Self::new(color as u8)
            }
        }

        impl Color for $name {
            const INKS: Inks = Inks::$inks;
            const BLACK: Self = Self::Black;
            const WHITE: Self = Self::White;
        }

        impl sealed::Encoding for $name {
            const EVERY: &'static [Self] = &[$(Self::$ink),+];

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
    BlackWhite, Two, RawU1,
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
    TriColor, Three, RawU2,
    White = WHITE, [0xFF, 0x00];
    Black = BLACK, [0x00, 0x00];
    Red = RED, [0xFF, 0xFF];
}

pixel_type! {
    /// A pixel of a black, white and yellow panel. Red converts to black, since yellow on white
    /// cannot be read.
    BlackWhiteYellow, ThreeYellow, RawU2,
    White = WHITE, [0xFF, 0x00];
    Black = BLACK, [0x00, 0x00];
    Yellow = YELLOW, [0xFF, 0xFF];
}

pixel_type! {
    /// A pixel of a black, white, red and yellow panel.
    QuadColor, Four, RawU2,
    White = WHITE, [0x55, 0x00];
    Black = BLACK, [0x00, 0x00];
    Red = RED, [0xFF, 0x00];
    Yellow = YELLOW, [0xAA, 0x00];
}

/// `GrayColor` has a `BLACK` and a `WHITE` too. With both traits in scope, write `Gray2::new(0)`
/// and `Gray2::new(3)`; the [`prelude`](crate::prelude) leaves this trait out.
impl Color for Gray2 {
    const INKS: Inks = Inks::Grey;
    const BLACK: Self = <Self as GrayColor>::BLACK;
    const WHITE: Self = <Self as GrayColor>::WHITE;
}

impl sealed::Encoding for Gray2 {
    const EVERY: &'static [Self] = &[Self::new(0), Self::new(1), Self::new(2), Self::new(3)];

    /// The level's high bit, and its low bit.
    #[inline(always)]
    fn patterns(self) -> [u8; 2] {
        [self.luma() >> 1, self.luma() & 1].map(|bit| bit * 0xFF)
    }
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
    fn red_is_black_on_yellow_glass() {
        let inks = [Rgb888::RED, Rgb888::YELLOW].map(BlackWhiteYellow::from);
        assert_eq!(inks, [BlackWhiteYellow::Black, BlackWhiteYellow::Yellow]);
    }

    #[test]
    fn a_framebuffer_starts_white_and_packs_the_raw_values() {
        use embedded_graphics::framebuffer::Framebuffer;
        use embedded_graphics::image::GetPixel;
        use embedded_graphics::pixelcolor::raw::BigEndian;
        use embedded_graphics::prelude::Point;

        let mut buffer = Framebuffer::<QuadColor, _, BigEndian, 4, 1, 1>::new();
        buffer.set_pixel(Point::new(1, 0), QuadColor::Yellow);
        buffer.set_pixel(Point::new(3, 0), QuadColor::Black);
        assert_eq!(buffer.data(), &[0b00_11_00_01]);
        assert_eq!(buffer.pixel(Point::zero()), Some(QuadColor::White));
        assert_eq!(BlackWhite::from(RawU1::new(1)), BlackWhite::Black);
        assert_eq!(TriColor::from(RawU2::new(3)), TriColor::White);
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
