//! When the driver refreshes, and how.

use shelfink_driver::{
    BlackWhite, Config, Error, Feature, Instant, Outcome, Policy, Refresh, panels::*,
};

use crate::rig::*;

const DAY_MS: u64 = 24 * 3_600_000;

fn at(rig: &mut Rig<impl shelfink_driver::Color>, number: u64, ms: u64) -> &'static str {
    kind(
        rig.update_at(&Scene::numbered(number), Instant::from_millis(ms))
            .unwrap(),
    )
}

fn with_policy(policy: Policy) -> Rig<BlackWhite> {
    let mut rig = Rig::new(EPD_2IN7_V2);
    rig.epd.set_config(Config::new().with_policy(policy));
    rig
}

#[test]
fn a_full_refresh_comes_first_and_after_five_partial_ones() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    let kinds: Vec<_> = (0..13)
        .map(|number| rig.show(&Scene::numbered(number)).0)
        .collect();
    let cycle = [
        "full", "partial", "partial", "partial", "partial", "partial",
    ];
    assert_eq!(kinds, [&cycle[..], &cycle, &["full"]].concat());
}

#[test]
fn full_refreshes_are_180_seconds_apart_and_the_change_is_not_forgotten() {
    let mut rig = Rig::new(EPD_3IN0G);
    assert_eq!(at(&mut rig, 0, 5_000), "full");
    let before = rig.emulator.usage();
    let now = Instant::from_millis(198_999);
    let Ok(Outcome::Deferred { until, .. }) = rig.update_at(&Scene::numbered(1), now) else {
        panic!()
    };
    assert_eq!(
        (until.as_millis(), rig.epd.next_due(now)),
        (199_000, Some(until))
    );
    assert_eq!(
        rig.emulator.usage(),
        before,
        "a deferral neither sends nor waits"
    );
    assert_eq!(at(&mut rig, 1, 199_000), "full");
    Scene::numbered(1).assert_on(EPD_3IN0G, &rig.emulator);
}

#[test]
fn a_deferred_change_that_is_taken_back_is_no_longer_due() {
    let mut rig = Rig::new(EPD_2IN66B);
    assert_eq!(
        [(0, 0), (1, 10), (0, 20)].map(|(number, ms)| at(&mut rig, number, ms)),
        ["full", "deferred", "unchanged"]
    );
    assert_eq!(
        rig.epd.next_due(Instant::from_millis(20)),
        Some(Instant::from_millis(DAY_MS))
    );
}

#[test]
fn partial_refreshes_do_not_wait_but_the_sixth_does() {
    let mut rig = Rig::new(EPD_1IN54_V2);
    let kinds: Vec<_> = (0..7)
        .map(|number| at(&mut rig, number, number * 1000))
        .collect();
    assert_eq!(
        kinds,
        [
            "full", "partial", "partial", "partial", "partial", "partial", "deferred"
        ]
    );
}

#[test]
fn an_unchanged_picture_is_resent_whole_after_24_hours() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    assert_eq!(
        [at(&mut rig, 0, 0), at(&mut rig, 1, 1000)],
        ["full", "partial"]
    );
    assert_eq!(
        rig.epd.next_due(Instant::from_millis(2000)),
        Some(Instant::from_millis(DAY_MS))
    );
    assert_eq!(at(&mut rig, 1, DAY_MS - 1), "unchanged");
    let before = rig.emulator.usage();
    assert_eq!(at(&mut rig, 1, DAY_MS), "full");
    assert!(rig.emulator.usage().since(before).bytes > 2 * 5808);
}

#[test]
fn a_32_bit_clock_may_wrap() {
    let mut rig = Rig::new(EPD_2IN7B_V2);
    let start = u64::from(u32::MAX) - 99_999;
    assert_eq!(
        [(0, start), (1, 96_999), (1, 97_000)].map(|(number, ms)| at(&mut rig, number, ms)),
        ["full", "deferred", "full"]
    );
}

#[test]
fn the_wait_for_an_instant_beyond_the_wrap_is_right_on_both_sides_of_it() {
    let until = Instant::from_millis((1 << 32) + 80_000);
    let waits = [(1 << 32) - 1_000, 30_000, 90_000]
        .map(|now| until.millis_after(Instant::from_millis(now)));
    assert_eq!(waits, [81_000, 50_000, 0]);
}

#[test]
fn a_restarted_clock_neither_cuts_the_rest_short_nor_defers_for_ever() {
    let mut rig = Rig::new(EPD_2IN7B_V2);
    let steps = [
        (0, 9_000_000),
        (0, 9_100_000),
        (1, 0),
        (1, 96_999),
        (1, 97_000),
    ];
    assert_eq!(
        steps.map(|(number, ms)| at(&mut rig, number, ms)),
        ["full", "unchanged", "deferred", "deferred", "full"]
    );
    assert_eq!(at(&mut rig, 2, u64::MAX), "full");
    assert_eq!(
        rig.epd.next_due(Instant::from_millis(u64::MAX)),
        Some(Instant::from_millis(u64::MAX))
    );
}

#[test]
fn every_number_can_be_set() {
    let mut rig = with_policy(
        Policy::new()
            .with_full_after(1)
            .with_min_full_interval_secs(10),
    );
    let steps = [(0, 0), (1, 1), (2, 12_999), (2, 13_000)];
    assert_eq!(
        steps.map(|(number, ms)| at(&mut rig, number, ms)),
        ["full", "partial", "deferred", "full"]
    );

    let mut rig = with_policy(Policy::new().with_max_full_interval_secs(600));
    assert_eq!(
        [0, 599_999, 600_000].map(|ms| at(&mut rig, 0, ms)),
        ["full", "unchanged", "full"]
    );

    let mut rig = with_policy(Policy::new().with_cold_below_celsius(3));
    rig.epd.set_temperature(Some(3));
    assert_eq!(
        [at(&mut rig, 0, 0), at(&mut rig, 1, 1)],
        ["full", "partial"]
    );
}

#[test]
fn the_cold_allows_only_full_refreshes_and_frost_none() {
    for (celsius, expected) in [
        (10, Ok("partial")),
        (9, Ok("full")),
        (0, Ok("full")),
        (-1, Err(Error::Temperature(-1))),
        (50, Ok("partial")),
        (51, Err(Error::Temperature(51))),
    ] {
        let mut rig = Rig::new(EPD_2IN7_V2);
        let (_, first_bytes) = rig.show(&Scene::numbered(0));
        rig.wait_secs(200);
        rig.epd.set_temperature(Some(celsius));
        assert_eq!(rig.update(&Scene::numbered(1)).map(kind), expected);
        if expected.is_err() {
            assert_eq!(rig.emulator.usage().bytes, first_bytes);
            let now = rig.emulator.now();
            assert_eq!(
                rig.epd.next_due(now).unwrap().millis_after(now),
                180_000,
                "the change still waits"
            );
        }
    }
}

#[test]
fn blanking_leaves_white_glass_and_nothing_due() {
    fn check<C: shelfink_driver::Color>(panel: &'static shelfink_driver::Panel<C>) {
        let mut rig = Rig::new(panel);
        rig.show(&Scene::numbered(0));
        rig.wait_secs(200);
        rig.epd.blank_for_storage().unwrap();
        Scene::default().assert_on(panel, &rig.emulator);
        assert_eq!(rig.epd.next_due(rig.emulator.now()), None);
        rig.show(&Scene::numbered(0));
        assert!(rig.epd.next_due(rig.emulator.now()).is_some());
    }
    on_every_panel!(check);
}

#[test]
fn a_tag_that_was_only_ever_blanked_shows_its_first_label_at_once() {
    let mut rig = Rig::new(EPD_3IN0G);
    rig.epd.blank_for_storage().unwrap();
    assert_eq!(at(&mut rig, 0, 0), "full");
}

#[test]
fn a_direct_refresh_needs_no_clock() {
    let mut rig = Rig::new(EPD_2IN7_V2);
    let steps = [
        Refresh::Partial,
        Refresh::Partial,
        Refresh::Fast,
        Refresh::Partial,
        Refresh::Full,
    ];
    let kinds: Vec<_> = (0..)
        .zip(steps)
        .map(|(number, refresh)| {
            let scene = Scene::numbered(number);
            let outcome = rig
                .epd
                .refresh(&scene.frame(EPD_2IN7_V2, &mut Vec::new()), refresh)
                .unwrap();
            scene.assert_on(EPD_2IN7_V2, &rig.emulator);
            kind(outcome)
        })
        .collect();
    assert_eq!(kinds, ["full", "partial", "fast", "partial", "full"]);
    rig.epd.set_temperature(Some(2));
    let cold = rig.epd.refresh(
        &Scene::default().frame(EPD_2IN7_V2, &mut Vec::new()),
        Refresh::Partial,
    );
    assert_eq!(cold, Ok(Outcome::Full));
}

#[test]
fn colour_panels_are_fast_only_on_request_and_never_partial() {
    fn check<C: shelfink_driver::Color>(
        panel: &'static shelfink_driver::Panel<C>,
        fast_ms: Option<u128>,
    ) {
        let mut rig = Rig::new(panel);
        let scene = Scene::numbered(0);
        let mut buffer = Vec::new();
        let frame = scene.frame(panel, &mut buffer);
        assert_eq!(
            rig.epd.refresh(&frame, Refresh::Partial),
            Err(Error::Unsupported(Feature::PartialRefresh))
        );
        let expected = fast_ms
            .map(|_| Outcome::Fast)
            .ok_or(Error::Unsupported(Feature::FastRefresh));
        assert_eq!(rig.epd.refresh(&frame, Refresh::Fast), expected);
        assert_eq!(
            rig.emulator
                .last_refresh()
                .map(|refresh| refresh.duration.as_millis()),
            fast_ms
        );
        assert_eq!(rig.emulator.take_problems(), []);
    }
    check(EPD_2IN66B, Some(16_200));
    check(EPD_1IN54G, Some(15_000));
    check(EPD_4IN2B_V2, Some(10_800));
    check(EPD_7IN5B_V2, Some(16_800));
    check(EPD_2IN9B_V4, Some(11_000));
    check(EPD_2IN13G_V2, Some(11_000));
    check(EPD_2IN9G, Some(11_000));
    check(EPD_3IN5G, Some(12_000));
    check(EPD_3IN7G, Some(18_000));
    check(EPD_4IN2G, Some(12_000));
    check(EPD_2IN7B_V2, None);
    check(EPD_3IN0G, None);
}
