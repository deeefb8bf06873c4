//! Playing steps on the pins.

use core::marker::PhantomData;

use embedded_hal::digital::{Error as _, OutputPin};

use super::job::Trigger;
use super::script::Step;
use crate::bus::{BUSY_LAG_MS, Bus, BusyPin, Delay, Expected, Mode, RESPONSE_TIMEOUT_MS};
use crate::change::Window;
use crate::error::{Fault, Pin, Stage};
use crate::frame::Rows;
use crate::panel::{Controller, Spec};

/// The slowest of the short operations, the 3" (G)'s power-on, takes 0.6 s.
const COMMAND_TIMEOUT_MS: u32 = 5_000;
/// Data is copied through a buffer of this size, because some DMA engines cannot read flash.
const STAGING_BYTES: usize = 16;

/// The panel's side of the driver.
pub(crate) trait Port {
    type Error;
    type Mode: Mode;
    fn spec(&self) -> &'static Spec;
    fn can_read(&self) -> bool;
    async fn run(&mut self, steps: &[Step]) -> Result<(), Fault<Self::Error>>;
    /// Starts a refresh and waits for its end. Returns the milliseconds that it took, rounded up.
    async fn refresh(
        &mut self,
        trigger: Trigger,
        shortest_ms: u32,
    ) -> Result<u32, Fault<Self::Error>>;
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Fault<Self::Error>>;
    async fn send_pixels(
        &mut self,
        rows: &Rows<'_>,
        plane: usize,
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

    fn refresh(
        &mut self,
        (command, data): Trigger,
        shortest_ms: u32,
    ) -> impl Future<Output = Result<u32, Fault<BUS::Error>>> {
        let expected = Expected {
            active_is_high: busy_is_high(self.spec),
            shortest_ms,
            longest_ms: self.spec.refresh_timeout_ms(),
        };
        let bus = &mut self.bus;
        let start = async move {
            bus.write(false, &[command]).await?;
            match data {
                Some(byte) => bus.write(true, &[byte]).await,
                None => Ok(()),
            }
        };
        self.busy.time_refresh(start, expected, &mut self.delay)
    }

    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Fault<BUS::Error>> {
        self.bus.read(command, reply).await
    }

    async fn send_pixels(
        &mut self,
        rows: &Rows<'_>,
        plane: usize,
        window: Window,
    ) -> Result<(), Fault<BUS::Error>> {
        let bytes = rows.bytes(plane, window.top, window.bottom);
        let width = usize::from(window.right - window.left);
        // Whole rows are contiguous, so they go out in one piece.
        let (length, stride) = match rows.row_bytes {
            row_bytes if row_bytes == width => (bytes.len(), bytes.len()),
            row_bytes => (width, row_bytes),
        };
        let mut at = usize::from(window.left);
        while let Some(piece @ [_, ..]) = bytes.get(at..at + length) {
            self.bus.write(true, piece).await?;
            at += stride;
        }
        Ok(())
    }
}

impl<BUS, RST, BUSY, DELAY, M> Link<BUS, RST, BUSY, DELAY, M>
where
    BUS: Bus<M>,
    RST: OutputPin,
    BUSY: BusyPin<M, DELAY>,
    DELAY: Delay<M>,
{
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
            for &(command, mut rest) in commands {
                let mut staging = [command; STAGING_BYTES];
                let mut length = 1;
                let mut is_data = false;
                while let Some(staged @ [_, ..]) = staging.get(..length) {
                    self.bus.write(is_data, staged).await?;
                    length = stage(&mut rest, &mut staging);
                    is_data = true;
                }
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
                Step::Wait(_) => (false, COMMAND_TIMEOUT_MS),
                _ => continue,
            };
            let high = active == busy_is_high(self.spec);
            let reached = self.busy.reach(high, timeout_ms, &mut self.delay).await?;
            if let (false, Step::Wait(stage)) = (reached, *step) {
                return Err(Fault::Timeout(stage));
            }
        }
        Ok(())
    }
}

fn busy_is_high(spec: &Spec) -> bool {
    spec.controller != Controller::Jd7966x
}

/// Moves as much of `rest` as fits into `staging`, and returns how much.
fn stage(rest: &mut &[u8], staging: &mut [u8]) -> usize {
    let length = staging
        .iter_mut()
        .zip(*rest)
        .map(|(slot, byte)| *slot = *byte)
        .count();
    *rest = rest.get(length..).unwrap_or_default();
    length
}
