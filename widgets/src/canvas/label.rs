use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::{Palette, Role};
use super::region::{Canvas, bounded};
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
    pitch_um: Option<u16>,
}

impl<'a, C: PixelColor> Label<'a, C> {
    /// A label that covers the whole target.
    pub const fn new(widget: &'a dyn Widget, palette: Palette<C>) -> Self {
        Self {
            widget,
            palette,
            area: None,
            pitch_um: None,
        }
    }

    /// Limits the label to an area. At most 16,384 pixels of each side are used.
    pub const fn with_area(self, area: Rectangle) -> Self {
        Self {
            area: Some(area),
            ..self
        }
    }

    /// Gives the distance between pixels, so that barcodes can be sized and checked in mm.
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
        const FAR: i32 = i32::MAX / 2;
        let Rectangle { top_left, size } = self.area.unwrap_or_else(|| target.bounding_box());
        let corner = Point::new(top_left.x.clamp(-FAR, FAR), top_left.y.clamp(-FAR, FAR));
        let mut surface = Target {
            target,
            palette: self.palette,
            result: Ok(()),
        };
        let mut report = Report::default();
        let mut canvas = Canvas {
            surface: &mut surface,
            report: &mut report,
            label_corner: corner,
            pitch_um: self.pitch_um.filter(|&pitch_um| pitch_um != 0),
            area: Rectangle::new(corner, bounded(size)),
            background: None,
        };
        canvas.fill(canvas.bounds(), Role::Paper);
        canvas.background = Some(Role::Paper);
        let drawn = self.widget.draw(&mut canvas);
        surface.result.map_err(DrawError::Target)?;
        drawn?;
        Ok(report)
    }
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
