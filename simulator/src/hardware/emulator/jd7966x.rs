//! The four-colour controllers.

use std::time::Duration;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::Refresh;

use super::module::{Chip, Module};
use super::ram::{Ram, Region};
use crate::picture::Shade;
use crate::problem::Problem;

const POWER_OFF: u8 = 0x02;
const POWER_ON: u8 = 0x04;
const DEEP_SLEEP: u8 = 0x07;
const WRITE_PIXELS: u8 = 0x10;
const REFRESH: u8 = 0x12;
const BORDER: u8 = 0x50;
const RESOLUTION: u8 = 0x61;
const WINDOW: u8 = 0x83;
const LOAD_WAVEFORM: u8 = 0xA5;
const TEMPERATURE_SOURCE: u8 = 0xE0;
const WRITE_TEMPERATURE: u8 = 0xE6;

const INKS: [Shade; 4] = [Shade::Black, Shade::White, Shade::Yellow, Shade::Red];
const LONGEST_PARAMETERS: usize = 9;
const LOADING: Duration = Duration::from_millis(5);

#[derive(Default)]
struct Registers {
    /// Byte columns and rows.
    resolution: Option<(usize, usize)>,
    window: Option<Region>,
    border: Option<Shade>,
    temperature_forced: bool,
    celsius: i8,
}

pub(super) struct Jd7966x {
    registers: Registers,
    ram: Ram,
    command: Option<u8>,
    parameters: Vec<u8>,
    written_bytes: usize,
}

impl Jd7966x {
    pub fn new(module: &mut Module) -> Self {
        let columns = usize::from(module.spec.width).div_ceil(4);
        let rows = module.spec.height.into();
        let ram = Ram::noise(columns, rows, &mut module.noise);
        Self {
            registers: Registers::default(),
            ram,
            command: None,
            parameters: Vec::new(),
            written_bytes: 0,
        }
    }

    /// What writes and refreshes cover.
    fn region(&self) -> Region {
        let (columns, rows) = self.registers.resolution.unwrap_or_default();
        self.registers.window.clone().unwrap_or(Region {
            columns: 0..columns,
            rows: 0..rows,
        })
    }

    fn area(&self, module: &Module) -> Rectangle {
        let area = self.region().to_pixels(4);
        area.intersection(&module.glass.now.bounding_box())
    }

    fn write(&mut self, module: &mut Module, bytes: &[u8]) {
        let region = self.region();
        module.note_window(self.area(module));
        let overflows = self.ram.stream(&region, self.written_bytes, bytes);
        self.written_bytes += bytes.len();
        if overflows {
            let capacity = region.bytes();
            let message = format!(
                "more pixels were sent than the {capacity} bytes that commands 61 and 83 allow for"
            );
            module.report(Problem::error("counter-outside-window", message));
        }
    }

    fn refresh(&mut self, module: &mut Module) {
        if !module.high_voltage {
            return module.report_unpowered_refresh();
        }
        let fast =
            self.registers.temperature_forced && self.registers.celsius > module.spec.max_celsius;
        if self.registers.resolution.is_none() || (fast && module.spec.fast.is_none()) {
            let message = "the glass did not change: the init was not sent since the reset, or this glass has no fast waveform";
            return module.report(Problem::error("no-waveform", message));
        }
        if !self.ram.holds(&self.region()) {
            module.report_unwritten_ram(WRITE_PIXELS);
        }
        let kind = if fast { Refresh::Fast } else { Refresh::Full };
        module.refresh(
            kind,
            module.factory_duration(kind),
            self.area(module),
            |x, y| Some(INKS[usize::from(self.ram.get(x / 4, y) >> (6 - x % 4 * 2) & 3)]),
        );
        module.glass.border = self.registers.border.unwrap_or(module.glass.border);
    }

    fn apply(&mut self, module: &mut Module, command: u8) {
        let registers = &mut self.registers;
        let number = |high: u8, low: u8| usize::from(u16::from_be_bytes([high, low]) & 0x7FF);
        match (command, self.parameters.as_slice()) {
            (DEEP_SLEEP, [0xA5]) => {
                module.fall_asleep();
                // What the RAM keeps is undocumented, so nothing may rely on it.
                self.ram.lose(&mut module.noise);
            }
            (REFRESH, [_]) => self.refresh(module),
            (BORDER, &[setting]) => registers.border = INKS.get(usize::from(setting >> 5)).copied(),
            // One chip takes the width in a single byte. A fourth byte overrides this.
            (RESOLUTION, &[width, h1, h0]) => {
                registers.resolution = Some((number(0, width).div_ceil(4), number(h1, h0)));
            }
            (RESOLUTION, &[w1, w0, h1, h0]) => {
                registers.resolution = Some((number(w1, w0).div_ceil(4), number(h1, h0)));
            }
            (WINDOW, &[l1, l0, r1, r0, t1, t0, b1, b0, enable]) => {
                let columns = number(l1, l0) / 4..number(r1, r0) / 4 + 1;
                let rows = number(t1, t0)..number(b1, b0) + 1;
                registers.window = (enable & 1 != 0).then_some(Region { columns, rows });
            }
            (TEMPERATURE_SOURCE, &[source]) => registers.temperature_forced = source & 2 != 0,
            (WRITE_TEMPERATURE, &[degrees]) => registers.celsius = degrees as i8,
            _ => {}
        }
    }
}

impl Chip for Jd7966x {
    fn command(&mut self, module: &mut Module, command: u8) {
        self.command = Some(command);
        self.written_bytes = 0;
        self.parameters.clear();
        let work = match command {
            POWER_ON | POWER_OFF => module.set_high_voltage(command == POWER_ON),
            LOAD_WAVEFORM => LOADING,
            _ => return,
        };
        module.work_for(work);
    }

    fn data(&mut self, module: &mut Module, bytes: &[u8]) {
        match self.command {
            Some(WRITE_PIXELS) => self.write(module, bytes),
            Some(command) => {
                for &byte in bytes
                    .iter()
                    .take(LONGEST_PARAMETERS - self.parameters.len())
                {
                    self.parameters.push(byte);
                    self.apply(module, command);
                }
            }
            None => {}
        }
    }

    fn read(&mut self, _: &mut Module) -> Option<u8> {
        None
    }

    fn reset(&mut self, _: &mut Module) {
        self.registers = Registers::default();
        self.command = None;
    }

    fn busy_is_high(&self) -> bool {
        false
    }
}
