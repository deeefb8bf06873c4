//! Time, charge, photos and animations.

use std::time::Duration;

use image::AnimationDecoder;
use shelfink_driver::panels::*;
use shelfink_simulator::{Layout, Look, Schedule, Tag, samples};
use shelfink_widgets::Money;

fn photo(tag: &Tag, front_light: bool) -> image::RgbImage {
    let file = tempfile::Builder::new().suffix(".png").tempfile().unwrap();
    Look::new(tag.rotation())
        .with_front_light(front_light)
        .save_photo(tag.emulator(), &file)
        .unwrap();
    image::open(&file).unwrap().into_rgb8()
}

#[test]
fn the_cold_slows_a_refresh_as_the_datasheet_says() {
    for (celsius, seconds) in [(25, 14), (0, 40)] {
        let mut tag = Tag::new(EPD_3IN0G);
        tag.set_temperature(celsius);
        tag.show(&Layout::default(), &samples()[0]).unwrap();
        assert_eq!(
            tag.emulator().last_refresh().unwrap().duration,
            Duration::from_secs(seconds)
        );
    }
}

#[test]
fn ghosts_build_over_partial_refreshes_and_a_full_one_clears_them() {
    let mut tag = Tag::new(EPD_2IN7_V2);
    let mut product = samples()[1];
    let mut photos = Vec::new();
    for cents in [149, 189, 149, 189, 149, 189, 149] {
        product.price = Money::new(cents, product.price.currency());
        tag.emulator().advance(Duration::from_secs(200));
        tag.show(&Layout::default(), &product).unwrap();
        photos.push(photo(&tag, false));
    }
    let ghosting = |index: usize| {
        photos[index]
            .iter()
            .zip(photos[0].iter())
            .map(|(a, b)| u64::from(a.abs_diff(*b)))
            .sum::<u64>()
    };
    assert!(0 < ghosting(2) && ghosting(2) < ghosting(4));
    assert_eq!(ghosting(6), 0);
}

#[test]
fn the_front_light_brightens_only_the_panel_that_has_one() {
    let brightness = |tag: &Tag, light| {
        photo(tag, light)
            .iter()
            .map(|&value| u64::from(value))
            .sum::<u64>()
    };
    let lit = Tag::new(EPD_2IN7_V2);
    let unlit = Tag::new(EPD_1IN54_V2);
    assert!(brightness(&lit, true) > brightness(&lit, false));
    assert_eq!(brightness(&unlit, true), brightness(&unlit, false));
}

#[test]
fn a_gif_plays_the_refresh_in_its_true_time() {
    let mut tag = Tag::new(EPD_2IN7_V2);
    tag.show(&Layout::default(), &samples()[1]).unwrap();
    assert_eq!(played(&tag), Duration::from_secs(3));

    let mut tag = Tag::new(shelfink_driver::panels::EPD_4IN2B_V2_QUICK);
    let mut milk = samples()[1];
    for cents in [149, 139] {
        milk.price = shelfink_widgets::Money::new(cents, milk.price.currency());
        tag.show(&Layout::default(), &milk).unwrap();
    }
    assert_eq!(played(&tag), Duration::from_millis(1_600));
}

/// How long the GIF of the last refresh moves for.
fn played(tag: &Tag) -> Duration {
    let file = tempfile::NamedTempFile::new().unwrap();
    Look::new(tag.rotation())
        .with_zoom(1)
        .save_gif(tag.emulator(), &file)
        .unwrap();
    let decoder =
        image::codecs::gif::GifDecoder::new(std::io::BufReader::new(file.reopen().unwrap()));
    let frames = decoder.unwrap().into_frames().collect_frames().unwrap();
    let moving = &frames[1..frames.len() - 1];
    moving
        .iter()
        .map(|frame| Duration::from(frame.delay()))
        .sum()
}

#[test]
fn the_battery_estimate_agrees_with_a_sum_by_hand() {
    let estimate = Schedule::new(2.0)
        .estimate(Tag::new(EPD_2IN7B_V2), &Layout::default(), &samples()[1])
        .unwrap();
    // Two refreshes of 17 s at 4.2 mA a day, and 1 µA asleep.
    let panel_ua = 2.0 * 17.0 * 4200.0 / 86_400.0 + 1.0;
    let years = 225_000.0 * 0.7 / (panel_ua + 3.0) / (24.0 * 365.25);
    assert!((estimate.years / years - 1.0).abs() < 0.01, "{estimate}");
    assert!(estimate.to_string().contains("4.2 mA while refreshing"));

    let idle = Schedule::new(0.0)
        .estimate(Tag::new(EPD_2IN7_V2), &Layout::default(), &samples()[1])
        .unwrap();
    assert!((idle.full_per_day - 1.0).abs() < 0.02, "{idle}");
}
