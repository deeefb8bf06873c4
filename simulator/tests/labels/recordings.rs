//! A recorded label against the same label drawn directly.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::prelude::*;
use proptest::sample::select;
use shelfink_driver::panels::EPD_2IN7B_V2 as PANEL;
use shelfink_driver::{
    Band, Epd, FourWire, Frame, Instant, Outcome, QuadColor, Rotation, TriColor,
};
use shelfink_simulator::{Emulator, Picture, Tag, samples};
use shelfink_widgets::*;

use crate::support::seeded;

const ROTATIONS: [Rotation; 4] = [
    Rotation::Portrait,
    Rotation::Landscape,
    Rotation::PortraitFlipped,
    Rotation::LandscapeFlipped,
];
const SIZE: Size = Size::new(264, 176);

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_price_tag_gives_the_same_pixels_report_and_error(
        name in "[A-Za-zÄéżjfЖ€漢 ]{0,70}",
        (minor, currency) in (1_u64..2_000_000, select(&[Currency::EUR, Currency::GBP, Currency::SEK, Currency::CHF][..])),
        (template, theme, sample) in (select(Template::ALL), select(Theme::ALL), 0..5_usize),
        (width, height) in (100_u32..520, 100_u32..400),
    ) {
        let money = |minor| Money::new(minor, currency);
        let mut product = samples()[sample].with_location("B-14").with_description("With **milk**");
        product.name = &name;
        product.price = money(minor);
        product.deposit = None;
        product = product.with_regular_price(money(minor + 90)).with_multibuy(2, money(minor + 1));
        let tag = PriceTag::new(&product).with_template(template).with_theme(theme).with_fonts(&fonts::CYRILLIC);
        let area = Rectangle::new(Point::new(5, 3), Size::new(width, height));
        let label = Label::<QuadColor>::new(&tag, Palette::default()).with_area(area).with_pitch_um(Some(200));
        let size = area.size + Size::new(9, 9);
        let mut direct = Picture::new(size);
        let expected = label.draw(&mut direct).unwrap();
        let mut recording = Recording::<_, 30_000>::new(tag.fonts());
        prop_assert_eq!(&recording.record(&label, size), &expected);
        let mut replayed = Picture::new(size);
        let result = recording.draw(&mut replayed).unwrap();
        if expected.is_ok() {
            prop_assert!(result.is_ok() && replayed == direct && recording.bounding_box() == area);
        } else {
            prop_assert_eq!(result, Err(Error::NotRecorded));
        }
    }
}

#[test]
fn bands_of_a_recording_put_the_whole_label_on_the_glass_in_every_rotation() {
    for (product, rotation) in samples().iter().zip(ROTATIONS.into_iter().cycle()) {
        let tag = PriceTag::new(product);
        let label = Label::new(&tag, Palette::default()).with_pitch_um(PANEL.spec().pitch_um);
        let mut whole = Tag::new(PANEL);
        whole.set_rotation(rotation);
        whole.show_widget(&tag).unwrap();
        let mut recording = Recording::<_, 300>::new(tag.fonts());
        recording.record(&label, whole.picture().size()).unwrap();
        for rows in [1, 7, 16] {
            let mut buffer = vec![0; PANEL.band_bytes(rows)];
            let mut band = Band::new(PANEL, &mut buffer, rotation).unwrap();
            let wires = Emulator::new(PANEL);
            let bus = FourWire::new(wires.spi(), wires.dc());
            let mut epd = Epd::new(PANEL, bus, wires.reset(), wires.busy(), wires.delay());
            let now = Instant::from_secs(0);
            let outcome = epd.update_banded(&mut band, now, |strip| {
                recording.render(strip, strip.band())
            });
            assert_eq!(outcome.unwrap(), Outcome::Full);
            assert!(
                wires.glass() == whole.emulator().glass(),
                "{rows} rows, {rotation:?}"
            );
        }
    }
}

#[test]
fn a_label_with_one_step_too_many_is_refused_and_nothing_of_it_is_drawn() {
    let palette = Palette::<TriColor>::default();
    let mut recording = Recording::<_, 8>::new(&fonts::LATIN);
    let mut record = |text| {
        recording
            .record(&Label::new(&Text::new(text), palette), SIZE)
            .map(drop)
    };
    assert_eq!(record("Four"), Ok(()));
    assert_eq!(record("Seven"), Err(Error::RecordingFull));
    let mut buffer = vec![0; PANEL.frame_bytes()];
    let mut frame = Frame::new(PANEL, &mut buffer, Rotation::Landscape).unwrap();
    assert_eq!(
        recording.render(&mut frame, Rectangle::new(Point::zero(), SIZE)),
        Err(Error::NotRecorded.into())
    );

    let far_right = Text::new("x").with_align(Align::End);
    let too_wide = recording.record(&Label::new(&far_right, palette), Size::new(5_000, 20));
    assert_eq!(too_wide, Err(Error::RecordingFull));
}
