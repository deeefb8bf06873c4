//! Random lives of a tag. After every update that was not deferred, the glass equals the frame.

use std::time::Duration;

use proptest::prelude::*;
use shelfink_driver::{Color, Config, Outcome, Panel, Sleep, Supply};
use shelfink_simulator::{Fault, PingPong};

use crate::rig::*;
use crate::support::{codes, seeded};

#[derive(Clone, Debug)]
enum Event {
    Draw(Shape),
    Undo,
    Rotate(usize),
    Band(Option<u16>),
    Wait(u64),
    Sleep,
    Restart(Supply),
    PingPong(PingPong),
    Configure(Sleep, bool),
    Temperature(i8),
    Blank,
    OfferOld(bool),
    Overshoot(u64),
    /// An update while BUSY is stuck.
    Stick(Fault),
}

fn shape() -> impl Strategy<Value = Shape> {
    let side = || prop_oneof![4 => 0_u32..40, 1 => 0_u32..420];
    // Most land on all glass, and some only on the largest.
    let place = |usual: i32, most: i32| prop_oneof![4 => -20..usual, 1 => 0..most];
    let parts = (place(200, 800), place(280, 800), side(), side(), 0_u64..12);
    parts.prop_map(|(x, y, width, height, choice)| {
        let area = rect(x, y, width, height);
        let ink = INKS[choice as usize % 4];
        [
            Shape::Solid(area, ink),
            Shape::Ring(area, ink),
            Shape::Noise(area, choice),
        ][choice as usize / 4]
    })
}

fn event() -> impl Strategy<Value = Event> {
    use proptest::sample::select;
    prop_oneof![
        12 => shape().prop_map(Event::Draw),
        2 => Just(Event::Undo),
        1 => (0_usize..4).prop_map(Event::Rotate),
        2 => proptest::option::of(1_u16..90).prop_map(Event::Band),
        5 => select(&[1, 60, 200, 200, 200, 5_000][..]).prop_map(Event::Wait),
        1 => Just(Event::Sleep),
        3 => select(&[Supply::Kept, Supply::Kept, Supply::Cut][..]).prop_map(Event::Restart),
        2 => select(&[PingPong::Swap, PingPong::Copy, PingPong::Off][..]).prop_map(Event::PingPong),
        2 => (select(&[Sleep::KeepRam, Sleep::KeepRam, Sleep::DistrustRam, Sleep::DropRam][..]), any::<bool>())
            .prop_map(|(sleep, windows)| Event::Configure(sleep, windows)),
        1 => (0_i8..40).prop_map(Event::Temperature),
        1 => Just(Event::Blank),
        2 => any::<bool>().prop_map(Event::OfferOld),
        2 => (0_u64..=20).prop_map(Event::Overshoot),
        2 => select(&[Fault::BusyStuckFrom(0), Fault::BusyIdleFrom(0)][..]).prop_map(Event::Stick),
    ]
}

/// Whatever comes of that update, no waveform is cut and the panel is left asleep.
fn update_while_stuck<C: Color>(rig: &mut Rig<C>, scene: &Scene, fault: Fault) {
    assert_eq!(rig.emulator.take_problems(), []);
    rig.emulator.inject(Some(fault));
    let result = rig.update(scene).map(kind);
    if rig.emulator.operations() == 0 {
        assert!(matches!(result, Ok("unchanged" | "deferred")), "{result:?}");
    } else {
        assert!(result.is_err(), "{result:?}");
        assert_resting(&rig.emulator);
    }
    // Without BUSY, the driver cannot know when the chip is ready or done.
    let is_unavoidable = |code| matches!(code, "traffic-while-busy" | "high-voltage-left-on");
    let mut found = codes(&rig.emulator.take_problems());
    found.retain(|&code| fault != Fault::BusyIdleFrom(0) || !is_unavoidable(code));
    assert_eq!(found, [""; 0], "{}", rig.panel.spec().id);
    rig.emulator.inject(None);
    // A repair does not wait for the panel's rest.
    rig.wait_secs(200);
}

fn live<C: Color>(panel: &'static Panel<C>, steps: &[Vec<Event>]) {
    let mut rig = Rig::for_partials(panel);
    let mut scene = Scene::default();
    let mut config = Config::new();
    for events in steps {
        for event in events {
            match *event {
                Event::Draw(shape) => scene.shapes.push(shape),
                Event::Undo => _ = scene.shapes.pop(),
                Event::Rotate(index) => scene.rotation = ROTATIONS[index],
                Event::Band(rows) => rig.band_rows = rows,
                Event::Wait(secs) => rig.wait_secs(secs),
                Event::Sleep => rig.epd.sleep().unwrap(),
                Event::Restart(supply) => rig.restart(supply),
                Event::PingPong(mode) => rig.emulator.set_ping_pong(mode),
                Event::Configure(sleep, windows) => {
                    config = config.with_sleep(sleep).with_unproven_windows(windows);
                }
                Event::Temperature(celsius) => {
                    rig.emulator.set_temperature(celsius);
                    rig.epd.set_temperature(Some(celsius));
                }
                Event::OfferOld(offers) => rig.offers_old = offers,
                Event::Overshoot(ms) => rig.emulator.set_delay_overshoot(Duration::from_millis(ms)),
                Event::Stick(fault) => update_while_stuck(&mut rig, &scene, fault),
                Event::Blank => {
                    rig.wait_secs(200);
                    rig.epd.blank_for_storage().unwrap();
                    rig.wait_secs(200);
                }
            }
            rig.epd.set_config(config);
        }
        let before = rig.emulator.glass();
        match rig.update(&scene).unwrap() {
            Outcome::Deferred { until, .. } => {
                assert_eq!(rig.emulator.glass(), before);
                assert_eq!(rig.epd.next_due(rig.emulator.now()), Some(until));
            }
            _ => scene.assert_on(panel, &rig.emulator),
        }
        assert_eq!(rig.emulator.take_problems(), []);
        assert!(!rig.emulator.is_high_voltage_on());
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_glass_always_equals_the_frame(steps in prop::collection::vec(prop::collection::vec(event(), 1..5), 1..16)) {
        on_every_panel!(live, &steps);
    }

    #[test]
    fn rotated_partial_updates_equal_a_full_redraw(shapes in prop::collection::vec(shape(), 5), turn in 0_usize..4) {
        for panel in with_partial_refresh() {
            let mut rig = Rig::for_partials(panel);
            let mut scene = Scene { rotation: ROTATIONS[turn], shapes: Vec::new() };
            rig.show(&scene);
            for &shape in &shapes {
                scene.shapes.push(shape);
                prop_assert_ne!(rig.show(&scene).0, "full");
            }
        }
    }
}
