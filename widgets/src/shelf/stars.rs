//! A rating.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::canvas::{Canvas, Role, Widget, bounded};
use crate::error::Error;
use crate::field::Field;
use crate::report::Note;

const COUNT: u32 = 5;
const TENTHS_IN_A_STAR: u32 = 10;
const GAP_PX: u32 = 1;
const USUAL_SIDE_PX: u8 = 15;
/// Smaller than this, an empty star cannot be told from a full one.
const LEAST_SIDE_PX: u32 = 9;
/// A star is what lies within four of five lines. These point from its centre to each, in 256ths.
const NORMALS: [(i32, i32); 5] = [(0, -256), (243, -79), (150, 207), (-150, 207), (-243, -79)];

/// Five stars, filled as far as a rating goes. They shrink to fit, down to 9 pixels.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// let rating = Stars::new("4,5").with_role(Role::Accent);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Stars<'a> {
    rating: &'a str,
    side_px: u8,
    role: Role,
    field: Field,
}

impl<'a> Stars<'a> {
    /// Takes a number from 0 to 5 as a field has it, such as `4` or `4.5`. An empty text takes no
    /// room, and any other is noted as not shown.
    pub const fn new(rating: &'a str) -> Self {
        Self {
            rating,
            side_px: USUAL_SIDE_PX,
            role: Role::Ink,
            field: Field::Other,
        }
    }

    /// Sets the width of one star. Default: 15.
    #[must_use]
    pub const fn with_side_px(self, side_px: u8) -> Self {
        Self { side_px, ..self }
    }

    /// Sets the colour.
    #[must_use]
    pub const fn with_role(self, role: Role) -> Self {
        Self { role, ..self }
    }

    /// Names the rating in notes.
    #[must_use]
    pub const fn with_field(self, field: Field) -> Self {
        Self { field, ..self }
    }

    /// Further decimals are cut off, so that no rating looks better than it is.
    fn tenths(&self) -> Option<u32> {
        let digit = |byte: &u8| char::from(*byte).to_digit(10);
        let (whole, decimals) = match self.rating.trim_ascii().as_bytes() {
            [whole] => (whole, [].as_slice()),
            [whole, b'.' | b',', decimals @ ..] => (whole, decimals),
            _ => return None,
        };
        let tenths = TENTHS_IN_A_STAR * digit(whole)? + decimals.first().map_or(Some(0), digit)?;
        let is_rating =
            tenths <= COUNT * TENTHS_IN_A_STAR && decimals.iter().all(u8::is_ascii_digit);
        is_rating.then_some(tenths)
    }

    fn side_px(&self, room: Size) -> Option<u32> {
        let fitting = ((room.width + GAP_PX) / COUNT).saturating_sub(GAP_PX);
        let side = fitting.min(room.height).min(self.side_px.into());
        // An odd side gives the top point a pixel of its own.
        (side >= LEAST_SIDE_PX).then(|| (side - 1) | 1)
    }
}

fn is_in_star(at: Point, side: i32) -> bool {
    // In sixteenths of a pixel from the centre, which lies a little below the middle.
    let x = 16 * at.x + 8 - 8 * side;
    let y = 16 * at.y + 8 - 17 * side / 2;
    // Fatter than a true pentagram, whose points would be too thin for small pixels.
    let to_lines = 256 * 16 * side / 6 + 256 * 3;
    let beyond = NORMALS.iter().filter(|(dx, dy)| x * dx + y * dy > to_lines);
    beyond.count() <= 1
}

fn is_on_outline(at: Point, side: i32) -> bool {
    let reach = 1 + side / 32;
    let steps = [Point::new(reach, 0), Point::new(0, reach)];
    steps
        .iter()
        .any(|&step| !is_in_star(at + step, side) || !is_in_star(at - step, side))
}

impl Widget for Stars<'_> {
    fn measure(&self, available: Size) -> Size {
        let side = self.tenths().and(self.side_px(bounded(available)));
        side.map_or(Size::zero(), |side| {
            Size::new(COUNT * (side + GAP_PX) - GAP_PX, side)
        })
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        let (tenths, side) = match (self.tenths(), self.side_px(canvas.size())) {
            (Some(tenths), Some(side)) => (tenths, side),
            _ if self.rating.trim_ascii().is_empty() => return Ok(()),
            (tenths, _) => {
                let note = tenths.map_or(Note::NotShown(self.field), |_| Note::Dropped(self.field));
                canvas.note_about(note, self.rating);
                return Ok(());
            }
        };
        let area = canvas.directed(Rectangle::new(Point::zero(), self.measure(canvas.size())));
        let role = canvas.legible(self.role);
        canvas.claim(self.field, area);
        if !canvas.is_visible(area) {
            return Ok(());
        }
        let square = Rectangle::new(Point::zero(), Size::new_equal(side));
        for at in square.points().filter(|&at| is_in_star(at, side as i32)) {
            let is_outline = is_on_outline(at, side as i32);
            for star in 0..COUNT {
                let own_tenths = tenths.saturating_sub(star * TENTHS_IN_A_STAR);
                if is_outline || (at.x as u32) * TENTHS_IN_A_STAR < own_tenths * side {
                    let pixel = Rectangle::new(
                        at + Size::new(star * (side + GAP_PX), 0),
                        Size::new_equal(1),
                    );
                    canvas.fill(canvas.directed(pixel), role);
                }
            }
        }
        Ok(())
    }
}
