//! The clock of a Cortex-M board that runs embassy, and the RAM that outlasts its resets.

use core::mem::MaybeUninit;

use embassy_time::{Instant, Timer};
use shelfink_widgets::tag::{Board, Boot, Event, RETAINED_BYTES};

/// A deadline must fit embassy's clock, and waking once a day costs nothing.
const LONGEST_SLEEP_MS: u64 = 24 * 3_600_000;

/// The start-up code leaves this section as it finds it.
#[unsafe(link_section = ".uninit.RETAINED")]
static mut RETAINED: MaybeUninit<[u8; RETAINED_BYTES]> = MaybeUninit::uninit();

pub struct EmbassyBoard;

impl Board for EmbassyBoard {
    fn now_ms(&self) -> u64 {
        Instant::now().as_millis()
    }

    async fn sleep_until(&mut self, until_ms: u64) {
        let end_ms = until_ms.min(self.now_ms() + LONGEST_SLEEP_MS);
        Timer::at(Instant::from_millis(end_ms)).await;
    }

    fn retained(&mut self) -> [u8; RETAINED_BYTES] {
        // SAFETY: only the main task comes here. The RAM holds some bytes whatever came before, the
        // volatile read keeps the compiler from assuming which, and the loop checks them.
        unsafe {
            (&raw const RETAINED)
                .cast::<[u8; RETAINED_BYTES]>()
                .read_volatile()
        }
    }

    fn retain(&mut self, bytes: [u8; RETAINED_BYTES]) {
        // SAFETY: only the main task comes here.
        unsafe { (&raw mut RETAINED).write_volatile(MaybeUninit::new(bytes)) };
    }

    fn boot(&self) -> Boot {
        if cfg!(feature = "no-pause") {
            Boot::Planned
        } else {
            Boot::Reset
        }
    }

    fn log(&mut self, event: Event<'_>) {
        defmt::info!("{}", defmt::Display2Format(&event));
    }
}

/// A panic ends here too. The default handler would spin until the cell is empty.
#[cortex_m_rt::exception]
unsafe fn HardFault(_: &cortex_m_rt::ExceptionFrame) -> ! {
    cortex_m::peripheral::SCB::sys_reset()
}
