//! A driver wired to an emulator, and pictures whose look is worked out without a frame.

use std::any::Any;
use std::convert::Infallible;
use std::time::Duration;

use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_driver::*;
use shelfink_simulator::{BusyPin, Delay, Emulator, InjectedFault, OutputLine, Spi};

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Portrait,
    Rotation::Landscape,
    Rotation::PortraitFlipped,
    Rotation::LandscapeFlipped,
];
/// The yellow is dull, so that these are also the four greys.
pub const INKS: [Rgb888; 4] = [
    Rgb888::WHITE,
    Rgb888::BLACK,
    Rgb888::RED,
    Rgb888::new(200, 200, 0),
];

/// Every supported panel, and those that have greys or quick updates once more with them.
pub fn every_panel() -> impl Iterator<Item = AnyPanel> {
    let greys = panels::GREY.iter().map(|&panel| panel.into());
    let quick = panels::QUICK.iter().map(|&panel| panel.into());
    panels::SUPPORTED.iter().copied().chain(greys).chain(quick)
}

pub fn with_partial_refresh() -> impl Iterator<Item = &'static Panel<BlackWhite>> {
    every_panel().filter_map(|panel| match panel {
        AnyPanel::BlackWhite(panel) if panel.spec().partial_ms.is_some() => Some(panel),
        _ => None,
    })
}

/// Calls a function that is generic over the pixel type with a panel.
macro_rules! with_panel {
    ($panel:expr, $function:ident $(, $argument:expr)*) => {
        match $panel {
            shelfink_driver::AnyPanel::BlackWhite(panel) => $function(panel $(, $argument)*),
            shelfink_driver::AnyPanel::TriColor(panel) => $function(panel $(, $argument)*),
            shelfink_driver::AnyPanel::QuadColor(panel) => $function(panel $(, $argument)*),
            shelfink_driver::AnyPanel::BlackWhiteYellow(panel) => $function(panel $(, $argument)*),
            shelfink_driver::AnyPanel::Grey(panel) => $function(panel $(, $argument)*),
            _ => unreachable!(),
        }
    };
}

macro_rules! on_every_panel {
    ($function:ident $(, $argument:expr)*) => {
        for panel in $crate::rig::every_panel() {
            $crate::rig::with_panel!(panel, $function $(, $argument)*);
        }
    };
}
pub(crate) use {on_every_panel, with_panel};

pub fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// Each uses another of a target's drawing paths.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Solid(Rectangle, Rgb888),
    Ring(Rectangle, Rgb888),
    Noise(Rectangle, u64),
}

/// The plainest `DrawTarget`, to say what a frame should hold.
struct Sheet {
    size: Size,
    colors: Vec<Rgb888>,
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
        let Size { width, height } = self.size;
        for Pixel(Point { x, y }, color) in pixels {
            if (x as u32) < width && (y as u32) < height {
                self.colors[(y as u32 * width + x as u32) as usize] = color;
            }
        }
        Ok(())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub rotation: Rotation,
    pub shapes: Vec<Shape>,
}

impl Scene {
    pub fn boxes(areas: &[Rectangle]) -> Self {
        Self {
            shapes: areas
                .iter()
                .map(|&area| Shape::Solid(area, Rgb888::BLACK))
                .collect(),
            ..Self::default()
        }
    }

    /// Pictures that differ in one small place.
    pub fn numbered(number: u64) -> Self {
        let shapes = vec![
            Shape::Noise(rect(0, 0, 500, 500), 1),
            Shape::Noise(rect(43, 61, 30, 20), number + 2),
        ];
        Self {
            shapes,
            ..Self::default()
        }
    }

    pub fn draw<D: DrawTarget<Error = Infallible>>(
        &self,
        target: &mut D,
        ink: impl Fn(Rgb888) -> D::Color,
    ) {
        for &shape in &self.shapes {
            let Ok(()) = match shape {
                Shape::Solid(area, color) => target.fill_solid(&area, ink(color)),
                Shape::Ring(Rectangle { top_left, size }, color) => {
                    let ring = embedded_graphics::primitives::Circle::new(top_left, size.width);
                    target.draw_iter(
                        ring.into_styled(PrimitiveStyle::with_stroke(ink(color), 5))
                            .pixels(),
                    )
                }
                Shape::Noise(area, seed) => {
                    let inks = INKS.map(&ink);
                    let mut random = fastrand::Rng::with_seed(seed);
                    target
                        .fill_contiguous(&area, std::iter::repeat_with(|| inks[random.usize(..4)]))
                }
            };
        }
    }

    /// What a panel with these inks should show, drawn pixel by pixel.
    fn expected<C: Color>(&self, panel: &Panel<C>) -> Sheet {
        let size = panel.spec().size_in(self.rotation);
        let colors = vec![Rgb888::WHITE; (size.width * size.height) as usize];
        let mut sheet = Sheet { size, colors };
        self.draw(&mut sheet, |color| C::from(color).into());
        sheet
    }

    pub fn frame<'a, C: Color>(
        &self,
        panel: &'static Panel<C>,
        buffer: &'a mut Vec<u8>,
    ) -> Frame<'a, C> {
        buffer.resize(panel.frame_bytes(), 0xA5);
        let mut frame = Frame::new(panel, buffer, self.rotation).unwrap();
        self.draw(&mut frame, C::from);
        frame
    }

    #[track_caller]
    pub fn assert_on<C: Color>(&self, panel: &Panel<C>, emulator: &Emulator) {
        let id = panel.spec().id;
        let expected = self.expected(panel);
        let glass = emulator.glass().to_drawn(self.rotation);
        assert_eq!(glass.size(), expected.size, "on {id}");
        let pairs = glass.colors().zip(expected.colors);
        let wrong_pixels = pairs.filter(|(shown, drawn)| shown != drawn).count();
        assert_eq!(wrong_pixels, 0, "on {id}, in {:?}", C::INKS);
    }
}

pub type Wired<C, M = Blocking> = Epd<C, FourWire<Spi, OutputLine>, OutputLine, BusyPin, Delay, M>;
pub type Updated = Result<Outcome, Error<InjectedFault>>;

pub fn wire<C: Color>(panel: &'static Panel<C>, to: &Emulator) -> Wired<C> {
    Epd::new(
        panel,
        FourWire::new(to.spi(), to.dc()).with_readback(),
        to.reset(),
        to.busy(),
        to.delay(),
    )
}

pub fn wire_async<C: Color>(panel: &'static Panel<C>, to: &Emulator) -> Wired<C, Async> {
    Epd::new_async(
        panel,
        FourWire::new(to.spi(), to.dc()).with_readback(),
        to.reset(),
        to.busy(),
        to.delay(),
    )
}

pub fn emulator<C: Color>(panel: &'static Panel<C>) -> Emulator {
    let any: &dyn Any = &panel;
    let typed = [
        any.downcast_ref().map(|&panel| AnyPanel::BlackWhite(panel)),
        any.downcast_ref().map(|&panel| AnyPanel::TriColor(panel)),
        any.downcast_ref().map(|&panel| AnyPanel::QuadColor(panel)),
        any.downcast_ref()
            .map(|&panel| AnyPanel::BlackWhiteYellow(panel)),
        any.downcast_ref().map(|&panel| AnyPanel::Grey(panel)),
    ];
    Emulator::new(typed.into_iter().flatten().next().unwrap())
}

#[track_caller]
pub fn assert_resting(emulator: &Emulator) {
    assert!(
        emulator.is_asleep() && !emulator.is_high_voltage_on(),
        "{emulator:?} is not resting"
    );
}

pub struct Rig<C: Color> {
    pub panel: &'static Panel<C>,
    pub emulator: Emulator,
    pub epd: Wired<C>,
    pub band_rows: Option<u16>,
    /// Whether the driver is offered the old picture: in bands, or for a black/white frame.
    pub offers_old: bool,
    /// The old picture for a frame, and for bands. Each goes stale while it is not in use.
    pub copy: Vec<u8>,
    pub old_scene: Scene,
}

impl<C: Color> Rig<C> {
    pub fn new(panel: &'static Panel<C>) -> Self {
        let emulator = emulator(panel);
        Self {
            panel,
            epd: wire(panel, &emulator),
            emulator,
            band_rows: None,
            offers_old: false,
            copy: vec![0; panel.frame_bytes()],
            old_scene: Scene::default(),
        }
    }

    /// A rig with all that a partial refresh needs on this chip.
    pub fn for_partials(panel: &'static Panel<C>) -> Self {
        Self {
            offers_old: panel.spec().controller.family() == Family::Uc81xx,
            ..Self::new(panel)
        }
    }

    pub fn wait_secs(&self, secs: u64) {
        self.emulator.advance(Duration::from_secs(secs));
    }

    pub fn update_at(&mut self, scene: &Scene, now: Instant) -> Updated {
        let Some(rows) = self.band_rows else {
            return self.update_from_frame(scene, now);
        };
        let mut buffer = vec![0; self.panel.band_bytes(rows)];
        let mut band = Band::new(self.panel, &mut buffer, scene.rotation).unwrap();
        let draw = |scene: &Scene, frame: &mut Frame<'_, _>| {
            scene.draw(frame, C::from);
            Ok(())
        };
        let draw_new = |frame: &mut Frame<'_, _>| draw(scene, frame);
        if !self.offers_old {
            return self.epd.update_banded(&mut band, now, draw_new);
        }
        let draw_old = |frame: &mut Frame<'_, _>| draw(&self.old_scene, frame);
        let outcome = self
            .epd
            .update_banded_from(&mut band, now, draw_old, draw_new)?;
        if kind(outcome) != "deferred" {
            self.old_scene = scene.clone();
        }
        Ok(outcome)
    }

    fn update_from_frame(&mut self, scene: &Scene, now: Instant) -> Updated {
        let mut buffer = Vec::new();
        let offers_old = self.offers_old;
        if offers_old && let Some(rig) = (self as &mut dyn Any).downcast_mut::<Rig<BlackWhite>>() {
            let frame = scene.frame(rig.panel, &mut buffer);
            return rig.epd.update_with_copy(&frame, &mut rig.copy, now);
        }
        self.epd.update(&scene.frame(self.panel, &mut buffer), now)
    }

    pub fn update(&mut self, scene: &Scene) -> Updated {
        self.update_at(scene, self.emulator.now())
    }

    /// Updates after a rest, checks all that must hold afterwards, and returns the kind and the bytes sent.
    #[track_caller]
    pub fn show(&mut self, scene: &Scene) -> (&'static str, u64) {
        self.wait_secs(200);
        let before = self.emulator.usage();
        let outcome = self.update(scene).unwrap();
        scene.assert_on(self.panel, &self.emulator);
        assert_resting(&self.emulator);
        assert_eq!(
            self.emulator.take_problems(),
            [],
            "on {}",
            self.panel.spec().id
        );
        (kind(outcome), self.emulator.usage().since(before).bytes)
    }

    /// Saves the driver's state, and leaves a new driver in its place.
    pub fn save(&mut self) -> [u8; STATE_BYTES] {
        std::mem::replace(&mut self.epd, wire(self.panel, &self.emulator)).save()
    }

    pub fn restart(&mut self, supply: Supply) {
        let mut saved = self.save();
        if supply == Supply::Cut {
            self.wait_secs(2);
            self.emulator.power_cycle();
        }
        self.epd.resume(&mut saved, supply).unwrap();
    }
}

/// An outcome's name, without its fields.
pub fn kind(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Unchanged => "unchanged",
        Outcome::Partial { .. } => "partial",
        Outcome::Fast => "fast",
        Outcome::Windowed { .. } => "windowed",
        Outcome::Full => "full",
        _ => "deferred",
    }
}
