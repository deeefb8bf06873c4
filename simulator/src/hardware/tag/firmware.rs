//! The MCU's side of a simulated tag.

use embassy_futures::block_on;
use embedded_graphics::image::GetPixel;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::RgbImage;
use shelfink_driver::{
    self as driver, AnyPanel, Band, BlackWhite, Color, Config, Epd, Family, FourWire, Frame,
    Instant, Outcome, Panel, Rotation, Supply,
};
use shelfink_widgets::message::{self, Profile};
use shelfink_widgets::tag::{self, Epaper, Screen};
use shelfink_widgets::{DrawError, Label, Palette, Product, Report, Widget};

use crate::hardware::emulator::{BusyPin, Delay, Emulator, InjectedFault, OutputLine, Spi};
use crate::layout::Layout;
use crate::problem::Problem;

pub(super) enum Content<'a> {
    Product(&'a Layout, &'a Product<'a>),
    Widget(&'a dyn Widget),
    Image(&'a RgbImage),
}

impl<'a> Content<'a> {
    pub fn product(&self) -> Option<&'a Product<'a>> {
        match *self {
            Self::Product(_, product) => Some(product),
            _ => None,
        }
    }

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
    fn as_board(&mut self) -> &mut dyn AsBoard;
}

/// What the driver gives for a label that a board shows.
pub(crate) type Shown = Result<Outcome, driver::Error<InjectedFault, DrawError>>;

/// The driver as a board has it, in an [`Epaper`].
pub(super) trait AsBoard {
    fn profile<'a>(&self, id: &'a str) -> Profile<'a>;
    fn show(
        &mut self,
        new: &message::Content<'_>,
        old: &message::Content<'_>,
        setup: Setup,
        now: Instant,
    ) -> Shown;
    fn sleep(&mut self) -> Result<(), driver::Error<InjectedFault>>;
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

    fn configure(&mut self, setup: Setup) {
        self.epd.set_config(setup.config);
        self.epd.set_temperature(setup.celsius);
    }

    /// For a band or a frame.
    fn buffer(&self, setup: Setup) -> Vec<u8> {
        let rows = setup.band_rows.unwrap_or(self.panel.spec().height);
        vec![0; self.panel.band_bytes(rows)]
    }
}

impl<C: Color> AsBoard for Typed<C> {
    fn profile<'a>(&self, id: &'a str) -> Profile<'a> {
        tag::profile(id, self.panel)
    }

    fn show(
        &mut self,
        new: &message::Content<'_>,
        old: &message::Content<'_>,
        setup: Setup,
        now: Instant,
    ) -> Shown {
        self.configure(setup);
        let mut buffer = self.buffer(setup);
        block_on(Epaper::new(&mut self.epd, &mut buffer).show(new, old, now))
    }

    fn sleep(&mut self) -> Result<(), driver::Error<InjectedFault>> {
        self.epd.sleep()
    }
}

pub(super) fn driver_problem<D: std::fmt::Debug>(
    error: driver::Error<InjectedFault, D>,
) -> Problem {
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

fn buffer_problem(error: driver::BufferTooSmall) -> Problem {
    Problem::error("driver-fault", error)
}

fn banded_problem(error: driver::Error<InjectedFault, Problem>) -> Problem {
    match error {
        driver::Error::Draw(problem) => problem,
        error => driver_problem(error),
    }
}

impl<C: Color> Firmware for Typed<C> {
    fn update(
        &mut self,
        content: &Content<'_>,
        setup: Setup,
        now: Instant,
    ) -> Result<(Outcome, Report), Problem> {
        self.configure(setup);
        let mut buffer = self.buffer(setup);
        if setup.band_rows.is_none() {
            let frame = Frame::new(self.panel, &mut buffer, setup.rotation);
            let mut frame = frame.map_err(buffer_problem)?;
            let report = content.draw(&mut frame)?;
            let outcome = self.epd.update(&frame, now).map_err(driver_problem)?;
            return Ok((outcome, report));
        }
        let band = Band::new(self.panel, &mut buffer, setup.rotation);
        let mut band = band.map_err(buffer_problem)?;
        let mut report = Report::default();
        let outcome = self.epd.update_banded(&mut band, now, |frame| {
            content.draw(frame).map(|drawn| report = drawn)
        });
        Ok((outcome.map_err(banded_problem)?, report))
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

    fn as_board(&mut self) -> &mut dyn AsBoard {
        self
    }
}

/// Firmware that keeps the old picture, for a chip that loses it in deep sleep.
#[derive(Debug)]
struct Remembering {
    plain: Typed<BlackWhite>,
    /// The buffer that is lent to the driver with each frame.
    copy: Vec<u8>,
    /// What is drawn again in bands. A real tag would keep the old product instead.
    old_pixels: Vec<BlackWhite>,
}

impl Remembering {
    fn new(panel: &'static Panel<BlackWhite>, wires: &Emulator) -> Self {
        Self {
            plain: Typed::new(panel, wires),
            copy: vec![0; panel.frame_bytes()],
            old_pixels: Vec::new(),
        }
    }
}

impl Firmware for Remembering {
    fn update(
        &mut self,
        content: &Content<'_>,
        setup: Setup,
        now: Instant,
    ) -> Result<(Outcome, Report), Problem> {
        self.plain.configure(setup);
        let panel = self.plain.panel;
        let mut whole = vec![0; panel.frame_bytes()];
        let mut frame = Frame::new(panel, &mut whole, setup.rotation).map_err(buffer_problem)?;
        let report = content.draw(&mut frame)?;
        if setup.band_rows.is_none() {
            let outcome = self.plain.epd.update_with_copy(&frame, &mut self.copy, now);
            return Ok((outcome.map_err(driver_problem)?, report));
        }
        let mut buffer = self.plain.buffer(setup);
        let mut band = Band::new(panel, &mut buffer, setup.rotation).map_err(buffer_problem)?;
        let area = frame.bounding_box();
        let draw_old = |strip: &mut Frame<'_, _>| {
            let Ok(()) = strip.fill_contiguous(&area, self.old_pixels.iter().copied());
            Ok(())
        };
        let draw = |strip: &mut Frame<'_, _>| content.draw(strip).map(drop);
        let outcome = self
            .plain
            .epd
            .update_banded_from(&mut band, now, draw_old, draw);
        let outcome = outcome.map_err(banded_problem)?;
        if !matches!(outcome, Outcome::Deferred { .. }) {
            self.old_pixels = area.points().filter_map(|at| frame.pixel(at)).collect();
        }
        Ok((outcome, report))
    }

    fn next_due(&self, now: Instant) -> Option<Instant> {
        self.plain.next_due(now)
    }

    fn restart(&mut self, emulator: &Emulator, supply: Supply) -> Result<(), driver::StateError> {
        if supply == Supply::Cut {
            self.copy.fill(0);
            self.old_pixels.clear();
        }
        self.plain.restart(emulator, supply)
    }

    fn changes_colors(&self, image: &RgbImage) -> bool {
        self.plain.changes_colors(image)
    }

    fn as_board(&mut self) -> &mut dyn AsBoard {
        &mut self.plain
    }
}

pub(super) fn for_panel(panel: AnyPanel, emulator: &Emulator) -> Box<dyn Firmware> {
    let spec = panel.spec();
    let needs_old = spec.partial_ms.is_some() && spec.controller.family() == Family::Uc81xx;
    match panel {
        AnyPanel::BlackWhite(panel) if needs_old => Box::new(Remembering::new(panel, emulator)),
        AnyPanel::BlackWhite(panel) => Box::new(Typed::new(panel, emulator)),
        AnyPanel::TriColor(panel) => Box::new(Typed::new(panel, emulator)),
        AnyPanel::QuadColor(panel) => Box::new(Typed::new(panel, emulator)),
        AnyPanel::BlackWhiteYellow(panel) => Box::new(Typed::new(panel, emulator)),
        AnyPanel::Grey(panel) => Box::new(Typed::new(panel, emulator)),
        _ => panic!("update shelfink-simulator to the version of shelfink-driver"),
    }
}
