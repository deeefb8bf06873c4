//! Drawing in layers, without hiding a field in silence.
//!
//! An upper layer can hide a field by drawing over it, and a lower one by having its colour. A
//! target cannot be read, so to learn what lies behind a field, the lower layers are drawn again
//! onto a surface that only counts.

use core::num::NonZeroU16;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::palette::{Inks, ROLES, Role};
use super::region::{Background, Canvas, overlap};
use super::surface::Surface;
use super::widget::Widget;
use crate::error::Error;
use crate::field::Field;
use crate::report::Note;

/// A field is lost once one part in this many of its box has its own colour. A digit of a long
/// price is more than that, and a thin frame that grazes the box is less.
const LOST_FROM_ONE_IN: u32 = 12;
/// A fill with a shorter side than this is a line or a bar, and no background.
const MIN_GROUND_PX: u32 = 7;
/// Enough for a box in a frame, with some more boxes in it.
const OWN_GROUNDS: usize = 8;

/// Calls its argument on each layer, from the lowest up.
type Layers<'a> = &'a dyn Fn(&mut dyn FnMut(&dyn Widget));

fn pixels(area: &Rectangle) -> u32 {
    area.size.width * area.size.height
}

/// Counts the pixels of each ink in an area. Fills that overlap each other count twice.
struct Census {
    area: Rectangle,
    inks: Inks,
    /// The last colour that covered most of the area.
    ground: Option<Role>,
    counts: [u32; ROLES],
}

impl Census {
    fn new(area: Rectangle, inks: Inks, ground: Option<Role>) -> Self {
        let mut census = Self {
            area,
            inks,
            ground: None,
            counts: [0; ROLES],
        };
        if let Some(role) = ground {
            census.fill(&area, role);
        }
        census
    }

    fn would_hide(&self, role: Role) -> bool {
        let count = self.counts.get(self.inks.of(role));
        count.is_some_and(|&count| count > pixels(&self.area) / LOST_FROM_ONE_IN)
    }
}

impl Surface for Census {
    fn fill(&mut self, area: &Rectangle, role: Role) {
        let covered = pixels(&area.intersection(&self.area));
        let uncovered = pixels(&self.area) - covered;
        let ground_ink = self.ground.map(|ground| self.inks.of(ground));
        for (ink, count) in self.counts.iter_mut().enumerate() {
            if ink == self.inks.of(role) {
                *count = (*count).min(uncovered) + covered;
            } else if Some(ink) == ground_ink {
                *count = count.saturating_sub(covered);
            } else {
                *count = (*count).min(uncovered);
            }
        }
        if covered > uncovered {
            self.ground = Some(role);
        }
    }

    fn ground(&mut self, _: &Rectangle) -> Option<Role> {
        self.ground
    }
}

/// The layers below the one that is being drawn.
struct Below<'a> {
    layers: Layers<'a>,
    count: usize,
    area: Rectangle,
    pitch_um: Option<NonZeroU16>,
    inks: Inks,
    is_mirrored: bool,
    /// What the lowest layer lies on.
    base: Option<Role>,
}

impl Below<'_> {
    fn census(&self, area: &Rectangle) -> Census {
        let mut census = Census::new(*area, self.inks, self.base);
        let mut lower = 0..self.count;
        (self.layers)(&mut |layer| {
            if lower.next().is_none() {
                return;
            }
            // Its errors and notes were dealt with when it was really drawn.
            let _ = layer.draw(&mut Canvas {
                surface: &mut census,
                report: None,
                label_corner: self.area.top_left,
                pitch_um: self.pitch_um,
                area: self.area,
                band: *area,
                inks: self.inks,
                background: Background::Unknown,
                is_mirrored: self.is_mirrored,
            });
        });
        census
    }
}

/// Passes a layer's drawing on, and remembers which fields it hid and which of its own were lost.
struct Watcher<'a> {
    surface: &'a mut dyn Surface,
    below: Below<'a>,
    /// The box of each field below, and whether it was drawn into.
    fields: [(Rectangle, bool); Field::ALL.len()],
    /// The field that is being drawn, and what lies behind it.
    current: Option<(Field, Census)>,
    lost: [bool; Field::ALL.len()],
    /// The latest fills of the layer itself that are large enough to be the background of a field.
    own_grounds: heapless::HistoryBuf<(Rectangle, Role), OWN_GROUNDS>,
}

impl Watcher<'_> {
    fn watch(&mut self, area: &Rectangle, role: Role) {
        let on_target = self.surface.on_target(area);
        for (field, touched) in &mut self.fields {
            *touched |= overlap(field, &on_target);
        }
        if let Some((field, behind)) = &self.current
            && overlap(&behind.area, area)
        {
            if let Some(lost) = self.lost.get_mut(field.box_index()) {
                *lost |= behind.would_hide(role);
            }
        } else if area.size.width.min(area.size.height) >= MIN_GROUND_PX {
            self.own_grounds.write((*area, role));
        }
    }

    fn behind(&self, area: &Rectangle) -> Census {
        let mut own_grounds = self.own_grounds.oldest_ordered();
        match own_grounds.rfind(|(own, _)| own.contains(area.center())) {
            Some(&(_, role)) => Census::new(*area, self.below.inks, Some(role)),
            None => self.below.census(area),
        }
    }
}

impl Surface for Watcher<'_> {
    fn fill(&mut self, area: &Rectangle, role: Role) {
        self.watch(area, role);
        self.surface.fill(area, role);
    }

    fn plot(&mut self, points: &[Point], role: Role) {
        for &point in points {
            self.watch(&Rectangle::new(point, Size::new_equal(1)), role);
        }
        self.surface.plot(points, role);
    }

    fn ground(&mut self, area: &Rectangle) -> Option<Role> {
        self.behind(area).ground
    }

    fn on_target(&self, area: &Rectangle) -> Rectangle {
        self.surface.on_target(area)
    }

    fn begin_field(&mut self, field: Field, area: &Rectangle) {
        // These two bring their own paper.
        let is_picture = matches!(field, Field::Barcode | Field::Logo);
        self.current = (!is_picture).then(|| (field, self.behind(area)));
        self.surface.begin_field(field, area);
    }
}

impl Canvas<'_> {
    /// Draws layer 0, then layer 1 over it, and so on until there is no more.
    pub(crate) fn draw_layers(&mut self, layers: Layers<'_>) -> Result<(), Error> {
        let base = self.ground();
        let mut count = 0;
        let mut drawn = Ok(());
        layers(&mut |layer| {
            let below = Below {
                layers,
                count,
                area: self.area,
                pitch_um: self.pitch_um,
                inks: self.inks,
                is_mirrored: self.is_mirrored,
                base,
            };
            drawn = drawn.and_then(|()| match count {
                0 => self.place(layer, self.bounds()),
                _ => self.overlay(layer, below),
            });
            count += 1;
        });
        drawn
    }

    fn overlay(&mut self, layer: &dyn Widget, below: Below<'_>) -> Result<(), Error> {
        let fields = Field::ALL.map(|field| {
            let area = self.report.as_ref().and_then(|report| report.area(field));
            let area = area.unwrap_or_default();
            (area.translate(self.label_corner), false)
        });
        let mut watcher = Watcher {
            surface: &mut *self.surface,
            below,
            fields,
            current: None,
            lost: [false; _],
            own_grounds: heapless::HistoryBuf::new(),
        };
        Canvas {
            surface: &mut watcher,
            report: self.report.as_deref_mut(),
            label_corner: self.label_corner,
            pitch_um: self.pitch_um,
            area: self.area,
            // All of the layer is drawn in every band, so that all bands give the same report.
            band: self.area,
            inks: self.inks,
            background: Background::Unknown,
            is_mirrored: self.is_mirrored,
        }
        .draw_child(layer)?;
        let outcomes = watcher.fields.into_iter().zip(watcher.lost);
        for (field, ((_, is_touched), is_lost)) in Field::ALL.into_iter().zip(outcomes) {
            match (is_touched, is_lost) {
                (false, false) => {}
                _ if !field.is_essential() => self.note(Note::Covered(field)),
                (true, _) => return Err(Error::Overdrawn(field)),
                (false, true) => return Err(Error::Illegible(field)),
            }
        }
        Ok(())
    }
}
