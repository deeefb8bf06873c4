//! Fills, frames, rules and badges.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::spacing::Insets;
use crate::canvas::{Canvas, Extent, Role, Widget, bounded, checks_its_room, rect};
use crate::error::Error;

/// A widget on a fill, in a frame, or both; see [`Compose::filled`](crate::Compose::filled) and
/// [`Compose::framed`](crate::Compose::framed).
#[derive(Clone, Copy, Debug)]
pub struct Boxed<W> {
    pub(super) child: W,
    pub(super) style: BoxStyle,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct BoxStyle {
    pub fill: Role,
    pub frame: Role,
    pub frame_px: u8,
    pub radius_px: u8,
}

impl<W> Boxed<W> {
    /// Sets the colour inside this box's frame.
    #[must_use]
    pub const fn filled(mut self, fill: Role) -> Self {
        self.style.fill = fill;
        self
    }

    /// Sets this box's frame.
    #[must_use]
    pub const fn framed(mut self, frame_px: u8, frame: Role) -> Self {
        self.style.frame_px = frame_px;
        self.style.frame = frame;
        self
    }

    /// Rounds the corners. The content is not moved, so pad it by a third of the radius or more.
    #[must_use]
    pub const fn with_radius(mut self, radius_px: u8) -> Self {
        self.style.radius_px = radius_px;
        self
    }
}

impl<W: Widget> Widget for Boxed<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        Insets::from(self.style.frame_px).measure(&self.child, available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.style.paint_in(canvas, canvas.bounds());
        canvas.set_background(self.style.fill);
        Insets::from(self.style.frame_px).place(&self.child, canvas)
    }

    fn extent(&self) -> Extent {
        self.child.extent()
    }

    fn surround(&self) -> Size {
        bounded(self.child.surround()) + Insets::from(self.style.frame_px).total()
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        Insets::from(self.style.frame_px).baseline_px(&self.child, size)
    }
}

impl BoxStyle {
    pub fn paint_in(self, canvas: &mut Canvas<'_>, area: Rectangle) {
        let edge = u32::from(self.frame_px);
        let radius = u32::from(self.radius_px);
        if edge != 0 {
            fill_rounded(canvas, area, radius, self.frame);
        }
        let inside = Insets::from(self.frame_px).inside(area.size);
        let inside = inside.translate(area.top_left);
        fill_rounded(canvas, inside, radius.saturating_sub(edge), self.fill);
    }
}

fn fill_rounded(canvas: &mut Canvas<'_>, area: Rectangle, radius: u32, role: Role) {
    let x = area.top_left.x as u32;
    let y = area.top_left.y as u32;
    let Size { width, height } = area.size;
    let radius = radius.min(width / 2).min(height / 2);
    canvas.fill(rect(x, y + radius, width, height - 2 * radius), role);
    let mut indent = radius;
    for row in 0..radius {
        // Distances from the corner's centre to the pixel's, in half pixels.
        let half = |step: u32| 2 * (radius - step) - 1;
        while indent > 0 && half(indent - 1).pow(2) + half(row).pow(2) <= 4 * radius * radius {
            indent -= 1;
        }
        for row in [y + row, y + height - 1 - row] {
            canvas.fill(rect(x + indent, row, width - 2 * indent, 1), role);
        }
    }
}

/// A widget, usually a short [`Text`](crate::Text), on a small rounded fill.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let badge = Badge::new(Text::new("NEW").with_role(Role::Paper), Role::Accent);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Badge<W> {
    child: W,
    fill: Role,
}

impl<W: Widget> Badge<W> {
    const PADDING: Insets = Insets::symmetric(4, 1);
    const RADIUS_PX: u32 = 4;

    /// Puts `child` on `fill`. The badge keeps its size in a larger area.
    pub const fn new(child: W, fill: Role) -> Self {
        Self { child, fill }
    }
}

impl<W: Widget> Widget for Badge<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        Self::PADDING.measure(&self.child, available)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let size = self.measure(canvas.size()).component_min(canvas.size());
        let area = Rectangle::new(Point::zero(), size);
        fill_rounded(canvas, canvas.directed(area), Self::RADIUS_PX, self.fill);
        canvas.set_background(self.fill);
        canvas.place(&self.child, Self::PADDING.inside(size))
    }

    fn baseline_px(&self, size: Size) -> Option<u32> {
        Self::PADDING.baseline_px(&self.child, size)
    }
}

/// A line across a column, or down a row. Pad it to shorten it; it has no length of its own.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let line = Rule::new(2, Role::Ink).padded(4);
/// let label = Column::new((Text::new("Above"), line, Text::new("Below")));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    thickness_px: u8,
    role: Role,
}

impl Rule {
    /// Makes a rule.
    pub const fn new(thickness_px: u8, role: Role) -> Self {
        Self { thickness_px, role }
    }
}

impl Widget for Rule {
    fn measure(&self, _: Size) -> Size {
        Size::new_equal(self.thickness_px.into())
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Size { width, height } = canvas.size();
        let px = u32::from(self.thickness_px);
        let line = if width >= height {
            rect(0, height.saturating_sub(px) / 2, width, px)
        } else {
            rect(width.saturating_sub(px) / 2, 0, px, height)
        };
        canvas.fill(line, self.role);
        Ok(())
    }

    fn extent(&self) -> Extent {
        Extent::Fixed(self.thickness_px.into())
    }
}
