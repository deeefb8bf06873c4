//! Finding a line's clusters, and putting them in the order in which they are seen.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_widgets::typeface::{LineFiller, LineMetrics, LineRequest};
use unicode_bidi::BidiInfo;

use super::clusters::Cluster;

pub(super) struct Line<'a> {
    /// In the order of reading, without the spaces at the ends.
    clusters: &'a [Cluster],
    ellipsis: Option<&'a Cluster>,
    splits_word: bool,
    is_last: bool,
}

/// The line that `request` asks for. It ends in `ellipsis`, if one is given.
pub(super) fn find<'a>(
    mut clusters: &'a [Cluster],
    request: &LineRequest<'_>,
    ellipsis: Option<&'a Cluster>,
) -> Line<'a> {
    for _ in 0..request.number {
        take(&mut clusters, request.max_width_px, None);
    }
    take(&mut clusters, request.max_width_px, ellipsis)
}

fn take<'a>(
    rest: &mut &'a [Cluster],
    max_width_px: u32,
    ellipsis: Option<&'a Cluster>,
) -> Line<'a> {
    let clusters = *rest;
    let dots_px = ellipsis.map_or(0, |dots| dots.advance_px);
    let mut line = LineFiller::new(max_width_px.saturating_sub(dots_px));
    let mut unread = clusters.iter();
    unread.all(|cluster| line.add(cluster.letter, cluster.advance_px, cluster.may_start_line));
    *rest = if line.is_full() {
        &clusters[line.pieces().end..]
    } else {
        unread.as_slice()
    };
    Line {
        clusters: &clusters[line.pieces()],
        ellipsis,
        splits_word: line.splits_word(),
        is_last: rest
            .iter()
            .all(|cluster| matches!(cluster.letter, ' ' | '\n')),
    }
}

impl Line<'_> {
    fn is_right_to_left(&self) -> bool {
        self.clusters
            .first()
            .is_some_and(|cluster| cluster.in_right_to_left_text)
    }

    /// Each run of ink, and the width of the line. Ink that overhangs an end widens the line,
    /// because the canvas would cut it off.
    fn set(&self) -> (Vec<Rectangle>, u32) {
        let levels: Vec<_> = self.clusters.iter().map(|cluster| cluster.level).collect();
        let order = BidiInfo::reorder_visual(&levels).into_iter();
        let mut visual: Vec<_> = order.map(|index| &self.clusters[index]).collect();
        if let Some(ellipsis) = self.ellipsis {
            visual.insert(
                if self.is_right_to_left() {
                    0
                } else {
                    visual.len()
                },
                ellipsis,
            );
        }

        let mut ink = Vec::new();
        let mut x = 0;
        for cluster in visual {
            ink.extend(
                cluster
                    .ink
                    .iter()
                    .map(|run| run.translate(Point::new(x, 0))),
            );
            x += cluster.advance_px as i32;
        }
        let left = ink.iter().map(|run| run.top_left.x).fold(0, i32::min);
        let right = ink
            .iter()
            .map(|run| run.top_left.x + run.size.width as i32)
            .fold(x, i32::max);
        for run in &mut ink {
            run.top_left.x -= left;
        }
        (ink, right.abs_diff(left))
    }

    pub fn metrics(&self) -> LineMetrics {
        let (ink, width_px) = self.set();
        let top = ink.iter().map(|run| run.top_left.y).fold(0, i32::min);
        let bottom = ink
            .iter()
            .map(|run| run.top_left.y + run.size.height as i32)
            .fold(0, i32::max);
        let mut metrics = LineMetrics::default();
        metrics.width_px = width_px;
        metrics.ascent_px = u8::try_from(-top).unwrap_or(u8::MAX);
        metrics.descent_px = u8::try_from(bottom).unwrap_or(u8::MAX);
        metrics.missing = self.clusters.iter().find_map(|cluster| cluster.missing);
        metrics.splits_word = self.splits_word;
        metrics.is_last = self.is_last;
        metrics.right_to_left = self.is_right_to_left();
        metrics
    }

    pub fn draw(&self, fill: &mut dyn FnMut(Rectangle)) {
        let (ink, _) = self.set();
        ink.into_iter().for_each(fill);
    }
}
