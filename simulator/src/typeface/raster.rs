//! From a glyph's outline to pixels that are either ink or paper.
//!
//! The rasterisers on offer give shades of grey, and cutting those at half loses thin strokes.
//! This one follows TrueType's rules: a pixel is ink if its centre is inside, and a stroke that
//! passes between two centres still gets one of them.

use std::collections::BTreeSet;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use skrifa::PathSink;

/// Thinner than this, in pixels, a stroke is only the tip of a corner or a curve.
const THINNEST_STROKE: f32 = 0.3;
/// A centre this close to an edge counts as inside, so that mirrored shapes come out alike.
const ON_EDGE: f32 = 0.001;
/// Bounds the work that a damaged font can ask for.
const MOST_STEPS_IN_A_CURVE: f32 = 64.0;

/// An x and a y, with y upwards.
pub(super) type Vertex = [f32; 2];

/// An outline with its curves cut into straight edges.
pub(super) struct Polygons {
    pub contours: Vec<Vec<Vertex>>,
    /// How far an edge may stray from its curve.
    tolerance: f32,
}

impl Polygons {
    pub fn new(tolerance: f32) -> Self {
        Self {
            contours: Vec::new(),
            tolerance,
        }
    }

    /// Whether no vertex is further than `limit` from the origin, along either axis.
    pub fn lies_within(&self, limit: f32) -> bool {
        let mut coordinates = self.contours.iter().flatten().flatten();
        coordinates.all(|coordinate| coordinate.abs() <= limit)
    }

    /// Adds a Bézier curve of any degree, from the last vertex.
    fn add_curve(&mut self, controls: &[Vertex]) {
        let Some(contour) = self.contours.last_mut() else {
            return;
        };
        let hull: Vec<Vertex> = contour
            .last()
            .into_iter()
            .chain(controls)
            .copied()
            .collect();
        let bend = |corner: &[Vertex]| {
            let along = |axis: usize| corner[0][axis] - 2.0 * corner[1][axis] + corner[2][axis];
            along(0).hypot(along(1))
        };
        // Wang's formula for the number of edges that keeps within the tolerance.
        let degree = controls.len() as f32;
        let bulge = hull.windows(3).map(bend).fold(0.0, f32::max) * degree * (degree - 1.0) / 8.0;
        let steps = (bulge / self.tolerance)
            .sqrt()
            .ceil()
            .clamp(1.0, MOST_STEPS_IN_A_CURVE);
        for step in 1..=steps as u32 {
            contour.push(point_on_curve(&hull, step as f32 / steps));
        }
    }

    /// The stretches inside the outline of the line on which `axis` has the value `at`.
    fn spans(&self, axis: usize, at: f32) -> Vec<(f32, f32)> {
        let along = 1 - axis;
        let mut crossings = Vec::new();
        for contour in &self.contours {
            for (from, to) in contour.iter().zip(contour.iter().cycle().skip(1)) {
                if (from[axis] > at) != (to[axis] > at) {
                    let share = (at - from[axis]) / (to[axis] - from[axis]);
                    let position = from[along] + share * (to[along] - from[along]);
                    crossings.push((position, if to[axis] > at { 1 } else { -1 }));
                }
            }
        }
        crossings.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut spans = Vec::new();
        let mut winding = 0;
        let mut start = 0.0;
        for (position, direction) in crossings {
            if winding == 0 {
                start = position;
            }
            winding += direction;
            if winding == 0 {
                spans.push((start, position));
            }
        }
        spans
    }

    /// The rows or columns that the outline touches.
    fn extent(&self, axis: usize) -> std::ops::Range<i32> {
        let values = || self.contours.iter().flatten().map(|vertex| vertex[axis]);
        let low = values().reduce(f32::min).unwrap_or_default();
        let high = values().reduce(f32::max).unwrap_or_default();
        low.floor() as i32..high.ceil() as i32
    }

    /// The pixels of an outline that is measured in pixels.
    pub fn rasterise(&self) -> Ink {
        let mut ink = BTreeSet::new();
        let mut thin_strokes = Vec::new();
        for axis in [1, 0] {
            for line in self.extent(axis) {
                // The screen's y runs downwards.
                let pixel = |along: i32| match axis {
                    0 => (line, -1 - along),
                    _ => (along, -1 - line),
                };
                for (start, end) in self.spans(axis, line as f32 + 0.5) {
                    let first = (start - 0.5 - ON_EDGE).ceil() as i32;
                    let last = (end - 0.5 + ON_EDGE).floor() as i32;
                    ink.extend((first..=last).map(pixel));
                    if first > last && end - start >= THINNEST_STROKE {
                        let nearest = pixel(((start + end) / 2.0).floor() as i32);
                        thin_strokes.push((nearest, [pixel(first), pixel(last)]));
                    }
                }
            }
        }
        for (nearest, neighbours) in thin_strokes {
            if !neighbours.iter().any(|pixel| ink.contains(pixel)) {
                ink.insert(nearest);
            }
        }
        Ink(ink)
    }
}

/// De Casteljau's construction.
fn point_on_curve(hull: &[Vertex], share: f32) -> Vertex {
    if let [only] = hull {
        return *only;
    }
    let between = |pair: &[Vertex]| {
        [0, 1].map(|axis| pair[0][axis] + share * (pair[1][axis] - pair[0][axis]))
    };
    let smaller: Vec<_> = hull.windows(2).map(between).collect();
    point_on_curve(&smaller, share)
}

impl PathSink for Polygons {
    fn move_to(&mut self, x: f32, y: f32) {
        self.contours.push(vec![[x, y]]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        if let Some(contour) = self.contours.last_mut() {
            contour.push([x, y]);
        }
    }

    fn quad_to(&mut self, control_x: f32, control_y: f32, x: f32, y: f32) {
        self.add_curve(&[[control_x, control_y], [x, y]]);
    }

    fn curve_to(&mut self, x0: f32, y0: f32, x1: f32, y1: f32, x: f32, y: f32) {
        self.add_curve(&[[x0, y0], [x1, y1], [x, y]]);
    }

    /// Every contour is taken as closed.
    fn close(&mut self) {}
}

/// The x and y of a glyph's pixels, from the left end of its baseline and with y downwards.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Ink(pub BTreeSet<(i32, i32)>);

impl Ink {
    pub fn bounds(&self) -> Option<Rectangle> {
        let rows = || self.0.iter().map(|&(_, y)| y);
        let top_left = Point::new(self.0.first()?.0, rows().min()?);
        let bottom_right = Point::new(self.0.last()?.0, rows().max()?);
        Some(Rectangle::with_corners(top_left, bottom_right))
    }

    pub fn shifted(&self, right_px: i32) -> Self {
        Self(self.0.iter().map(|&(x, y)| (x + right_px, y)).collect())
    }

    /// Few rectangles, none larger than `most`, that cover each pixel once.
    pub fn rectangles(&self, most: Size) -> Vec<Rectangle> {
        let upright = self.sweep(most);
        // Some shapes take fewer when they are swept from the top.
        let turned = Self(self.0.iter().map(|&(x, y)| (y, x)).collect());
        let level = turned.sweep(transposed(most));
        if upright.len() <= level.len() {
            return upright;
        }
        let turn_back = |rectangle: Rectangle| {
            let Point { x, y } = rectangle.top_left;
            Rectangle::new(Point::new(y, x), transposed(rectangle.size))
        };
        level.into_iter().map(turn_back).collect()
    }

    /// From the left, takes each vertical run and widens it as far as the ink goes.
    fn sweep(&self, most: Size) -> Vec<Rectangle> {
        let mut rest = self.0.clone();
        let mut rectangles = Vec::new();
        while let Some(&(x, y)) = rest.first() {
            let rows = (y..).take_while(|&row| rest.contains(&(x, row)));
            let height = rows.take(most.height as usize).count();
            let is_full = |column| (y..).take(height).all(|row| rest.contains(&(column, row)));
            let columns = (x..).take_while(|&column| is_full(column));
            let width = columns.take(most.width as usize).count();
            let rectangle =
                Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32));
            for point in rectangle.points() {
                rest.remove(&(point.x, point.y));
            }
            rectangles.push(rectangle);
        }
        rectangles
    }

    /// The vertical runs, which are quicker to find than the fewest rectangles.
    pub fn columns(&self) -> Vec<Rectangle> {
        let mut runs: Vec<Rectangle> = Vec::new();
        for &(x, y) in &self.0 {
            match runs.last_mut() {
                Some(run) if run.bottom_right() == Some(Point::new(x, y - 1)) => {
                    run.size.height += 1;
                }
                _ => runs.push(Rectangle::new(Point::new(x, y), Size::new_equal(1))),
            }
        }
        runs
    }
}

fn transposed(size: Size) -> Size {
    Size::new(size.height, size.width)
}
