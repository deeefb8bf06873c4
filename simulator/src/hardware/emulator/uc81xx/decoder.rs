//! Commands and their data.

use std::time::Duration;

use shelfink_driver::Controller;

use super::refresh::{area_on_glass, refresh};
use super::registers::Registers;
use crate::hardware::emulator::module::{Chip, Module};
use crate::hardware::emulator::ram::{Ram, Region};
use crate::problem::Problem;

const PANEL_SETTING: u8 = 0x00;
const POWER_OFF: u8 = 0x02;
const POWER_ON: u8 = 0x04;
const DEEP_SLEEP: u8 = 0x07;
const WRITE_FIRST_PLANE: u8 = 0x10;
const REFRESH: u8 = 0x12;
const WRITE_SECOND_PLANE: u8 = 0x13;
const FIRST_TABLE: u8 = 0x20;
const LAST_TABLE: u8 = 0x24;
const FRAME_RATE: u8 = 0x30;
const BORDER_AND_POLARITY: u8 = 0x50;
const RESOLUTION: u8 = 0x61;
const READ_STATUS: u8 = 0x71;
const WINDOW: u8 = 0x90;
const ENTER_WINDOW: u8 = 0x91;
const LEAVE_WINDOW: u8 = 0x92;
const PROGRAM_OTP: [u8; 2] = [0xA0, 0xA1];
const TEMPERATURE_SOURCE: u8 = 0xE0;
const WRITE_TEMPERATURE: u8 = 0xE5;

// The IL91874's own, each of which starts with its area.
const WRITE_FIRST_IN_AREA: u8 = 0x14;
const WRITE_SECOND_IN_AREA: u8 = 0x15;
const REFRESH_AREA: u8 = 0x16;

/// In the panel setting, clearing this resets the registers.
const KEEP_RUNNING: u8 = 0x01;
const MAX_PARAMETERS: usize = 64;

/// Pixels on their way into a plane. There is no address counter: each command starts afresh.
struct Stream {
    plane: usize,
    region: Region,
    done: usize,
}

pub(in crate::hardware::emulator) struct Uc81xx {
    registers: Registers,
    planes: [Ram; 2],
    command: Option<u8>,
    parameters: Vec<u8>,
    stream: Option<Stream>,
    refresh_ends: Duration,
}

impl Uc81xx {
    pub fn new(module: &mut Module) -> Self {
        let registers = Registers::new(module);
        let Region { columns, rows } = &registers.screen;
        Self {
            planes: [(); 2].map(|()| Ram::noise(columns.end, rows.end, &mut module.noise)),
            registers,
            command: None,
            parameters: Vec::new(),
            stream: None,
            refresh_ends: Duration::ZERO,
        }
    }

    fn begin_stream(&mut self, module: &mut Module, plane: usize, region: Region) {
        module.note_window(area_on_glass(module, &self.registers, &region));
        self.stream = Some(Stream {
            plane,
            region,
            done: 0,
        });
    }

    fn refresh(&mut self, module: &mut Module, region: &Region) {
        refresh(module, &self.registers, &mut self.planes, region);
        self.refresh_ends = module.busy_until;
    }

    /// Runs after each data byte, since the chip needs no end of a command.
    fn apply(&mut self, module: &mut Module, command: u8) {
        let registers = &mut self.registers;
        let controller = module.spec.controller;
        let has_short_x = controller == Controller::Uc8151;
        let number = |high: u8, low: u8| usize::from(u16::from_be_bytes([high, low]) & 0x3FF);
        let screen = |width: usize, height: usize| Region {
            columns: 0..width / 8,
            rows: 0..height,
        };
        let window = |left: usize, right: usize, top: usize, bottom: usize| Region {
            columns: left / 8..right / 8 + 1,
            rows: top..bottom + 1,
        };
        match (command, self.parameters.as_slice()) {
            (PANEL_SETTING, &[setting]) if setting & KEEP_RUNNING == 0 => {
                module.halt();
                *registers = Registers::new(module);
            }
            (PANEL_SETTING, &[setting]) => registers.panel_setting = setting,
            (DEEP_SLEEP, [0xA5]) => {
                module.fall_asleep();
                for plane in &mut self.planes {
                    plane.lose(&mut module.noise);
                }
            }
            (FIRST_TABLE..=LAST_TABLE, table) => {
                registers.tables[usize::from(command - FIRST_TABLE)] = table.to_vec();
            }
            (FRAME_RATE, &[code]) => registers.frame_rate = code,
            (BORDER_AND_POLARITY, &[setting]) => {
                registers.set_border_and_polarity(controller, setting);
            }
            (RESOLUTION, &[width, h1, h0]) if has_short_x => {
                registers.screen = screen(width.into(), number(h1, h0));
            }
            (RESOLUTION, &[w1, w0, h1, h0]) if !has_short_x => {
                registers.screen = screen(number(w1, w0), number(h1, h0));
            }
            (WINDOW, &[left, right, t1, t0, b1, b0]) if has_short_x => {
                let region = window(left.into(), right.into(), number(t1, t0), number(b1, b0));
                registers.window = Some(region);
            }
            (WINDOW, &[l1, l0, r1, r0, t1, t0, b1, b0]) if !has_short_x => {
                let region = window(
                    number(l1, l0),
                    number(r1, r0),
                    number(t1, t0),
                    number(b1, b0),
                );
                registers.window = Some(region);
            }
            (WRITE_FIRST_IN_AREA..=REFRESH_AREA, &[x1, x0, y1, y0, w1, w0, h1, h0])
                if controller == Controller::Il91874 =>
            {
                let left = number(x1, x0) / 8;
                let top = number(y1, y0);
                let region = Region {
                    columns: left..left + number(w1, w0) / 8,
                    rows: top..top + number(h1, h0),
                };
                match command {
                    WRITE_FIRST_IN_AREA => self.begin_stream(module, 0, region),
                    WRITE_SECOND_IN_AREA => self.begin_stream(module, 1, region),
                    _ => self.refresh(module, &region),
                }
            }
            (TEMPERATURE_SOURCE, &[source]) => registers.temperature_forced = source & 2 != 0,
            (WRITE_TEMPERATURE, &[degrees]) => registers.celsius = degrees as i8,
            _ => {}
        }
    }
}

impl Chip for Uc81xx {
    fn command(&mut self, module: &mut Module, command: u8) {
        self.stream = None;
        self.parameters.clear();
        if module.now() < self.refresh_ends && command != READ_STATUS {
            // The chip ignores it during a refresh.
            self.command = None;
            return;
        }
        self.command = Some(command);
        match command {
            POWER_ON | POWER_OFF => {
                let switching = module.set_high_voltage(command == POWER_ON);
                module.work_for(switching);
            }
            WRITE_FIRST_PLANE => self.begin_stream(module, 0, self.registers.region()),
            WRITE_SECOND_PLANE => self.begin_stream(module, 1, self.registers.region()),
            REFRESH => self.refresh(module, &self.registers.region()),
            ENTER_WINDOW | LEAVE_WINDOW if module.spec.controller != Controller::Il91874 => {
                self.registers.is_in_window = command == ENTER_WINDOW;
            }
            _ if PROGRAM_OTP.contains(&command) => module.report_otp_command(command),
            _ => {}
        }
    }

    fn data(&mut self, module: &mut Module, mut bytes: &[u8]) {
        let Some(command) = self.command else { return };
        while self.stream.is_none() && self.parameters.len() < MAX_PARAMETERS {
            let Some(&byte) = bytes.split_off_first() else {
                return;
            };
            self.parameters.push(byte);
            self.apply(module, command);
        }
        let Some(stream) = &mut self.stream else {
            return;
        };
        if self.planes[stream.plane].stream(&stream.region, stream.done, bytes) {
            let message = format!(
                "more pixels were sent than the {} bytes that the resolution or the window allows for",
                stream.region.bytes()
            );
            module.report(Problem::error("counter-outside-window", message));
        }
        stream.done += bytes.len();
    }

    /// Bit 0 of the status repeats BUSY.
    fn read(&mut self, module: &mut Module) -> Option<u8> {
        (self.command == Some(READ_STATUS)).then(|| u8::from(!module.is_busy()))
    }

    /// Vendor code relies on the planes outliving a pulse while the chip is awake.
    fn reset(&mut self, module: &mut Module) {
        self.registers = Registers::new(module);
        self.command = None;
        self.stream = None;
        self.refresh_ends = Duration::ZERO;
    }

    fn busy_is_high(&self) -> bool {
        false
    }

    fn allows_while_busy(&self, command: u8) -> bool {
        command == READ_STATUS
    }
}
