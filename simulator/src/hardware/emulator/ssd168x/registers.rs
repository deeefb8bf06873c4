//! The settings that a reset restores.

use shelfink_driver::{Controller, Spec};

use super::address::{Address, Axis};
use super::table::Table;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Waveform {
    None,
    Factory,
    /// The factory's, for a temperature far above the rated range.
    FactoryHot,
    Custom(Table),
}

#[derive(Clone, Debug)]
pub(super) struct Registers {
    pub address: Address,
    pub gates: usize,
    pub scan_reversed: bool,
    /// For RAM 24 and RAM 26: 0 normal, 4 read as zero, 8 inverted.
    pub ram_options: [u8; 2],
    pub sources_from_s8: bool,
    pub update_steps: u8,
    pub border: u8,
    pub celsius: i8,
    pub waveform: Waveform,
    /// `None` leaves it to the glass's factory setting.
    pub ping_pong: Option<bool>,
    pub ram_to_read: usize,
    pub status: u8,
}

/// Byte columns and rows.
pub(super) fn ram_size(controller: Controller) -> (usize, usize) {
    match controller {
        Controller::Ssd1681 => (25, 200),
        Controller::Ssd1683 => (50, 300),
        _ => (22, 296),
    }
}

impl Registers {
    pub fn new(spec: &Spec) -> Self {
        let (columns, rows) = ram_size(spec.controller);
        Self {
            address: Address {
                x: Axis::new(columns),
                y: Axis::new(rows),
                y_first: false,
            },
            gates: rows,
            scan_reversed: false,
            ram_options: [0; 2],
            // Two vendors' fast inits rely on this glass's OTP to set it.
            sources_from_s8: spec.id == "2in9b-v4",
            update_steps: 0xFF,
            border: 0xC0,
            celsius: 127,
            waveform: Waveform::None,
            ping_pong: None,
            ram_to_read: 0,
            status: 0x01,
        }
    }

    /// The RAM row that a row of the glass shows, if its gate is scanned.
    pub fn ram_row(&self, y: usize) -> Option<usize> {
        let reversed = self.gates.checked_sub(y + 1)?;
        Some(if self.scan_reversed { reversed } else { y })
    }

    /// The RAM bit that a source line shows, if it is driven.
    pub fn ram_bit(&self, source: usize) -> Option<usize> {
        if self.sources_from_s8 {
            (8..168).contains(&source).then(|| source - 8)
        } else {
            Some(source)
        }
    }
}
