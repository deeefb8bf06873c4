//! What a tag has to draw.

use core::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use super::abilities::Abilities;
use super::id_screen::IdScreen;
use super::picture::{COLORS, GREYS, PackedPicture};
use super::product::SentProduct;
use super::profile::Profile;
use super::refusal::Refusal;
use super::values::Reader;
use crate::canvas::{Canvas, Label, Widget};
use crate::error::Error;
use crate::report::Note;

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
#[expect(clippy::large_enum_variant, reason = "there is no allocator")]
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

    pub(super) const fn id(id: &'a str) -> Self {
        Self {
            form: Form::Id(IdScreen(id)),
            is_portrait: false,
        }
    }

    /// Whether it is drawn in portrait, and not in landscape.
    pub const fn is_portrait(&self) -> bool {
        self.is_portrait
    }

    /// Lays it out as the tag would, without drawing.
    ///
    /// # Errors
    /// If the glass would not show it whole and right.
    #[inline(never)] // Its locals would stay on the stack while the label is drawn.
    pub fn check(&self, profile: &Profile<'_>) -> Result<(), Refusal> {
        let size = profile.label_size(self.is_portrait);
        if let Form::Picture(picture) = &self.form {
            let fits = picture.size() == size;
            return fits.then_some(()).ok_or(Refusal::WrongSize);
        }
        let label = Label::new(self, profile.palette()).with_pitch_um(profile.pitch_um);
        let report = match label.render(&mut Nowhere(size)) {
            Ok(report) => report,
            Err(crate::DrawError::Label(Error::MissingGlyph(..))) => {
                return Err(Refusal::MissingGlyph);
            }
            Err(_) => return Err(Refusal::Undrawable),
        };
        let garbles = |note: &Note| matches!(note, Note::MissingGlyph(..) | Note::NeedsShaping(_));
        if report.notes().iter().any(garbles) {
            return Err(Refusal::MissingGlyph);
        }
        Ok(())
    }

    /// The names that must be among a tag's abilities.
    pub(super) fn needs(&self) -> impl Iterator<Item = &'static str> {
        let product = match &self.form {
            Form::Product(product) => Some(product.needs()),
            _ => None,
        };
        product.into_iter().flatten()
    }
}

impl Widget for Content<'_> {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        match &self.form {
            Form::Product(product) => product.price_tag().draw(canvas),
            Form::Picture(picture) => {
                picture.draw(canvas);
                Ok(())
            }
            Form::Id(screen) => screen.draw(canvas),
        }
    }
}

/// A target that keeps nothing, so that widgets skip their pixels.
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

    fn fill_contiguous<I>(&mut self, _: &Rectangle, _: I) -> Result<(), Infallible> {
        Ok(())
    }

    fn fill_solid(&mut self, _: &Rectangle, _: Rgb888) -> Result<(), Infallible> {
        Ok(())
    }
}
