//! Drawing on top of other fields, without hiding one in silence.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::Role;
use super::region::Canvas;
use super::surface::Surface;
use super::widget::Widget;
use crate::error::Error;
use crate::report::{Field, Note};

/// Passes drawing on, and remembers which of the fields below were touched.
struct Watcher<'a> {
    surface: &'a mut dyn Surface,
    fields: [(Rectangle, bool); Field::ALL.len()],
}

fn overlap(a: &Rectangle, b: &Rectangle) -> bool {
    !a.intersection(b).is_zero_sized()
}

impl Watcher<'_> {
    fn touch(&mut self, area: &Rectangle) {
        for (field, touched) in &mut self.fields {
            *touched |= overlap(field, area);
        }
    }
}

impl Surface for Watcher<'_> {
    fn fill(&mut self, area: &Rectangle, role: Role) {
        self.touch(area);
        self.surface.fill(area, role);
    }

    fn plot(&mut self, points: &[Point], role: Role) {
        points
            .iter()
            .for_each(|&point| self.touch(&Rectangle::new(point, Size::new_equal(1))));
        self.surface.plot(points, role);
    }

    /// What may touch a field is drawn in every band, so that all bands give the same report.
    fn wants(&mut self, area: &Rectangle) -> bool {
        self.fields.iter().any(|(field, _)| overlap(field, area)) || self.surface.wants(area)
    }

    fn same_color(&self, a: Role, b: Role) -> bool {
        self.surface.same_color(a, b)
    }
}

impl Canvas<'_> {
    /// Draws a widget over what is there. Touching an amount or a barcode is an error.
    pub(crate) fn overlay(&mut self, widget: &dyn Widget) -> Result<(), Error> {
        let fields = Field::ALL.map(|field| {
            (
                self.report
                    .area(field)
                    .unwrap_or_default()
                    .translate(self.label_corner),
                false,
            )
        });
        let mut watcher = Watcher {
            surface: &mut *self.surface,
            fields,
        };
        widget.draw(&mut Canvas {
            surface: &mut watcher,
            report: &mut *self.report,
            label_corner: self.label_corner,
            pitch_um: self.pitch_um,
            area: self.area,
            background: self.background.take(),
        })?;
        for (field, (_, touched)) in Field::ALL.into_iter().zip(watcher.fields) {
            match touched {
                true if field.is_essential() => return Err(Error::Overdrawn(field)),
                true => self.note(Note::Covered(field)),
                false => {}
            }
        }
        Ok(())
    }
}
