//! The places of the name, the details and the description.

use embedded_graphics::prelude::*;
use shelfink_widgets::parts::{Details, NameFit, Shown};
use shelfink_widgets::{Area, Paint, Widget};

use super::{Plan, share};

/// A name whose lines have this part of the theme's height is in one of the two largest fonts.
const LARGE_FROM_PERCENT: u32 = 70;
/// The description is what its template is chosen for, so it gets most of the height.
const NAME_PERCENT_ABOVE_DESCRIPTION: u32 = 36;
/// The most of a label's area that the gap between the details and the amounts should take.
const MAX_GAP_PERCENT: u32 = 13;

/// How good a place is, by what matters most first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Merit {
    /// The origin is the last of the details to go.
    vital_details: Shown,
    has_whole_name: bool,
    details: Shown,
    name_px: u32,
}

impl Merit {
    fn of(name: NameFit, details: Shown) -> Self {
        Self {
            vital_details: details.min(Shown::Most),
            has_whole_name: name.has_whole_name,
            details,
            name_px: name.line_px,
        }
    }
}

impl<'a> Plan<'a> {
    pub(super) fn details_block(&self, name_px: u32) -> Details<'a> {
        self.parts
            .details()
            .with_align(self.facts_align)
            .below_name(name_px)
    }

    /// Finds the best of three ways. The name has `header` to itself, and the details go into
    /// `column` below it, or else into `spare`. Or both share `header`. Or both share `column`, in
    /// which a long name can wrap. That starts at the label's top left corner.
    #[inline(never)]
    pub(super) fn put_name(&mut self, header: Area, column: Area, spare: Area) {
        let theme = self.parts.tag().theme();
        let is_plain = theme.heading == Paint::PLAIN;
        let mut best = self.put_name_apart(header, column, spare, is_plain);
        let large_px = share(self.parts.scale().px(theme.name_px), LARGE_FROM_PERCENT);
        for (area, is_column) in [(header, false), (column, true)] {
            let is_whole = best.has_whole_name && best.details == Shown::All;
            // A band down the whole column would outweigh the price.
            if is_whole && (best.name_px >= large_px || (is_column && !is_plain)) {
                return;
            }
            let fit = self.parts.name().fit(area.size());
            let merit = Merit::of(fit, fit.details);
            if merit > best {
                best = merit;
                self.name = area;
                self.details = None;
            }
        }
    }

    fn put_name_apart(
        &mut self,
        header: Area,
        mut column: Area,
        spare: Area,
        is_plain: bool,
    ) -> Merit {
        let name = self.parts.name().without_details().fit(header.size());
        column.cut_top(if is_plain {
            name.height_px
        } else {
            header.height()
        });
        column.cut_left(self.parts.scale().margin());
        let details = self.details_block(name.line_px);
        let mut area = column;
        let (mut size, mut shown) = details.fit(column.size());
        if shown != Shown::All && details.measure(spare.size()).width > size.width {
            area = spare;
            (size, shown) = details.fit(spare.size());
            area = area.cut_bottom(size.height);
        } else if self.is_price_plain && self.amounts.height() != 0 {
            let label = self.parts.label_size();
            let most_px =
                share(label.width, MAX_GAP_PERCENT) * label.height / column.width().max(1);
            let gap_px = column.height().saturating_sub(size.height);
            area.cut_top(gap_px.saturating_sub(most_px).min(gap_px / 2));
        }
        self.details = Some((area, name.line_px as u8));
        self.name = header;
        Merit::of(name, shown)
    }

    /// The height of one line of details and of up to two lines of the name, in small type.
    pub(super) fn least_name_px(&self, width: u32) -> u32 {
        let name = self.parts.name();
        let least_px = name.least_px(true);
        let fit = name.fit(Size::new(width, least_px));
        least_px + if fit.has_whole_name { 0 } else { fit.line_px }
    }

    /// Shares a column between the name and, below it, the description.
    pub(super) fn put_name_and_description(&mut self, mut column: Area) {
        let scale = self.parts.scale();
        if !self.has_description() {
            self.name = column;
            return;
        }
        let name = self.parts.name();
        let whole_px = self.least_name_px(column.width()).min(column.height() / 2);
        let least_px = whole_px.max(name.least_px(true));
        let most_px = share(column.height(), NAME_PERCENT_ABOVE_DESCRIPTION).max(least_px);
        self.name = column.cut_top(name.measure(Size::new(column.width(), most_px)).height);
        column.cut_top(scale.end_margin());
        self.description = column.narrowed(scale.margin());
    }
}
