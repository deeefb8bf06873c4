//! What a user holds of an emulated panel: its pins, its glass and its findings.

use std::cell::{Ref, RefCell, RefMut};
use std::rc::Rc;
use std::time::Duration;

use shelfink_driver::{AnyPanel, Instant, QuadColor, Refresh, Spec};

use super::alarms::Alarms;
use super::board::Board;
use super::fault::Fault;
use super::glass::{Glass, RefreshRecord};
use super::module::{PingPong, Usage};
use super::pins::{BusyPin, Delay, OutputLine, Shared, Spi};
use crate::hardware::trace::{Event, Recorder, Trace};
use crate::picture::Picture;
use crate::problem::Problem;

/// An emulated panel that any embedded-hal driver can be wired to. Clones share the one panel.
///
/// It starts white, at 25 °C, with seeded noise in its RAM and a 4 MHz SPI clock.
///
/// ```
/// use shelfink_driver::{Epd, FourWire, panels::EPD_2IN7_V2 as PANEL};
/// use shelfink_simulator::Emulator;
///
/// let panel = Emulator::new(PANEL);
/// let mut epd = Epd::new(PANEL, FourWire::new(panel.spi(), panel.dc()), panel.reset(), panel.busy(), panel.delay());
/// epd.blank_for_storage().unwrap();
/// assert!(panel.is_asleep() && panel.take_problems().is_empty());
/// ```
#[derive(Clone, Debug)]
pub struct Emulator(Rc<Shared>);

impl Emulator {
    /// Powers a panel up.
    pub fn new(panel: impl Into<AnyPanel>) -> Self {
        let board = RefCell::new(Board::new(panel.into().spec()));
        Self(Rc::new(Shared {
            board,
            alarms: Alarms::default(),
        }))
    }

    fn board(&self) -> RefMut<'_, Board> {
        self.0.board.borrow_mut()
    }

    /// The SPI port, strapped for a D/C pin.
    pub fn spi(&self) -> Spi {
        Spi {
            shared: self.0.clone(),
            three_wire: false,
        }
    }

    /// The SPI port, strapped for 9-bit words.
    pub fn three_wire_spi(&self) -> Spi {
        Spi {
            shared: self.0.clone(),
            three_wire: true,
        }
    }

    /// The D/C pin.
    pub fn dc(&self) -> OutputLine {
        OutputLine {
            shared: self.0.clone(),
            set: |board, high| board.data_selected = high,
        }
    }

    /// The RES# pin.
    pub fn reset(&self) -> OutputLine {
        OutputLine {
            shared: self.0.clone(),
            set: Board::set_reset,
        }
    }

    /// The BUSY pin.
    pub fn busy(&self) -> BusyPin {
        BusyPin(self.0.clone())
    }

    /// A delay that moves the virtual clock and returns at once.
    pub fn delay(&self) -> Delay {
        Delay(self.0.clone())
    }

    /// Sets the temperature of the glass.
    pub fn set_temperature(&self, celsius: i8) {
        self.board().module.celsius = celsius;
    }

    /// Sets the supply voltage that the chip's detectors see.
    pub fn set_supply_mv(&self, supply_mv: u16) {
        self.board().module.supply_mv = supply_mv;
    }

    /// Sets the glass's factory setting for RAM ping-pong.
    pub fn set_ping_pong(&self, ping_pong: PingPong) {
        self.board().module.ping_pong = ping_pong;
    }

    /// Sets the SPI clock.
    pub fn set_spi_hz(&self, spi_hz: u32) {
        self.board().spi_hz = spi_hz;
    }

    /// Makes every pause of [`delay`](Self::delay) this much longer than asked, as a coarse timer does.
    pub fn set_delay_overshoot(&self, overshoot: Duration) {
        self.board().delay_overshoot = overshoot;
    }

    /// Sets the fault to suffer from now on, or ends it.
    pub fn inject(&self, fault: Option<Fault>) {
        let mut board = self.board();
        board.fault = fault;
        board.operations = 0;
        board.module.loses_ram_asleep = fault == Some(Fault::RamLostAsleep);
        board.module.hanging = match fault {
            Some(Fault::RefreshHangs) => &[Refresh::Full, Refresh::Fast, Refresh::Partial],
            Some(Fault::QuickRefreshHangs) => &[Refresh::Fast, Refresh::Partial],
            _ => &[],
        };
    }

    /// The operations since the last call of [`inject`](Self::inject).
    pub fn operations(&self) -> u64 {
        self.board().operations
    }

    /// Lets time pass.
    pub fn advance(&self, time: Duration) {
        self.board().pause(time);
    }

    /// Removes and restores the supply: RAM and registers are lost, and the glass stays.
    pub fn power_cycle(&self) {
        self.board().power_cycle();
    }

    /// The panel's facts.
    pub fn spec(&self) -> &'static Spec {
        self.board().module.spec
    }

    /// The virtual clock, as the driver takes it.
    pub fn now(&self) -> Instant {
        Instant::from_millis(self.usage().time.as_millis() as u64)
    }

    /// The bytes, time and charge since the start.
    pub fn usage(&self) -> Usage {
        self.board().module.usage
    }

    /// The unrotated picture on the glass, once any running refresh has ended.
    pub fn glass(&self) -> Picture {
        self.ink().now.clone()
    }

    /// The colour of the strip around the picture.
    pub fn border(&self) -> QuadColor {
        self.ink().border.nearest_ink()
    }

    pub(crate) fn ink(&self) -> Ref<'_, Glass> {
        Ref::map(self.0.board.borrow(), |board| &board.module.glass)
    }

    /// Every refresh so far.
    pub fn refreshes(&self) -> Vec<RefreshRecord> {
        self.board().module.refreshes.clone()
    }

    /// The latest refresh.
    pub fn last_refresh(&self) -> Option<RefreshRecord> {
        self.board().module.refreshes.last().cloned()
    }

    /// Whether the chip is in deep sleep.
    pub fn is_asleep(&self) -> bool {
        self.board().module.asleep_since.is_some()
    }

    /// Whether the booster is running, or will be left running by the present refresh.
    pub fn is_high_voltage_on(&self) -> bool {
        self.board().module.high_voltage
    }

    /// The protocol checker's findings since the last call, up to a thousand.
    pub fn take_problems(&self) -> Vec<Problem> {
        std::mem::take(&mut self.board().module.problems)
    }

    /// Starts a new recording of the bus.
    pub fn record(&self) {
        self.board().recorder = Some(Recorder::default());
    }

    /// What was recorded since [`record`](Self::record).
    pub fn trace(&self) -> Trace {
        let board = self.board();
        Trace::new(
            board.module.spec.id,
            board
                .recorder
                .as_ref()
                .map(Recorder::events)
                .unwrap_or_default(),
        )
    }

    /// Plays a trace, and checks that it leaves the panel safe.
    pub fn replay(&self, trace: &Trace) {
        let mut board = self.board();
        for event in trace.events() {
            match event {
                Event::Reset(held) => {
                    board.set_reset(false);
                    board.pause(*held);
                    board.set_reset(true);
                }
                Event::Delay(time) => board.pause(*time),
                Event::Command(command) => board.command(*command),
                Event::Data(bytes) => board.data(bytes),
                Event::Wait if board.poll_busy() => {
                    let left = board
                        .idle_at()
                        .unwrap_or_default()
                        .saturating_sub(board.module.now());
                    board.pause(left);
                    board.poll_busy();
                }
                Event::Wait => {}
                Event::PowerCycle => board.power_cycle(),
            }
        }
        let module = &mut board.module;
        module.check_high_voltage_off("at the end of the trace");
        if module.asleep_since.is_none()
            && !matches!(trace.events().last(), Some(Event::PowerCycle))
        {
            module.report(Problem::warning(
                "left-awake",
                "the trace ends with the panel awake; put it into deep sleep",
            ));
        }
    }
}
