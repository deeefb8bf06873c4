use embedded_graphics::pixelcolor::{PixelColor, Rgb888, RgbColor};

/// What a colour is for. A [`Palette`] turns it into a display's colour.
///
/// Where two roles share a colour, text and prices in one, on a box filled with the other, are
/// drawn in paper or ink so that they still show.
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
}

impl PixelColor for Role {
    type Raw = ();
}

/// A display's colour for each [`Role`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Palette<C> {
    paper: C,
    ink: C,
    accent: C,
    highlight: C,
}

impl<C: PixelColor> Palette<C> {
    /// A palette of two colours. Barcodes are ink on paper, so these must be black on white.
    pub const fn new(paper: C, ink: C) -> Self {
        Self {
            paper,
            ink,
            accent: ink,
            highlight: paper,
        }
    }

    /// Sets the accent, on which paper-coloured text must be readable.
    pub const fn with_accent(self, accent: C) -> Self {
        Self { accent, ..self }
    }

    /// Sets the highlight, on which ink must be readable.
    pub const fn with_highlight(self, highlight: C) -> Self {
        Self { highlight, ..self }
    }

    pub(super) fn color(&self, role: Role) -> C {
        match role {
            Role::Paper => self.paper,
            Role::Ink => self.ink,
            Role::Accent => self.accent,
            Role::Highlight => self.highlight,
        }
    }
}

/// The colours nearest to white, black, red and yellow.
///
/// For `BinaryColor` that makes paper `On`, as on an OLED. Where `On` is black, as in many
/// e-paper drivers, use `Palette::new(BinaryColor::Off, BinaryColor::On)`.
impl<C: PixelColor + From<Rgb888>> Default for Palette<C> {
    fn default() -> Self {
        Self::new(Rgb888::WHITE.into(), Rgb888::BLACK.into())
            .with_accent(Rgb888::RED.into())
            .with_highlight(Rgb888::YELLOW.into())
    }
}
