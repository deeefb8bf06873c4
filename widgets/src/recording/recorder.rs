//! The surface that turns drawing into steps.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use heapless::vec::VecView;

use super::step::{Pair, Step, font_number};
use crate::canvas::{Face, Role, Stamp, Surface};
use crate::error::Error;
use crate::outline::OutlineFont;
use crate::text::FontSet;

/// Keeps track of the pen as the player will, so that it writes only what changes.
pub(super) struct Recorder<'a> {
    steps: &'a mut VecView<Step>,
    fonts: &'a FontSet,
    outlines: Option<&'static OutlineFont>,
    pen: Point,
    region: Rectangle,
    /// The last step that took a colour.
    tool: Option<Step>,
    block_height: u32,
    is_whole: bool,
}

impl<'a> Recorder<'a> {
    pub fn new(steps: &'a mut VecView<Step>, fonts: &'a FontSet) -> Self {
        steps.clear();
        Self {
            steps,
            fonts,
            outlines: None,
            pen: Point::zero(),
            region: Rectangle::zero(),
            tool: None,
            block_height: 0,
            is_whole: true,
        }
    }

    /// Returns the outlines that the steps need.
    pub fn finish(&self) -> Result<Option<&'static OutlineFont>, Error> {
        if self.is_whole {
            Ok(self.outlines)
        } else {
            Err(Error::RecordingFull)
        }
    }

    /// `None` is a step whose numbers are too large.
    #[inline(never)]
    fn write(&mut self, step: Option<Step>) {
        self.is_whole &= step.is_some_and(|step| self.steps.push(step).is_ok());
    }

    #[inline(never)]
    fn take(&mut self, tool: Step) {
        if self.tool.replace(tool) != Some(tool) {
            self.write(Some(tool));
        }
    }

    #[inline(never)]
    fn move_to(&mut self, place: Point) {
        self.write(Pair::from_point(place).map(Step::MoveTo));
    }

    /// `area` in a single step, if it is near the pen and as high as the last rectangle.
    fn as_bar(&self, area: &Rectangle) -> Option<Step> {
        let bar = Step::Bar {
            right: (area.top_left.x - self.pen.x).try_into().ok()?,
            down: (area.top_left.y - self.pen.y).try_into().ok()?,
            width: area.size.width.try_into().ok()?,
        };
        (area.size.height == self.block_height).then_some(bar)
    }

    /// `None` if steps cannot describe the glyph.
    fn write_stamp(&mut self, stamp: &Stamp, region: &Rectangle) -> Option<()> {
        let letter = u16::try_from(stamp.letter).ok()?;
        let tool = match stamp.face {
            Face::Bitmap(address) => Step::Font(stamp.role, font_number(self.fonts, address)?),
            Face::Outline(font, body) => {
                if self.outlines.is_none_or(|known| font.includes(known)) {
                    self.outlines = Some(font);
                }
                Step::Outline(stamp.role, body)
            }
        };
        self.take(tool);
        if self.region != *region {
            self.region = *region;
            self.write(Pair::from_point(region.top_left).map(Step::Corner));
            self.write(Pair::from_size(region.size).map(Step::Extent));
        }
        if self.pen != stamp.origin && self.widen_last_letter(stamp.origin).is_none() {
            self.move_to(stamp.origin);
        }
        let advance = stamp.advance_px;
        self.write(Some(Step::Letter { advance, letter }));
        self.pen = Point::new(stamp.origin.x + i32::from(advance), stamp.origin.y);
        Some(())
    }

    /// Has the last step take the pen on to `place`, so that a space needs no step of its own.
    fn widen_last_letter(&mut self, place: Point) -> Option<()> {
        let Step::Letter { advance, .. } = self.steps.last_mut()? else {
            return None;
        };
        let gap = u8::try_from(place.x - self.pen.x).ok();
        *advance = advance.checked_add(gap.filter(|_| place.y == self.pen.y)?)?;
        Some(())
    }
}

impl Surface for Recorder<'_> {
    fn fill(&mut self, area: &Rectangle, role: Role) {
        self.take(Step::Color(role));
        let step = self.as_bar(area).or_else(|| {
            self.move_to(area.top_left);
            Pair::from_size(area.size).map(Step::Block)
        });
        self.write(step);
        self.pen = area.top_left;
        self.block_height = area.size.height;
    }

    fn keep(&mut self, stamp: &Stamp, region: &Rectangle) -> bool {
        self.write_stamp(stamp, region).is_some()
    }
}
