//! The real driver on an emulated panel, whatever its pixel type.

use std::path::Path;

use embedded_graphics::prelude::*;
use shelfink_driver::{AnyPanel, Config, Instant, Outcome, Rotation, Supply};
use shelfink_widgets::{Product, Report, Widget};

use super::firmware::{self, Content, Firmware, Setup};
use crate::hardware::emulator::{Emulator, ROOM_CELSIUS, Usage};
use crate::layout::Layout;
use crate::picture::{Picture, open_rgb};
use crate::problem::{Error, Problem};

/// What one update of a [`Tag`] did and cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Update {
    /// The driver's answer.
    pub outcome: Outcome,
    /// The bytes, time and charge.
    pub usage: Usage,
    /// The layout's report.
    pub report: Report,
    /// The report's notes, and the emulator's findings.
    pub problems: Vec<Problem>,
}

/// A simulated shelf label: the driver that ships, under its refresh policy, on an [`Emulator`].
///
/// Where the chip loses the old picture in deep sleep, the tag keeps it for partial refreshes,
/// until it is restarted with [`Supply::Cut`].
#[derive(Debug)]
pub struct Tag {
    emulator: Emulator,
    pub(super) firmware: Box<dyn Firmware>,
    pub(super) setup: Setup,
    /// Of the picture that is on the glass.
    shown_rotation: Rotation,
}

impl Tag {
    /// A new tag in landscape, whose driver knows that the glass is at room temperature.
    ///
    /// # Panics
    /// If the panel is of a kind that only a newer simulator knows.
    pub fn new(panel: impl Into<AnyPanel>) -> Self {
        let panel = panel.into();
        let emulator = Emulator::new(panel);
        let firmware = firmware::for_panel(panel, &emulator);
        let rated = panel.spec().min_celsius..=panel.spec().max_celsius;
        let setup = Setup {
            rotation: Rotation::Landscape,
            band_rows: None,
            config: Config::new(),
            celsius: rated.contains(&ROOM_CELSIUS).then_some(ROOM_CELSIUS),
        };
        Self {
            emulator,
            firmware,
            setup,
            shown_rotation: setup.rotation,
        }
    }

    /// Sets which way up later pictures are drawn.
    pub fn set_rotation(&mut self, rotation: Rotation) {
        self.setup.rotation = rotation;
    }

    /// Draws in bands of this many rows, or with `None` in a whole frame.
    pub fn set_band_rows(&mut self, rows: Option<u16>) {
        self.setup.band_rows = rows;
    }

    /// Sets the driver's settings.
    pub fn set_config(&mut self, config: Config) {
        self.setup.config = config;
    }

    /// Sets the temperature of the glass, and tells the driver.
    pub fn set_temperature(&mut self, celsius: i8) {
        self.emulator.set_temperature(celsius);
        self.setup.celsius = Some(celsius);
    }

    /// The panel, for its clock, faults and trace.
    pub fn emulator(&self) -> &Emulator {
        &self.emulator
    }

    /// Draws a product and updates the panel.
    ///
    /// The refresh policy holds: a change soon after another may be [`Outcome::Deferred`], and then
    /// the old picture stays. For unrelated pictures, take a new tag each.
    ///
    /// # Errors
    /// If the layout or the driver fails.
    pub fn show(&mut self, layout: &Layout, product: &Product<'_>) -> Result<Update, Error> {
        self.update(&Content::Product(layout, product))
    }

    /// Draws a widget and updates the panel.
    ///
    /// # Errors
    /// If the widget or the driver fails.
    pub fn show_widget(&mut self, widget: &dyn Widget) -> Result<Update, Error> {
        self.update(&Content::Widget(widget))
    }

    /// Shows a PNG or BMP file in the nearest inks: unrotated if it has the panel's size, and
    /// with a quarter turn if it has the transposed one.
    ///
    /// # Errors
    /// If the file is unreadable or of another size, or the driver fails.
    pub fn show_file(&mut self, path: impl AsRef<Path>) -> Result<Update, Error> {
        let path = path.as_ref();
        let spec = self.emulator.spec();
        let image = open_rgb(path)?;
        let size = Size::from(image.dimensions());
        let fitting = [Rotation::Portrait, Rotation::Landscape]
            .into_iter()
            .find(|&rotation| spec.size_in(rotation) == size);
        self.setup.rotation = fitting.ok_or_else(|| {
            let id = spec.id;
            let w = spec.width;
            let h = spec.height;
            Error::file(
                path,
                format!("it is {size} pixels, but {id} needs {w} x {h} or {h} x {w}; resize it"),
            )
        })?;
        let mut update = self.update(&Content::Image(&image))?;
        if self.firmware.changes_colors(&image) {
            let message =
                "the picture has colours that the panel lacks; they became the nearest inks";
            update
                .problems
                .push(Problem::warning("colors-mapped", message));
        }
        Ok(update)
    }

    /// Saves the driver's state, drops the driver and resumes a new one, as after an MCU's deep sleep.
    ///
    /// # Errors
    /// If the driver refuses its own state.
    pub fn restart(&mut self, supply: Supply) -> Result<(), Error> {
        if supply == Supply::Cut {
            self.emulator.power_cycle();
        }
        self.firmware
            .restart(&self.emulator, supply)
            .map_err(|error| Error::Label(Problem::error("driver-fault", error)))
    }

    /// When the driver wants its next update.
    pub fn next_due(&self) -> Option<Instant> {
        self.firmware.next_due(self.emulator.now())
    }

    /// The glass, the way up that its picture was drawn.
    pub fn picture(&self) -> Picture {
        self.emulator.ink().now.to_drawn(self.shown_rotation)
    }

    /// The way up that the picture on the glass was drawn.
    pub fn rotation(&self) -> Rotation {
        self.shown_rotation
    }

    fn update(&mut self, content: &Content<'_>) -> Result<Update, Error> {
        let before = self.emulator.usage();
        let (outcome, report) = self
            .firmware
            .update(content, self.setup, self.emulator.now())
            .map_err(Error::Label)?;
        Ok(self.account_for(outcome, report, before, content.product()))
    }

    /// Sums up an update that began at the usage `before`.
    pub(super) fn account_for(
        &mut self,
        outcome: Outcome,
        mut report: Report,
        before: Usage,
        product: Option<&Product<'_>>,
    ) -> Update {
        // A layout that suits any target does not know the pitch.
        if let (None, Some(pitch_um)) = (report.module_um(), self.emulator.spec().pitch_um) {
            report.set_pitch_um(pitch_um);
        }
        if !matches!(outcome, Outcome::Deferred { .. }) {
            self.shown_rotation = self.setup.rotation;
        }
        let mut problems = Problem::from_report(&report, product);
        problems.extend(self.emulator.take_problems());
        Update {
            outcome,
            usage: self.emulator.usage().since(before),
            report,
            problems,
        }
    }
}
