//! From what a colour is for to a display's colour.

use embedded_graphics::pixelcolor::{PixelColor, Rgb888, RgbColor};

/// What a colour is for. A [`Palette`] turns it into a display's colour.
///
/// Text and prices that would have the colour of the box behind them are drawn in paper or ink,
/// so that they still show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Role {
    /// The background, and text on ink or accent.
    Paper,
    /// Text and bars.
    Ink,
    /// Red, where there is one; otherwise ink.
    Accent,
    /// Yellow, where there is one; otherwise paper.
    Highlight,
    /// The darker of two greys, where there are greys; otherwise ink.
    DarkGrey,
    /// The lighter of two greys, where there are greys; otherwise paper.
    LightGrey,
}

pub(super) const ROLES: usize = Role::LightGrey as usize + 1;

impl PixelColor for Role {
    type Raw = ();
}

/// A display's colour for each [`Role`].
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*};
/// use shelfink_widgets::Palette;
///
/// let blue_offers = Palette::new(Rgb565::WHITE, Rgb565::BLACK).with_accent(Rgb565::BLUE);
/// assert_ne!(blue_offers, Palette::default());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Palette<C> {
    paper: C,
    ink: C,
    accent: C,
    highlight: C,
    dark_grey: C,
    light_grey: C,
}

impl<C: PixelColor> Palette<C> {
    /// A palette of two colours. Barcodes are ink on paper, so these must be black on white.
    pub const fn new(paper: C, ink: C) -> Self {
        Self {
            paper,
            ink,
            accent: ink,
            highlight: paper,
            dark_grey: ink,
            light_grey: paper,
        }
    }

    /// Sets the accent, on which paper-coloured text must be readable.
    #[must_use]
    pub const fn with_accent(self, accent: C) -> Self {
        Self { accent, ..self }
    }

    /// Sets the highlight, on which ink must be readable.
    #[must_use]
    pub const fn with_highlight(self, highlight: C) -> Self {
        Self { highlight, ..self }
    }

    /// Sets two shades between ink and paper. Large type then has smooth edges, and logos have greys.
    #[must_use]
    pub const fn with_greys(self, dark_grey: C, light_grey: C) -> Self {
        Self {
            dark_grey,
            light_grey,
            ..self
        }
    }

    pub(crate) fn color(&self, role: Role) -> C {
        match role {
            Role::Paper => self.paper,
            Role::Ink => self.ink,
            Role::Accent => self.accent,
            Role::Highlight => self.highlight,
            Role::DarkGrey => self.dark_grey,
            Role::LightGrey => self.light_grey,
        }
    }

    #[inline(never)] // Its locals would lie on the stack while a label is drawn.
    pub(super) fn inks(&self) -> Inks {
        let colors = [
            self.paper,
            self.ink,
            self.accent,
            self.highlight,
            self.dark_grey,
            self.light_grey,
        ];
        let mut firsts = [0; ROLES];
        for (first, color) in firsts.iter_mut().zip(&colors) {
            *first = colors.iter().take_while(|&other| other != color).count() as u8;
        }
        Inks(firsts)
    }
}

/// The colours nearest to white, black, red and yellow.
///
/// Where yellow is the only colour it is the highlight, because yellow text cannot be read. On
/// `Gray2`, the two middle shades are the greys.
///
/// For `BinaryColor` paper is `On`, as on an OLED. Where `On` is black, as in many e-paper
/// drivers, use `Palette::new(BinaryColor::Off, BinaryColor::On)`.
impl<C: PixelColor + From<Rgb888>> Default for Palette<C> {
    fn default() -> Self {
        let plain = Self::new(Rgb888::WHITE.into(), Rgb888::BLACK.into());
        let red = C::from(Rgb888::RED);
        let yellow = C::from(Rgb888::YELLOW);
        if red == yellow || red == plain.ink || red == plain.paper {
            return plain.with_highlight(yellow);
        }
        if red == Role::DARK_GREY_RGB.into() {
            return plain.with_greys(red, Role::LIGHT_GREY_RGB.into());
        }
        plain.with_accent(red).with_highlight(yellow)
    }
}

impl Role {
    pub(crate) const DARK_GREY_RGB: Rgb888 = Rgb888::new(0x55, 0x55, 0x55);
    pub(crate) const LIGHT_GREY_RGB: Rgb888 = Rgb888::new(0xAA, 0xAA, 0xAA);
}

/// Which roles share a colour: for each, the number of the first role that has its colour.
#[derive(Clone, Copy)]
pub(super) struct Inks([u8; ROLES]);

impl Inks {
    /// Each role has a colour of its own.
    pub const DISTINCT: Self = Self([0, 1, 2, 3, 4, 5]);

    /// A number below [`ROLES`] that is equal for roles of one colour.
    pub fn of(&self, role: Role) -> usize {
        self.0.get(role as usize).map_or(0, |&ink| ink.into())
    }

    pub fn same(&self, a: Role, b: Role) -> bool {
        self.of(a) == self.of(b)
    }
}
