//! Layout, text and prices on a plain target.

#[path = "../../src/template/plan/mod.rs"]
mod copied_plan;
mod layers;
mod layout;
mod paragraph;
mod price;
mod renderer;
mod text;
mod toolkit;
mod trees;

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_widgets::*;

/// Keeps a letter for each pixel of the columns that it shows, and counts the calls that draw.
struct Sheet {
    size: Size,
    shown: Rectangle,
    cells: Vec<char>,
    calls: usize,
}

impl OriginDimensions for Sheet {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Sheet {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.calls += 1;
        for Pixel(at, color) in pixels {
            assert!(self.bounding_box().contains(at));
            let letters = [
                (Rgb888::WHITE, '.'),
                (Rgb888::BLACK, '#'),
                (Rgb888::RED, 'r'),
                (Rgb888::YELLOW, 'y'),
            ];
            self.cells[(at.y * self.size.width as i32 + at.x) as usize] =
                letters.iter().find(|(known, _)| *known == color).unwrap().1;
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = Rgb888>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        if area.intersection(&self.shown).is_zero_sized() {
            return Ok(());
        }
        self.draw_iter(
            area.points()
                .zip(colors)
                .map(|(at, color)| Pixel(at, color)),
        )
    }
}

impl Sheet {
    fn new(width: u32, height: u32) -> Self {
        let size = Size::new(width, height);
        Self {
            size,
            shown: Rectangle::new(Point::zero(), size),
            cells: vec![' '; (width * height) as usize],
            calls: 0,
        }
    }

    fn rows(&self) -> Vec<String> {
        self.cells
            .chunks(self.size.width as usize)
            .map(String::from_iter)
            .collect()
    }
}

#[track_caller]
fn draw(widget: impl Widget, width: u32, height: u32) -> (Vec<String>, Report) {
    let mut sheet = Sheet::new(width, height);
    let report = widget.draw_on(&mut sheet).unwrap();
    (sheet.rows(), report)
}

#[track_caller]
fn assert_draws(widget: impl Widget, expected: &[&str]) {
    assert_eq!(
        draw(widget, expected[0].len() as u32, expected.len() as u32).0,
        expected
    );
}

fn failure(widget: impl Widget, width: u32, height: u32) -> Option<Error> {
    widget
        .draw_on(&mut Sheet::new(width, height))
        .err()
        .map(|DrawError::Label(error)| error)
}

/// A user's own widget.
#[derive(Clone, Copy)]
struct Block(u32, u32, Role);

impl Widget for Block {
    fn measure(&self, _: Size) -> Size {
        Size::new(self.0, self.1)
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        // Far too large on purpose: the canvas must clip it.
        canvas.fill(
            Rectangle::new(Point::new(-5, -5), Size::new_equal(u32::MAX)),
            self.2,
        );
        Ok(())
    }
}

const INK: Block = Block(2, 1, Role::Ink);
const RED: Block = Block(1, 1, Role::Accent);
const YELLOW: Block = Block(1, 2, Role::Highlight);
