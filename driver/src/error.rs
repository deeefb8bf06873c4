//! What can go wrong between the driver and a panel.

use core::convert::Infallible;
use core::fmt;

use embedded_hal::digital::ErrorKind;

use crate::frame::BufferTooSmall;

/// Why the driver could not finish. `E` is the SPI error, and `D` that of a drawing function.
///
/// After a fault of the bus, a pin or the panel, the driver has tried to switch the high voltage
/// off, and the next update repaints the whole glass. If that fails too, updates are
/// [deferred](crate::Outcome::Deferred) for ever longer pauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E, D = Infallible> {
    /// The SPI device failed.
    #[error("the SPI bus failed ({0:?}): check its set-up and chunk size, then update again")]
    Bus(E),
    /// A GPIO pin failed.
    #[error("the {0:?} pin failed ({1:?}): check its set-up, then update again")]
    Pin(Pin, ErrorKind),
    /// BUSY stayed active for too long.
    #[error("BUSY stayed active {0}: check its wire, the supply and the choice of panel")]
    Timeout(Stage),
    /// The panel showed no sign of having received a command.
    #[error("the panel did not answer: check the cable, the supply and the choice of panel")]
    NoResponse,
    /// The refresh ended far sooner than its waveform can.
    #[error(
        "the refresh ended too soon: check the supply, and that the glass has this kind of refresh"
    )]
    CutShort,
    /// The last update did not finish, because it failed or its future was dropped.
    #[error("the last update did not finish, so the glass may be wrong: update again")]
    Interrupted,
    /// The temperature is outside the panel's rated range. Nothing was sent.
    #[error("{0} °C is outside the panel's rated range: update again once it is within it")]
    Temperature(i8),
    /// The panel or its wiring lacks a feature. Nothing was sent.
    #[error("{0}")]
    Unsupported(Feature),
    /// A waveform table or a buffer has the wrong length. Nothing was sent.
    #[error("{given} bytes were given where this panel needs {needed}")]
    #[non_exhaustive]
    Length {
        /// The bytes needed.
        needed: usize,
        /// The bytes given.
        given: usize,
    },
    /// The frame was made for a panel of another size. Nothing was sent.
    #[error("the frame is for another panel: give the frame and the driver the same one")]
    WrongFrame,
    /// The panel's description is unusable. Nothing was sent.
    #[error(
        "the panel's size or inks do not suit its controller, or its init lacks a waveform or would program OTP"
    )]
    InvalidPanel,
    /// The drawing function of a banded update failed.
    #[error("drawing failed: {0:?}")]
    Draw(D),
    /// A command sequence or a reply is longer than the driver's buffer for it, and was not sent
    /// or read. No supported panel or setting leads to this.
    #[error("a command sequence or reply outgrew the driver's buffer: report this as a bug")]
    Overflow,
}

impl<E, D> From<BufferTooSmall> for Error<E, D> {
    fn from(BufferTooSmall { needed, given }: BufferTooSmall) -> Self {
        Self::Length { needed, given }
    }
}

/// The errors that come from the wires. It is small, which keeps the protocol's code small.
#[derive(Debug)]
pub enum Fault<E> {
    Bus(E),
    Pin(Pin, ErrorKind),
    Timeout(Stage),
    NoResponse,
    CutShort,
    Overflow,
}

impl<E, D> From<Fault<E>> for Error<E, D> {
    fn from(fault: Fault<E>) -> Self {
        match fault {
            Fault::Bus(error) => Self::Bus(error),
            Fault::Pin(pin, kind) => Self::Pin(pin, kind),
            Fault::Timeout(stage) => Self::Timeout(stage),
            Fault::NoResponse => Self::NoResponse,
            Fault::CutShort => Self::CutShort,
            Fault::Overflow => Self::Overflow,
        }
    }
}

/// Why an update stopped after it had woken the panel. Like [`Fault`], it is smaller than [`Error`].
pub(crate) enum Stop<E, D> {
    Fault(Fault<E>),
    Draw(D),
}

impl<E, D> From<Fault<E>> for Stop<E, D> {
    fn from(fault: Fault<E>) -> Self {
        Self::Fault(fault)
    }
}

impl<E, D> From<Stop<E, D>> for Error<E, D> {
    fn from(stop: Stop<E, D>) -> Self {
        match stop {
            Stop::Fault(fault) => fault.into(),
            Stop::Draw(error) => Self::Draw(error),
        }
    }
}

/// A control line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pin {
    /// D/C.
    DataCommand,
    /// RES#.
    Reset,
    /// BUSY.
    Busy,
}

/// What the driver was waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Stage {
    /// The end of a reset.
    Reset,
    /// The high voltage, a measurement or the loading of a waveform.
    Command,
    /// The end of a refresh.
    Refresh,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Reset => "after a reset",
            Self::Command => "after a command",
            Self::Refresh => "during the refresh",
        })
    }
}

/// Something that not every panel or wiring can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Feature {
    /// A fast refresh.
    FastRefresh,
    /// A partial refresh.
    PartialRefresh,
    /// Reading from the chip.
    Reading,
    /// A caller's waveform table.
    Waveform,
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::FastRefresh => "this panel has no fast refresh: ask for a full one",
            Self::PartialRefresh => "this panel has no partial refresh: ask for a full one",
            Self::Reading => "reading needs an SSD168x panel and a bus made `with_readback`",
            Self::Waveform => {
                "only an SSD168x takes a waveform table here: put others in the panel's init"
            }
        })
    }
}
