//! Drawing a widget turned by quarters, or shifted.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::Role;
use super::region::{Background, Canvas, MAX_SIDE};
use super::surface::Surface;
use super::widget::Widget;
use crate::error::Error;
use crate::field::Field;
use crate::report::Note;

/// How far a widget is turned; see [`Compose::turned`](crate::Compose::turned).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    /// A quarter anticlockwise, so that text reads upwards.
    Left,
    /// Upside down.
    Half,
    /// A quarter clockwise, so that text reads downwards.
    Right,
}

impl Turn {
    pub(crate) const fn size(self, size: Size) -> Size {
        match self {
            Self::Half => size,
            Self::Left | Self::Right => Size::new(size.height, size.width),
        }
    }

    const fn back(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Half => Self::Half,
            Self::Right => Self::Left,
        }
    }

    /// Where `area` lies once the picture of `whole`, which it is part of, has been turned.
    fn area(self, area: &Rectangle, whole: Size) -> Rectangle {
        let Point { x, y } = area.top_left;
        let from_right = whole.width as i32 - x - area.size.width as i32;
        let from_bottom = whole.height as i32 - y - area.size.height as i32;
        let corner = match self {
            Self::Left => Point::new(y, from_right),
            Self::Half => Point::new(from_right, from_bottom),
            Self::Right => Point::new(from_bottom, x),
        };
        Rectangle::new(corner, self.size(area.size))
    }
}

/// Passes on what a widget draws from (0, 0): turned, then shifted, and clipped to its region.
struct Mover<'a> {
    surface: &'a mut dyn Surface,
    /// The room as the widget sees it.
    size: Size,
    turn: Option<Turn>,
    corner: Point,
    region: Rectangle,
    is_cut: bool,
    /// An amount or a barcode that is partly outside.
    cut_field: Option<Field>,
}

impl Mover<'_> {
    fn moved(&self, area: &Rectangle) -> Rectangle {
        let turned = self.turn.map_or(*area, |turn| turn.area(area, self.size));
        turned.translate(self.corner)
    }

    fn inside(&self, area: &Rectangle) -> Rectangle {
        let moved = self.moved(area);
        if moved.is_zero_sized() {
            moved
        } else {
            moved.intersection(&self.region)
        }
    }
}

impl Surface for Mover<'_> {
    fn fill(&mut self, area: &Rectangle, role: Role) {
        let inside = self.inside(area);
        self.is_cut |= inside != self.moved(area);
        if !inside.is_zero_sized() {
            self.surface.fill(&inside, role);
        }
    }

    fn ground(&mut self, area: &Rectangle) -> Option<Role> {
        self.surface.ground(&self.inside(area))
    }

    fn on_target(&self, area: &Rectangle) -> Rectangle {
        let inside = self.inside(area);
        // What lies wholly outside keeps to the region's corner, since a report has no other places.
        let corner = inside.top_left.component_max(self.region.top_left);
        self.surface.on_target(&Rectangle::new(corner, inside.size))
    }

    fn begin_field(&mut self, field: Field, area: &Rectangle) {
        let inside = self.inside(area);
        if field.is_essential() && inside != self.moved(area) {
            self.cut_field = Some(field);
        }
        self.surface.begin_field(field, &inside);
    }
}

impl Canvas<'_> {
    pub(crate) fn draw_turned(&mut self, child: &dyn Widget, turn: Turn) -> Result<(), Error> {
        let band = self
            .band
            .intersection(&self.area)
            .translate(-self.area.top_left);
        let band = turn.back().area(&band, self.size());
        self.in_direction(false, |canvas| {
            canvas.draw_moved(child, Some(turn), Point::zero(), band)
        })
    }

    pub(crate) fn draw_shifted(&mut self, child: &dyn Widget, by: Point) -> Result<(), Error> {
        let reach = Point::new_equal(MAX_SIDE as i32);
        let mut by = by.component_min(reach).component_max(-reach);
        if self.is_mirrored {
            by.x = -by.x;
        }
        // All of it is drawn in every band, so that all bands find what is cut off.
        self.draw_moved(child, None, by, self.bounds())
    }

    fn draw_moved(
        &mut self,
        child: &dyn Widget,
        turn: Option<Turn>,
        by: Point,
        band: Rectangle,
    ) -> Result<(), Error> {
        let size = turn.map_or(self.size(), |turn| turn.size(self.size()));
        let mut mover = Mover {
            surface: &mut *self.surface,
            size,
            turn,
            corner: self.area.top_left + by,
            region: self.area,
            is_cut: false,
            cut_field: None,
        };
        let mut canvas = Canvas {
            surface: &mut mover,
            report: self.report.as_deref_mut(),
            area: Rectangle::new(Point::zero(), size),
            band,
            ..*self
        };
        canvas.draw_child(child)?;
        let Mover {
            is_cut, cut_field, ..
        } = mover;
        self.background = Background::Unknown;
        if is_cut {
            self.note(Note::CutOff);
        }
        cut_field.map_or(Ok(()), |field| Err(Error::DoesNotFit(field)))
    }
}
