//! Deep sleep, and what outlasts it in RTC memory: the clock, the pause and the driver's state.

use esp_hal::gpio::{Event, Input, InputConfig, Pull, WakeupConfig};
use esp_hal::peripherals::{GPIO2, LPWR, RTC_TIMER};
use esp_hal::rtc_cntl::sleep::{LowPower, RtcSleepConfig};
use esp_hal::rtc_cntl::{Rtc, SocResetReason};
use esp_hal::time::{Duration, Instant};
use esp_println::println;
use shelfink_driver::STATE_BYTES;
use shelfink_widgets::tag::{Board, Boot, Event as TagEvent, RETAINED_BYTES};

/// The hardware cannot catch a deadline that is too near, and needs one that is in range.
const LEAST_SLEEP_MS: u64 = 100;
const LONGEST_SLEEP_MS: u64 = 24 * 3_600_000;

#[esp_hal::ram(unstable(rtc_fast, persistent))]
static mut STATE: [u8; STATE_BYTES] = [0; STATE_BYTES];
#[esp_hal::ram(unstable(rtc_fast, persistent))]
static mut RETAINED: [u8; RETAINED_BYTES] = [0; RETAINED_BYTES];
/// These two are read only after a deep sleep, so they need no checksum.
#[esp_hal::ram(unstable(rtc_fast, persistent))]
static mut ASLEEP_AT_MS: u64 = 0;
#[esp_hal::ram(unstable(rtc_fast, persistent))]
static mut ASLEEP_AT_TICKS: u64 = 0;

/// The time from one boot to the next deep sleep.
pub struct Wake {
    /// It began with the end of a deep sleep, and not with a reset.
    pub has_slept: bool,
    rtc: Rtc<'static>,
    boot: Instant,
    /// The clock at `boot`.
    boot_ms: u64,
    state: &'static mut [u8; STATE_BYTES],
    retained: &'static mut [u8; RETAINED_BYTES],
    asleep_at_ms: &'static mut u64,
    asleep_at_ticks: &'static mut u64,
}

impl Board for Wake {
    fn now_ms(&self) -> u64 {
        self.boot_ms + self.boot.elapsed().as_millis()
    }

    fn retained(&mut self) -> [u8; RETAINED_BYTES] {
        *self.retained
    }

    fn retain(&mut self, bytes: [u8; RETAINED_BYTES]) {
        *self.retained = bytes;
    }

    fn boot(&self) -> Boot {
        if self.has_slept {
            Boot::Wake
        } else if cfg!(feature = "no-pause") {
            Boot::Planned
        } else {
            Boot::Reset
        }
    }

    fn log(&mut self, event: TagEvent<'_>) {
        println!("{event}");
    }
}

impl Wake {
    pub fn new(timer: RTC_TIMER<'static>) -> Self {
        let state = &raw mut STATE;
        let retained = &raw mut RETAINED;
        let asleep_at_ms = &raw mut ASLEEP_AT_MS;
        let asleep_at_ticks = &raw mut ASLEEP_AT_TICKS;
        // SAFETY: there is one `RTC_TIMER`, so this runs once, and nothing else names these.
        let mut wake = unsafe {
            Self {
                has_slept: esp_hal::system::reset_reason() == Some(SocResetReason::CoreDeepSleep),
                rtc: Rtc::new(timer),
                boot: Instant::now(),
                boot_ms: 0,
                state: &mut *state,
                retained: &mut *retained,
                asleep_at_ms: &mut *asleep_at_ms,
                asleep_at_ticks: &mut *asleep_at_ticks,
            }
        };
        if wake.has_slept {
            wake.boot_ms = *wake.asleep_at_ms + wake.slept_ms();
        }
        wake
    }

    pub fn driver_state(&mut self) -> &mut [u8; STATE_BYTES] {
        self.state
    }

    /// Sleeps until `due_ms`, or until a start bit comes on `rx`.
    pub fn sleep_deeply(self, due_ms: u64, rx: GPIO2<'_>, lpwr: LPWR<'_>) -> ! {
        let mut rx = Input::new(rx, InputConfig::default().with_pull(Pull::Up));
        rx.apply_wakeup_config(&WakeupConfig::default().with_low_power_path(true))
            .expect("GPIO2 is a low-power pad");
        rx.listen(Event::LowLevel);

        let sleep_ms = due_ms.saturating_sub(self.now_ms());
        let sleep = Duration::from_millis(sleep_ms.clamp(LEAST_SLEEP_MS, LONGEST_SLEEP_MS));
        *self.asleep_at_ms = self.now_ms();
        *self.asleep_at_ticks = self.read_timer().0;

        let mut config = RtcSleepConfig::deep();
        config.set_rtc_fastmem_pd_en(false);
        let mut power = LowPower::new(lpwr);
        power.set_wakeup_deadline(Instant::now() + sleep);
        power.sleep_deep(config)
    }

    /// Only the ticks of this sleep are converted. The whole count, as a time, would move with
    /// each boot's new calibration of the oscillator.
    fn slept_ms(&self) -> u64 {
        let (ticks, total) = self.read_timer();
        let slept_ticks = ticks.saturating_sub(*self.asleep_at_ticks);
        let slept_ms = u128::from(total.as_millis()) * u128::from(slept_ticks);
        slept_ms.checked_div(ticks.into()).unwrap_or(0) as u64
    }

    /// The sleep timer's count, in ticks and as a time by this boot's calibration.
    fn read_timer(&self) -> (u64, Duration) {
        // This call leaves the count in the two registers.
        let total = self.rtc.time_since_power_up();
        let high = RTC_TIMER::regs()
            .time_high0()
            .read()
            .timer_value0_high()
            .bits();
        let low = RTC_TIMER::regs()
            .time_low0()
            .read()
            .timer_value0_low()
            .bits();
        (u64::from(high) << 32 | u64::from(low), total)
    }
}
