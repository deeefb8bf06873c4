//! Drawing a widget on a target.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::band;
use super::palette::{Palette, Role};
use super::region::{Background, Canvas, bounded};
use super::surface::Target;
use super::widget::Widget;
use crate::error::{DrawError, Error};
use crate::report::Report;

/// A widget with all that is needed to draw it: colours, an area and the pixel pitch.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::BinaryColor};
/// use shelfink_widgets::{Label, Palette, Text};
///
/// let mut display = MockDisplay::new();
/// # display.set_allow_overdraw(true);
/// let palette = Palette::new(BinaryColor::Off, BinaryColor::On);
/// let report = Label::new(&Text::new("Aisle 4"), palette).render(&mut display)?;
/// assert!(report.notes().is_empty());
/// # Ok::<(), shelfink_widgets::DrawError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Label<'a, C> {
    widget: &'a dyn Widget,
    palette: Palette<C>,
    area: Option<Rectangle>,
    band: Option<Rectangle>,
    pitch_um: Option<u16>,
}

impl<'a, C: PixelColor> Label<'a, C> {
    /// A label that covers the whole target.
    pub const fn new(widget: &'a dyn Widget, palette: Palette<C>) -> Self {
        Self {
            widget,
            palette,
            area: None,
            band: None,
            pitch_um: None,
        }
    }

    /// Limits the label to an area. At most 16,384 pixels of each side are used.
    #[must_use]
    pub const fn with_area(self, area: Rectangle) -> Self {
        Self {
            area: Some(area),
            ..self
        }
    }

    /// Names the only part of the target that keeps its pixels, so that widgets can skip the rest.
    /// The report is the same for every band.
    ///
    /// Without this, the band is searched for: a target is taken to keep nothing of an area for
    /// which its `fill_contiguous` reads no colour.
    #[must_use]
    pub const fn with_band(self, band: Rectangle) -> Self {
        Self {
            band: Some(band),
            ..self
        }
    }

    /// Gives the distance between pixels, so that barcodes can be sized and checked in mm.
    #[must_use]
    pub const fn with_pitch_um(self, pitch_um: Option<u16>) -> Self {
        Self { pitch_um, ..self }
    }

    /// Clears the label's area to paper and draws the widget in it.
    ///
    /// # Errors
    /// If the label would be wrong or misleading, or the target fails.
    pub fn render<D: DrawTarget<Color = C>>(
        &self,
        target: &mut D,
    ) -> Result<Report, DrawError<D::Error>> {
        let area = within_reach(self.area.unwrap_or_else(|| target.bounding_box()));
        let mut surface = Target {
            target,
            palette: self.palette,
            result: Ok(()),
        };
        let band = match self.band {
            Some(band) => within_reach(band),
            None => band::find(area, &mut |part| surface.keeps_any_of(part)),
        };
        let mut report = Report::default();
        let mut canvas = Canvas {
            surface: &mut surface,
            report: &mut report,
            label_corner: area.top_left,
            pitch_um: self.pitch_um.filter(|&pitch_um| pitch_um != 0),
            area,
            band,
            inks: self.palette.inks(),
            background: Background::Unknown,
        };
        canvas.fill(canvas.bounds(), Role::Paper);
        canvas.set_background(Role::Paper);
        let drawn = self.widget.draw(&mut canvas);
        surface.result.map_err(DrawError::Target)?;
        drawn?;
        Ok(report)
    }
}

/// Limits an area so that no sum of its coordinates can overflow.
fn within_reach(area: Rectangle) -> Rectangle {
    const FAR: i32 = i32::MAX / 2;
    let Point { x, y } = area.top_left;
    let corner = Point::new(x.clamp(-FAR, FAR), y.clamp(-FAR, FAR));
    Rectangle::new(corner, bounded(area.size))
}

/// [`Label::render`] in the shape that embedded-graphics expects.
impl<C: PixelColor> Drawable for Label<'_, C> {
    type Color = C;
    type Output = Result<Report, Error>;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<Self::Output, D::Error> {
        match self.render(target) {
            Ok(report) => Ok(Ok(report)),
            Err(DrawError::Label(error)) => Ok(Err(error)),
            Err(DrawError::Target(error)) => Err(error),
        }
    }
}
