//! What a tag has to draw.

use core::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use super::abilities::Abilities;
use super::id_screen::IdScreen;
use super::picture::{COLORS, GREYS, PackedPicture};
use super::profile::Profile;
use super::refusal::{Refusal, Rejection};
use super::sent_product::SentProduct;
use super::values::Reader;
use crate::canvas::{Canvas, Label, Widget};
use crate::error::{DrawError, Error};
use crate::report::{Note, Report};
use crate::template::{Design, Product};

/// The first byte of a label.
pub(super) mod form {
    pub const PRODUCT: u8 = 0;
    pub const PICTURE: u8 = 1;
    pub const GREY_PICTURE: u8 = 2;
}

/// A received product or picture, or the id of a tag that has neither. It is a [`Widget`] for the
/// whole glass.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use shelfink_widgets::Role;
/// use shelfink_widgets::message::{self, Abilities, Content, Profile, Refusal};
///
/// let mut buffer = [0; 16];
/// let dot = message::write_picture(Size::new(1, 1), &[Role::Ink], false, &mut buffer)?;
/// let content = Content::read(dot, &Abilities::LATIN)?;
/// let tag = Profile::new("42", "2in66b", Size::new(296, 152));
/// assert_eq!(content.check(&tag), Err(Refusal::WrongSize));
/// # Ok::<(), Refusal>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Content<'a> {
    form: Form<'a>,
    is_portrait: bool,
}

#[derive(Clone, Copy, Debug)]
enum Form<'a> {
    Product(SentProduct<'a>),
    Picture(PackedPicture<'a>),
    Id(IdScreen<'a>),
}

impl<'a> Content<'a> {
    /// Reads what [`write_product`](super::write_product) or
    /// [`write_picture`](super::write_picture) wrote.
    ///
    /// # Errors
    /// If it is malformed, or names something beyond `abilities`.
    pub fn read(label: &'a [u8], abilities: &Abilities) -> Result<Self, Refusal> {
        let mut reader = Reader::new(label);
        let form: u8 = reader.take()?;
        let is_portrait = reader.take()?;
        let form = match form {
            form::PRODUCT => Form::Product(SentProduct::read(&mut reader, abilities)?),
            form::PICTURE => Form::Picture(PackedPicture::read(&mut reader, &COLORS)?),
            form::GREY_PICTURE => Form::Picture(PackedPicture::read(&mut reader, &GREYS)?),
            _ => return Err(Refusal::Unsupported),
        };
        Ok(Self { form, is_portrait })
    }

    /// What a tag shows until it has a label: its id, as text and as a barcode.
    pub const fn id(id: &'a str) -> Self {
        Self {
            form: Form::Id(IdScreen(id)),
            is_portrait: false,
        }
    }

    /// Whether it is drawn in portrait, and not in landscape.
    pub const fn is_portrait(&self) -> bool {
        self.is_portrait
    }

    /// The layout of a product. A picture and an id have none.
    pub fn design(&self) -> Option<&'static Design> {
        self.sent_product().map(SentProduct::design)
    }

    /// The product, unless this is a picture or an id. Its amounts have only the decimals of their
    /// currency: the rest is in the locale that a design is given.
    pub fn product(&self) -> Option<Product<'a>> {
        self.sent_product()?.product()
    }

    /// Lays it out as the tag would, without drawing.
    ///
    /// # Errors
    /// If the glass would not show it whole and right.
    pub fn check(&self, profile: &Profile<'_>) -> Result<(), Refusal> {
        let checked = self.examine(profile, &mut |_| {});
        checked.map_err(|rejection| rejection.refusal)
    }

    /// The report that drawing it on this tag gives.
    ///
    /// # Errors
    /// If drawing it fails.
    pub fn report(&self, profile: &Profile<'_>) -> Result<Report, Error> {
        let drawn = self.lay_out(profile);
        drawn.map_err(|DrawError::Label(error)| error)
    }

    /// Like [`check`](Self::check), with the cause of a refusal. A sound label's report goes to `keep`.
    #[inline(never)] // Its locals would stay on the stack while the label is drawn.
    pub(super) fn examine(
        &self,
        profile: &Profile<'_>,
        keep: &mut dyn FnMut(&Report),
    ) -> Result<(), Rejection> {
        if let Form::Picture(picture) = &self.form {
            let fits = picture.size() == profile.label_size(self.is_portrait);
            return fits.then_some(()).ok_or(Refusal::WrongSize.into());
        }
        let drawn = self.lay_out(profile);
        let report = match drawn {
            Ok(ref report) => report,
            Err(DrawError::Label(error)) => return Err(error.into()),
        };
        for note in report.notes() {
            match *note {
                Note::MissingGlyph(field, letter) => {
                    return Err(Error::MissingGlyph(field, letter).into());
                }
                Note::NeedsShaping(_) => return Err(Refusal::MissingGlyph.into()),
                _ => {}
            }
        }
        keep(report);
        Ok(())
    }

    fn lay_out(&self, profile: &Profile<'_>) -> Result<Report, DrawError> {
        let size = profile.label_size(self.is_portrait);
        let label = Label::new(self, profile.palette()).with_pitch_um(profile.pitch_um);
        label
            .with_band(Rectangle::zero())
            .render(&mut Nowhere(size))
    }

    /// The names of its barcode, theme and fonts, which must be among a tag's abilities.
    pub(super) fn needs(&self) -> impl Iterator<Item = &'static str> {
        let needs = self.sent_product().map(SentProduct::needs);
        needs.into_iter().flatten()
    }

    const fn sent_product(&self) -> Option<&SentProduct<'a>> {
        match &self.form {
            Form::Product(product) => Some(product),
            _ => None,
        }
    }
}

impl Widget for Content<'_> {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        match &self.form {
            Form::Product(product) => product.draw(canvas),
            Form::Picture(picture) => {
                picture.draw(canvas);
                Ok(())
            }
            Form::Id(screen) => screen.draw(canvas),
        }
    }
}

/// A target that keeps nothing.
struct Nowhere(Size);

impl OriginDimensions for Nowhere {
    fn size(&self) -> Size {
        self.0
    }
}

impl DrawTarget for Nowhere {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(&mut self, _: I) -> Result<(), Infallible> {
        Ok(())
    }

    fn fill_solid(&mut self, _: &Rectangle, _: Rgb888) -> Result<(), Infallible> {
        Ok(())
    }
}
