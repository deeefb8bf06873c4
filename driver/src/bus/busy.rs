//! Waiting for BUSY: by polling when blocking, and for its edges when async.

#![allow(
    async_fn_in_trait,
    reason = "the trait is sealed, so `Send` follows from the HAL"
)]

use core::cell::Cell;
use core::pin::pin;

use embassy_futures::select::{Either, select};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{Error, InputPin};
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use embedded_hal_async::digital::Wait;

use super::hal::LONGEST_PAUSE_MS;
use super::mode::{Async, Blocking};
use crate::error::{Fault, Pin, Stage};

/// BUSY lags a command by up to this, so it is never sampled sooner.
pub(crate) const BUSY_LAG_MS: u32 = 1;
/// Vendor code gives some four-colour chips 100 ms to assert BUSY.
pub(crate) const RESPONSE_TIMEOUT_MS: u32 = 200;
/// Often enough to add little to a 0.4 s refresh, and seldom enough to sleep in between.
const POLL_MS: u32 = 10;
/// Refreshes are timed in these steps, for each of which an async MCU wakes once.
const TICK_MS: u32 = 1_000;

/// What BUSY does during a good refresh.
#[derive(Clone, Copy, Debug)]
pub struct Expected {
    pub active_is_high: bool,
    /// At most one tick.
    pub shortest_ms: u32,
    pub longest_ms: u32,
}

pub trait BusyPin<M, D> {
    /// Without a wire, every wait lasts until its limit.
    const IS_WIRED: bool = true;

    /// Whether the pin reached the level in time.
    async fn reach<E>(
        &mut self,
        high: bool,
        timeout_ms: u32,
        delay: &mut D,
    ) -> Result<bool, Fault<E>>;

    /// Runs `start` and waits for the refresh that it starts. Returns how many milliseconds that
    /// took, rounded up to whole seconds.
    async fn time_refresh<E>(
        &mut self,
        start: impl Future<Output = Result<(), Fault<E>>>,
        expected: Expected,
        delay: &mut D,
    ) -> Result<u32, Fault<E>>;
}

fn pin_fault<E>(error: impl Error) -> Fault<E> {
    Fault::Pin(Pin::Busy, error.kind())
}

impl<T: InputPin, D: DelayNs> BusyPin<Blocking, D> for T {
    async fn reach<E>(
        &mut self,
        high: bool,
        mut timeout_ms: u32,
        delay: &mut D,
    ) -> Result<bool, Fault<E>> {
        while self.is_high().map_err(pin_fault)? != high {
            if timeout_ms == 0 {
                return Ok(false);
            }
            delay.delay_ms(POLL_MS);
            timeout_ms = timeout_ms.saturating_sub(POLL_MS);
        }
        Ok(true)
    }

    async fn time_refresh<E>(
        &mut self,
        start: impl Future<Output = Result<(), Fault<E>>>,
        expected: Expected,
        delay: &mut D,
    ) -> Result<u32, Fault<E>> {
        start.await?;
        delay.delay_ms(BUSY_LAG_MS);
        let mut has_begun = false;
        let mut is_too_soon = false;
        let mut waited_ms = 0_u32;
        let mut rounded_ms = 0_u32;
        loop {
            let is_active = self.is_high().map_err(pin_fault)? == expected.active_is_high;
            match (has_begun, is_active) {
                (_, true) if waited_ms >= expected.longest_ms => {
                    return Err(Fault::Timeout(Stage::Refresh));
                }
                (_, true) => has_begun = true,
                (true, false) if is_too_soon => return Err(Fault::CutShort),
                (true, false) => return Ok(rounded_ms),
                (false, false) if waited_ms >= RESPONSE_TIMEOUT_MS => {
                    return Err(Fault::NoResponse);
                }
                (false, false) => {}
            }
            // A Cortex-M0 has no instruction for dividing.
            if waited_ms >= rounded_ms {
                rounded_ms = rounded_ms.saturating_add(TICK_MS);
            }
            // Any pause may run over, and that is not counted. So they are long and few where no
            // good refresh ends, and where one is overdue.
            is_too_soon =
                has_begun && expected.shortest_ms.saturating_sub(waited_ms) >= LONGEST_PAUSE_MS;
            let is_overdue = waited_ms > expected.longest_ms / 4;
            let pause_ms = if is_too_soon || is_overdue {
                LONGEST_PAUSE_MS
            } else {
                POLL_MS
            };
            delay.delay_ms(pause_ms);
            waited_ms = waited_ms.saturating_add(pause_ms);
        }
    }
}

/// How far an async refresh has got.
#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Sending,
    Sent,
    Begun,
}

/// A task may be polled long after it was woken, when both the pin and the timer are ready and
/// their order is lost. Every race here then goes to the side that reports no fault.
impl<T: Wait, D: AsyncDelayNs> BusyPin<Async, D> for T {
    async fn reach<E>(
        &mut self,
        high: bool,
        timeout_ms: u32,
        delay: &mut D,
    ) -> Result<bool, Fault<E>> {
        match select(level(self, high), delay.delay_ms(timeout_ms)).await {
            Either::First(reached) => reached.map(|()| true),
            Either::Second(()) => Ok(false),
        }
    }

    async fn time_refresh<E>(
        &mut self,
        start: impl Future<Output = Result<(), Fault<E>>>,
        expected: Expected,
        delay: &mut D,
    ) -> Result<u32, Fault<E>> {
        let progress = Cell::new(Progress::Sending);
        let mut refresh = pin!(follow(self, start, expected.active_is_high, &progress));
        {
            // This timer starts before the command, so it cannot outlast a good refresh.
            let mut shortest = pin!(delay.delay_ms(expected.shortest_ms));
            if let Either::Second(ended) = select(&mut shortest, &mut refresh).await {
                ended?;
                // An interrupt may have held the task up since the timer was looked at.
                let is_long_enough = if_ready(shortest).await.is_some();
                return is_long_enough.then_some(TICK_MS).ok_or(Fault::CutShort);
            }
        }
        let mut rounded_ms = TICK_MS;
        let mut tick_ms = (TICK_MS + BUSY_LAG_MS).saturating_sub(expected.shortest_ms);
        loop {
            let was_sent = progress.get() == Progress::Sent;
            if let Either::First(ended) = select(&mut refresh, delay.delay_ms(tick_ms)).await {
                return ended.map(|()| rounded_ms);
            }
            if was_sent && progress.get() == Progress::Sent {
                return Err(Fault::NoResponse);
            }
            if rounded_ms >= expected.longest_ms {
                return Err(Fault::Timeout(Stage::Refresh));
            }
            rounded_ms = rounded_ms.saturating_add(TICK_MS);
            tick_ms = TICK_MS;
        }
    }
}

/// Starts a refresh and follows BUSY to its end, with no limit of time.
async fn follow<E>(
    busy: &mut impl Wait,
    start: impl Future<Output = Result<(), Fault<E>>>,
    active_is_high: bool,
    progress: &Cell<Progress>,
) -> Result<(), Fault<E>> {
    {
        // `Wait` remembers a level that came and went, but only from its first poll on. So that
        // poll comes before the command, and a refresh that the task sleeps through is still seen.
        let mut active = pin!(level(busy, active_is_high));
        let was_active = if_ready(&mut active).await.transpose()?.is_some();
        start.await?;
        progress.set(Progress::Sent);
        if !was_active {
            active.await?;
        }
    }
    progress.set(Progress::Begun);
    level(busy, !active_is_high).await
}

async fn level<E>(pin: &mut impl Wait, high: bool) -> Result<(), Fault<E>> {
    let reached = if high {
        pin.wait_for_high().await
    } else {
        pin.wait_for_low().await
    };
    reached.map_err(pin_fault)
}

/// Polls a future once, with the task's own waker.
async fn if_ready<F: Future>(future: F) -> Option<F::Output> {
    match select(future, core::future::ready(())).await {
        Either::First(output) => Some(output),
        Either::Second(()) => None,
    }
}
