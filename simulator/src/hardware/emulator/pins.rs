//! The embedded-hal traits, blocking and async, over a board.

use std::cell::RefCell;
use std::fmt;
use std::future::poll_fn;
use std::rc::Rc;
use std::task::Poll;
use std::time::Duration;

use embedded_hal::spi::Operation;
use embedded_hal::{delay, digital, spi};
use embedded_hal_async as hal_async;

use super::alarms::Alarms;
use super::board::Board;
use super::fault::{Fault, InjectedFault};

pub(super) struct Shared {
    pub board: RefCell<Board>,
    pub alarms: Alarms,
}

impl Shared {
    fn now(&self) -> Duration {
        self.board.borrow().module.now()
    }

    async fn sleep_until(&self, deadline: Option<Duration>) {
        self.alarms.turn_of(deadline, || self.now()).await;
        let left = deadline.unwrap_or_default().saturating_sub(self.now());
        self.board.borrow_mut().pause(left);
    }
}

impl fmt::Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.board.borrow().module.spec.id)
    }
}

/// An emulated panel's `SpiDevice`.
#[derive(Debug)]
pub struct Spi {
    pub(super) shared: Rc<Shared>,
    pub(super) three_wire: bool,
}

/// An emulated panel's D/C or RES# input.
#[derive(Debug)]
pub struct OutputLine {
    pub(super) shared: Rc<Shared>,
    pub(super) set: fn(&mut Board, bool),
}

/// An emulated panel's BUSY output.
#[derive(Debug)]
pub struct BusyPin(pub(super) Rc<Shared>);

/// A delay on an emulator's virtual clock.
#[derive(Debug)]
pub struct Delay(pub(super) Rc<Shared>);

impl spi::ErrorType for Spi {
    type Error = InjectedFault;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), InjectedFault> {
        let mut board = self.shared.board.borrow_mut();
        let length: usize = operations.iter().map(operation_bytes).sum();
        if matches!(board.fault, Some(Fault::TransferLimit(limit)) if length > limit) {
            return Err(InjectedFault);
        }
        board.operate(|board| {
            // Bits left over when chip select rises are dropped with the shifter.
            let mut shifter = self.three_wire.then(Shifter::default);
            for operation in operations {
                let mut exchange =
                    |bytes: &mut [u8], reading| exchange(board, shifter.as_mut(), bytes, reading);
                match operation {
                    Operation::Write(bytes) => exchange(&mut bytes.to_vec(), false),
                    Operation::TransferInPlace(bytes) => exchange(bytes, true),
                    Operation::Read(bytes) => {
                        bytes.fill(0xFF);
                        exchange(bytes, true);
                    }
                    Operation::Transfer(read, written) => {
                        let mut bytes = written.to_vec();
                        bytes.resize(read.len().max(written.len()), 0xFF);
                        exchange(&mut bytes, true);
                        read.copy_from_slice(&bytes[..read.len()]);
                    }
                    Operation::DelayNs(ns) => board.pause(Duration::from_nanos((*ns).into())),
                }
            }
        })
    }
}

fn operation_bytes(operation: &Operation<'_, u8>) -> usize {
    match operation {
        Operation::Write(bytes) => bytes.len(),
        Operation::Read(bytes) | Operation::TransferInPlace(bytes) => bytes.len(),
        Operation::Transfer(read, written) => read.len().max(written.len()),
        Operation::DelayNs(_) => 0,
    }
}

fn exchange(board: &mut Board, shifter: Option<&mut Shifter>, bytes: &mut [u8], reading: bool) {
    match shifter {
        Some(shifter) => shifter.exchange(board, bytes),
        None if !board.data_selected => bytes.iter().for_each(|&command| board.command(command)),
        None if reading => bytes
            .iter_mut()
            .for_each(|byte| *byte = board.exchange(*byte)),
        None => board.data(bytes),
    }
}

/// Collects the 9-bit words of 3-wire SPI.
#[derive(Default)]
struct Shifter {
    word: u16,
    bits: usize,
}

impl Shifter {
    fn exchange(&mut self, board: &mut Board, bytes: &mut [u8]) {
        for position in 0..bytes.len() * 8 {
            self.word = self.word << 1 | u16::from(bytes[position / 8] >> (7 - position % 8) & 1);
            self.bits += 1;
            if self.bits < 9 {
                continue;
            }
            let [is_data, byte] = std::mem::take(self).word.to_be_bytes();
            if is_data == 0 {
                board.command(byte);
                continue;
            }
            let changed = board.exchange(byte) ^ byte;
            for back in (0..8.min(position + 1)).filter(|back| changed >> back & 1 != 0) {
                bytes[(position - back) / 8] ^= 0x80 >> ((position - back) % 8);
            }
        }
    }
}

impl hal_async::spi::SpiDevice for Spi {
    async fn transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), InjectedFault> {
        let now = || self.shared.now();
        self.shared.alarms.turn_of(Some(now()), now).await;
        spi::SpiDevice::transaction(self, operations)
    }
}

impl digital::ErrorType for OutputLine {
    type Error = InjectedFault;
}

impl digital::OutputPin for OutputLine {
    fn set_low(&mut self) -> Result<(), InjectedFault> {
        self.shared
            .board
            .borrow_mut()
            .operate(|board| (self.set)(board, false))
    }

    fn set_high(&mut self) -> Result<(), InjectedFault> {
        self.shared
            .board
            .borrow_mut()
            .operate(|board| (self.set)(board, true))
    }
}

impl digital::ErrorType for BusyPin {
    type Error = InjectedFault;
}

impl digital::InputPin for BusyPin {
    fn is_high(&mut self) -> Result<bool, InjectedFault> {
        // A look takes time, so a loop that polls without a delay still ends.
        const LOOK: Duration = Duration::from_micros(10);
        self.0.board.borrow_mut().operate(|board| {
            let active = board.poll_busy();
            if active {
                board.module.advance(LOOK);
            }
            board.busy_is_high(active)
        })
    }

    fn is_low(&mut self) -> Result<bool, InjectedFault> {
        self.is_high().map(|high| !high)
    }
}

impl BusyPin {
    async fn wait_for(&mut self, high: bool) -> Result<(), InjectedFault> {
        let began = self.0.now();
        let was_active = self.0.board.borrow_mut().operate(Board::poll_busy)?;
        let wants_active = self.0.board.borrow().busy_is_high(true) == high;
        match (was_active, wants_active) {
            (false, true) => self.active_since(began).await,
            (true, false) => {
                // A wait counts as a loop of looks.
                self.0.board.borrow_mut().poll_busy();
                let idle_at = self.0.board.borrow().idle_at();
                self.0.sleep_until(idle_at).await;
            }
            _ => self.0.sleep_until(Some(began)).await,
        }
        self.0.board.borrow_mut().poll_busy();
        Ok(())
    }

    /// Like a pin's interrupt, this also ends if BUSY was active only between two polls.
    async fn active_since(&self, began: Duration) {
        poll_fn(|context| {
            if self.0.board.borrow().idle_at().is_none_or(|at| at > began) {
                return Poll::Ready(());
            }
            context.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
    }
}

impl hal_async::digital::Wait for BusyPin {
    async fn wait_for_high(&mut self) -> Result<(), InjectedFault> {
        self.wait_for(true).await
    }

    async fn wait_for_low(&mut self) -> Result<(), InjectedFault> {
        self.wait_for(false).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), InjectedFault> {
        self.wait_for(false).await?;
        self.wait_for(true).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), InjectedFault> {
        self.wait_for(true).await?;
        self.wait_for(false).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), InjectedFault> {
        let high = digital::InputPin::is_high(self)?;
        self.wait_for(!high).await
    }
}

impl Delay {
    /// How long a pause really lasts.
    fn stretched(&self, ns: u32) -> Duration {
        let overshoot = self.0.board.borrow().delay_overshoot;
        Duration::from_nanos(ns.into()).saturating_add(overshoot)
    }
}

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        let time = self.stretched(ns);
        self.0.board.borrow_mut().pause(time);
    }
}

impl hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        let end = self.0.now().saturating_add(self.stretched(ns));
        self.0.sleep_until(Some(end)).await;
    }
}
