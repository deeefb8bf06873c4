//! Following recorded steps.

use core::ops::Range;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::step::{Step, font_at};
use crate::canvas::{Canvas, Role};
use crate::outline::{Body, MAX_WIDTH_IN_CAPS, OutlineFont};
use crate::text::{FontSet, overhang_px};

/// The state of the pen.
pub(super) struct Player {
    fonts: &'static FontSet,
    outlines: Option<&'static OutlineFont>,
    /// The columns of the label that the band has.
    band: Range<i32>,
    place: Point,
    region: Rectangle,
    role: Role,
    /// Its number, which is looked up only for a letter that shows. `None` for the outline font.
    font: Option<u8>,
    body: Body,
    block_height: u32,
}

impl Player {
    #[inline(always)]
    pub fn new(fonts: &'static FontSet, outlines: Option<&'static OutlineFont>) -> Self {
        Self {
            fonts,
            outlines,
            band: 0..0,
            place: Point::zero(),
            region: Rectangle::zero(),
            role: Role::Ink,
            font: None,
            body: Body::default(),
            block_height: 0,
        }
    }

    #[inline(never)]
    pub fn play(&mut self, steps: &[Step], canvas: &mut Canvas<'_>) {
        self.band = canvas.visible_columns(&canvas.bounds());
        for step in steps {
            match step {
                Step::Letter { advance, letter } => {
                    let advance = i32::from(*advance);
                    if self.may_show_letter(advance) {
                        self.draw_letter(canvas, *letter);
                    }
                    self.place.x += advance;
                }
                Step::Bar { right, down, width } => {
                    self.place.x += i32::from(*right);
                    self.place.y += i32::from(*down);
                    self.fill(canvas, u32::from(*width));
                }
                Step::Block(size) => {
                    let Size { width, height } = size.size();
                    self.block_height = height;
                    self.fill(canvas, width);
                }
                Step::Corner(corner) => self.region.top_left = corner.point(),
                Step::Extent(size) => self.region.size = size.size(),
                Step::MoveTo(place) => self.place = place.point(),
                Step::Color(role) => self.role = *role,
                Step::Font(role, number) => {
                    self.role = *role;
                    self.font = Some(*number);
                }
                Step::Outline(role, body) => {
                    self.role = *role;
                    self.font = None;
                    self.body = *body;
                }
            }
        }
    }

    /// Whether something between these columns of the label may be in the band.
    #[inline(always)]
    fn may_show(&self, left: i32, right: i32) -> bool {
        left < self.band.end && right > self.band.start
    }

    #[inline(always)]
    fn may_show_letter(&self, advance: i32) -> bool {
        let left = self.region.top_left.x + self.place.x;
        if self.font.is_none() {
            return self.may_show(left, left + MAX_WIDTH_IN_CAPS * self.body.cap_px() + 1);
        }
        let overhang = overhang_px(advance as u32) as i32;
        self.may_show(left - overhang, left + advance + overhang + 1)
    }

    #[inline(always)]
    fn fill(&self, canvas: &mut Canvas<'_>, width: u32) {
        if self.may_show(self.place.x, self.place.x + width as i32) {
            let size = Size::new(width, self.block_height);
            canvas.fill(Rectangle::new(self.place, size), self.role);
        }
    }

    #[inline(always)]
    fn draw_letter(&self, canvas: &mut Canvas<'_>, letter: u16) {
        let Some(letter) = char::from_u32(letter.into()) else {
            return;
        };
        if !canvas.is_visible(self.region) {
            return;
        }
        let font = self.font.and_then(|number| font_at(self.fonts, number));
        canvas.within(&self.region, |canvas| match (font, self.outlines) {
            (Some(font), _) => font.draw(font.glyph(letter), self.place, &mut |run| {
                // A band is seldom wider than a letter, so many runs lie outside it.
                let left = self.region.top_left.x + run.top_left.x;
                if self.may_show(left, left + run.size.width as i32) {
                    canvas.fill(run, self.role);
                }
            }),
            (None, Some(font)) => {
                font.draw_glyph(canvas, letter, self.place, self.body, self.role);
            }
            (None, None) => {}
        });
    }
}
