//! Waiting by the clock, on a board without a BUSY wire.

use super::busy::{BusyPin, Expected};
use super::hal::Delay;
use crate::error::Fault;

/// Takes the place of the BUSY pin on a board that has no wire for it. The driver then waits by
/// the clock.
///
/// A refresh is given its whole [time-out](crate::Spec::refresh_timeout_ms), or half of that once
/// [`set_temperature`](crate::Epd::set_temperature) has said 20 °C or more. A partial one is given
/// eight times its usual duration.
///
/// Use the wire if you can. Without it, no fault of the panel is noticed, and a UC81xx or
/// four-colour panel keeps its high voltage on for the whole wait.
///
/// ```
/// # use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
/// use shelfink_driver::{Epd, FourWire, NoBusy, panels::EPD_2IN7_V2};
///
/// # fn f(spi: impl SpiDevice, dc: impl OutputPin, reset: impl OutputPin, delay: impl DelayNs) {
/// let epd = Epd::new(EPD_2IN7_V2, FourWire::new(spi, dc), reset, NoBusy, delay);
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct NoBusy;

impl<M, D: Delay<M>> BusyPin<M, D> for NoBusy {
    const IS_WIRED: bool = false;

    async fn reach<E>(&mut self, _: bool, limit_ms: u32, delay: &mut D) -> Result<bool, Fault<E>> {
        delay.pause_ms(limit_ms).await;
        Ok(true)
    }

    async fn time_refresh<E>(
        &mut self,
        start: impl Future<Output = Result<(), Fault<E>>>,
        expected: Expected,
        delay: &mut D,
    ) -> Result<u32, Fault<E>> {
        start.await?;
        delay.pause_ms(expected.longest_ms).await;
        Ok(expected.longest_ms)
    }
}
