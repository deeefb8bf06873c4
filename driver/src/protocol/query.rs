//! Reading from an SSD168x.

use super::link::Port;
use super::script::{Script, Step};
use super::ssd168x::{self, MEASURE_TEMPERATURE, POWER_OFF, POWER_ON};
use crate::change::Window;
use crate::config::Sleep;
use crate::error::{Fault, Stage};

const DETECT_HIGH_VOLTAGE: u8 = 0x14;
const DETECT_LOW_SUPPLY: u8 = 0x15;
const READ_TEMPERATURE: u8 = 0x1B;
const READ_RAM: u8 = 0x27;
const READ_USER_ID: u8 = 0x2E;
const READ_STATUS: u8 = 0x2F;
const SELECT_RAM_TO_READ: u8 = 0x41;

/// Up to seven tries, 80 ms apart.
const HIGH_VOLTAGE_PATIENCE: u8 = 0x77;
const HIGH_VOLTAGE_NOT_READY: u8 = 0x20;
const SUPPLY_LOW: u8 = 0x10;
const CHIP_ID: u8 = 0x03;
/// RAM is read in pieces of this size, which a 3-wire transfer can hold.
const PIECE_BYTES: usize = 25;

/// One of an SSD168x's two RAMs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Ram {
    /// A set bit is white.
    BlackWhite = 0,
    /// A set bit is red. Black/white panels keep the previous picture here.
    Red = 1,
}

/// The voltage below which the supply counts as low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum SupplyLevel {
    /// 2.2 V.
    V2_2 = 3,
    /// 2.3 V.
    V2_3 = 4,
    /// 2.4 V.
    V2_4 = 5,
    /// 2.5 V.
    V2_5 = 6,
    /// 2.6 V.
    V2_6 = 7,
}

/// The chip's view of its power, measured with the booster running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// The booster reached its voltage.
    pub high_voltage_ready: bool,
    /// The supply is below the level asked about.
    pub supply_low: bool,
    /// The chip's two id bits.
    pub chip_id: u8,
}

impl Status {
    pub(crate) fn from_register(bits: u8) -> Self {
        Self {
            high_voltage_ready: bits & HIGH_VOLTAGE_NOT_READY == 0,
            supply_low: bits & SUPPLY_LOW != 0,
            chip_id: bits & CHIP_ID,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Query {
    Status(SupplyLevel),
    Temperature,
    UserId,
    Ram(Ram),
}

impl Query {
    /// Wakes the panel, fills `reply` and puts the panel to sleep.
    pub async fn ask<P: Port>(
        self,
        port: &mut P,
        reply: &mut [u8],
        sleep: Sleep,
    ) -> Result<(), Fault<P::Error>> {
        let script = &mut Script::new();
        ssd168x::wake(script, port.spec());
        port.run(script.take()).await?;
        // An unconnected MISO reads as all zeros or all ones, which the status never is.
        let mut status = [0];
        port.read(READ_STATUS, &mut status).await?;
        if matches!(status, [0x00 | 0xFF]) {
            return Err(Fault::NoResponse);
        }
        match self {
            Self::Status(level) => {
                ssd168x::activate(script, POWER_ON);
                for (detect, setting) in [
                    (DETECT_HIGH_VOLTAGE, HIGH_VOLTAGE_PATIENCE),
                    (DETECT_LOW_SUPPLY, level as u8),
                ] {
                    script.set(detect, &[setting]);
                    script.add(&[Step::Wait(Stage::Command)]);
                }
                port.run(script.take()).await?;
                port.read(READ_STATUS, reply).await?;
                ssd168x::activate(script, POWER_OFF);
            }
            Self::Temperature => {
                port.run(MEASURE_TEMPERATURE).await?;
                port.read(READ_TEMPERATURE, reply).await?;
            }
            Self::UserId => port.read(READ_USER_ID, reply).await?,
            Self::Ram(ram) => read_ram(port, script, ram, reply).await?,
        }
        script.add(ssd168x::deep_sleep(sleep));
        port.run(script.take()).await
    }
}

async fn read_ram<P: Port>(
    port: &mut P,
    script: &mut Script,
    ram: Ram,
    plane: &mut [u8],
) -> Result<(), Fault<P::Error>> {
    for (top, row) in (0..).zip(plane.chunks_mut(port.spec().row_bytes().max(1))) {
        for (left, piece) in (0..).step_by(PIECE_BYTES).zip(row.chunks_mut(PIECE_BYTES)) {
            let window = Window {
                left,
                right: left + piece.len() as u16,
                top,
                bottom: top + 1,
            };
            ssd168x::set_window(script, window);
            script.set(SELECT_RAM_TO_READ, &[ram as u8]);
            port.run(script.take()).await?;
            // Every read of RAM starts with a dummy byte.
            let mut buffer = [0; PIECE_BYTES + 1];
            let reply = buffer.get_mut(..=piece.len()).ok_or(Fault::Overflow)?;
            port.read(READ_RAM, reply).await?;
            for (slot, byte) in piece.iter_mut().zip(reply.iter().skip(1)) {
                *slot = *byte;
            }
        }
    }
    Ok(())
}
