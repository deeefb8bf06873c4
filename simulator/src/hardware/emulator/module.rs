//! What all controller families have in common: time, power, BUSY and the glass.

use std::time::Duration;

use embedded_graphics::primitives::Rectangle;
use shelfink_driver::{Inks, Refresh, Spec, panels};

use super::glass::{Glass, RefreshRecord};
use super::pacing::Pacing;
use super::ram::Ram;
use crate::picture::Shade;
use crate::problem::Problem;

/// No source gives a limit. No driver in the recordings idles this long with the booster on.
const MAX_IDLE_HIGH_VOLTAGE: Duration = Duration::from_secs(10);
/// Far beyond any driver's patience.
const HANG: Duration = Duration::from_secs(365 * 24 * 3600);
const MAX_PROBLEMS: usize = 1000;
const MAX_WINDOWS: usize = 1024;
pub(crate) const ROOM_CELSIUS: i8 = 25;

/// What a chip does with its two RAMs after a refresh: an SSD168x in display mode 2, and a UC8151 or
/// UC8176 with two inks. It varies by batch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PingPong {
    /// They change places.
    #[default]
    Swap,
    /// The new picture is copied over the old.
    Copy,
    /// Nothing.
    Off,
}

impl PingPong {
    pub(super) fn apply(self, new: &mut Ram, old: &mut Ram) {
        match self {
            Self::Swap => std::mem::swap(new, old),
            Self::Copy => old.clone_from(new),
            Self::Off => {}
        }
    }
}

/// What a stretch of time cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Usage {
    /// Command and data bytes sent to the panel.
    pub bytes: u64,
    /// The time that passed.
    pub time: Duration,
    /// The charge that the panel drew, from the currents in its description.
    pub charge_mas: f64,
}

impl Usage {
    /// What was used after `earlier` was taken.
    pub fn since(self, earlier: Self) -> Self {
        Self {
            bytes: self.bytes.saturating_sub(earlier.bytes),
            time: self.time.saturating_sub(earlier.time),
            charge_mas: self.charge_mas - earlier.charge_mas,
        }
    }
}

/// A controller's command decoder.
pub(super) trait Chip {
    fn command(&mut self, module: &mut Module, command: u8);
    fn data(&mut self, module: &mut Module, bytes: &[u8]);
    /// The next byte of a reply, if the last command has one.
    fn read(&mut self, module: &mut Module) -> Option<u8>;
    fn reset(&mut self, module: &mut Module);
    fn busy_is_high(&self) -> bool;
    /// Whether this command may be sent while BUSY is active.
    fn allows_while_busy(&self, _command: u8) -> bool {
        false
    }
}

#[derive(Debug)]
pub(super) struct Module {
    pub spec: &'static Spec,
    pub usage: Usage,
    pub busy_until: Duration,
    pub asleep_since: Option<Duration>,
    pub high_voltage: bool,
    pub celsius: i8,
    pub supply_mv: u16,
    pub ping_pong: PingPong,
    pub loses_ram_asleep: bool,
    /// The kinds of refresh that do not end.
    pub hanging: &'static [Refresh],
    pub noise: fastrand::Rng,
    pub glass: Glass,
    pub refreshes: Vec<RefreshRecord>,
    pub problems: Vec<Problem>,
    windows: Vec<Rectangle>,
    pacing: Pacing,
    high_voltage_reported: bool,
}

impl Module {
    pub fn new(spec: &'static Spec) -> Self {
        Self {
            spec,
            usage: Usage::default(),
            busy_until: Duration::ZERO,
            asleep_since: None,
            high_voltage: false,
            celsius: ROOM_CELSIUS,
            supply_mv: 3000,
            ping_pong: PingPong::default(),
            loses_ram_asleep: false,
            hanging: &[],
            noise: fastrand::Rng::with_seed(0x5EED),
            glass: Glass::new(spec),
            refreshes: Vec::new(),
            problems: Vec::new(),
            windows: Vec::new(),
            pacing: Pacing::default(),
            high_voltage_reported: false,
        }
    }

    pub fn now(&self) -> Duration {
        self.usage.time
    }

    /// The third ink of glass that has three.
    pub fn pigment(&self) -> Option<Shade> {
        match self.spec.inks {
            Inks::Three => Some(Shade::Red),
            Inks::ThreeYellow => Some(Shade::Yellow),
            _ => None,
        }
    }

    /// How long the glass's own partial waveform takes. Tri-colour glass has or lacks one whether or
    /// not the driver was told to use it.
    pub fn partial_ms(&self) -> Option<u32> {
        let quick = panels::find_quick(self.spec.id).filter(|_| self.pigment().is_some());
        quick.map_or(self.spec, |quick| quick.spec()).partial_ms
    }

    pub fn is_busy(&self) -> bool {
        self.now() < self.busy_until
    }

    pub fn advance(&mut self, time: Duration) {
        let working = self.busy_until.saturating_sub(self.now()).min(time);
        let resting_ua = match self.asleep_since {
            _ if self.high_voltage => self.spec.refresh_ua,
            Some(_) => self.spec.sleep_ua,
            None => self.spec.idle_ua,
        };
        let charge_mas = |time: Duration, ua: u32| time.as_secs_f64() * f64::from(ua) / 1000.0;
        self.usage.charge_mas +=
            charge_mas(working, self.spec.refresh_ua) + charge_mas(time - working, resting_ua);
        self.usage.time = self.usage.time.saturating_add(time);
        if self.now().saturating_sub(self.busy_until) > MAX_IDLE_HIGH_VOLTAGE {
            self.check_high_voltage_off("for more than 10 s without a refresh");
        }
        if let Some(problem) = self.pacing.idle(self.now()) {
            self.report(problem);
        }
    }

    pub fn work_for(&mut self, time: Duration) {
        self.busy_until = self.busy_until.max(self.now().saturating_add(time));
    }

    /// Returns how long the switching takes.
    pub fn set_high_voltage(&mut self, on: bool) -> Duration {
        self.high_voltage_reported &= on;
        let ms = match (std::mem::replace(&mut self.high_voltage, on), on) {
            (false, true) => self.spec.power_on_ms,
            (true, false) => self.spec.power_off_ms,
            _ => 0,
        };
        Duration::from_millis(ms.into())
    }

    pub fn check_high_voltage_off(&mut self, when: &str) {
        if self.high_voltage && !std::mem::replace(&mut self.high_voltage_reported, true) {
            let message = format!(
                "the high voltage was left on {when}, which can damage the glass; power off after each refresh"
            );
            self.report(Problem::error("high-voltage-left-on", message));
        }
    }

    pub fn fall_asleep(&mut self) {
        self.check_high_voltage_off("going into deep sleep");
        self.asleep_since = Some(self.now());
    }

    /// A reset, or the loss of the supply.
    pub fn halt(&mut self) {
        let now = self.now();
        if self
            .refreshes
            .last()
            .is_some_and(|last| now < (last.start + last.duration).min(self.busy_until))
        {
            self.glass.spoil(&mut self.noise);
            self.report(Problem::error(
                "refresh-interrupted",
                "a refresh was cut short; wait for BUSY before a reset or a power cut",
            ));
        }
        self.set_high_voltage(false);
        self.busy_until = now;
    }

    pub fn report(&mut self, mut problem: Problem) {
        problem.at = problem.at.or(Some(self.now()));
        match self.problems.len() {
            ..MAX_PROBLEMS => self.problems.push(problem),
            MAX_PROBLEMS => self.problems.push(Problem::error(
                "too-many-problems",
                "later findings are not listed",
            )),
            _ => {}
        }
    }

    pub fn note_window(&mut self, window: Rectangle) {
        if !window.is_zero_sized()
            && self.windows.len() < MAX_WINDOWS
            && !self.windows.contains(&window)
        {
            self.windows.push(window);
        }
    }

    /// What a driver writes after a refresh belongs to no later one.
    pub fn forget_windows(&mut self) {
        self.windows.clear();
    }

    /// How long a factory waveform takes at the present temperature.
    pub fn factory_duration(&self, kind: Refresh) -> Duration {
        let spec = self.spec;
        let warm_ms = match (kind, spec.fast, self.partial_ms()) {
            // Its false temperature turns the compensation off.
            (Refresh::Fast, Some(fast), _) => {
                return Duration::from_millis(fast.duration_ms.into());
            }
            (Refresh::Partial, _, Some(partial_ms)) => partial_ms,
            _ => spec.full_ms,
        };
        let coldness =
            f64::from(ROOM_CELSIUS - self.celsius.clamp(0, ROOM_CELSIUS)) / f64::from(ROOM_CELSIUS);
        let slowdown = f64::from(spec.full_at_0c_ms) / f64::from(spec.full_ms.max(1));
        Duration::from_millis(
            (f64::from(warm_ms) * (1.0 + coldness * (slowdown - 1.0))).round() as u64,
        )
    }

    pub fn refresh(
        &mut self,
        kind: Refresh,
        duration: Duration,
        area: Rectangle,
        drive: impl Fn(usize, usize) -> Option<Shade>,
    ) {
        let start = self.now();
        let celsius = self.celsius;
        if let Some(problem) = self.pacing.refresh(kind, start, duration) {
            self.report(problem);
        }
        let min = self.spec.min_celsius;
        let max = self.spec.max_celsius;
        if !(min..=max).contains(&celsius) {
            let message =
                format!("a refresh ran at {celsius} °C, outside the rated {min} to {max} °C");
            self.report(Problem::warning("temperature-out-of-range", message));
        }
        let spoilt = self.glass.refresh(kind, area, drive);
        if spoilt != 0 {
            let message = format!(
                "a quick update drove {spoilt} coloured pixels, which are spoilt until the next full refresh; keep it clear of them"
            );
            self.report(Problem::error("red-driven", message));
        }
        self.work_for(if self.hanging.contains(&kind) {
            HANG
        } else {
            duration
        });
        let windows = std::mem::take(&mut self.windows);
        self.refreshes.push(RefreshRecord {
            kind,
            start,
            duration,
            area,
            windows,
        });
    }

    pub fn report_unpowered_refresh(&mut self) {
        let message = "a refresh was started with the high voltage off, so the glass did not change; power on first";
        self.report(Problem::error("refresh-without-power", message));
    }

    pub fn report_no_waveform(&mut self, reason: &str) {
        let message = format!("the glass did not change for lack of a waveform: {reason}");
        self.report(Problem::error("no-waveform", message));
    }

    pub fn report_short_waveform(&mut self, given: usize, needed: usize) {
        let message =
            format!("a waveform table of {given} bytes was sent to a chip that needs {needed}");
        self.report(Problem::error("waveform-too-short", message));
    }

    pub fn report_otp_command(&mut self, command: u8) {
        let message = format!(
            "command {command:02x} programs the OTP memory, which cannot be undone; never send it"
        );
        self.report(Problem::error("otp-command", message));
    }

    pub fn report_unwritten_ram(&mut self, command: u8) {
        let message = format!(
            "the refresh used RAM that command {command:02x} has not written since it was last lost, which shows as noise"
        );
        self.report(Problem::error("unwritten-ram", message));
    }
}
