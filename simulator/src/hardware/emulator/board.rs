//! The wires between a host and a chip, and the rules for using them.

use std::time::Duration;

use shelfink_driver::{Family, Spec};

use super::fault::{Fault, InjectedFault};
use super::jd7966x::Jd7966x;
use super::module::{Chip, Module};
use super::ssd168x::Ssd168x;
use super::uc81xx::Uc81xx;
use crate::hardware::trace::{Event, Recorder};
use crate::problem::Problem;

const DEFAULT_SPI_HZ: u32 = 4_000_000;
const MAX_READ_HZ: u32 = 2_500_000;
const REST_BEFORE_POWER_CUT: Duration = Duration::from_secs(2);

pub(super) struct Board {
    pub module: Module,
    chip: Box<dyn Chip>,
    pub spi_hz: u32,
    pub data_selected: bool,
    pub delay_overshoot: Duration,
    pub recorder: Option<Recorder>,
    pub fault: Option<Fault>,
    pub operations: u64,
    reset_since: Option<Duration>,
    /// Whether an active BUSY is no news for the last command and its data.
    command_overlapped: bool,
    polls_asleep: u32,
    clock_reported: bool,
}

fn powered_up_chip(module: &mut Module) -> Box<dyn Chip> {
    match module.spec.controller.family() {
        Family::Ssd168x => Box::new(Ssd168x::new(module)),
        Family::Uc81xx => Box::new(Uc81xx::new(module)),
        Family::Jd7966x => Box::new(Jd7966x::new(module)),
    }
}

impl Board {
    pub fn new(spec: &'static Spec) -> Self {
        let mut module = Module::new(spec);
        Self {
            chip: powered_up_chip(&mut module),
            module,
            spi_hz: DEFAULT_SPI_HZ,
            data_selected: false,
            delay_overshoot: Duration::ZERO,
            recorder: None,
            fault: None,
            operations: 0,
            reset_since: None,
            command_overlapped: false,
            polls_asleep: 0,
            clock_reported: false,
        }
    }

    /// Runs one of the host's operations, unless a fault is in the way.
    pub fn operate<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> Result<T, InjectedFault> {
        let number = self.operations;
        self.operations += 1;
        match self.fault {
            Some(Fault::FailOperation(failing)) if failing == number => Err(InjectedFault),
            Some(Fault::FailFromOperation(first)) if first <= number => Err(InjectedFault),
            Some(Fault::FailAfterOperation(failing)) if failing == number => {
                action(self);
                Err(InjectedFault)
            }
            _ => Ok(action(self)),
        }
    }

    pub fn pause(&mut self, time: Duration) {
        if self.reset_since.is_none() {
            self.record(|| Event::Delay(time));
        }
        self.module.advance(time);
    }

    pub fn set_reset(&mut self, high: bool) {
        match (high, self.reset_since) {
            _ if self.fault == Some(Fault::Absent) => {}
            (false, None) => {
                self.reset_since = Some(self.module.now());
                self.module.halt();
            }
            (true, Some(since)) => {
                let held = self.module.now() - since;
                self.record(|| Event::Reset(held));
                self.chip.reset(&mut self.module);
                self.module.forget_windows();
                self.reset_since = None;
                self.module.asleep_since = None;
                self.polls_asleep = 0;
            }
            _ => {}
        }
    }

    pub fn power_cycle(&mut self) {
        self.record(|| Event::PowerCycle);
        if self
            .module
            .asleep_since
            .take()
            .is_some_and(|since| self.module.now() - since < REST_BEFORE_POWER_CUT)
        {
            let message =
                "the supply was cut less than 2 s after the sleep command; the vendor asks for 2 s";
            self.module
                .report(Problem::warning("power-cut-too-soon", message));
        }
        self.module.halt();
        self.chip = powered_up_chip(&mut self.module);
    }

    pub fn command(&mut self, command: u8) {
        self.record(|| Event::Command(command));
        let is_awake = self.module.asleep_since.is_none() && self.reset_since.is_none();
        self.command_overlapped = is_awake && self.chip.allows_while_busy(command);
        if self.clock_in(1, format_args!("command {command:02x}")) {
            self.chip.command(&mut self.module, command);
            // Some commands raise BUSY at once, and their own data may still follow.
            self.command_overlapped |= self.module.is_busy();
        }
    }

    pub fn data(&mut self, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        self.record(|| Event::Data(bytes.to_vec()));
        if self.clock_in(bytes.len(), format_args!("data")) {
            self.chip.data(&mut self.module, bytes);
        }
    }

    /// A data byte in either direction: the chip's reply if it has one, or else `sent`.
    pub fn exchange(&mut self, sent: u8) -> u8 {
        let listening = self.fault != Some(Fault::Absent) && self.module.asleep_since.is_none();
        let Some(reply) = listening
            .then(|| self.chip.read(&mut self.module))
            .flatten()
        else {
            self.data(&[sent]);
            return sent;
        };
        self.check_clock(MAX_READ_HZ, "reading");
        self.module.advance(self.transfer_time(1));
        reply
    }

    /// When BUSY will read as idle, if it ever will without the host's help.
    pub fn idle_at(&self) -> Option<Duration> {
        match self.fault {
            Some(Fault::Absent) => Some(Duration::ZERO),
            Some(Fault::BusyIdleFrom(first)) if first < self.operations => Some(Duration::ZERO),
            Some(Fault::BusyStuckFrom(first)) if first < self.operations => None,
            _ if self.module.asleep_since.is_some() || self.reset_since.is_some() => None,
            _ => Some(self.module.busy_until),
        }
    }

    pub fn busy_is_high(&self, active: bool) -> bool {
        active == self.chip.busy_is_high()
    }

    /// Samples BUSY, and returns whether it is active.
    pub fn poll_busy(&mut self) -> bool {
        let now = self.module.now();
        let idle_for = self.idle_at().and_then(|at| now.checked_sub(at));
        if let Some(recorder) = &mut self.recorder {
            recorder.poll(idle_for);
        }
        if self.module.asleep_since.is_some() && idle_for.is_none() {
            self.polls_asleep += 1;
            // One look is harmless; the second shows a loop.
            if self.polls_asleep == 2 {
                let message = "the host waits for BUSY in deep sleep, where it stays active for good; reset the panel first";
                self.module
                    .report(Problem::error("wait-while-asleep", message));
            }
        }
        idle_for.is_none()
    }

    /// Takes the time for some bytes, and returns whether the chip heard them.
    fn clock_in(&mut self, bytes: usize, what: std::fmt::Arguments<'_>) -> bool {
        self.check_clock(self.module.spec.controller.max_spi_hz(), "writing");
        let deaf = self.module.asleep_since.is_some() || self.reset_since.is_some();
        let connected = self.fault != Some(Fault::Absent);
        if connected
            && (deaf || self.module.is_busy())
            && !std::mem::replace(&mut self.command_overlapped, true)
        {
            self.module.report(if deaf {
                Problem::error("traffic-while-asleep", format!("{what} was sent to a chip in deep sleep or held in reset, and was lost; pulse RES# first"))
            } else {
                Problem::error("traffic-while-busy", format!("{what} was sent while BUSY was active; wait for it first"))
            });
        }
        self.module.usage.bytes += bytes as u64;
        self.module.advance(self.transfer_time(bytes));
        connected && !deaf
    }

    fn check_clock(&mut self, limit_hz: u32, what: &str) {
        if self.spi_hz > limit_hz && !std::mem::replace(&mut self.clock_reported, true) {
            let message = format!(
                "the SPI clock is {} Hz, above the chip's {limit_hz} Hz for {what}",
                self.spi_hz
            );
            self.module.report(Problem::error("spi-too-fast", message));
        }
    }

    fn transfer_time(&self, bytes: usize) -> Duration {
        Duration::from_nanos(bytes as u64 * (8_000_000_000 / u64::from(self.spi_hz.max(1))))
    }

    fn record(&mut self, event: impl FnOnce() -> Event) {
        if let Some(recorder) = &mut self.recorder {
            recorder.push(event());
        }
    }
}
