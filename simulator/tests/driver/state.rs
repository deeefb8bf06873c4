//! The saved state.

use shelfink_driver::{Config, Instant, STATE_BYTES, Sleep, StateError, Supply, panels::*};
use shelfink_simulator::{Fault, PingPong};

use crate::rig::*;

#[test]
fn partials_and_their_count_go_on_after_the_mcu_slept() {
    for mode in [PingPong::Off, PingPong::Swap, PingPong::Copy] {
        let mut rig = Rig::new(EPD_1IN54_V2);
        rig.emulator.set_ping_pong(mode);
        let kinds = [0, 1, 1, 2, 3, 4, 5, 6].map(|number| {
            rig.restart(Supply::Kept);
            rig.show(&Scene::numbered(number)).0
        });
        assert_eq!(
            kinds,
            [
                "full",
                "partial",
                "unchanged",
                "partial",
                "partial",
                "partial",
                "partial",
                "full"
            ]
        );
    }
}

#[test]
fn after_a_cut_supply_the_next_change_is_a_full_refresh() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    rig.show(&Scene::numbered(0));
    rig.restart(Supply::Cut);
    assert_eq!(rig.update(&Scene::numbered(0)).map(kind), Ok("unchanged"));
    rig.restart(Supply::Kept);
    assert_eq!(
        [1, 2].map(|number| rig.show(&Scene::numbered(number)).0),
        ["full", "partial"]
    );
}

#[test]
fn a_damaged_or_foreign_state_leads_to_a_full_refresh() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    rig.show(&Scene::numbered(0));
    let saved = rig.save();
    for bit in 0..STATE_BYTES * 8 {
        let mut damaged = saved;
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(
            rig.epd.resume(&mut damaged, Supply::Kept).is_err(),
            "bit {bit}"
        );
    }
    for length in 0..STATE_BYTES {
        assert_eq!(
            rig.epd.resume(&mut saved[..length].to_vec(), Supply::Kept),
            Err(StateError::Corrupt)
        );
    }
    let mut later = saved;
    later[3] = 2;
    assert_eq!(
        rig.epd.resume(&mut later, Supply::Kept),
        Err(StateError::Version(2))
    );
    assert_eq!(
        Rig::new(EPD_2IN7B_V2)
            .epd
            .resume(&mut saved.clone(), Supply::Kept),
        Err(StateError::OtherPanel)
    );
    assert_eq!(rig.show(&Scene::numbered(0)).0, "full");
}

#[test]
fn a_reset_between_an_update_and_its_save_cannot_leave_a_wrong_price() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    rig.show(&Scene::numbered(0));
    let mut retained = rig.save();
    rig.epd.resume(&mut retained, Supply::Kept).unwrap();
    rig.show(&Scene::numbered(1));
    rig.epd = wire(EPD_2IN7_V2, &rig.emulator);
    assert_eq!(
        rig.epd.resume(&mut retained, Supply::Kept),
        Err(StateError::Corrupt)
    );
    rig.show(&Scene::numbered(0));
}

#[test]
fn glass_that_loses_its_ram_asleep_has_a_setting() {
    for (sleep, mode) in [(Sleep::DistrustRam, 0x01), (Sleep::DropRam, 0x03)] {
        let mut rig = Rig::new(EPD_2IN7_V2);
        rig.emulator.inject(Some(Fault::RamLostAsleep));
        rig.emulator.record();
        rig.epd.set_config(Config::new().with_sleep(sleep));
        assert_eq!(
            [0, 1, 1].map(|number| rig.show(&Scene::numbered(number)).0),
            ["full", "full", "unchanged"]
        );
        assert_eq!(
            rig.emulator.trace().commands().last(),
            Some(&(0x10, vec![mode]))
        );
    }
}

/// Never regenerate this file: it stands for the states that tags in the field have stored.
#[test]
fn a_state_of_version_1_is_still_understood_whole() {
    let scene = |step: i32| Scene::boxes(&[rect(3, 5, 150, 9), rect(10 + 9 * step, 200, 21, 33)]);
    let mut rig = Rig::new(EPD_2IN7_V2);
    for (step, secs) in [(0, 1_000), (1, 1_010), (2, 1_020)] {
        let _ = rig
            .update_at(&scene(step), Instant::from_secs(secs))
            .unwrap();
    }
    rig.epd = wire(EPD_2IN7_V2, &rig.emulator);
    let mut stored = *include_bytes!("../fixtures/state-v1.bin");
    rig.epd.resume(&mut stored, Supply::Kept).unwrap();

    assert_eq!(
        rig.epd.next_due(Instant::from_secs(1_030)),
        Some(Instant::from_secs(87_400))
    );
    let kinds = [2, 3, 4, 5, 6].map(|step| {
        kind(
            rig.update_at(&scene(step), Instant::from_secs(1_179))
                .unwrap(),
        )
    });
    assert_eq!(
        kinds,
        ["unchanged", "partial", "partial", "partial", "deferred"]
    );
    scene(5).assert_on(EPD_2IN7_V2, &rig.emulator);
}

/// Never regenerate this file. It was saved after three attempts, at 1,000, 1,020 and 1,300 s, on a
/// panel whose refreshes hang.
#[test]
fn a_state_with_counted_failures_is_still_understood_whole() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    let mut stored = *include_bytes!("../fixtures/state-v1-failing.bin");
    let original = stored;
    rig.epd.resume(&mut stored, Supply::Kept).unwrap();
    let due_ms = 1_300_000 + 360_000 + u64::from(EPD_2IN7_V2.spec().refresh_timeout_ms());
    let due = rig.epd.next_due(Instant::from_secs(1_400));
    assert_eq!(due, Some(Instant::from_millis(due_ms)));
    assert_eq!(rig.save(), original);
}
