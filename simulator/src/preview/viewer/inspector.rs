//! Each widget's box, the one under the pointer, and each note at its place.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_widgets::Report;

use super::screen::{BAR, BRIGHT, LINE, PLAIN, Screen, WARNING};
use super::stage::Placement;

const BOX: Rgb888 = Rgb888::new(0, 190, 170);
const POINTED: Rgb888 = Rgb888::new(255, 0, 200);
const NOTED: Rgb888 = Rgb888::new(255, 140, 0);
/// Keeps the pointer's arrow off its caption.
const BESIDE_POINTER: Point = Point::new(14, 16);

pub(super) fn draw(
    stage: &mut Screen,
    report: &Report,
    placement: Placement,
    pointer: Option<Point>,
) {
    let inspection = report.inspection();
    for (_, area) in inspection.widgets() {
        stage.outline(placement.on_stage(area), BOX, 1);
    }
    let mut captions: Vec<Point> = Vec::new();
    for finding in inspection.findings() {
        let area = placement.on_stage(finding.area);
        stage.outline(area, NOTED, 2);
        let mut below = area.top_left + area.size.y_axis();
        while captions
            .iter()
            .any(|other| (other.y - below.y).abs() < LINE)
        {
            below.y += LINE;
        }
        captions.push(below);
        stage.caption(&finding.note.to_string(), below, WARNING);
    }
    let Some(pointer) = pointer else { return };
    // Widgets are listed before what they hold, so the last is the innermost.
    let is_pointed = |(_, area): &(_, Rectangle)| placement.on_stage(*area).contains(pointer);
    if let Some((name, area)) = inspection.widgets().rfind(is_pointed) {
        stage.outline(placement.on_stage(area), POINTED, 2);
        let Rectangle { top_left, size } = area;
        let text = format!(
            "{name} {} × {} at {}, {}",
            size.width, size.height, top_left.x, top_left.y
        );
        stage.caption(&text, pointer + BESIDE_POINTER, BRIGHT);
    }
}

impl Screen {
    /// A line on a dark ground, as near to `at` as it is whole.
    fn caption(&mut self, text: &str, at: Point, color: Rgb888) {
        let size = Self::line(text, PLAIN).1 + Size::new(8, 2);
        let furthest = Point::zero() + self.size().saturating_sub(size);
        let corner = at.component_min(furthest).component_max(Point::zero());
        let Ok(()) = self.fill_solid(&Rectangle::new(corner, size), BAR);
        self.write_on(BAR, text, corner + Point::new(4, 1), PLAIN, color);
    }
}
