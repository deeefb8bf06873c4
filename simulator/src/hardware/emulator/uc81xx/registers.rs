//! The settings that a reset restores.

use shelfink_driver::Controller;

use crate::hardware::emulator::module::Module;
use crate::hardware::emulator::ram::Region;

// The bits of the panel setting.
const TABLES_FROM_REGISTERS: u8 = 0x20;
const TWO_INKS: u8 = 0x10;
const ROWS_FORWARD: u8 = 0x08;
const COLUMNS_FORWARD: u8 = 0x04;

#[derive(Clone, Debug)]
pub(super) struct Registers {
    pub panel_setting: u8,
    pub screen: Region,
    pub window: Option<Region>,
    pub is_in_window: bool,
    /// DDX: bit 0 makes a set bit white, and bit 1 a clear bit the colour. With two inks, bit 1 makes
    /// the chip ignore the old picture.
    pub polarity: u8,
    /// `None` while the border floats.
    pub border: Option<u8>,
    pub copies_new_to_old: bool,
    pub frame_rate: u8,
    /// Commands 20 to 24.
    pub tables: [Vec<u8>; 5],
    pub temperature_forced: bool,
    pub celsius: i8,
}

impl Registers {
    /// The OTP replaces some defaults. Vendor code relies on it for the size, and on UC8176
    /// and IL91874 tri-colour glass for the polarity.
    pub fn new(module: &Module) -> Self {
        let spec = module.spec;
        let mut registers = Self {
            panel_setting: 0x0F,
            screen: Region {
                columns: 0..usize::from(spec.width).div_ceil(8),
                rows: 0..spec.height.into(),
            },
            window: None,
            is_in_window: false,
            polarity: 0,
            border: None,
            copies_new_to_old: false,
            frame_rate: 0x3C,
            tables: Default::default(),
            temperature_forced: false,
            celsius: 0,
        };
        let setting = match spec.controller {
            Controller::Uc8179 => 0x31,
            Controller::Uc8176 if module.pigment().is_some() => 0x77,
            Controller::Il91874 if module.pigment().is_some() => 0x87,
            _ => 0xD7,
        };
        registers.set_border_and_polarity(spec.controller, setting);
        registers
    }

    pub fn set_border_and_polarity(&mut self, controller: Controller, setting: u8) {
        if controller == Controller::Uc8179 {
            self.border = (setting & 0x80 == 0).then_some(setting >> 4 & 3);
            self.copies_new_to_old = setting & 0x08 != 0;
            self.polarity = setting & 3;
        } else {
            self.border = Some(setting >> 6);
            self.polarity = setting >> 4 & 3;
        }
    }

    /// What writes and refreshes cover.
    pub fn region(&self) -> Region {
        let window = self.window.as_ref().filter(|_| self.is_in_window);
        window.unwrap_or(&self.screen).clone()
    }

    pub fn uses_tables(&self) -> bool {
        self.panel_setting & TABLES_FROM_REGISTERS != 0
    }

    pub fn has_two_inks(&self) -> bool {
        self.panel_setting & TWO_INKS != 0
    }

    /// Where a pixel of the RAM is on the glass, or the other way round.
    pub fn mirrored(&self, x: usize, y: usize) -> Option<(usize, usize)> {
        let along = |at: usize, length: usize, forward: u8| {
            let from_the_end = length.checked_sub(at + 1)?;
            let is_forward = self.panel_setting & forward != 0;
            Some(if is_forward { at } else { from_the_end })
        };
        let x = along(x, self.screen.columns.end * 8, COLUMNS_FORWARD)?;
        let y = along(y, self.screen.rows.end, ROWS_FORWARD)?;
        Some((x, y))
    }

    /// The table that a pixel gets, from 0 for command 21 to 3 for command 24.
    pub fn table_for(&self, first_bit: bool, second_bit: bool) -> usize {
        let is_white = |bit: bool| bit == (self.polarity & 1 != 0);
        let second_option = self.polarity & 2 != 0;
        if self.has_two_inks() {
            // Without an old picture, every pixel counts as changed.
            let old_bit = if second_option {
                !second_bit
            } else {
                first_bit
            };
            usize::from(!is_white(old_bit)) | usize::from(!is_white(second_bit)) << 1
        } else if second_bit != second_option {
            1
        } else if is_white(first_bit) {
            2
        } else {
            3
        }
    }

    /// The table that the border gets, if any.
    pub fn border_table(&self) -> Option<usize> {
        let code = self.border?;
        let code = if self.polarity & 1 != 0 {
            3 - code
        } else {
            code
        };
        match code {
            0 => None,
            3 if self.has_two_inks() => None,
            table => Some(table.into()),
        }
    }
}
