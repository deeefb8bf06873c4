//! Where the pixels of an update come from: a frame, or a function that draws band by band.

use core::convert::Infallible;

use crate::color::Color;
use crate::frame::{Band, Frame, Rows};
use crate::panel::Spec;

pub(crate) trait Source {
    type Color: Color;
    type Error;
    /// Whether the caller offers the picture that is on the glass. It may be wrong.
    const HAS_OLD: bool = false;
    fn spec(&self) -> &'static Spec;
    fn band_rows(&self) -> u16;
    /// Makes the band that starts at `first_row`, a multiple of [`Self::band_rows`].
    fn draw(&mut self, first_row: u16) -> Result<(), Self::Error>;
    /// The band that was made last.
    fn rows(&self) -> Rows<'_>;
    /// A band of the old picture. Only called if there is one.
    fn draw_old(&mut self, _first_row: u16) -> Result<Rows<'_>, Self::Error> {
        Ok(self.rows())
    }
}

impl<C: Color> Source for &Frame<'_, C> {
    type Color = C;
    type Error = Infallible;

    fn spec(&self) -> &'static Spec {
        self.panel().spec()
    }

    fn band_rows(&self) -> u16 {
        self.spec().height
    }

    fn draw(&mut self, _: u16) -> Result<(), Infallible> {
        Ok(())
    }

    fn rows(&self) -> Rows<'_> {
        Frame::rows(self)
    }
}

pub(crate) struct Banded<'a, 'buffer, C: Color, F> {
    pub band: &'a mut Band<'buffer, C>,
    pub draw: F,
}

impl<C: Color, E, F: FnMut(&mut Frame<'_, C>) -> Result<(), E>> Source for Banded<'_, '_, C, F> {
    type Color = C;
    type Error = E;

    fn spec(&self) -> &'static Spec {
        self.band.frame.panel().spec()
    }

    fn band_rows(&self) -> u16 {
        self.band.rows
    }

    // Inlined, the drawing function's locals would stay on the stack for the whole update.
    #[inline(never)]
    fn draw(&mut self, first_row: u16) -> Result<(), E> {
        (self.draw)(self.band.strip(first_row))
    }

    fn rows(&self) -> Rows<'_> {
        self.band.frame.rows()
    }
}

/// A frame, and the bytes of the one before it.
pub(crate) struct Copied<'a, 'buffer, C: Color> {
    pub frame: &'a Frame<'buffer, C>,
    pub old: &'a [u8],
}

impl<C: Color> Source for Copied<'_, '_, C> {
    type Color = C;
    type Error = Infallible;
    const HAS_OLD: bool = true;

    fn spec(&self) -> &'static Spec {
        self.frame.spec()
    }

    fn band_rows(&self) -> u16 {
        self.frame.band_rows()
    }

    fn draw(&mut self, _: u16) -> Result<(), Infallible> {
        Ok(())
    }

    fn rows(&self) -> Rows<'_> {
        Frame::rows(self.frame)
    }

    fn draw_old(&mut self, _: u16) -> Result<Rows<'_>, Infallible> {
        Ok(Rows::of_black_white(self.spec(), self.old))
    }
}

/// Bands, with a second function that draws the old picture in the same buffer.
pub(crate) struct Redrawn<'a, 'buffer, C: Color, F, G> {
    pub new: Banded<'a, 'buffer, C, F>,
    pub draw_old: G,
}

impl<C, E, F, G> Source for Redrawn<'_, '_, C, F, G>
where
    C: Color,
    F: FnMut(&mut Frame<'_, C>) -> Result<(), E>,
    G: FnMut(&mut Frame<'_, C>) -> Result<(), E>,
{
    type Color = C;
    type Error = E;
    const HAS_OLD: bool = C::INKS.may_refresh_in_part();

    fn spec(&self) -> &'static Spec {
        self.new.spec()
    }

    fn band_rows(&self) -> u16 {
        self.new.band_rows()
    }

    fn draw(&mut self, first_row: u16) -> Result<(), E> {
        self.new.draw(first_row)
    }

    fn rows(&self) -> Rows<'_> {
        self.new.rows()
    }

    #[inline(never)] // As for `Banded::draw`.
    fn draw_old(&mut self, first_row: u16) -> Result<Rows<'_>, E> {
        (self.draw_old)(self.new.band.strip(first_row))?;
        Ok(self.rows())
    }
}
