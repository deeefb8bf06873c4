//! The driver's type, and what it does without touching the bus.

use core::marker::PhantomData;

use super::engine::Engine;
use super::plan::Settings;
use crate::bus::{Async, Blocking, Bus};
use crate::color::{Color, Inks};
use crate::config::Config;
use crate::error::{Error, Feature};
use crate::panel::Panel;
use crate::protocol::Link;
use crate::schedule::{Instant, Refresh};
use crate::state::{Glass, Pending, Power, STATE_BYTES, State, StateError, Supply};

/// The voltage settings that may follow a waveform table.
const VOLTAGE_BYTES: usize = 6;
/// From here up, a refresh takes under half of its time-out.
const WARM_CELSIUS: i8 = 20;

/// The driver of one panel. Every operation wakes the panel and leaves it asleep.
///
/// A battery tag keeps the driver's state through its own deep sleep:
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}, spi::SpiDevice};
/// use shelfink_driver::prelude::*;
/// use shelfink_driver::{Error, STATE_BYTES, panels::EPD_2IN7_V2 as PANEL};
///
/// # fn wake<S: SpiDevice>(
/// #     spi: S, dc: impl OutputPin, reset: impl OutputPin, busy: impl InputPin, delay: impl DelayNs,
/// #     frame: &Frame<BlackWhite>, retained: &mut [u8; STATE_BYTES], now: Instant,
/// # ) -> Result<Option<Instant>, Error<S::Error>> {
/// let mut epd = Epd::new(PANEL, FourWire::new(spi, dc), reset, busy, delay);
/// let _ = epd.resume(retained, Supply::Kept); // On the first boot there is no state yet.
/// let result = epd.update(frame, now);
/// let wake_at = epd.next_due(now);
/// *retained = epd.save();
/// # result.map(|_| wake_at) }
/// ```
#[derive(Debug)]
pub struct Epd<C: Color, BUS, RST, BUSY, DELAY, M = Blocking> {
    pub(super) engine: Engine<C, Link<BUS, RST, BUSY, DELAY, M>>,
}

/// The async driver, made by [`Epd::new_async`].
pub type AsyncEpd<C, BUS, RST, BUSY, DELAY> = Epd<C, BUS, RST, BUSY, DELAY, Async>;

impl<C: Color, BUS, RST, BUSY, DELAY, M> Epd<C, BUS, RST, BUSY, DELAY, M> {
    pub(super) const fn assemble(
        panel: &'static Panel<C>,
        bus: BUS,
        reset: RST,
        busy: BUSY,
        delay: DELAY,
    ) -> Self {
        let port = Link {
            spec: panel.spec(),
            bus,
            reset,
            busy,
            delay,
            reset_ms: Config::new().reset_ms,
            is_warm: false,
            mode: PhantomData,
        };
        let settings = Settings {
            config: Config::new(),
            border: None,
            celsius: None,
            waveforms: [None; 3],
        };
        Self {
            engine: Engine {
                panel,
                port,
                settings,
                state: State::fresh(),
            },
        }
    }

    /// The panel that the driver was made for.
    pub const fn panel(&self) -> &'static Panel<C> {
        self.engine.panel
    }

    /// Replaces the settings.
    pub fn set_config(&mut self, config: Config) {
        self.engine.settings.config = config;
        self.engine.port.reset_ms = config.reset_ms;
    }

    /// Sets the colour of the strip around the picture, from the next full refresh on.
    ///
    /// It has no effect in greys, where the border belongs to the waveform.
    pub fn set_border(&mut self, color: C) {
        self.engine.settings.border = Some(color);
    }

    /// Tells the driver the temperature, or that it is unknown, as it is at first.
    ///
    /// In the cold only full refreshes are chosen, and outside the panel's rated range none.
    /// While the temperature is unknown, no fast refresh is chosen.
    pub fn set_temperature(&mut self, celsius: Option<i8>) {
        self.engine.settings.celsius = celsius;
        self.engine.port.is_warm = celsius.is_some_and(|celsius| celsius >= WARM_CELSIUS);
    }

    /// When to update next even if the picture stays the same: for a deferred change, a repair
    /// or the daily full refresh. `None` while the glass is blanked for storage.
    ///
    /// A first repair is due at once, and later ones after pauses that double from 3 minutes to
    /// 6.4 hours. After a refusal the next update is due when the policy's rest has passed from
    /// `now`, so ask once and sleep until then.
    pub fn next_due(&self, now: Instant) -> Option<Instant> {
        let state = &self.engine.state;
        let policy = &self.engine.settings.config.policy;
        let must_shut_down = match state.power {
            Power::Asleep => false,
            Power::Awake | Power::Refreshing => true,
            Power::Unresponsive => state.glass != Glass::Interrupted,
        };
        if must_shut_down {
            return Some(now);
        }
        if state.pending == Pending::Refused {
            return Some(policy.retry_at(now));
        }
        let is_wanted = state.pending == Pending::Change || state.glass == Glass::Interrupted;
        if matches!(state.glass, Glass::Blanked(_)) && !is_wanted {
            return None;
        }
        let mut history = state.history;
        history.advance(now);
        let rested = now.plus_ms(policy.full_wait_ms(&history, self.engine.panel.spec()));
        Some(if is_wanted || !state.glass.is_known() {
            rested
        } else {
            rested.max(policy.full_due_at(&history, now))
        })
    }

    /// Ends the driver and gives its state, versioned and checksummed. Settings are not part of it.
    ///
    /// Call it before the MCU sleeps, whatever the last update's result. It takes the driver
    /// because another update would make the saved state describe a picture that is gone. To keep
    /// the bus and the pins, lend them to the driver with `&mut`.
    pub fn save(self) -> [u8; STATE_BYTES] {
        self.engine.state.save(self.engine.panel.spec())
    }

    /// Goes on from a saved state, and wipes `saved`.
    ///
    /// A state is good for one use. If the MCU reset between an update and the next save, an old
    /// state would describe a picture that is no longer on the glass. So if `saved` is a copy
    /// from flash, erase the original before updating.
    ///
    /// # Errors
    /// If the state is damaged or foreign. The driver then starts afresh.
    pub fn resume(&mut self, saved: &mut [u8], supply: Supply) -> Result<(), StateError> {
        let state = &mut self.engine.state;
        *state = State::fresh();
        let loaded = state.load(saved, self.engine.panel.spec());
        saved
            .iter_mut()
            .take(STATE_BYTES)
            .for_each(|byte| *byte = 0);
        if supply == Supply::Cut {
            state.glass.lose_ram();
            if state.power == Power::Refreshing {
                state.power = Power::Awake;
            }
        }
        loaded
    }

    /// Goes on with the same glass in greys, or in black and white again.
    ///
    /// The next update is a full refresh, and waits for the rest after the last one. The
    /// [`Config`] and the temperature are kept. A saved state can be resumed across the change too.
    ///
    /// ```
    /// # use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}, spi::SpiDevice};
    /// use shelfink_driver::panels::{EPD_4IN2_V2, EPD_4IN2_V2_GREY};
    /// use shelfink_driver::prelude::*;
    ///
    /// # fn f(spi: impl SpiDevice, dc: impl OutputPin, reset: impl OutputPin, busy: impl InputPin, delay: impl DelayNs) {
    /// let epd = Epd::new(EPD_4IN2_V2, FourWire::new(spi, dc), reset, busy, delay);
    /// let mut epd = epd.switch_to(EPD_4IN2_V2_GREY);
    /// # }
    /// ```
    #[must_use]
    pub fn switch_to<D: Color>(self, panel: &'static Panel<D>) -> Epd<D, BUS, RST, BUSY, DELAY, M> {
        let config = self.engine.settings.config;
        let celsius = self.engine.settings.celsius;
        let mut state = self.engine.state.clone();
        if state.glass.is_known() {
            state.glass = Glass::Unknown;
        }
        let (bus, reset, busy, delay) = self.release();
        let mut epd = Epd::assemble(panel, bus, reset, busy, delay);
        epd.engine.state = state;
        epd.set_config(config);
        epd.set_temperature(celsius);
        epd
    }

    /// Gives back the bus, the reset pin, the busy pin and the delay.
    pub fn release(self) -> (BUS, RST, BUSY, DELAY) {
        let Link {
            bus,
            reset,
            busy,
            delay,
            ..
        } = self.engine.port;
        (bus, reset, busy, delay)
    }
}

impl<C: Color, BUS: Bus<M>, RST, BUSY, DELAY, M> Epd<C, BUS, RST, BUSY, DELAY, M> {
    /// Uses the caller's waveform table for one kind of refresh; `None` restores the factory's.
    ///
    /// The table has [`Controller::waveform_bytes`](crate::Controller::waveform_bytes) bytes, and
    /// may go on with six for the registers 3F, 03, 04 and 2C. Only its length is checked:
    /// **an unbalanced waveform can damage the glass**, and no vendor guarantees any but its own.
    ///
    /// # Errors
    /// If the length is wrong, the chip takes no table, or it is a partial one for other inks than two.
    pub fn set_waveform(
        &mut self,
        refresh: Refresh,
        table: Option<&'static [u8]>,
    ) -> Result<(), Error<BUS::Error>> {
        if let Some(given) = table.map(<[u8]>::len) {
            let needed = self.engine.panel.spec().controller.waveform_bytes();
            let needed = needed.ok_or(Error::Unsupported(Feature::Waveform))?;
            if refresh == Refresh::Partial && C::INKS != Inks::Two {
                return Err(Error::Unsupported(Feature::PartialRefresh));
            }
            if given != needed && given != needed + VOLTAGE_BYTES {
                return Err(Error::Length { needed, given });
            }
        }
        if let Some(slot) = self.engine.settings.waveforms.get_mut(refresh as usize) {
            *slot = table;
        }
        Ok(())
    }

    /// Checks that no operation stopped half way.
    ///
    /// # Errors
    /// [`Error::Interrupted`] if one failed or was dropped after it had woken the panel, until that
    /// is repaired.
    pub fn check_finished(&self) -> Result<(), Error<BUS::Error>> {
        let state = &self.engine.state;
        if state.glass == Glass::Interrupted || state.power != Power::Asleep {
            Err(Error::Interrupted)
        } else {
            Ok(())
        }
    }
}
