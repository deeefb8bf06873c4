//! Laying a label out once, and drawing it for each band.
//!
//! A label is drawn on a surface that notes each glyph and rectangle as a `Step` of a pen plotter.
//! `recorder` writes the steps, and `player` follows them. Neither knows any widget.

mod player;
mod recorder;
mod step;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use self::player::Player;
use self::recorder::Recorder;
use self::step::Step;
use crate::canvas::{Label, Palette, redraw};
use crate::error::{DrawError, Error};
use crate::outline::OutlineFont;
use crate::report::Report;
use crate::text::FontSet;

/// A label that has been laid out, in up to `STEPS` steps of four bytes.
///
/// A tag without room for a whole frame draws its label a dozen times or more, once for each band.
/// Drawing a recording skips all the measuring and fitting, and needs far less stack. It gives the
/// very same pixels, and the product need not be kept.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor, prelude::*};
/// use embedded_graphics::primitives::Rectangle;
/// use shelfink_widgets::{Label, Palette, Recording, Text, fonts};
///
/// let text = Text::new("Aisle 4");
/// let label = Label::new(&text, Palette::new(BinaryColor::Off, BinaryColor::On));
/// let mut recording = Recording::<_, 16>::new(&fonts::LATIN);
/// let report = recording.record(&label, Size::new(64, 64))?;
///
/// let mut display = MockDisplay::new();
/// # display.set_allow_overdraw(true);
/// let band = Rectangle::new(Point::zero(), Size::new(16, 64));
/// recording.render(&mut display, band)?;
/// # Ok::<(), shelfink_widgets::DrawError>(())
/// ```
///
/// A letter or a bar takes one step, and each text about four more: a price tag needs 150 to 300.
/// Logos, grey edges, the upper layers of a `Stack` and fonts outside
/// the given set take a step or two for each run of pixels, which is seldom worth it.
#[derive(Clone, Debug)]
pub struct Recording<C, const STEPS: usize> {
    fonts: &'static FontSet,
    /// `None` until a label has been recorded whole.
    take: Option<Take<C>>,
    steps: heapless::Vec<Step, STEPS>,
}

/// What the steps of one label rely on.
#[derive(Clone, Copy, Debug)]
struct Take<C> {
    area: Rectangle,
    palette: Palette<C>,
    outlines: Option<&'static OutlineFont>,
}

impl<C: PixelColor, const STEPS: usize> Recording<C, STEPS> {
    /// An empty recording, for labels that are set in `fonts`.
    pub const fn new(fonts: &'static FontSet) -> Self {
        Self {
            fonts,
            take: None,
            steps: heapless::Vec::new(),
        }
    }

    /// Lays `label` out for a target of `size`, in the place of any earlier one.
    ///
    /// # Errors
    /// If the label would be wrong or misleading. [`Error::RecordingFull`] if it needs more steps,
    /// or a side is longer than 4095 pixels; it can still be drawn by [`Label::render`].
    #[inline]
    pub fn record(&mut self, label: &Label<'_, C>, size: Size) -> Result<Report, Error> {
        self.take = None;
        let area = label.area_within(Rectangle::new(Point::zero(), size));
        let whole = Rectangle::new(Point::zero(), area.size);
        let mut recorder = Recorder::new(&mut self.steps, self.fonts);
        let mut report = Report::default();
        label.draw_on_paper(&mut recorder, whole, whole, &mut report)?;
        self.take = Some(Take {
            area,
            palette: label.palette(),
            outlines: recorder.finish()?,
        });
        Ok(report)
    }

    /// The steps that the label took.
    pub fn used_steps(&self) -> usize {
        self.steps.len()
    }

    /// Clears the label's area to paper and draws the label in it. What lies outside `band`, the
    /// part of the target that keeps its pixels, may be left out.
    ///
    /// # Errors
    /// If the target fails. [`Error::NotRecorded`] unless the last call of
    /// [`record`](Self::record) succeeded.
    #[inline]
    pub fn render<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
        band: Rectangle,
    ) -> Result<(), DrawError<D::Error>> {
        let take = self.take.as_ref().ok_or(Error::NotRecorded)?;
        let drawn = redraw(target, &take.palette, &take.area, band, |canvas| {
            Player::new(self.fonts, take.outlines).play(&self.steps, canvas);
        });
        drawn.map_err(DrawError::Target)
    }
}

/// The label's area; empty while there is none.
impl<C, const STEPS: usize> Dimensions for Recording<C, STEPS> {
    fn bounding_box(&self) -> Rectangle {
        self.take
            .as_ref()
            .map_or(Rectangle::zero(), |take| take.area)
    }
}

/// [`Recording::render`] of the whole label, in the shape that embedded-graphics expects.
impl<C: PixelColor, const STEPS: usize> Drawable for Recording<C, STEPS> {
    type Color = C;
    type Output = Result<(), Error>;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<Self::Output, D::Error> {
        DrawError::nest(self.render(target, self.bounding_box()))
    }
}
