//! Text at a multiple of its size, for big glass.
//!
//! Bitmap fonts of 40 to 72 pixels would take more flash than all the rest of a tag. So text is
//! drawn in a font that is there anyway, a tile at a time, and each tile is enlarged with the steps
//! of its slopes and curves evened out.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::Role;
use super::region::{Canvas, rect};
use super::surface::Nowhere;
use super::tile::{SIDE, Tile};
use super::widget::{Widget, checks_its_room};
use crate::error::Error;
use crate::field::Field;
use crate::report::Report;

/// The outermost pixels of a tile are there only as neighbours.
const STEP: u32 = SIDE - 2;

/// Text that is enlarged `zoom` times. It must not paint one colour over another.
pub(crate) struct Zoomed<W> {
    pub text: W,
    pub zoom: u32,
    /// What the text calls itself in the report.
    pub field: Field,
}

impl<W: Widget> Widget for Zoomed<W> {
    checks_its_room!();

    fn measure(&self, available: Size) -> Size {
        if self.zoom == 1 {
            return self.text.measure(available);
        }
        self.text.measure(available / self.zoom) * self.zoom
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        if self.zoom == 1 {
            return self.text.draw(canvas);
        }
        let untyped = Zoomed::<&dyn Widget> {
            text: &self.text,
            zoom: self.zoom,
            field: self.field,
        };
        untyped.draw_enlarged(canvas)
    }

    #[cfg(feature = "inspect")]
    fn type_name(&self) -> &'static str {
        self.text.type_name()
    }
}

impl Zoomed<&dyn Widget> {
    #[inline(never)] // Small glass should not pay for a tile in stack.
    fn draw_enlarged(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let zoom = self.zoom;
        let size = canvas.size() / zoom;
        if let Some(role) = canvas.ground() {
            canvas.set_background(role);
        }
        let Some(inked) = self.pass_report_on(canvas, size)? else {
            return Ok(());
        };
        let claimed = Rectangle::new(inked.top_left * zoom as i32, inked.size * zoom);
        canvas.claim(self.field, claimed);
        // Some glyphs reach a little beyond their line's box, so the tiles start outside it.
        let inked = inked.offset(2);
        for y in inked.rows().step_by(STEP as usize) {
            for x in inked.columns().step_by(STEP as usize) {
                let corner = Point::new(x, y);
                let target = Rectangle::new(corner * zoom as i32, Size::new_equal(STEP * zoom));
                if canvas.is_visible(target) {
                    Tile::for_each_color(
                        canvas,
                        size,
                        corner - Point::new(1, 1),
                        &mut |small| _ = self.text.draw(small),
                        &mut |canvas, tile, role| {
                            enlarge(canvas, tile, target.top_left, zoom, role);
                        },
                    );
                }
            }
        }
        Ok(())
    }

    /// Gives the text's notes and errors to the label, and returns the box of the unenlarged text.
    #[inline(never)]
    fn pass_report_on(
        &self,
        canvas: &mut Canvas<'_>,
        size: Size,
    ) -> Result<Option<Rectangle>, Error> {
        let mut report = Report::default();
        self.text.draw(&mut Canvas {
            surface: &mut Nowhere,
            report: Some(&mut report),
            label_corner: Point::zero(),
            area: rect(0, 0, size.width, size.height),
            band: Rectangle::zero(),
            ..*canvas
        })?;
        for &note in report.notes() {
            canvas.note(note);
        }
        Ok(report.area(self.field))
    }
}

/// Draws each pixel as a square, but gives a corner of it the other colour where both neighbours
/// at that corner have it and the opposite two do not: such a corner lies on a slope.
fn enlarge(canvas: &mut Canvas<'_>, tile: &Tile, corner: Point, zoom: u32, role: Role) {
    for (y, rows) in (0..).zip(tile.rows.windows(3)) {
        let &[above, row, below] = rows else { continue };
        if above | row | below == 0 {
            continue;
        }
        for sub_y in 0..zoom {
            let is_upper = 2 * sub_y < zoom;
            let (near, far) = if is_upper {
                (above, below)
            } else {
                (below, above)
            };
            let depth = if is_upper { sub_y } else { zoom - 1 - sub_y };
            let left = row << 1;
            let right = row >> 1;
            let on_slope = |side: u32, opposite: u32| {
                !(side ^ near) & (side ^ row) & (side ^ far) & (near ^ opposite)
            };
            let line = Line {
                row,
                left_corners: on_slope(left, right),
                right_corners: on_slope(right, left),
                // The two triangles of a step together span a whole square.
                added_px: zoom.div_ceil(2).saturating_sub(depth),
                removed_px: (zoom / 2).saturating_sub(depth),
            };
            line.draw(
                canvas,
                corner + Point::new(0, (y * zoom + sub_y) as i32),
                zoom,
                role,
            );
        }
    }
}

/// One row of an enlarged tile.
struct Line {
    row: u32,
    left_corners: u32,
    right_corners: u32,
    /// How far a changed corner reaches into a blank square, and into an inked one.
    added_px: u32,
    removed_px: u32,
}

impl Line {
    fn draw(&self, canvas: &mut Canvas<'_>, start: Point, zoom: u32, role: Role) {
        let mut run = 0;
        let mut at = 0;
        for x in 1..=STEP {
            let has = |bits: u32| bits >> x & 1 == 1;
            let reach = if has(self.row) {
                self.removed_px
            } else {
                self.added_px
            };
            for sub_x in 0..zoom {
                let is_changed = (has(self.left_corners) && sub_x < reach)
                    || (has(self.right_corners) && zoom - sub_x <= reach);
                if has(self.row) != is_changed {
                    run += 1;
                } else if run != 0 {
                    canvas.fill(rect(at - run, 0, run, 1).translate(start), role);
                    run = 0;
                }
                at += 1;
            }
        }
        canvas.fill(rect(at - run, 0, run, 1).translate(start), role);
    }
}
