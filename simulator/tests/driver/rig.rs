//! A driver wired to an emulator, and pictures whose look is worked out without a frame.

use std::convert::Infallible;
use std::time::Duration;

use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_driver::*;
use shelfink_simulator::{BusyPin, Delay, Emulator, InjectedFault, OutputLine, Picture, Spi};

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Portrait,
    Rotation::Landscape,
    Rotation::PortraitFlipped,
    Rotation::LandscapeFlipped,
];
pub const INKS: [Rgb888; 4] = [Rgb888::WHITE, Rgb888::BLACK, Rgb888::RED, Rgb888::YELLOW];

/// Calls a function that is generic over the pixel type with a panel.
macro_rules! with_panel {
    ($panel:expr, $function:ident $(, $argument:expr)*) => {
        match $panel {
            shelfink_driver::AnyPanel::BlackWhite(panel) => $function(panel $(, $argument)*),
            shelfink_driver::AnyPanel::TriColor(panel) => $function(panel $(, $argument)*),
            shelfink_driver::AnyPanel::QuadColor(panel) => $function(panel $(, $argument)*),
            _ => unreachable!(),
        }
    };
}

macro_rules! on_every_panel {
    ($function:ident $(, $argument:expr)*) => {
        for &panel in shelfink_driver::panels::ALL {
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
                    let (inks, mut random) = (INKS.map(&ink), fastrand::Rng::with_seed(seed));
                    target
                        .fill_contiguous(&area, std::iter::repeat_with(|| inks[random.usize(..4)]))
                }
            };
        }
    }

    /// What a panel with these inks should show, drawn pixel by pixel.
    pub fn expected<C: Color>(&self, panel: &Panel<C>) -> Picture {
        let mut picture = Picture::new(self.rotation.size(panel.spec().size()));
        self.draw(&mut picture, |color| {
            Into::<Rgb888>::into(C::from(color)).into()
        });
        picture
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
        assert_eq!(
            emulator.glass().to_drawn(self.rotation),
            self.expected(panel),
            "on {}",
            panel.spec().id
        );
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
    let any: &dyn std::any::Any = &panel;
    let typed = [
        any.downcast_ref().map(|&panel| AnyPanel::BlackWhite(panel)),
        any.downcast_ref().map(|&panel| AnyPanel::TriColor(panel)),
        any.downcast_ref().map(|&panel| AnyPanel::QuadColor(panel)),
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
}

impl<C: Color> Rig<C> {
    pub fn new(panel: &'static Panel<C>) -> Self {
        let emulator = emulator(panel);
        Self {
            panel,
            epd: wire(panel, &emulator),
            emulator,
            band_rows: None,
        }
    }

    pub fn wait_secs(&self, secs: u64) {
        self.emulator.advance(Duration::from_secs(secs));
    }

    pub fn update_at(&mut self, scene: &Scene, now: Instant) -> Updated {
        let Some(rows) = self.band_rows else {
            return self
                .epd
                .update(&scene.frame(self.panel, &mut Vec::new()), now);
        };
        let mut buffer = vec![0; self.panel.band_bytes(rows)];
        let mut band = Band::new(self.panel, &mut buffer, scene.rotation).unwrap();
        self.epd.update_banded(&mut band, now, |frame| {
            scene.draw(frame, C::from);
            Ok(())
        })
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
