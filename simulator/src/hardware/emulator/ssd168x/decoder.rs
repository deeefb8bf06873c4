//! Commands and their data.

use std::time::Duration;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::Controller;

use super::registers::{Registers, Waveform, ram_size};
use super::table::{LONG_BYTES, SHORT_BYTES, Table};
use super::update;
use crate::hardware::emulator::module::{Chip, Module};
use crate::hardware::emulator::ram::Ram;
use crate::problem::Problem;

const GATE_SETTING: u8 = 0x01;
const DEEP_SLEEP: u8 = 0x10;
const ENTRY_MODE: u8 = 0x11;
const SOFTWARE_RESET: u8 = 0x12;
const DETECT_HIGH_VOLTAGE: u8 = 0x14;
const DETECT_SUPPLY: u8 = 0x15;
const WRITE_TEMPERATURE: u8 = 0x1A;
const READ_TEMPERATURE: u8 = 0x1B;
const ACTIVATE: u8 = 0x20;
const RAM_OPTIONS: u8 = 0x21;
const UPDATE_STEPS: u8 = 0x22;
const WRITE_RAM_24: u8 = 0x24;
const WRITE_RAM_26: u8 = 0x26;
const READ_RAM: u8 = 0x27;
const READ_USER_ID: u8 = 0x2E;
const READ_STATUS: u8 = 0x2F;
const WRITE_WAVEFORM: u8 = 0x32;
const DISPLAY_OPTIONS: u8 = 0x37;
const BORDER: u8 = 0x3C;
const RAM_TO_READ: u8 = 0x41;
const X_WINDOW: u8 = 0x44;
const Y_WINDOW: u8 = 0x45;
const X_COUNTER: u8 = 0x4E;
const Y_COUNTER: u8 = 0x4F;
/// No command of this chip, but some vendor code polls with the UC81xx's all the same.
const FOREIGN_STATUS: u8 = 0x71;
const PROGRAM_OTP: [u8; 5] = [0x08, 0x2A, 0x30, 0x36, 0x39];

/// The datasheets allow 10 ms for a software reset and give no time for the detections.
const SHORT_WORK: Duration = Duration::from_millis(3);
const MAX_PARAMETERS: usize = 256;
const USER_ID: &[u8; 10] = b"EMULATED  ";

pub(in crate::hardware::emulator) struct Ssd168x {
    registers: Registers,
    rams: [Ram; 2],
    command: Option<u8>,
    parameters: Vec<u8>,
    bytes_moved: usize,
    table_is_whole: bool,
}

impl Ssd168x {
    pub fn new(module: &mut Module) -> Self {
        let (columns, rows) = ram_size(module.spec.controller);
        Self {
            registers: Registers::new(module.spec),
            rams: [(); 2].map(|()| Ram::noise(columns, rows, &mut module.noise)),
            command: None,
            parameters: Vec::new(),
            bytes_moved: 0,
            table_is_whole: false,
        }
    }

    fn write_ram(&mut self, module: &mut Module, ram: usize, bytes: &[u8]) {
        let address = &mut self.registers.address;
        if self.bytes_moved == 0 {
            if !address.is_inside_window() {
                let message = format!(
                    "RAM was written from x {}, y {}, outside the window x {} to {}, y {} to {}; set 4e and 4f after 44 and 45, with x in bytes",
                    address.x.counter,
                    address.y.counter,
                    address.x.start,
                    address.x.end,
                    address.y.start,
                    address.y.end
                );
                module.report(Problem::error("counter-outside-window", message));
            }
            let (left, right) = address.x.span();
            let (top, bottom) = address.y.span();
            let corner = |x: usize, y: usize| Point::new(x as i32, y as i32);
            let window =
                Rectangle::with_corners(corner(left * 8, top), corner(right * 8 + 7, bottom));
            module.note_window(window.intersection(&module.glass.now.bounding_box()));
        }
        self.bytes_moved += bytes.len();
        for &byte in bytes {
            let (column, row) = address.advance();
            self.rams[ram].set(column, row, byte);
        }
    }

    /// Runs after each data byte, since the chip needs no end of a command.
    fn apply(&mut self, module: &mut Module, command: u8) {
        let registers = &mut self.registers;
        let controller = module.spec.controller;
        let nine_bits = |low: u8, high: u8| usize::from(low) | usize::from(high & 1) << 8;
        match (command, self.parameters.as_slice()) {
            (GATE_SETTING, &[low, high]) => registers.gates = nine_bits(low, high) + 1,
            (GATE_SETTING, &[_, _, flags]) => registers.scan_reversed = flags & 1 != 0,
            (DEEP_SLEEP, &[mode]) if mode & 3 != 0 => {
                module.fall_asleep();
                if mode & 2 != 0 || module.loses_ram_asleep {
                    self.rams
                        .iter_mut()
                        .for_each(|ram| ram.lose(&mut module.noise));
                }
            }
            (ENTRY_MODE, &[mode]) => registers.address.set_entry_mode(mode),
            (DETECT_SUPPLY, &[level]) => {
                let low = module.supply_mv < 1900 + 100 * u16::from(level & 7);
                registers.status =
                    registers.status & !0x10 | u8::from(low && module.high_voltage) << 4;
                module.work_for(SHORT_WORK);
            }
            (DETECT_HIGH_VOLTAGE, &[_]) => {
                // The booster is taken to fail below the chip's rated supply.
                let ready = module.high_voltage && module.supply_mv >= 2200;
                registers.status = registers.status & !0x20 | u8::from(!ready) << 5;
                module.work_for(SHORT_WORK);
            }
            (WRITE_TEMPERATURE, &[degrees]) => registers.celsius = degrees as i8,
            (RAM_OPTIONS, &[options]) => registers.ram_options = [options & 0x0F, options >> 4],
            (RAM_OPTIONS, &[_, sources]) => {
                let has_option = matches!(controller, Controller::Ssd1680 | Controller::Ssd1680a);
                registers.sources_from_s8 = has_option && sources & 0x80 != 0;
            }
            (UPDATE_STEPS, &[steps]) => registers.update_steps = steps,
            (WRITE_WAVEFORM, bytes) => {
                if let Some(table) = whole_table(module, bytes) {
                    registers.waveform = Waveform::Custom(table);
                    self.table_is_whole = true;
                }
            }
            (DISPLAY_OPTIONS, &[_, _, _, _, _, flags]) => {
                registers.ping_pong = Some(flags & 0x40 != 0);
            }
            (BORDER, &[border]) => registers.border = border,
            (RAM_TO_READ, &[ram]) => registers.ram_to_read = usize::from(ram & 1),
            (X_WINDOW, &[start]) => registers.address.x.start = usize::from(start & 0x3F),
            (X_WINDOW, &[_, end]) => registers.address.x.end = usize::from(end & 0x3F),
            (Y_WINDOW, &[low, high]) => registers.address.y.start = nine_bits(low, high),
            (Y_WINDOW, &[_, _, low, high]) => registers.address.y.end = nine_bits(low, high),
            (X_COUNTER, &[x]) => registers.address.x.counter = usize::from(x & 0x3F),
            (Y_COUNTER, &[low]) => registers.address.y.counter = low.into(),
            (Y_COUNTER, &[low, high]) => registers.address.y.counter = nine_bits(low, high),
            _ => {}
        }
    }

    fn check_waveform_length(&self, module: &mut Module) {
        if self.command == Some(WRITE_WAVEFORM) && !self.table_is_whole {
            let needed = module.spec.controller.waveform_bytes().unwrap_or(0);
            module.report_short_waveform(self.parameters.len(), needed);
        }
    }
}

/// The table that `bytes` make, if they have just completed one.
fn whole_table(module: &Module, bytes: &[u8]) -> Option<Table> {
    let short = <&[u8; SHORT_BYTES]>::try_from(bytes).ok();
    let short = short.map(|bytes| Table::short(bytes, module.pigment()));
    let long = <&[u8; LONG_BYTES]>::try_from(bytes).ok();
    match module.spec.controller {
        Controller::Ssd1683 => long.map(Table::long),
        // The layout of this chip's table is not published.
        Controller::Ssd1680a if long.is_some() => Some(Table::UNKNOWN),
        // Waveshare's 2.7" V2 shares its id with this chip's glass, and has greys in a short table.
        Controller::Ssd1680a => {
            short.filter(|table| table.effects.is_some_and(|effects| effects.has_greys()))
        }
        _ => short,
    }
}

impl Chip for Ssd168x {
    fn command(&mut self, module: &mut Module, command: u8) {
        self.check_waveform_length(module);
        self.command = Some(command);
        self.bytes_moved = 0;
        self.table_is_whole = false;
        self.parameters.clear();
        match command {
            SOFTWARE_RESET => {
                module.halt();
                module.work_for(SHORT_WORK);
                self.registers = Registers::new(module.spec);
            }
            ACTIVATE => update::activate(module, &mut self.registers, &mut self.rams),
            _ if PROGRAM_OTP.contains(&command) => module.report_otp_command(command),
            _ => {}
        }
    }

    fn data(&mut self, module: &mut Module, bytes: &[u8]) {
        match self.command {
            Some(WRITE_RAM_24) => self.write_ram(module, 0, bytes),
            Some(WRITE_RAM_26) => self.write_ram(module, 1, bytes),
            Some(command) => {
                for &byte in bytes.iter().take(MAX_PARAMETERS - self.parameters.len()) {
                    self.parameters.push(byte);
                    self.apply(module, command);
                }
            }
            None => {}
        }
    }

    fn read(&mut self, _: &mut Module) -> Option<u8> {
        let byte = match (self.command?, self.bytes_moved) {
            (READ_TEMPERATURE, 0) => self.registers.celsius as u8,
            (READ_STATUS, _) => self.registers.status,
            (READ_USER_ID, index) => USER_ID.get(index).copied().unwrap_or(0),
            (READ_TEMPERATURE, _) | (READ_RAM, 0) => 0,
            (READ_RAM, _) => {
                let (column, row) = self.registers.address.advance();
                self.rams[self.registers.ram_to_read].get(column, row)
            }
            _ => return None,
        };
        self.bytes_moved += 1;
        Some(byte)
    }

    fn busy_is_high(&self) -> bool {
        true
    }

    fn allows_while_busy(&self, command: u8) -> bool {
        command == FOREIGN_STATUS
    }

    /// Vendor code relies on the registers outliving a pulse while the chip is awake.
    fn reset(&mut self, module: &mut Module) {
        self.command = None;
        if module.asleep_since.is_some() {
            self.registers = Registers::new(module.spec);
        }
    }
}
