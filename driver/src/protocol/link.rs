//! Playing steps on the pins.

use core::marker::PhantomData;

use embedded_hal::digital::{Error as _, OutputPin};

use super::family::Target;
use super::script::Step;
use crate::bus::{BUSY_LAG_MS, Bus, BusyPin, Delay, Expected, Mode, RESPONSE_TIMEOUT_MS};
use crate::change::Window;
use crate::error::{Fault, Pin, Stage};
use crate::frame::Rows;
use crate::panel::Spec;

/// The slowest of the short operations, the 3" (G)'s power-on, takes 0.6 s.
const COMMAND_TIMEOUT_MS: u32 = 5_000;
/// Data is copied through a buffer of this size, because some DMA engines cannot read flash.
const STAGING_BYTES: u8 = 16;

/// The panel's side of the driver.
pub(crate) trait Port {
    type Error;
    type Mode: Mode;
    fn spec(&self) -> &'static Spec;
    fn can_read(&self) -> bool;
    async fn run(&mut self, steps: &[Step]) -> Result<(), Fault<Self::Error>>;
    /// Starts a refresh and waits for its end. Returns the milliseconds that it took, rounded up.
    async fn refresh(&mut self, shortest_ms: u32) -> Result<u32, Fault<Self::Error>>;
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
        shortest_ms: u32,
    ) -> impl Future<Output = Result<u32, Fault<BUS::Error>>> {
        let expected = Expected {
            active_is_high: self.spec.protocol.busy_is_high,
            shortest_ms,
            longest_ms: self.spec.refresh_timeout_ms(),
        };
        let (command, data) = self.spec.protocol.trigger;
        let bus = &mut self.bus;
        let start = async move {
            send(bus, Sending::COMMAND, &[command]).await?;
            send(bus, Sending::DATA, data.as_slice()).await
        };
        self.busy.time_refresh(start, expected, &mut self.delay)
    }

    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Fault<BUS::Error>> {
        self.bus.read(command, reply).await
    }

    async fn send_pixels(
        &mut self,
        rows: &Rows<'_>,
        target: &Target,
        window: Window,
    ) -> Result<(), Fault<BUS::Error>> {
        let bytes = rows.bytes(target.plane.into(), window.top, window.bottom);
        let width = usize::from(window.right - window.left);
        // Whole rows are contiguous, so they go out in one piece.
        let (length, stride) = match rows.row_bytes {
            row_bytes if row_bytes == width => (bytes.len(), bytes.len()),
            row_bytes => (width, row_bytes),
        };
        let how = Sending {
            is_data: true,
            is_inverted: target.is_inverted,
            staged_bytes: match self.spec.protocol.is_bytewise {
                true => 1,
                false if target.is_inverted => STAGING_BYTES,
                false => 0,
            },
        };
        let mut at = usize::from(window.left);
        while let Some(piece @ [_, ..]) = bytes.get(at..at + length) {
            send(&mut self.bus, how, piece).await?;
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
    M: Mode,
{
    async fn play(&mut self, steps: &[Step]) -> Result<(), Fault<BUS::Error>> {
        let constants = Sending {
            staged_bytes: if self.spec.protocol.is_bytewise {
                1
            } else {
                STAGING_BYTES
            },
            ..Sending::DATA
        };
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
                send(&mut self.bus, Sending::COMMAND, &[command]).await?;
                send(&mut self.bus, constants, data).await?;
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
            let high = active == self.spec.protocol.busy_is_high;
            let reached = self.busy.reach(high, timeout_ms, &mut self.delay).await?;
            if let (false, Step::Wait(stage)) = (reached, *step) {
                return Err(Fault::Timeout(stage));
            }
        }
        Ok(())
    }
}

/// How bytes get onto the bus.
#[derive(Clone, Copy)]
struct Sending {
    is_data: bool,
    is_inverted: bool,
    /// How many are copied to the stack for each write. With 0 they go from where they lie.
    staged_bytes: u8,
}

impl Sending {
    const DATA: Self = Self {
        is_data: true,
        is_inverted: false,
        staged_bytes: 0,
    };
    const COMMAND: Self = Self {
        is_data: false,
        ..Self::DATA
    };
}

/// All writes go through here, so that the HAL's code is linked once.
fn send<BUS: Bus<M>, M: Mode>(
    bus: &mut BUS,
    how: Sending,
    mut rest: &[u8],
) -> impl Future<Output = Result<(), Fault<BUS::Error>>> {
    M::call(move || async move {
        let flip = if how.is_inverted { 0xFF } else { 0x00 };
        let mut staging = [0; STAGING_BYTES as usize];
        while !rest.is_empty() {
            let mut piece = rest;
            if let Some(slots @ [_, ..]) =
                staging.get_mut(..rest.len().min(how.staged_bytes.into()))
            {
                for (slot, byte) in slots.iter_mut().zip(rest) {
                    *slot = byte ^ flip;
                }
                piece = slots;
            }
            bus.write(how.is_data, piece).await?;
            rest = rest.get(piece.len()..).unwrap_or_default();
        }
        Ok(())
    })
}
