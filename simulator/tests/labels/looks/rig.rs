//! Drawing a label on plain pictures of each size that the panels have.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::{Rotation, panels};
use shelfink_simulator::samples;
use shelfink_widgets::*;

pub const PRICED: [Template; 5] = [
    Template::Standard,
    Template::Promotion,
    Template::Multibuy,
    Template::Loyalty,
    Template::Info,
];

/// A size, and the pixel pitch in µm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Glass(pub Size, pub u16);

/// Each size and pitch among the supported panels.
pub fn landscapes() -> impl Iterator<Item = Glass> {
    let mut all = Vec::new();
    for panel in panels::SUPPORTED {
        let spec = panel.spec();
        let glass = Glass(spec.size_in(Rotation::Landscape), spec.pitch_um.unwrap());
        if !all.contains(&glass) {
            all.push(glass);
        }
    }
    all.into_iter()
}

pub fn both_ways_up() -> impl Iterator<Item = Glass> {
    let turned = |Glass(size, pitch_um)| Glass(Size::new(size.height, size.width), pitch_um);
    landscapes().chain(
        landscapes()
            .filter(|glass| glass.0.width != glass.0.height)
            .map(turned),
    )
}

#[derive(PartialEq)]
pub struct Image<C> {
    pub size: Size,
    pub pixels: Vec<C>,
}

impl<C: PixelColor> Image<C> {
    pub fn at(&self, point: Point) -> C {
        self.pixels[point.y as usize * self.size.width as usize + point.x as usize]
    }

    pub fn count(&self, area: Rectangle, color: C) -> usize {
        area.points()
            .filter(|&point| self.at(point) == color)
            .count()
    }
}

impl<C> OriginDimensions for Image<C> {
    fn size(&self) -> Size {
        self.size
    }
}

impl<C: PixelColor> DrawTarget for Image<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(at, color) in pixels {
            self.pixels[at.y as usize * self.size.width as usize + at.x as usize] = color;
        }
        Ok(())
    }
}

pub fn blank<C: PixelColor + From<Rgb888>>(size: Size) -> Image<C> {
    let pixels = vec![Rgb888::WHITE.into(); (size.width * size.height) as usize];
    Image { size, pixels }
}

#[track_caller]
pub fn draw_in<C: PixelColor + From<Rgb888>>(
    palette: Palette<C>,
    glass: Glass,
    widget: &dyn Widget,
) -> (Image<C>, Report) {
    let mut image = blank(glass.0);
    let label = Label::new(widget, palette).with_pitch_um(Some(glass.1));
    match label.render(&mut image) {
        Ok(report) => (image, report),
        Err(error) => panic!("{glass:?}: {error}"),
    }
}

/// The report alone, which an empty band gives quickly.
pub fn try_report(glass: Glass, tag: &PriceTag<'_>) -> Result<Report, DrawError> {
    struct Nothing(Size);
    impl OriginDimensions for Nothing {
        fn size(&self) -> Size {
            self.0
        }
    }
    impl DrawTarget for Nothing {
        type Color = Rgb888;
        type Error = Infallible;
        fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
            &mut self,
            _: I,
        ) -> Result<(), Infallible> {
            Ok(())
        }
    }
    let label = Label::new(tag, Palette::default()).with_pitch_um(Some(glass.1));
    label
        .with_band(Rectangle::zero())
        .render(&mut Nothing(glass.0))
}

#[track_caller]
pub fn report(glass: Glass, tag: &PriceTag<'_>) -> Report {
    let context = (
        tag.template(),
        tag.theme().name(),
        tag.product().price.to_string(),
    );
    try_report(glass, tag).unwrap_or_else(|error| panic!("{context:?} on {glass:?}: {error}"))
}

pub fn euros(cents: u64) -> Money {
    Money::new(cents, Currency::EUR)
}

pub fn suiting(template: Template) -> Product<'static> {
    match template {
        Template::Promotion | Template::Loyalty => samples()[2],
        Template::Multibuy => samples()[4],
        Template::Info => samples()[1].with_description("Pasteurised **milk**."),
        _ => samples()[1],
    }
}

pub fn black_and_white() -> Palette<Rgb888> {
    Palette::new(Rgb888::WHITE, Rgb888::BLACK)
}
