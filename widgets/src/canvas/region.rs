//! The region that a widget draws in.

use core::num::NonZeroU16;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::{Inks, Role};
use super::surface::{Stamp, Surface};
use crate::field::Field;
use crate::report::{ModuleWidth, Note, Report};

/// No length exceeds this, which keeps sums and products of lengths from overflowing.
pub(crate) const MAX_SIDE: u32 = 1 << 14;

pub(crate) fn bounded(size: Size) -> Size {
    Size::new(size.width.min(MAX_SIDE), size.height.min(MAX_SIDE))
}

#[inline]
pub(crate) const fn rect(x: u32, y: u32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x as i32, y as i32), Size::new(width, height))
}

/// Whether two areas share a pixel. Both must lie within a label's reach.
pub(super) fn overlap(a: &Rectangle, b: &Rectangle) -> bool {
    let shared = |a: i32, a_length: u32, b: i32, b_length: u32| {
        a.max(b) < (a + a_length as i32).min(b + b_length as i32)
    };
    shared(a.top_left.x, a.size.width, b.top_left.x, b.size.width)
        && shared(a.top_left.y, a.size.height, b.top_left.y, b.size.height)
}

/// What is known about the colour of a whole region.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Background {
    Unknown,
    /// It was filled with this, but an earlier child may have painted over it.
    Likely(Role),
    Certain(Role),
}

impl Background {
    pub fn role(self) -> Option<Role> {
        match self {
            Self::Unknown => None,
            Self::Likely(role) | Self::Certain(role) => Some(role),
        }
    }
}

/// The region that a widget draws in. Its top left corner is (0, 0), and nothing gets outside it.
pub struct Canvas<'a> {
    pub(super) surface: &'a mut dyn Surface,
    /// `None` where the drawing is a repeat, whose notes are known already.
    pub(super) report: Option<&'a mut Report>,
    pub(super) label_corner: Point,
    pub(super) pitch_um: Option<NonZeroU16>,
    /// In the target's coordinates.
    pub(super) area: Rectangle,
    /// The part of the target that keeps its pixels.
    pub(super) band: Rectangle,
    pub(super) inks: Inks,
    pub(super) background: Background,
    pub(super) is_mirrored: bool,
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
        self.pitch_um.map(NonZeroU16::get)
    }

    /// The pixels that a length in millimetres takes, rounded up. Without a pitch, a pixel counts as
    /// 0.2 mm, as on most e-paper.
    pub fn mm_to_px(&self, mm: u32) -> u32 {
        const USUAL_PITCH_UM: u16 = 200;
        let um = mm.saturating_mul(1000);
        um.div_ceil(self.pitch_um().unwrap_or(USUAL_PITCH_UM).into())
    }

    /// Whether the region is laid out from right to left; see
    /// [`Compose::mirrored`](crate::Compose::mirrored). [`place`](Self::place) then swaps left and
    /// right by itself, and [`fill`](Self::fill) does not.
    pub fn is_mirrored(&self) -> bool {
        self.is_mirrored
    }

    /// Calls `draw` with the region laid out in that direction.
    pub(crate) fn in_direction<T>(
        &mut self,
        is_mirrored: bool,
        draw: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let was_mirrored = core::mem::replace(&mut self.is_mirrored, is_mirrored);
        let result = draw(self);
        self.is_mirrored = was_mirrored;
        result
    }

    /// `area`, or its mirror image if the region is laid out from right to left.
    pub(crate) fn directed(&self, mut area: Rectangle) -> Rectangle {
        if self.is_mirrored {
            let right = area.top_left.x.saturating_add_unsigned(area.size.width);
            area.top_left.x = (self.size().width as i32).saturating_sub(right);
        }
        area
    }

    /// Whether the role has a colour of its own, and does not fall back on ink or paper.
    pub fn has_own_color(&self, role: Role) -> bool {
        let differs = |other| role == other || !self.inks.same(role, other);
        differs(Role::Paper) && differs(Role::Ink)
    }

    /// Fills a rectangle.
    pub fn fill(&mut self, mut area: Rectangle, role: Role) {
        // A length less one wraps around if it is zero, and a negative place is large as unsigned.
        let is_inside = |start: i32, length: u32, limit: u32| {
            (start as u32) < limit && length.wrapping_sub(1) < limit - start as u32
        };
        let Rectangle { top_left, size } = area;
        if is_inside(top_left.x, size.width, self.area.size.width)
            && is_inside(top_left.y, size.height, self.area.size.height)
        {
            area.top_left += self.area.top_left;
        } else {
            area = self.clip(&area);
            if area.is_zero_sized() {
                return;
            }
        }
        self.background = Background::Unknown;
        self.surface.fill(&area, role);
    }

    /// Sets single pixels.
    pub fn plot(&mut self, points: impl IntoIterator<Item = Point>, role: Role) {
        if self.is_blank() {
            self.background = Background::Likely(Role::Paper);
        }
        let Rectangle { top_left, size } = self.area;
        let mut batch = [Point::zero(); 8];
        let mut length = 0;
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
        overlap(&self.clip(&area), &self.band)
    }

    /// The columns of `area` in which drawing can have an effect.
    pub(crate) fn visible_columns(&self, area: &Rectangle) -> core::ops::Range<i32> {
        let area = self.clip(area);
        if !overlap(&area, &self.band) {
            return 0..0;
        }
        let right = |area: &Rectangle| area.top_left.x + area.size.width as i32;
        let start = area.top_left.x.max(self.band.top_left.x);
        let end = right(&area).min(right(&self.band));
        start - self.area.top_left.x..end - self.area.top_left.x
    }

    /// Offers a glyph to a [`Recording`](crate::Recording). If this is `false`, draw it.
    #[inline]
    pub(crate) fn keep(&mut self, stamp: &Stamp) -> bool {
        self.background = Background::Unknown;
        self.surface.keep(stamp, &self.area)
    }

    /// Whether every pixel of the region is known to be paper.
    pub(crate) fn is_blank(&self) -> bool {
        self.background == Background::Certain(Role::Paper)
    }

    /// Adds a note to the report.
    pub fn note(&mut self, note: Note) {
        self.note_about(note, "");
    }

    /// The same, with the text that an inspection quotes for it.
    pub(crate) fn note_about(&mut self, note: Note, _subject: &str) {
        #[cfg(feature = "inspect")]
        self.inspect(|inspection, area| inspection.add_finding(note, area, _subject));
        if let Some(report) = &mut self.report {
            report.add(note);
        }
    }

    /// Calls `add` with the region's place on the label.
    #[cfg(feature = "inspect")]
    pub(super) fn inspect(&mut self, add: impl FnOnce(&mut crate::inspect::Inspection, Rectangle)) {
        let area = self.on_label(&self.area);
        if let Some(report) = &mut self.report {
            add(&mut report.inspection, area);
        }
    }

    /// An area in the surface's coordinates, from the label's corner.
    fn on_label(&self, area: &Rectangle) -> Rectangle {
        let area = self.surface.on_target(area);
        Rectangle::new(area.top_left - self.label_corner, area.size)
    }

    /// Whether the report has a box for `field`.
    pub(crate) fn has_drawn(&self, field: Field) -> bool {
        let report = self.report.as_ref();
        report.is_some_and(|report| report.area(field).is_some())
    }

    /// Whether the report has a box for `field`, or a note that says why not.
    pub(crate) fn accounts_for(&self, field: Field) -> bool {
        let explains = |note: &Note| match note {
            Note::NoReduction => matches!(field, Field::RegularPrice | Field::Multibuy),
            Note::NoUnitPrice => field == Field::UnitPrice,
            _ => note.field() == Some(field),
        };
        let notes = self.report.as_ref().map(|report| report.notes());
        self.has_drawn(field) || notes.unwrap_or_default().iter().any(explains)
    }

    /// Records that `field` covers `area`, for [`Report::area`].
    pub fn claim(&mut self, field: Field, area: Rectangle) {
        let area = self.clip(&area);
        if area.is_zero_sized() {
            return;
        }
        self.surface.begin_field(field, &area);
        let area = self.on_label(&area);
        let left = area.top_left.x as u16;
        let top = area.top_left.y as u16;
        let right = left + area.size.width as u16;
        let bottom = top + area.size.height as u16;
        if let Some(report) = &mut self.report {
            report.cover(field, [left, top, right, bottom]);
        }
    }

    /// Kept apart, so that each level of nesting takes little stack.
    #[inline(never)]
    pub(super) fn narrow_to(&mut self, area: &Rectangle) {
        self.area = self.clip(&self.directed(*area));
    }

    /// Records that what is placed from here on lies on `role`.
    pub(crate) fn set_background(&mut self, role: Role) {
        self.background = Background::Certain(role);
    }

    /// The colour behind the region, if it is known.
    pub(crate) fn ground(&mut self) -> Option<Role> {
        match self.background.role() {
            None => self.surface.ground(&self.area),
            known => known,
        }
    }

    /// Whether the two roles have one colour on this display.
    pub(crate) fn same_color(&self, a: Role, b: Role) -> bool {
        self.inks.same(a, b)
    }

    /// `role`, unless it has the very colour behind it: then the opposite one.
    pub(crate) fn legible(&mut self, role: Role) -> Role {
        // Whoever asks for the region's own colour has probably placed a box there first.
        if self.background == Background::Likely(role) {
            return role;
        }
        match self.ground() {
            Some(behind) if self.inks.same(role, behind) => match behind {
                Role::Highlight | Role::LightGrey => Role::Ink,
                _ if self.inks.same(behind, Role::Paper) => Role::Ink,
                _ => Role::Paper,
            },
            _ => role,
        }
    }

    /// Calls `draw` on a canvas like this one, whose pixels go to `surface` and whose notes go nowhere.
    pub(super) fn rehearse(
        &self,
        surface: &mut dyn Surface,
        area: Rectangle,
        band: Rectangle,
        draw: &mut dyn FnMut(&mut Canvas<'_>),
    ) {
        draw(&mut Canvas {
            surface,
            report: None,
            label_corner: area.top_left,
            pitch_um: None,
            area,
            band,
            inks: self.inks,
            background: self.background,
            is_mirrored: self.is_mirrored,
        });
    }

    /// `least_um` is the narrowest that the symbology allows.
    pub(crate) fn record_modules(&mut self, module_px: u32, least_um: Option<u16>) {
        let modules = ModuleWidth {
            module_px: module_px.min(u16::MAX.into()) as u16,
            least_um: least_um.unwrap_or(0),
        };
        let pitch_um = self.pitch_um();
        if let Some(report) = &mut self.report {
            report.add_modules(modules, pitch_um);
        }
        if let Some(note) = pitch_um.and_then(|pitch_um| modules.note(pitch_um)) {
            self.note(note);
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

/// So that a widget can draw embedded-graphics' primitives and fonts in a [`Role`]. For images and
/// other colours there is [`Graphic`](crate::Graphic).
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
