//! An arrow or a ribbon with a widget in it.

use embedded_graphics::prelude::*;

use crate::canvas::{Canvas, Role, Widget, bounded, checks_its_room, rect};
use crate::error::Error;

const PADDING: Size = Size::new(4, 1);

/// A widget, usually a short text, on a fill that comes to a point, as for an energy class. It keeps
/// its size in a larger area.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let class = Arrow::new(Text::new("F").with_fonts(fonts::TITLE), Role::Highlight);
/// let flag = Arrow::new(Text::new("NEW").with_role(Role::Paper), Role::Accent).reversed().ribbon();
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Arrow<W> {
    child: W,
    fill: Role,
    is_reversed: bool,
    is_ribbon: bool,
}

impl<W: Widget> Arrow<W> {
    /// Points to the left. A fill that would vanish on the display is drawn in the opposite colour.
    pub const fn new(child: W, fill: Role) -> Self {
        Self {
            child,
            fill,
            is_reversed: false,
            is_ribbon: false,
        }
    }

    /// Puts the point on the right.
    #[must_use]
    pub const fn reversed(mut self) -> Self {
        self.is_reversed = true;
        self
    }

    /// Cuts a notch in the place of the point.
    #[must_use]
    pub const fn ribbon(mut self) -> Self {
        self.is_ribbon = true;
        self
    }
}

/// The point has sides at 45°, so it is half as long as the arrow is high.
const fn point_px(height: u32) -> u32 {
    height / 2
}

impl<W: Widget> Widget for Arrow<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        let room = available.saturating_sub(PADDING * 2);
        let point = point_px(bounded(self.child.measure(room)).height + 2 * PADDING.height);
        let inner = bounded(self.child.measure(room.saturating_sub(Size::new(point, 0))));
        if inner == Size::zero() {
            return inner;
        }
        let body = inner + PADDING * 2;
        body + Size::new(point_px(body.height), 0)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let Size { width, height } = self.measure(canvas.size()).component_min(canvas.size());
        let point = point_px(height).min(width);
        let fill = canvas.legible(self.fill);
        for y in 0..height {
            let from_middle = ((2 * y + 1).abs_diff(height) / 2).min(point);
            let indent = if self.is_ribbon {
                point - from_middle
            } else {
                from_middle
            };
            let left = if self.is_reversed { 0 } else { indent };
            canvas.fill(canvas.directed(rect(left, y, width - indent, 1)), fill);
        }
        canvas.set_background(fill);
        let inner = Size::new(width - point, height).saturating_sub(PADDING * 2);
        let left = PADDING.width + if self.is_reversed { 0 } else { point };
        canvas.place(
            &self.child,
            rect(left, PADDING.height, inner.width, inner.height),
        )
    }
}
