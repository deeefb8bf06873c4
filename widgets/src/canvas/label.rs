//! Drawing a widget on a target.

use core::num::NonZeroU16;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::{Palette, Role};
use super::region::{Background, Canvas, MAX_SIDE, bounded};
use super::surface::{Surface, Target};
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
        let area = self.area_within(target.bounding_box());
        let mut surface = Target::new(target, self.palette);
        let band = self.band.map_or(area, within_reach);
        surface.clear(&area);
        let mut report = Report::default();
        let drawn = self.draw_on_paper(&mut surface, area, band, &mut report);
        surface.result.map_err(DrawError::Target)?;
        drawn?;
        Ok(report)
    }

    /// The label's area on a target with these bounds.
    pub(crate) fn area_within(&self, bounds: Rectangle) -> Rectangle {
        within_reach(self.area.unwrap_or(bounds))
    }

    pub(crate) const fn palette(&self) -> Palette<C> {
        self.palette
    }

    /// Draws the widget in an area that has been cleared.
    #[inline(always)] // A frame of its own would cost stack.
    pub(crate) fn draw_on_paper(
        &self,
        surface: &mut dyn Surface,
        area: Rectangle,
        band: Rectangle,
        report: &mut Report,
    ) -> Result<(), Error> {
        let mut canvas = Canvas {
            surface,
            report: Some(report),
            label_corner: area.top_left,
            pitch_um: self.pitch_um.and_then(NonZeroU16::new),
            area,
            band,
            inks: self.palette.inks(),
            background: Background::Certain(Role::Paper),
            is_mirrored: false,
        };
        canvas.draw_child(self.widget)
    }
}

/// Clears `area` to paper and calls `draw` on it, for a drawing that has been checked already.
#[inline(always)]
pub(crate) fn redraw<D: DrawTarget>(
    target: &mut D,
    palette: &Palette<D::Color>,
    area: &Rectangle,
    band: Rectangle,
    draw: impl FnOnce(&mut Canvas<'_>),
) -> Result<(), D::Error> {
    let mut surface = Target::new(target, *palette);
    surface.clear(area);
    draw(&mut Canvas {
        surface: &mut surface,
        report: None,
        label_corner: area.top_left,
        pitch_um: None,
        area: *area,
        band: within_reach(band),
        inks: palette.inks(),
        background: Background::Unknown,
        is_mirrored: false,
    });
    surface.result
}

/// Limits an area so that no sum of its coordinates can overflow.
fn within_reach(area: Rectangle) -> Rectangle {
    const FAR: i32 = i32::MAX / 2;
    let Point { x, y } = area.top_left;
    let corner = Point::new(x.clamp(-FAR, FAR), y.clamp(-FAR, FAR));
    Rectangle::new(corner, bounded(area.size))
}

/// The area that was given; a label for the whole of any target is as large as a label can be.
impl<C> Dimensions for Label<'_, C> {
    fn bounding_box(&self) -> Rectangle {
        let largest = Rectangle::new(Point::zero(), Size::new_equal(MAX_SIDE));
        self.area.map_or(largest, within_reach)
    }
}

/// [`Label::render`] in the shape that embedded-graphics expects.
impl<C: PixelColor> Drawable for Label<'_, C> {
    type Color = C;
    type Output = Result<Report, Error>;

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<Self::Output, D::Error> {
        DrawError::nest(self.render(target))
    }
}
