//! What the loop does with a board's parts: its retained memory, its flash, its link and its inbox.

use std::panic::{AssertUnwindSafe, catch_unwind};

use shelfink_driver::{Refresh, panels};
use shelfink_examples::board::Record;
use shelfink_widgets::message::{Abilities, Refusal, Verdict, write_product_for};
use shelfink_widgets::tag::{self, AsAsync, Boot, ShelfTag, Store};
use shelfink_widgets::{Currency, Design, Money, PriceTag, Product, Widget};

use crate::bench::Bench;
use crate::flash::{FLASH_BYTES, Flash, Wear};
use crate::rig::{expected, label, picture_label};

fn pauses(log: &[String]) -> Vec<&str> {
    let seconds = log
        .iter()
        .filter_map(|line| line.strip_prefix("pausing for ")?.split(' ').next());
    seconds.collect()
}

#[test]
fn a_chip_that_forgets_its_picture_refreshes_in_part_in_bands_and_through_deep_sleep() {
    for panel in [panels::EPD_2IN9D, panels::EPD_7IN5_V2] {
        let mut bench = Bench::new(panel, Boot::Planned);
        bench.inbox_bytes = 1024;
        for cents in [101, 102, 103] {
            assert_eq!(bench.send_later(&label(cents)), Verdict::Shown);
            assert_eq!(bench.glass(), expected(panel, cents));
            assert_eq!(
                bench.emulator.last_refresh().unwrap().kind,
                Refresh::Partial
            );
        }
        assert_eq!(bench.emulator.take_problems(), []);
    }
}

#[test]
fn a_new_price_is_a_quick_update_in_bands_and_through_deep_sleep() {
    for &panel in panels::QUICK {
        let mut bench = Bench::new(panel, Boot::Planned);
        bench.inbox_bytes = 1024;
        // The id was the full refresh.
        let kinds = [101, 102, 103, 104, 105, 106].map(|cents| {
            assert_eq!(bench.send_later(&label(cents)), Verdict::Shown);
            assert_eq!(bench.glass(), expected(panel, cents));
            bench.emulator.last_refresh().unwrap().kind
        });
        assert_eq!(kinds[..5], [Refresh::Partial; 5]);
        assert_eq!(kinds[5], Refresh::Full);
        assert_eq!(bench.emulator.take_problems(), []);
    }
}

#[test]
fn without_room_for_the_old_picture_the_refresh_is_full() {
    let panel = panels::EPD_7IN5_V2;
    let pictures = [101, 102].map(|cents| picture_label(panel, cents));
    let both_bytes = pictures[0].len() + pictures[1].len();
    for (inbox_bytes, kind) in [
        (both_bytes + 32, Refresh::Partial),
        (both_bytes, Refresh::Full),
    ] {
        let mut bench = Bench::new(panel, Boot::Planned);
        bench.inbox_bytes = inbox_bytes;
        for picture in &pictures {
            assert_eq!(bench.send_later(picture), Verdict::Shown);
        }
        assert_eq!(bench.glass(), expected(panel, 102));
        assert_eq!(bench.emulator.last_refresh().unwrap().kind, kind);
    }
}

#[test]
fn a_board_draws_in_four_greys() {
    let mut bench = Bench::new(panels::EPD_2IN7_V2_GREY, Boot::Planned);
    bench.wake();
    assert_eq!(bench.send_later(&label(101)), Verdict::Shown);
    assert_eq!(bench.glass(), expected(panels::EPD_2IN7_V2_GREY, 101));
    assert_ne!(bench.glass(), expected(panels::EPD_2IN7_V2, 101));
}

#[test]
fn the_pause_after_a_reset_lasts_through_deep_sleep() {
    let panel = panels::EPD_2IN66B;
    let mut bench = Bench::new(panel, Boot::Reset);
    let verdict = bench.send(&label(101));
    assert!(
        matches!(
            verdict,
            Verdict::Deferred {
                wait_ms: 170_000..=180_000
            }
        ),
        "{verdict:?}"
    );
    assert!(bench.emulator.refreshes().is_empty() && bench.emulator.is_asleep());
    assert_eq!(bench.due_ms, 180_000);
    bench.sleep_until_due();
    bench.wake();
    assert_eq!(bench.glass(), expected(panel, 101));
}

#[test]
fn the_pause_doubles_with_each_reset_until_three_refreshes_have_gone_well() {
    let mut bench = Bench::new(panels::EPD_2IN66B, Boot::Reset);
    for refreshes in [1, 1, 1, 1, 1, 1, 1, 1, 2, 3, 0] {
        bench.reset();
        for _ in 0..refreshes {
            bench.sleep_until_due();
            bench.wake();
        }
    }
    let expected = "180 360 720 1440 2880 5760 11520 23040 23040 23040 180";
    assert_eq!(pauses(&bench.clock.log).join(" "), expected);
}

#[test]
fn a_count_of_resets_from_the_last_release_goes_on() {
    let mut record = Record::default();
    record.note_deep_sleep(0, 365 * 86_400_000);
    record.note_reset();
    record.note_reset();
    let mut bench = Bench::new(panels::EPD_2IN66B, Boot::Reset);
    bench.clock.retained = record.to_bytes();
    bench.reset();
    assert_eq!(
        (pauses(&bench.clock.log), bench.due_ms),
        (vec!["720"], 720_000)
    );
}

#[test]
fn a_label_that_cannot_be_read_gives_the_id_and_never_the_price_before() {
    let panel = panels::EPD_2IN7_V2;
    let spoilers: [fn(&mut Bench<_>); 2] = [
        |bench| bench.flash.wear(Wear::Unreadable(FLASH_BYTES as u32 / 2)),
        // As a new firmware might.
        |bench| bench.inbox_bytes = 1024,
    ];
    for spoil in spoilers {
        let mut bench = Bench::new(panel, Boot::Planned);
        bench.wake();
        let id_screen = bench.glass();
        let long = [label(202), [32, 1, b'x'].repeat(400)].concat();
        for label in [label(101), long] {
            assert_eq!(bench.send_later(&label), Verdict::Shown);
        }
        spoil(&mut bench);
        assert!(!bench.ask().2, "a sender must learn that the label is gone");
        assert_eq!(bench.glass(), id_screen);
        assert!(
            bench
                .clock
                .log
                .iter()
                .any(|line| line.contains("cannot be read"))
        );
    }
}

#[test]
fn a_saved_label_on_which_a_new_firmware_panics_is_given_up() {
    const OLD: Design = Design::new("own", |canvas, tag| tag.draw(canvas));
    const NEW: Design = Design::new("own", |canvas, tag| {
        assert_ne!(tag.product().price.minor(), 101);
        tag.draw(canvas)
    });
    let own_label = |cents| {
        let product = Product::new("Tea", Money::new(cents, Currency::EUR));
        let written = write_product_for("own", &PriceTag::new(&product), false, &mut [0; 400])
            .map(<[u8]>::to_vec);
        written.unwrap()
    };
    let mut bench = Bench::new(panels::EPD_2IN7_V2, Boot::Planned);
    bench.abilities = Abilities::LATIN.with_designs(&[OLD]);
    bench.wake();
    let id_screen = bench.glass();
    for cents in [100, 101] {
        assert_eq!(bench.send_later(&own_label(cents)), Verdict::Shown);
    }

    bench.abilities = Abilities::LATIN.with_designs(&[NEW]);
    let crashes = [(); 4].map(|()| catch_unwind(AssertUnwindSafe(|| bench.reset())).is_err());
    assert_eq!(crashes, [true, true, false, false]);
    bench.sleep_until_due();
    bench.wake();
    assert_eq!(bench.glass(), id_screen);
    assert_eq!(bench.send_later(&own_label(102)), Verdict::Shown);
}

#[test]
fn a_broken_link_does_not_stop_the_daily_refresh() {
    let mut bench = Bench::new(panels::EPD_2IN66B, Boot::Planned);
    bench.port.0.is_broken = true;
    bench.wake();
    bench.sleep_until_due();
    bench.wake();
    assert_eq!(bench.emulator.refreshes().len(), 2);
}

#[test]
fn a_tag_that_could_not_work_is_not_made() {
    let refusal = |range, inbox_bytes| {
        let store = Store::new(AsAsync(Flash::new()), range);
        let profile = tag::profile("42", panels::EPD_2IN66B);
        ShelfTag::new(profile, &Abilities::ALL, store, &mut vec![0; inbox_bytes]).err()
    };
    assert_eq!(refusal(0..1024, 1024), None);
    assert_eq!(refusal(0..1024, 1023), Some(Refusal::TooLarge));
    // Erasing one slot of these would erase part of the other, or of the program.
    for range in [0..1536, 256..1280, 0..0] {
        assert_eq!(refusal(range, 1024), Some(Refusal::Storage));
    }
}
