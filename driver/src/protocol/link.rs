//! Playing steps on the pins.

use core::marker::PhantomData;

use embedded_hal::digital::{Error as _, OutputPin};

use super::family::Target;
use super::job::Job;
use super::script::Step;
use super::sending::{send_command, send_pixels};
use crate::bus::{BUSY_LAG_MS, Bus, BusyPin, Delay, Expected, Mode, RESPONSE_TIMEOUT_MS};
use crate::change::Window;
use crate::error::{Fault, Pin, Stage};
use crate::frame::Rows;
use crate::panel::Spec;
use crate::schedule::Refresh;

/// The slowest of the short operations, the 3" (G)'s power-on, takes 0.6 s.
const COMMAND_TIMEOUT_MS: u32 = 5_000;

/// The panel's side of the driver.
pub(crate) trait Port {
    type Error;
    type Mode: Mode;
    fn spec(&self) -> &'static Spec;
    fn can_read(&self) -> bool;
    async fn run(&mut self, steps: &[Step]) -> Result<(), Fault<Self::Error>>;
    /// Starts a refresh and waits for its end. Returns the milliseconds that it took, rounded up.
    async fn refresh(&mut self, job: &Job) -> Result<u32, Fault<Self::Error>>;
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Fault<Self::Error>>;
    async fn send_pixels(
        &mut self,
        rows: &Rows<'_>,
        target: &Target,
        window: Window,
    ) -> Result<(), Fault<Self::Error>>;
}

#[derive(Debug)]
pub(crate) struct Link<BUS, RST, BUSY, DELAY, M> {
    pub spec: &'static Spec,
    pub bus: BUS,
    pub reset: RST,
    pub busy: BUSY,
    pub delay: DELAY,
    pub reset_ms: u8,
    /// Whether the glass is known to be warm, which shortens a wait by the clock.
    pub is_warm: bool,
    pub mode: PhantomData<M>,
}

impl<BUS, RST, BUSY, DELAY, M> Port for Link<BUS, RST, BUSY, DELAY, M>
where
    BUS: Bus<M>,
    RST: OutputPin,
    BUSY: BusyPin<M, DELAY>,
    DELAY: Delay<M>,
    M: Mode,
{
    type Error = BUS::Error;
    type Mode = M;

    fn spec(&self) -> &'static Spec {
        self.spec
    }

    fn can_read(&self) -> bool {
        self.bus.can_read()
    }

    fn run(&mut self, steps: &[Step]) -> impl Future<Output = Result<(), Fault<BUS::Error>>> {
        M::call(move || self.play(steps))
    }

    fn refresh(&mut self, job: &Job) -> impl Future<Output = Result<u32, Fault<BUS::Error>>> {
        M::call(move || async move {
            let expected = Expected {
                active_is_high: self.spec.protocol.busy_is_high,
                shortest_ms: job.shortest_ms(self.spec),
                longest_ms: self.refresh_limit_ms(job),
            };
            let trigger = (self.spec.protocol.trigger)(job);
            let data = trigger.data.get(..trigger.data_bytes.into());
            let start = send_command(
                &mut self.bus,
                self.spec,
                trigger.command,
                data.unwrap_or_default(),
            );
            self.busy
                .time_refresh(start, expected, &mut self.delay)
                .await
        })
    }

    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Fault<BUS::Error>> {
        self.bus.read(command, reply).await
    }

    fn send_pixels(
        &mut self,
        rows: &Rows<'_>,
        target: &Target,
        window: Window,
    ) -> impl Future<Output = Result<(), Fault<BUS::Error>>> {
        send_pixels(&mut self.bus, self.spec, rows, target, window)
    }
}

impl<BUS, RST, BUSY, DELAY, M> Link<BUS, RST, BUSY, DELAY, M>
where
    BUS: Bus<M>,
    RST: OutputPin,
    BUSY: BusyPin<M, DELAY>,
    DELAY: Delay<M>,
    M: Mode,
{
    /// With a BUSY wire this is a time-out. Without one, every refresh waits for this long.
    fn refresh_limit_ms(&self, job: &Job) -> u32 {
        let timeout_ms = self.spec.refresh_timeout_ms();
        let is_halved = self.is_warm && job.refresh != Refresh::Partial;
        match job.usual_ms(self.spec) {
            _ if BUSY::IS_WIRED => timeout_ms,
            Some(_) if is_halved => timeout_ms / 2,
            _ => job.longest_ms(self.spec),
        }
    }

    /// The same for all other work of the chip, of which switching the high voltage is the slowest.
    fn command_limit_ms(&self) -> u32 {
        if BUSY::IS_WIRED {
            return COMMAND_TIMEOUT_MS;
        }
        let switching_ms = self.spec.power_on_ms.max(self.spec.power_off_ms);
        switching_ms.saturating_mul(2)
    }

    async fn play(&mut self, steps: &[Step]) -> Result<(), Fault<BUS::Error>> {
        for step in steps {
            let single;
            let commands = match step {
                Step::Send(command, data) => {
                    single = [(*command, *data)];
                    &single
                }
                Step::Set(command, bytes, length) => {
                    single = [(*command, bytes.get(..usize::from(*length)).unwrap_or(bytes))];
                    &single
                }
                Step::Table(commands) => *commands,
                _ => &[],
            };
            for &(command, data) in commands {
                send_command(&mut self.bus, self.spec, command, data).await?;
            }
            if let Step::ResetHigh(_) | Step::ResetLow = step {
                let high = matches!(step, Step::ResetHigh(_));
                let set = self.reset.set_state(high.into());
                set.map_err(|error| Fault::Pin(Pin::Reset, error.kind()))?;
            }
            let pause_ms = match *step {
                Step::Send(..) | Step::Set(..) | Step::Table(_) => continue,
                Step::Overflow => return Err(Fault::Overflow),
                Step::ResetHigh(ms) | Step::Pause(ms) => ms,
                Step::ResetLow => self.reset_ms.into(),
                Step::AllowBusy | Step::Wait(_) => BUSY_LAG_MS,
            };
            self.delay.pause_ms(pause_ms).await;
            let (active, timeout_ms) = match *step {
                Step::AllowBusy => (true, RESPONSE_TIMEOUT_MS),
                Step::Wait(Stage::Refresh) => (false, self.spec.refresh_timeout_ms()),
                Step::Wait(_) => (false, self.command_limit_ms()),
                _ => continue,
            };
            let high = active == self.spec.protocol.busy_is_high;
            let reached = self.busy.reach(high, timeout_ms, &mut self.delay).await?;
            if let (false, Step::Wait(stage)) = (reached, *step) {
                return Err(Fault::Timeout(stage));
            }
        }
        Ok(())
    }
}
