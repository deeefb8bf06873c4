//! What the driver asks of the bus, the pins and the clock.

use std::cell::RefCell;
use std::time::Duration;

use embassy_futures::block_on;
use embedded_hal::{delay::DelayNs, digital, spi};
use shelfink_driver::{Color, Epd, FourWire, Panel, Refresh, ThreeWire, panels::*};
use shelfink_simulator::{Emulator, Fault, InjectedFault};

use crate::rig::*;

/// Calls a function before each use of a part.
struct Watched<T, F>(T, F);

impl<T, F> spi::ErrorType for Watched<T, F> {
    type Error = InjectedFault;
}

impl<T: spi::SpiDevice<Error = InjectedFault>, F: FnMut(&[u8])> spi::SpiDevice for Watched<T, F> {
    fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), InjectedFault> {
        let [spi::Operation::Write(bytes)] = operations else {
            panic!("only plain writes are expected")
        };
        (self.1)(bytes);
        self.0.transaction(operations)
    }
}

impl<T, F> digital::ErrorType for Watched<T, F> {
    type Error = InjectedFault;
}

impl<T: digital::InputPin<Error = InjectedFault>, F: FnMut()> digital::InputPin for Watched<T, F> {
    fn is_high(&mut self) -> Result<bool, InjectedFault> {
        (self.1)();
        self.0.is_high()
    }

    fn is_low(&mut self) -> Result<bool, InjectedFault> {
        self.is_high().map(|high| !high)
    }
}

impl<T: DelayNs, F: FnMut(u32)> DelayNs for Watched<T, F> {
    fn delay_ns(&mut self, ns: u32) {
        (self.1)(ns);
        self.0.delay_ns(ns);
    }
}

#[test]
fn blocking_and_async_send_the_same_bytes() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        let [first, second] = [(); 2].map(|()| emulator(panel));
        let mut blocking = wire(panel, &first);
        let mut waiting = wire_async(panel, &second);
        [&first, &second].into_iter().for_each(Emulator::record);
        for (number, secs) in [(0, 0), (1, 200), (1, 400)] {
            let mut buffer = Vec::new();
            let now = shelfink_driver::Instant::from_secs(secs);
            let frame = Scene::numbered(number).frame(panel, &mut buffer);
            assert_eq!(
                blocking.update(&frame, now),
                block_on(waiting.update(&frame, now))
            );
        }
        assert_eq!(
            blocking.read_temperature(),
            block_on(waiting.read_temperature())
        );
        assert_eq!(
            blocking.blank_for_storage(),
            block_on(waiting.blank_for_storage())
        );
        assert!(first.usage().bytes > panel.frame_bytes() as u64);
        assert_eq!(first.trace().commands(), second.trace().commands());
    }
    on_every_panel!(check);
}

#[test]
fn the_async_driver_waits_for_an_edge_and_does_not_poll() {
    let operations = |celsius| {
        let emulator = emulator(EPD_3IN0G);
        emulator.set_temperature(celsius);
        block_on(wire_async(EPD_3IN0G, &emulator).blank_for_storage()).unwrap();
        (emulator.operations(), emulator.usage().time.as_secs())
    };
    let warm = operations(25);
    let cold = operations(0);
    assert_eq!((warm.0, warm.1, cold.1), (cold.0, 14, 40));
}

#[test]
fn every_look_at_busy_is_preceded_by_a_short_delay() {
    let emulator = emulator(EPD_2IN66B);
    let events = RefCell::new(String::new());
    let busy = Watched(emulator.busy(), || events.borrow_mut().push('?'));
    let delay = Watched(emulator.delay(), |ns| {
        events
            .borrow_mut()
            .push(if ns <= 50_000_000 { '.' } else { '!' });
    });
    let bus = FourWire::new(emulator.spi(), emulator.dc());
    Epd::new(EPD_2IN66B, bus, emulator.reset(), busy, delay)
        .blank_for_storage()
        .unwrap();
    let events = events.into_inner();
    assert!(events.matches('?').count() > 1000 && !events.contains("??") && !events.contains('!'));
}

#[test]
fn writes_keep_to_the_chunk_size() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        for limit in [1, 7, 255, 4096] {
            let mut rig = Rig::new(panel);
            let wires = &rig.emulator;
            wires.inject(Some(Fault::TransferLimit(limit)));
            let bus = FourWire::new(wires.spi(), wires.dc());
            let bus = if limit == 255 {
                bus
            } else {
                bus.with_chunk_bytes(limit)
            };
            rig.epd = Epd::new(panel, bus, wires.reset(), wires.busy(), wires.delay());
            rig.show(&Scene::numbered(0));
        }
    }
    on_every_panel!(check);
}

#[test]
fn writes_come_only_from_the_frame_or_the_stack() {
    static WAVEFORM: [u8; 159] = [0; 159];
    fn check<C: Color>(panel: &'static Panel<C>) {
        let emulator = emulator(panel);
        let mut buffer = vec![0; panel.frame_bytes()];
        let pixels = buffer.as_ptr_range();
        let stack = std::ptr::from_ref(&emulator).addr();
        let spi = Watched(emulator.spi(), |bytes: &[u8]| {
            assert!(
                pixels.contains(&bytes.as_ptr()) || bytes.as_ptr().addr().abs_diff(stack) < 1 << 16,
                "{bytes:02x?}"
            );
        });
        let mut epd = Epd::new(
            panel,
            FourWire::new(spi, emulator.dc()),
            emulator.reset(),
            emulator.busy(),
            emulator.delay(),
        );
        let _ = epd.set_waveform(Refresh::Full, Some(&WAVEFORM));
        let _ = epd.update(&Scene::default().frame(panel, &mut buffer), emulator.now());
        assert!(emulator.usage().bytes > panel.frame_bytes() as u64);
    }
    on_every_panel!(check);
}

/// The bus and D/C are shared with a second panel, which is written to at every chance.
#[test]
fn another_device_can_use_the_bus_between_writes_and_throughout_a_refresh() {
    let neighbour = emulator(EPD_1IN54_V2);
    let emulator = emulator(EPD_2IN7_V2);
    let bus_taken = RefCell::new(());
    let foreign_writes = RefCell::new(0);
    let foreign = || {
        let _exclusive = bus_taken.borrow_mut();
        spi::SpiDevice::write(&mut neighbour.spi(), &[0x7F]).unwrap();
        *foreign_writes.borrow_mut() += 1;
    };
    let spi = Watched(emulator.spi(), |_: &[u8]| foreign());
    // While it waits, the driver holds no transaction, so D/C is anyone's too.
    let delay = Watched(emulator.delay(), |_| {
        foreign();
        digital::OutputPin::set_low(&mut emulator.dc()).unwrap();
    });
    let mut epd = Epd::new(
        EPD_2IN7_V2,
        FourWire::new(spi, emulator.dc()),
        emulator.reset(),
        emulator.busy(),
        delay,
    );
    for number in 0..2 {
        let scene = Scene::numbered(number);
        let _ = epd
            .update(&scene.frame(EPD_2IN7_V2, &mut Vec::new()), emulator.now())
            .unwrap();
        scene.assert_on(EPD_2IN7_V2, &emulator);
    }
    assert!(*foreign_writes.borrow() > 400);
    assert_eq!(emulator.take_problems(), []);
}

#[test]
fn three_wires_carry_the_same_commands_as_four() {
    fn check<C: Color>(panel: &'static Panel<C>) {
        for limit in [2, 10, 255] {
            let mut rig = Rig::new(panel);
            let nine_bit = emulator(panel);
            [&rig.emulator, &nine_bit]
                .into_iter()
                .for_each(Emulator::record);
            nine_bit.inject(Some(Fault::TransferLimit(limit)));
            let bus = ThreeWire::new(nine_bit.three_wire_spi()).with_chunk_bytes(limit);
            let mut epd = Epd::new(
                panel,
                bus,
                nine_bit.reset(),
                nine_bit.busy(),
                nine_bit.delay(),
            );
            for scene in [0, 1].map(Scene::numbered) {
                rig.show(&scene);
                nine_bit.advance(Duration::from_secs(200));
                let _ = epd
                    .update(&scene.frame(panel, &mut Vec::new()), nine_bit.now())
                    .unwrap();
            }
            assert_eq!(nine_bit.trace().commands(), rig.emulator.trace().commands());
        }
    }
    on_every_panel!(check);
}
