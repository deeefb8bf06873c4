//! Resets on the Cortex-M boards: the record that outlasts them, and one after a panic.

use core::mem::MaybeUninit;

use shelfink_examples::board::{RECORD_BYTES, Record};
use shelfink_examples::tag::Pause;

/// The start-up code leaves this section as it finds it.
#[unsafe(link_section = ".uninit.RECORD")]
static mut RECORD: MaybeUninit<[u8; RECORD_BYTES]> = MaybeUninit::uninit();

/// Changes the record, and saves it at once.
pub fn with_record<T>(change: impl FnOnce(&mut Record) -> T) -> T {
    let bytes = (&raw mut RECORD).cast::<[u8; RECORD_BYTES]>();
    // SAFETY: only the main task comes here. The RAM holds some bytes whatever came before, the
    // volatile read keeps the compiler from assuming which, and the record has a checksum.
    let mut record = Record::from_bytes(unsafe { bytes.read_volatile() });
    let result = change(&mut record);
    // SAFETY: as above.
    unsafe { bytes.write_volatile(record.to_bytes()) };
    result
}

/// How long to leave the panel alone after this start: longer if the board keeps resetting.
pub fn pause() -> Pause {
    if cfg!(feature = "no-pause") {
        return Pause { until_ms: 0 };
    }
    let pause_ms = with_record(Record::note_reset);
    defmt::info!("pausing for {} s after a reset", pause_ms / 1000);
    let until_ms = embassy_time::Instant::now().as_millis() + pause_ms;
    Pause { until_ms }
}

/// A panic ends here too. The default handler would spin until the cell is empty.
#[cortex_m_rt::exception]
unsafe fn HardFault(_: &cortex_m_rt::ExceptionFrame) -> ! {
    cortex_m::peripheral::SCB::sys_reset()
}
