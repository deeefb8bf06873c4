//! A stand-in for the wires to a panel. What the driver does on them goes to a [`Listener`].

use core::cell::Cell;
use core::convert::Infallible;

use embedded_hal::spi::Operation;
use embedded_hal::{delay, digital, spi};
use shelfink_driver::{Color, Controller, Epd, FourWire, Panel};

/// By default nothing happens, except that each byte is stored once, as to an SPI data register.
pub trait Listener {
    fn bytes(&self, _is_data: bool, bytes: &[u8]) {
        let mut register = 0;
        for &byte in bytes {
            // SAFETY: the pointer comes from a reference.
            unsafe { core::ptr::write_volatile(&mut register, byte) }
        }
    }
    fn reset(&self, _high: bool) {}
    fn delay(&self, _ns: u32) {}
    fn waited(&self) {}
}

/// A listener that only takes the bytes.
pub struct Sink;

impl Listener for Sink {}

/// BUSY is active only after the command that starts a refresh, until the driver has waited this long.
const REFRESH_NS: u32 = 1_200_000_000;

pub struct Wires<L> {
    listener: L,
    is_data: Cell<bool>,
    refresh_command: Cell<u8>,
    busy_ns: Cell<u32>,
}

pub struct Spi<'a, L>(&'a Wires<L>);
pub struct DataCommand<'a, L>(&'a Wires<L>);
pub struct Reset<'a, L>(&'a Wires<L>);
pub struct Busy<'a, L>(&'a Wires<L>, bool);
pub struct Delay<'a, L>(&'a Wires<L>);

pub type Driver<'a, C, L> =
    Epd<C, FourWire<Spi<'a, L>, DataCommand<'a, L>>, Reset<'a, L>, Busy<'a, L>, Delay<'a, L>>;

impl<L: Listener> Wires<L> {
    pub const fn new(listener: L) -> Self {
        Self {
            listener,
            is_data: Cell::new(false),
            refresh_command: Cell::new(0),
            busy_ns: Cell::new(0),
        }
    }

    #[inline(never)] // Its temporaries would stay on the stack of `main`.
    pub fn driver<C: Color>(&self, panel: &'static Panel<C>) -> Driver<'_, C, L> {
        let is_ssd168x = panel.spec().controller != Controller::Jd7966x;
        self.refresh_command
            .set(if is_ssd168x { 0x20 } else { 0x12 });
        let busy = Busy(self, is_ssd168x);
        Epd::new(
            panel,
            FourWire::new(Spi(self), DataCommand(self)),
            Reset(self),
            busy,
            Delay(self),
        )
    }
}

impl<L> spi::ErrorType for Spi<'_, L> {
    type Error = Infallible;
}

impl<L: Listener> spi::SpiDevice for Spi<'_, L> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                self.0.listener.bytes(self.0.is_data.get(), bytes);
                if !self.0.is_data.get() && bytes.first() == Some(&self.0.refresh_command.get()) {
                    self.0.busy_ns.set(REFRESH_NS);
                }
            }
        }
        Ok(())
    }
}

macro_rules! output_pin {
    ($pin:ident, |$wires:ident, $high:ident| $set:expr) => {
        impl<L> digital::ErrorType for $pin<'_, L> {
            type Error = Infallible;
        }

        impl<L: Listener> digital::OutputPin for $pin<'_, L> {
            fn set_low(&mut self) -> Result<(), Infallible> {
                self.set_state(false.into())
            }

            fn set_high(&mut self) -> Result<(), Infallible> {
                self.set_state(true.into())
            }

            fn set_state(&mut self, state: digital::PinState) -> Result<(), Infallible> {
                let $wires = self.0;
                let $high = bool::from(state);
                $set;
                Ok(())
            }
        }
    };
}

output_pin!(DataCommand, |wires, high| wires.is_data.set(high));
output_pin!(Reset, |wires, high| wires.listener.reset(high));

impl<L> digital::ErrorType for Busy<'_, L> {
    type Error = Infallible;
}

impl<L: Listener> digital::InputPin for Busy<'_, L> {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let Self(wires, active_high) = *self;
        let active = core::hint::black_box(wires.busy_ns.get() != 0);
        if !active {
            wires.listener.waited();
        }
        Ok(active == active_high)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

impl<L: Listener> delay::DelayNs for Delay<'_, L> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.busy_ns.set(self.0.busy_ns.get().saturating_sub(ns));
        self.0.listener.delay(core::hint::black_box(ns));
    }
}
