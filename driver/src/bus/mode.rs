//! Blocking or async.
//!
//! The protocol is written once, with `await`. On blocking parts nothing is ever pending, but the
//! compiler cannot see that across calls, and keeps code for suspending and resuming at each one.

use core::pin::{Pin, pin};
use core::task::{Context, Poll, Waker};

/// Marks a driver that uses `embedded-hal`.
#[derive(Clone, Copy, Debug)]
pub enum Blocking {}

/// Marks a driver that uses `embedded-hal-async`.
#[derive(Clone, Copy, Debug)]
pub enum Async {}

pub(crate) trait Mode {
    /// The same as `operation()`. When blocking it is a plain call, which takes less flash.
    fn call<F: Future>(operation: impl FnOnce() -> F) -> impl Future<Output = F::Output>;
}

impl Mode for Async {
    fn call<F: Future>(operation: impl FnOnce() -> F) -> impl Future<Output = F::Output> {
        operation()
    }
}

impl Mode for Blocking {
    #[inline(always)]
    fn call<F: Future>(operation: impl FnOnce() -> F) -> impl Future<Output = F::Output> {
        #[inline(never)]
        fn run<F: Future>(operation: impl FnOnce() -> F) -> F::Output {
            finish(pin!(operation()))
        }
        core::future::ready(run(operation))
    }
}

/// Runs a future on blocking parts. It is pinned by the caller, since moving it here would put a
/// second copy on the stack.
pub(crate) fn finish<F: Future>(mut future: Pin<&mut F>) -> F::Output {
    let context = &mut Context::from_waker(Waker::noop());
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(context) {
            return output;
        }
    }
}
