//! Things going wrong on purpose.

/// A fault for [`Emulator::inject`](crate::Emulator::inject).
///
/// An operation is an SPI transaction, a change of D/C or RES#, or a look at BUSY. They count
/// from 0 at the injection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// This operation fails, and has no effect.
    FailOperation(u64),
    /// This operation takes effect, and then reports a failure.
    FailAfterOperation(u64),
    /// This operation fails, and so do all after it.
    FailFromOperation(u64),
    /// From this operation on, BUSY reads as active.
    BusyStuckFrom(u64),
    /// From this operation on, BUSY reads as idle. The chip works on.
    BusyIdleFrom(u64),
    /// No panel is connected: nothing arrives, and BUSY rests at its idle level.
    Absent,
    /// A transaction of more than this many bytes fails, as on Linux's spidev.
    TransferLimit(usize),
    /// The glass loses its RAM even in deep sleep mode 1.
    RamLostAsleep,
    /// Every refresh drives the glass, with BUSY active, until the chip is reset.
    RefreshHangs,
    /// The same for partial and fast refreshes alone.
    QuickRefreshHangs,
}

/// The error that the emulator's bus and pins give for an injected [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("an injected fault")]
#[non_exhaustive]
pub struct InjectedFault;

impl embedded_hal::spi::Error for InjectedFault {
    fn kind(&self) -> embedded_hal::spi::ErrorKind {
        embedded_hal::spi::ErrorKind::Other
    }
}

impl embedded_hal::digital::Error for InjectedFault {
    fn kind(&self) -> embedded_hal::digital::ErrorKind {
        embedded_hal::digital::ErrorKind::Other
    }
}
