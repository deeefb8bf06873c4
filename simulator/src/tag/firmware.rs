//! The MCU's side of a simulated tag.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::RgbImage;
use shelfink_driver::{
    self as driver, AnyPanel, Band, BlackWhite, Color, Config, Epd, FourWire, Frame, Instant,
    Outcome, Panel, QuadColor, Rotation, Supply, TriColor,
};
use shelfink_widgets::{Label, Palette, Product, Report, Widget};

use crate::emulator::{BusyPin, Delay, Emulator, InjectedFault, OutputLine, Spi};
use crate::layout::Layout;
use crate::problem::Problem;

pub(super) enum Content<'a> {
    Product(&'a Layout, &'a Product<'a>),
    Widget(&'a dyn Widget),
    Image(&'a RgbImage),
}

impl Content<'_> {
    fn draw<C: Color>(&self, frame: &mut Frame<'_, C>) -> Result<Report, Problem> {
        match *self {
            Self::Product(layout, product) => layout.draw(frame, product),
            Self::Widget(widget) => {
                let label = Label::new(widget, Palette::default())
                    .with_pitch_um(frame.panel().spec().pitch_um);
                let Ok(drawn) = label.draw(frame);
                drawn.map_err(Problem::from)
            }
            Self::Image(image) => {
                let colors = image
                    .pixels()
                    .map(|&image::Rgb([r, g, b])| C::from(Rgb888::new(r, g, b)));
                let Ok(()) = frame.fill_contiguous(&frame.bounding_box(), colors);
                Ok(Report::default())
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Setup {
    pub rotation: Rotation,
    pub band_rows: Option<u16>,
    pub config: Config,
    pub celsius: Option<i8>,
}

/// The driver and its buffer, without their pixel type.
pub(super) trait Firmware: std::fmt::Debug {
    fn update(
        &mut self,
        content: &Content<'_>,
        setup: Setup,
        now: Instant,
    ) -> Result<(Outcome, Report), Problem>;
    fn next_due(&self, now: Instant) -> Option<Instant>;
    fn restart(&mut self, emulator: &Emulator, supply: Supply) -> Result<(), driver::StateError>;
    fn changes_colors(&self, image: &RgbImage) -> bool;
}

#[derive(Debug)]
struct Typed<C: Color> {
    panel: &'static Panel<C>,
    epd: Epd<C, FourWire<Spi, OutputLine>, OutputLine, BusyPin, Delay>,
}

impl<C: Color> Typed<C> {
    fn new(panel: &'static Panel<C>, wires: &Emulator) -> Self {
        let bus = FourWire::new(wires.spi(), wires.dc()).with_chunk_bytes(4096);
        Self {
            panel,
            epd: Epd::new(panel, bus, wires.reset(), wires.busy(), wires.delay()),
        }
    }
}

fn driver_problem<D: std::fmt::Debug>(error: driver::Error<InjectedFault, D>) -> Problem {
    let out_of_range = matches!(error, driver::Error::Temperature(_));
    Problem::error(
        if out_of_range {
            "temperature-out-of-range"
        } else {
            "driver-fault"
        },
        error,
    )
}

impl<C: Color> Firmware for Typed<C> {
    fn update(
        &mut self,
        content: &Content<'_>,
        setup: Setup,
        now: Instant,
    ) -> Result<(Outcome, Report), Problem> {
        self.epd.set_config(setup.config);
        self.epd.set_temperature(setup.celsius);
        let no_buffer = |error| Problem::error("driver-fault", error);
        let Some(rows) = setup.band_rows else {
            let mut buffer = vec![0; self.panel.frame_bytes()];
            let mut frame =
                Frame::new(self.panel, &mut buffer, setup.rotation).map_err(no_buffer)?;
            let report = content.draw(&mut frame)?;
            return Ok((
                self.epd.update(&frame, now).map_err(driver_problem)?,
                report,
            ));
        };
        let (mut buffer, mut report) = (vec![0; self.panel.band_bytes(rows)], Report::default());
        let mut band = Band::new(self.panel, &mut buffer, setup.rotation).map_err(no_buffer)?;
        match self.epd.update_banded(&mut band, now, |frame| {
            content.draw(frame).map(|drawn| report = drawn)
        }) {
            Ok(outcome) => Ok((outcome, report)),
            Err(driver::Error::Draw(problem)) => Err(problem),
            Err(error) => Err(driver_problem(error)),
        }
    }

    fn next_due(&self, now: Instant) -> Option<Instant> {
        self.epd.next_due(now)
    }

    fn restart(&mut self, emulator: &Emulator, supply: Supply) -> Result<(), driver::StateError> {
        let mut saved = std::mem::replace(self, Self::new(self.panel, emulator))
            .epd
            .save();
        self.epd.resume(&mut saved, supply)
    }

    fn changes_colors(&self, image: &RgbImage) -> bool {
        image
            .pixels()
            .map(|&image::Rgb([r, g, b])| Rgb888::new(r, g, b))
            .any(|color| C::from(color).into() != color)
    }
}

pub(super) fn for_panel(panel: AnyPanel, emulator: &Emulator) -> Box<dyn Firmware> {
    match panel {
        AnyPanel::BlackWhite(panel) => Box::new(Typed::<BlackWhite>::new(panel, emulator)),
        AnyPanel::TriColor(panel) => Box::new(Typed::<TriColor>::new(panel, emulator)),
        AnyPanel::QuadColor(panel) => Box::new(Typed::<QuadColor>::new(panel, emulator)),
        _ => panic!("update shelfink-simulator to the version of shelfink-driver"),
    }
}
