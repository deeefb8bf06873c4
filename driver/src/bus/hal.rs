//! One async face for both flavours of embedded-hal.
//!
//! The protocol is written against these traits. The blocking implementations are never pending,
//! so a single poll runs a whole update.

#![allow(
    async_fn_in_trait,
    reason = "the traits are sealed, so `Send` follows from the HAL"
)]

use embedded_hal::{delay, spi};
use embedded_hal_async as hal_async;

use super::mode::{Async, Blocking};
use crate::error::Fault;

/// Below the 255 bytes of the smallest DMA limit known, and spidev's 4096.
pub(super) const DEFAULT_CHUNK_BYTES: usize = 255;
/// A blocking delay is never asked for more, so that it can feed a watchdog.
pub(super) const LONGEST_PAUSE_MS: u32 = 50;

pub trait Transport<M> {
    type Error;
    fn can_read(&self) -> bool;
    async fn write(&mut self, is_data: bool, bytes: &[u8]) -> Result<(), Fault<Self::Error>>;
    /// No reply is longer than 26 bytes.
    async fn read(&mut self, command: u8, reply: &mut [u8]) -> Result<(), Fault<Self::Error>>;
}

pub trait Spi<M>: spi::ErrorType {
    async fn send(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;
    async fn exchange(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error>;
}

impl<T: spi::SpiDevice> Spi<Blocking> for T {
    async fn send(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.write(bytes)
    }

    async fn exchange(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.transfer_in_place(bytes)
    }
}

impl<T: hal_async::spi::SpiDevice> Spi<Async> for T {
    fn send(&mut self, bytes: &[u8]) -> impl Future<Output = Result<(), Self::Error>> {
        self.write(bytes)
    }

    fn exchange(&mut self, bytes: &mut [u8]) -> impl Future<Output = Result<(), Self::Error>> {
        self.transfer_in_place(bytes)
    }
}

pub trait Delay<M> {
    async fn pause_ms(&mut self, ms: u32);
}

impl<T: delay::DelayNs> Delay<Blocking> for T {
    async fn pause_ms(&mut self, mut ms: u32) {
        while ms != 0 {
            let piece_ms = ms.min(LONGEST_PAUSE_MS);
            self.delay_ms(piece_ms);
            ms -= piece_ms;
        }
    }
}

impl<T: hal_async::delay::DelayNs> Delay<Async> for T {
    fn pause_ms(&mut self, ms: u32) -> impl Future<Output = ()> {
        self.delay_ms(ms)
    }
}
