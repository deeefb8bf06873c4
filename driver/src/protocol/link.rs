//! Playing steps on the pins.

use core::marker::PhantomData;

use embedded_hal::digital::{Error as _, OutputPin};

use super::script::Step;
use crate::bus::{Bus, BusyPin, Delay};
use crate::change::Window;
use crate::error::{Fault, Pin, Stage};
use crate::frame::Rows;
use crate::panel::{Controller, Spec};

/// The slowest of the short operations, the 3" (G)'s power-on, takes 0.6 s.
const COMMAND_TIMEOUT_MS: u32 = 5_000;
/// Vendor code gives some four-colour chips 100 ms to assert BUSY.
const RESPONSE_TIMEOUT_MS: u32 = 200;
/// Data is copied through a buffer of this size, because some DMA engines cannot read flash.
const STAGING_BYTES: usize = 16;

/// The panel's side of the driver.
pub(crate) trait Port {
    type Error;
    fn spec(&self) -> &'static Spec;
    fn can_read(&self) -> bool;
    async fn run(&mut self, steps: &[Step]) -> Result<(), Fault<Self::Error>>;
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
    pub mode: PhantomData<M>,
}

impl<BUS, RST, BUSY, DELAY, M> Port for Link<BUS, RST, BUSY, DELAY, M>
where
    BUS: Bus<M>,
    RST: OutputPin,
    BUSY: BusyPin<M, DELAY>,
    DELAY: Delay<M>,
{
    type Error = BUS::Error;

    fn spec(&self) -> &'static Spec {
        self.spec
    }

    fn can_read(&self) -> bool {
        self.bus.can_read()
    }

    async fn run(&mut self, steps: &[Step]) -> Result<(), Fault<BUS::Error>> {
        let busy_is_high = self.spec.controller != Controller::Jd7966x;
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
                let (mut staging, mut length, mut is_data) = ([command; STAGING_BYTES], 1, false);
                while let Some(staged @ [_, ..]) = staging.get(..length) {
                    self.bus.write(is_data, staged).await?;
                    (length, is_data) = (stage(&mut rest, &mut staging), true);
                }
            }
            // BUSY lags a command by up to 1 ms, so it is never sampled sooner.
            let (pause_ms, awaited) = match *step {
                Step::Send(..) | Step::Set(..) | Step::Table(_) => continue,
                Step::Reset(high, hold_ms) => {
                    let set = self.reset.set_state(high.into());
                    set.map_err(|error| Fault::Pin(Pin::Reset, error.kind()))?;
                    (hold_ms, None)
                }
                Step::Pause(ms) => (ms, None),
                Step::ExpectBusy | Step::AllowBusy => (1, Some((true, RESPONSE_TIMEOUT_MS))),
                Step::StayBusy(ms) => (1, Some((false, ms))),
                Step::Wait(Stage::Refresh) => (1, Some((false, self.spec.refresh_timeout_ms()))),
                Step::Wait(_) => (1, Some((false, COMMAND_TIMEOUT_MS))),
            };
            self.delay.pause_ms(pause_ms).await;
            let Some((active, timeout_ms)) = awaited else {
                continue;
            };
            let reached = self
                .busy
                .reach(active == busy_is_high, timeout_ms, &mut self.delay)
                .await;
            match (reached.map_err(|kind| Fault::Pin(Pin::Busy, kind))?, *step) {
                (false, Step::Wait(stage)) => return Err(Fault::Timeout(stage)),
                (false, Step::ExpectBusy) => return Err(Fault::NoResponse),
                (true, Step::StayBusy(_)) => return Err(Fault::CutShort),
                _ => {}
            }
        }
        Ok(())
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
