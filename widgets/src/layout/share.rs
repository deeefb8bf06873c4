//! Sharing the length of a row or a column among its children.
//!
//! A line may have any number of children, and there is no allocator. So no list of lengths is made.
//! A few passes work out how much each kind of child has to spend, and one more spends it again,
//! child by child. Sizes here are turned so that `width` runs along the line.

use embedded_graphics::prelude::*;

use super::children::{for_each, sealed::Visit};
use crate::canvas::{Extent, Priority, Widget, bounded};

/// Measuring is the costly part, so it is done only once for this many children.
const REMEMBERED: usize = 10;
const UNMEASURED: u16 = u16::MAX;
/// For each priority, its short children and then its long ones.
const RANKS: usize = 2 * (Priority::Lowest as usize + 1);
/// The short children leave the long ones of their priority one part in this many.
const KEPT_FOR_LONG_ONE_IN: u32 = 3;
/// Each round settles at least one weighted child's limit. Few lines need more than two.
const MAX_ROUNDS: usize = 12;

/// A row or a column, in some room.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub children: &'a dyn Visit,
    pub gap: u32,
    pub is_vertical: bool,
    pub room: Size,
}

impl Line<'_> {
    pub fn turn(&self, size: Size) -> Size {
        if self.is_vertical {
            Size::new(size.height, size.width)
        } else {
            size
        }
    }

    pub fn measure(&self, child: &dyn Widget, length: u32) -> Size {
        let room = self.turn(Size::new(length, self.room.height));
        bounded(self.turn(child.measure(room)))
    }

    /// A child's own length with its padding and frames. One that takes no room gets none of those.
    fn with_surround(&self, child: &dyn Widget, px: u32) -> u32 {
        if px == 0 {
            return 0;
        }
        px.saturating_add(self.turn(child.surround()).width)
    }

    /// Every child that takes room pays for one gap, so a budget starts with one gap extra.
    fn cost(&self, length: u32) -> u32 {
        if length == 0 {
            0
        } else {
            length.saturating_add(self.gap)
        }
    }

    /// Takes as much of `wanted` as `budget` allows.
    fn pay(&self, budget: &mut u32, wanted: u32) -> u32 {
        let length = wanted.min(budget.saturating_sub(self.gap));
        *budget -= self.cost(length);
        length
    }
}

/// So many pixels for so much weight.
#[derive(Clone, Copy, Default, PartialEq)]
struct Pool {
    px: u32,
    weight: u32,
}

impl Pool {
    /// The limit that a child gets in place of its share, if the share is beyond it.
    fn limit(self, weight: u32, least: u32, most: u32) -> Option<u32> {
        let share = self.px * weight;
        if weight == 0 || least == 0 || share < least.saturating_mul(self.weight) {
            return Some(least);
        }
        (share > most.saturating_mul(self.weight)).then_some(most.max(least))
    }
}

/// What is left to spend, as a pass goes along the line.
#[derive(Clone, Copy, Default)]
struct Budgets {
    /// For fixed children, and the least of weighted ones.
    set_aside: u32,
    /// In a crowded line: for content that cannot shrink, and then for each rank.
    leasts: u32,
    ranks: [u16; RANKS],
    long_children: [u8; RANKS / 2],
    weighted: Pool,
}

#[derive(Clone, Copy)]
enum Measure {
    /// With no room at all.
    Least,
    /// With all the room that content has.
    Natural,
    /// With what it is offered in a crowded line.
    Squeezed,
}

pub(super) struct Shares<'a> {
    line: Line<'a>,
    remembered: [[u16; 3]; REMEMBERED],
    budgets: Budgets,
    /// The room for all content.
    content_px: u32,
    is_crowded: bool,
    /// Tells which weighted children are at a limit.
    limits: Pool,
    /// The length of all that cannot shrink, which may be more than there is.
    pub needed_px: u32,
    /// The breadth of the content, unless the line is crowded.
    content_breadth: u32,
}

impl<'a> Shares<'a> {
    pub fn new(line: Line<'a>) -> Self {
        Self {
            line,
            remembered: [[UNMEASURED; _]; _],
            budgets: Budgets::default(),
            content_px: 0,
            is_crowded: false,
            limits: Pool::default(),
            needed_px: 0,
            content_breadth: 0,
        }
    }

    #[inline(never)] // Its locals would lie on the stack while the children are drawn.
    pub fn plan(&mut self) {
        let line = self.line;
        self.budgets.set_aside = line.room.width + line.gap;
        let mut left = self.budgets.set_aside;
        let mut weighted = Pool::default();
        for_each(line.children, |index, child| {
            let extent = child.extent();
            let wanted = self.wanted_first(index, child, extent);
            if !matches!(extent, Extent::Percent(_)) {
                self.needed_px = self.needed_px.saturating_add(line.cost(wanted));
            }
            if let Extent::Weighted { weight, .. } = extent {
                weighted.px += line.pay(&mut left, wanted.max(1));
                weighted.weight += u32::from(weight);
            } else {
                line.pay(&mut left, wanted);
            }
        });
        weighted.px += self.plan_content(left);
        self.needed_px = self.needed_px.saturating_sub(line.gap);
        if weighted.weight != 0 {
            self.plan_weights(weighted);
        }
    }

    /// Calls `each` on every child, with its length.
    pub fn visit(&mut self, each: &mut dyn FnMut(&dyn Widget, u32)) {
        let mut budgets = self.budgets;
        for_each(self.line.children, |index, child| {
            each(child, self.spend(&mut budgets, index, child));
        });
    }

    /// The breadth of the content, if planning has measured them all already.
    pub fn known_breadth(&self) -> Option<u32> {
        (!self.is_crowded).then_some(self.content_breadth)
    }

    #[inline(never)] // As for `plan`.
    fn spend(&mut self, budgets: &mut Budgets, index: usize, child: &dyn Widget) -> u32 {
        let extent = child.extent();
        if let Some(priority) = priority_of(extent) {
            if !self.is_crowded {
                return self.natural(index, child);
            }
            let least = self.pay_least(budgets, index, child);
            let rank = self.rank(index, child, priority);
            return self.grow(budgets, index, child, rank, least);
        }
        let wanted = self.wanted_first(index, child, extent);
        let Extent::Weighted { weight, max_px, .. } = extent else {
            return self.line.pay(&mut budgets.set_aside, wanted);
        };
        let least = self.line.pay(&mut budgets.set_aside, wanted.max(1));
        let most = self.line.with_surround(child, max_px);
        self.limits
            .limit(weight.into(), least, most)
            .unwrap_or_else(|| {
                let pool = &mut budgets.weighted;
                let share = (pool.px * u32::from(weight)).checked_div(pool.weight);
                let length = share.unwrap_or(0).min(pool.px);
                pool.px -= length;
                pool.weight = pool.weight.saturating_sub(weight.into());
                length
            })
    }

    fn wanted_first(&mut self, index: usize, child: &dyn Widget, extent: Extent) -> u32 {
        match extent {
            Extent::Fixed(px) => self.line.with_surround(child, px),
            Extent::Percent(percent) => self.line.room.width * u32::from(percent) / 100,
            Extent::Weighted { min_px, .. } => {
                // Content that cannot shrink, such as a price, keeps what it needs.
                let least = self.measured(index, child, Measure::Least, 0);
                self.line.with_surround(child, min_px).max(least)
            }
            Extent::Content | Extent::Ranked(_) => 0,
        }
    }

    /// Returns what the content leaves of `budget`.
    fn plan_content(&mut self, budget: u32) -> u32 {
        let line = self.line;
        self.content_px = budget.saturating_sub(line.gap);
        let mut cost = 0_u32;
        self.for_content(&mut |shares, index, child, _| {
            cost = cost.saturating_add(line.cost(shares.natural(index, child)));
        });
        budget
            .checked_sub(cost)
            .unwrap_or_else(|| self.plan_crowd(budget))
    }

    fn plan_crowd(&mut self, budget: u32) -> u32 {
        let line = self.line;
        self.is_crowded = true;
        self.budgets.leasts = budget;
        let mut spare = budget;
        let mut counts = [0_u8; RANKS];
        self.for_content(&mut |shares, index, child, priority| {
            let least = shares.least(index, child);
            shares.needed_px = shares.needed_px.saturating_add(line.cost(least));
            line.pay(&mut spare, least);
            if let Some(count) = counts.get_mut(shares.rank(index, child, priority)) {
                *count = count.saturating_add(1);
            }
        });
        self.budgets.long_children =
            core::array::from_fn(|priority| counts.get(2 * priority + 1).copied().unwrap_or(0));
        for (rank, _) in counts.iter().enumerate().filter(|&(_, &count)| count != 0) {
            let has_long_rivals = rank % 2 == 0 && counts.get(rank + 1) != Some(&0);
            let kept = if has_long_rivals {
                spare / KEPT_FOR_LONG_ONE_IN
            } else {
                0
            };
            spare = kept + self.plan_rank(rank, spare - kept);
        }
        spare
    }

    /// Gives a rank its budget, and returns what it leaves of that.
    fn plan_rank(&mut self, rank: usize, budget: u32) -> u32 {
        if let Some(slot) = self.budgets.ranks.get_mut(rank) {
            *slot = budget as u16;
        }
        let mut budgets = self.budgets;
        self.for_content(&mut |shares, index, child, priority| {
            let least = shares.pay_least(&mut budgets, index, child);
            if shares.rank(index, child, priority) == rank {
                shares.grow(&mut budgets, index, child, rank, least);
            }
        });
        budgets.ranks.get(rank).map_or(0, |&left| left.into())
    }

    /// Finds the children whose shares of `all` are beyond their limits, and what the others have.
    fn plan_weights(&mut self, all: Pool) {
        let line = self.line;
        let mut free = all;
        for _ in 0..MAX_ROUNDS {
            self.limits = free;
            free = all;
            let mut left = self.budgets.set_aside;
            for_each(line.children, |index, child| {
                let extent = child.extent();
                let wanted = self.wanted_first(index, child, extent);
                let Extent::Weighted { weight, max_px, .. } = extent else {
                    line.pay(&mut left, wanted);
                    return;
                };
                let least = line.pay(&mut left, wanted.max(1));
                if let Some(px) =
                    self.limits
                        .limit(weight.into(), least, line.with_surround(child, max_px))
                {
                    free.px = free.px.saturating_sub(px);
                    free.weight = free.weight.saturating_sub(weight.into());
                }
            });
            if free == self.limits || free.weight == 0 {
                break;
            }
        }
        self.budgets.weighted = free;
    }

    /// The length of a child in a crowded line, which has been paid its `least`.
    fn grow(
        &mut self,
        budgets: &mut Budgets,
        index: usize,
        child: &dyn Widget,
        rank: usize,
        least: u32,
    ) -> u32 {
        let line = self.line;
        let Some(budget) = budgets.ranks.get_mut(rank) else {
            return least;
        };
        let mut allowance = u32::from(*budget);
        // The long children share alike.
        if let Some(rivals) = budgets
            .long_children
            .get_mut(rank / 2)
            .filter(|_| rank % 2 == 1)
        {
            allowance /= u32::from(*rivals).max(1);
            *rivals = rivals.saturating_sub(1);
        }
        let offer = (line.cost(least) + allowance).saturating_sub(line.gap);
        let mut length = self.natural(index, child);
        if length > offer && offer > least {
            length = self.measured(index, child, Measure::Squeezed, offer);
        }
        let length = length.min(offer).max(least);
        *budget -= (line.cost(length) - line.cost(least)) as u16;
        length
    }

    fn for_content(&mut self, each: &mut dyn FnMut(&mut Self, usize, &dyn Widget, Priority)) {
        for_each(self.line.children, |index, child| {
            if let Some(priority) = priority_of(child.extent()) {
                each(self, index, child, priority);
            }
        });
    }

    fn rank(&mut self, index: usize, child: &dyn Widget, priority: Priority) -> usize {
        let is_long = self.natural(index, child) > self.content_px / 2;
        2 * priority as usize + usize::from(is_long)
    }

    fn pay_least(&mut self, budgets: &mut Budgets, index: usize, child: &dyn Widget) -> u32 {
        let least = self.least(index, child);
        self.line.pay(&mut budgets.leasts, least)
    }

    fn least(&mut self, index: usize, child: &dyn Widget) -> u32 {
        match self.content_px {
            0 => self.natural(index, child),
            _ => self.measured(index, child, Measure::Least, 0),
        }
    }

    fn natural(&mut self, index: usize, child: &dyn Widget) -> u32 {
        self.measured(index, child, Measure::Natural, self.content_px)
    }

    fn measured(&mut self, index: usize, child: &dyn Widget, measure: Measure, room: u32) -> u32 {
        let slot = self
            .remembered
            .get_mut(index)
            .and_then(|lengths| lengths.get_mut(measure as usize));
        if let Some(&length) = slot.as_deref().filter(|&&length| length != UNMEASURED) {
            return length.into();
        }
        let size = self.line.measure(child, room);
        if let Some(slot) = slot {
            *slot = size.width as u16;
        }
        if matches!(measure, Measure::Natural) {
            self.content_breadth = self.content_breadth.max(size.height);
        }
        size.width
    }
}

/// `None` unless the child takes what it measures.
pub(super) fn priority_of(extent: Extent) -> Option<Priority> {
    match extent {
        Extent::Content => Some(Priority::Normal),
        Extent::Ranked(priority) => Some(priority),
        _ => None,
    }
}
