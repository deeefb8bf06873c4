//! Trying a widget out in some room, without drawing it.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::{Inks, Role};
use super::region::{Background, Canvas, bounded};
use super::surface::Nowhere;
use super::widget::Widget;
use crate::report::{Note, Report};

/// How much `widget` loses for lack of room: 0 if it is whole, and `None` if drawing it fails.
#[inline(never)] // Its report would lie on the stack while the widget is really drawn.
pub(crate) fn losses(widget: &dyn Widget, room: Size) -> Option<usize> {
    let mut report = Report::default();
    let mut canvas = Canvas {
        surface: &mut Nowhere,
        report: Some(&mut report),
        label_corner: Point::zero(),
        pitch_um: None,
        area: Rectangle::new(Point::zero(), bounded(room)),
        band: Rectangle::zero(),
        inks: Inks::DISTINCT,
        background: Background::Certain(Role::Paper),
        is_mirrored: false,
    };
    canvas.draw_child(widget).ok()?;
    let weight = |note: &Note| match note {
        Note::Shortened(_) => 1,
        Note::Dropped(_) | Note::Covered(_) | Note::CutOff => 2,
        _ => 0,
    };
    Some(report.notes().iter().map(weight).sum::<usize>() + report.unlisted_notes())
}
