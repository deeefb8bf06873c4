//! The region that a widget draws in.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::Role;
use super::surface::Surface;
use super::widget::Widget;
use crate::error::Error;
use crate::report::{Field, Note, Report};

/// No length exceeds this, which keeps sums and products of lengths from overflowing.
pub(crate) const MAX_SIDE: u32 = 1 << 14;

pub(crate) fn bounded(size: Size) -> Size {
    Size::new(size.width.min(MAX_SIDE), size.height.min(MAX_SIDE))
}

#[inline]
pub(crate) const fn rect(x: u32, y: u32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x as i32, y as i32), Size::new(width, height))
}

/// The region that a widget draws in. Its top left corner is (0, 0), and nothing gets outside it.
pub struct Canvas<'a> {
    pub(super) surface: &'a mut dyn Surface,
    pub(super) report: &'a mut Report,
    pub(super) label_corner: Point,
    pub(super) pitch_um: Option<u16>,
    /// In the target's coordinates.
    pub(super) area: Rectangle,
    /// What the whole region was last filled with, while nothing else is known to be on it.
    pub(crate) background: Option<Role>,
}

impl Canvas<'_> {
    /// The region's size.
    #[inline]
    pub fn size(&self) -> Size {
        self.area.size
    }

    /// The whole region.
    #[inline]
    pub fn bounds(&self) -> Rectangle {
        Rectangle::new(Point::zero(), self.size())
    }

    /// The distance between pixels, if it was given.
    pub fn pitch_um(&self) -> Option<u16> {
        self.pitch_um
    }

    /// Whether the role has a colour of its own, and does not fall back on ink or paper.
    pub fn has_own_color(&self, role: Role) -> bool {
        let differs = |other| role == other || !self.surface.same_color(role, other);
        differs(Role::Paper) && differs(Role::Ink)
    }

    /// Draws a child in `area`, or in as much of it as lies in this region.
    ///
    /// # Errors
    /// The child's.
    pub fn place(&mut self, child: &dyn Widget, area: Rectangle) -> Result<(), Error> {
        let outer = (self.area, self.background);
        self.narrow_to(&area);
        let result = child.draw(self);
        (self.area, self.background) = outer;
        result
    }

    /// Fills a rectangle.
    pub fn fill(&mut self, area: Rectangle, role: Role) {
        let area = self.clip(&area);
        if area.size.width != 0 && area.size.height != 0 {
            self.background = None;
            self.surface.fill(&area, role);
        }
    }

    /// Sets single pixels.
    pub fn plot(&mut self, points: impl IntoIterator<Item = Point>, role: Role) {
        let Rectangle { top_left, size } = self.area;
        let (mut batch, mut length) = ([Point::zero(); 8], 0);
        for point in points {
            if (point.x as u32) < size.width && (point.y as u32) < size.height {
                let point = Point::new(top_left.x + point.x, top_left.y + point.y);
                if let Some(slot) = batch.get_mut(length) {
                    *slot = point;
                }
                length += 1;
                if length == batch.len() {
                    self.surface.plot(&batch, role);
                    length = 0;
                }
            }
        }
        self.surface
            .plot(batch.get(..length).unwrap_or_default(), role);
    }

    /// Whether drawing in `area` can have an effect. It cannot outside the band being drawn.
    pub fn is_visible(&mut self, area: Rectangle) -> bool {
        let area = self.clip(&area);
        area.size.width != 0 && area.size.height != 0 && self.surface.wants(&area)
    }

    /// Adds a note to the report.
    pub fn note(&mut self, note: Note) {
        self.report.add(note);
    }

    /// Records that `field` covers `area`, for [`Report::area`].
    pub fn claim(&mut self, field: Field, area: Rectangle) {
        let Rectangle { top_left, size } = self.clip(&area);
        if size.width != 0 && size.height != 0 {
            let Point { x, y } = top_left - self.label_corner;
            let (left, top) = (x as u16, y as u16);
            self.report.cover(
                field,
                [
                    left,
                    top,
                    left + size.width as u16,
                    top + size.height as u16,
                ],
            );
        }
    }

    /// Kept apart, so that each level of nesting takes little stack.
    #[inline(never)]
    fn narrow_to(&mut self, area: &Rectangle) {
        self.area = self.clip(area);
    }

    /// `role`, unless it has fallen back on the very colour behind it: then the opposite one.
    pub(crate) fn legible(&self, role: Role) -> Role {
        match self.background {
            Some(behind) if behind != role && self.surface.same_color(role, behind) => {
                if self.surface.same_color(behind, Role::Paper) {
                    Role::Ink
                } else {
                    Role::Paper
                }
            }
            _ => role,
        }
    }

    /// `least_um` is the narrowest that the symbology allows.
    pub(crate) fn record_modules(&mut self, module_px: u32, least_um: Option<u16>) {
        self.report
            .set_modules(module_px.min(u16::MAX.into()) as u16, least_um);
        if let Some(pitch_um) = self.pitch_um {
            self.report.set_pitch_um(pitch_um);
        }
    }

    /// The part of `area` inside the region, in the target's coordinates.
    #[inline]
    fn clip(&self, area: &Rectangle) -> Rectangle {
        let (x, width) = clip_span(area.top_left.x, area.size.width, self.area.size.width);
        let (y, height) = clip_span(area.top_left.y, area.size.height, self.area.size.height);
        let corner = self.area.top_left;
        Rectangle::new(
            Point::new(corner.x + x, corner.y + y),
            Size::new(width, height),
        )
    }
}

#[inline(always)]
fn clip_span(start: i32, length: u32, limit: u32) -> (i32, u32) {
    let (start, length) = match u32::try_from(start) {
        Ok(start) => (start.min(limit), length),
        Err(_) => (0, length.saturating_sub(start.unsigned_abs())),
    };
    (start as i32, length.min(limit - start))
}

impl OriginDimensions for Canvas<'_> {
    fn size(&self) -> Size {
        self.area.size
    }
}

/// So that a widget can draw embedded-graphics' primitives, images and fonts.
impl DrawTarget for Canvas<'_> {
    type Color = Role;
    type Error = core::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Role>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Self::Error> {
        for Pixel(at, role) in pixels {
            self.fill(Rectangle::new(at, Size::new_equal(1)), role);
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, role: Role) -> Result<(), Self::Error> {
        self.fill(*area, role);
        Ok(())
    }
}

impl core::fmt::Debug for Canvas<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Canvas")
            .field("area", &self.area)
            .finish_non_exhaustive()
    }
}
