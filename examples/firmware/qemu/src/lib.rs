//! What the QEMU firmwares share: a stand-in for the panel's wires, meters and the scene.

#![no_std]

pub mod meter;
pub mod scene;
pub mod wires;

use cortex_m_semihosting::debug;
use shelfink_driver::Outcome;

/// The band of the firmwares that have no whole frame: 12 rows of `2in7b-v2`.
pub const BAND_BYTES: usize = 528;

/// The updates to measure: a name, the price changes so far, the time in seconds, and the outcome.
pub const UPDATES: &[(&str, u32, u32, Outcome)] = &[
    ("first", 0, 0, Outcome::Full),
    ("changed", 1, 200, Outcome::Full),
    ("unchanged", 1, 400, Outcome::Unchanged),
];

/// Ends the emulation.
pub fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success {
            debug::EXIT_SUCCESS
        } else {
            debug::EXIT_FAILURE
        });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(false)
}

#[cortex_m_rt::exception]
unsafe fn HardFault(_: &cortex_m_rt::ExceptionFrame) -> ! {
    exit(false)
}
