//! Lists through a mock OpenEPaperLink access point.

pub mod decode;
mod faults;
pub mod mock;

use std::process::Stdio;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_driver::{QuadColor, Rotation};
use shelfink_simulator::Picture;
use shelfink_widgets::{Code, Currency, Label, Money, Palette, PriceTag, Product};

use self::decode::{BLACK_296X128, NO_GLASS, RED_152X152, RED_296X128, YELLOW_384X168};
use self::mock::{Fault, Mock, mac};
use crate::desk::{Desk, Run};
use crate::support::scanner::scan;

const BARCODE: &str = "2001234000017";

struct Shop {
    desk: Desk,
    mock: Mock,
}

impl Shop {
    fn new(kinds: impl IntoIterator<Item = u8>) -> Self {
        Self {
            desk: Desk::new(),
            mock: Mock::start(kinds),
        }
    }

    /// Lists one offer for each tag, and gives the command that sends them.
    fn arguments(&self, cents: &[u64], flags: &str) -> String {
        let row = |(index, cents): (usize, &u64)| {
            format!("Whole milk,{cents},9999,{BARCODE},{}\n", mac(index))
        };
        let rows: String = cents.iter().enumerate().map(row).collect();
        self.desk
            .write("list.csv", &format!("name,price,was,barcode,tag\n{rows}"));
        let url = &self.mock.url;
        format!("send list.csv --minor-units --column price=2 --column tag=5 --oepl {url} {flags}")
    }

    fn send(&self, cents: &[u64], flags: &str) -> Run {
        self.desk.run(&self.arguments(cents, flags))
    }

    fn shows(&self, index: usize, cents: u64) -> bool {
        let glass = self.mock.glass(index);
        let kind = self.mock.state().tags[index].kind;
        glass == label(cents, glass.size(), kind)
    }

    /// Makes the next uploads suffer these faults.
    fn fail_uploads(&self, faults: Vec<Fault>) {
        let mut faults = faults.into_iter();
        self.mock.state().fault =
            Box::new(move |path| (path == "/imgupload").then(|| faults.next())?);
    }
}

fn label(cents: u64, size: Size, kind: u8) -> Picture {
    let euros = |cents| Money::new(cents, Currency::EUR);
    let milk = Product::new("Whole milk", euros(cents))
        .with_regular_price(euros(9999))
        .with_code(Code::gtin(BARCODE));
    let plain = Palette::new(QuadColor::White, QuadColor::Black);
    let palette = match kind {
        BLACK_296X128 => plain,
        YELLOW_384X168 => Palette::default(),
        _ => plain.with_accent(Rgb888::RED.into()),
    };
    let mut picture = Picture::new(size);
    Label::new(&PriceTag::new(&milk), palette)
        .render(&mut picture)
        .unwrap();
    picture
}

#[test]
fn a_thousand_tags_get_their_prices_through_an_access_point_that_stalls_fails_and_pages() {
    let kinds = [RED_152X152, RED_296X128, RED_152X152, BLACK_296X128];
    let shop = Shop::new(kinds.into_iter().cycle().take(1000));
    let mut random = fastrand::Rng::with_seed(2026);
    let faults = [
        Fault::Busy,
        Fault::EmptyOk,
        Fault::Closed,
        Fault::Unanswered,
    ];
    let mut count = 0;
    shop.mock.state().fault = Box::new(move |_| {
        count += 1;
        match count % 1500 {
            700 => Some(Fault::Stalled),
            1400 => Some(Fault::DoneButStalled),
            _ => random.choice(faults).filter(|_| random.u32(..200) == 0),
        }
    });
    for tag in shop.mock.state().tags.iter_mut().step_by(97) {
        tag.failing_transfers = 1;
    }
    let mut prices: Vec<_> = (100..1100).collect();
    let flags = "--wait 600 --timeout 1 --gap 0";
    let count = |run: &Run, result: &str| {
        run.lines
            .iter()
            .filter(|line| line["result"] == result)
            .count()
    };
    let run = shop.send(&prices, flags);
    assert_eq!(
        (run.status, count(&run, "delivered")),
        (0, 1000),
        "{}",
        run.messages
    );
    assert!(shop.mock.state().most_waiting <= 250);

    shop.mock.state().fault = Box::new(|_| None);
    shop.mock.state().requests.clear();
    prices[3] = 79;
    prices[900] = 89;
    let run = shop.send(&prices, flags);
    assert_eq!(
        [count(&run, "delivered"), count(&run, "unchanged")],
        [2, 998]
    );
    assert!(shop.mock.state().requests.len() < 50);
    for (index, &cents) in prices.iter().enumerate() {
        assert!(shop.shows(index, cents), "tag {index}");
    }
}

#[test]
fn each_type_gets_its_size_and_inks_and_the_barcode_survives() {
    let shop = Shop::new([RED_296X128, BLACK_296X128, YELLOW_384X168]);
    let run = shop.send(&[149; 3], "--wait 60");
    assert_eq!(run.results(), "0: delivered delivered delivered", "{run:?}");
    for index in 0..3 {
        assert!(shop.shows(index, 149));
        let glass = shop.mock.glass(index);
        assert_eq!(
            scan(&glass, glass.bounding_box(), "ean13")
                .unwrap()
                .getText(),
            BARCODE
        );
    }
    shop.send(&[149], "--wait 60 --portrait");
    let upright = label(149, Size::new(128, 296), RED_296X128);
    assert_eq!(shop.mock.glass(0), upright.to_drawn(Rotation::Landscape));
}

#[test]
fn an_upload_is_not_called_delivered_and_a_later_run_finds_the_receipt() {
    let shop = Shop::new([RED_296X128]);
    shop.mock.state().tags[0].is_asleep = true;
    assert_eq!(shop.send(&[149], "--dry-run").results(), "0: would-send");
    assert!(shop.mock.uploads() == 0 && !shop.desk.path("state").exists());
    assert_eq!(shop.send(&[149], "").results(), "0: uploaded");
    assert_eq!(shop.send(&[149], "--wait 0.1").results(), "0: uploaded");
    shop.mock.state().tags[0].is_asleep = false;
    assert_eq!(shop.send(&[149], "").results(), "0: delivered");
    assert_eq!(shop.send(&[149], "").results(), "0: unchanged");
    assert_eq!(shop.mock.uploads(), 1);

    shop.mock.state().tags[0].restart();
    assert_eq!(shop.send(&[149], "--wait 60").results(), "0: delivered");
    assert!(shop.shows(0, 149));
}

#[test]
fn a_price_that_goes_back_does_not_leave_the_tag_on_the_one_between() {
    let shop = Shop::new([RED_296X128]);
    shop.send(&[149], "--wait 60");
    shop.mock.state().tags[0].is_asleep = true;
    shop.send(&[99], "");
    let held_back = shop.send(&[149], "");
    assert_eq!(held_back.results(), "1: deferred");
    assert!(held_back.has_problem(0, "queue-busy"));
    shop.mock.state().tags[0].is_asleep = false;
    assert_eq!(shop.send(&[149], "--wait 60").results(), "0: delivered");
    assert!(shop.shows(0, 149));
}

#[test]
fn nor_does_it_when_the_one_between_is_converted_at_the_last_moment() {
    for (faults, result) in [
        (vec![], "0: unchanged"),
        (vec![Fault::Overtaken], "0: delivered"),
    ] {
        let shop = Shop::new([RED_296X128]);
        shop.send(&[149], "--wait 60");
        shop.mock.state().tags[0].is_far_off = true;
        shop.send(&[99], "");
        shop.fail_uploads(faults);
        assert_eq!(shop.send(&[149], "").results(), "0: uploaded");
        shop.mock.state().tags[0].is_far_off = false;
        assert_eq!(shop.send(&[149], "--wait 60").results(), result);
        assert!(shop.shows(0, 149));
    }
}

#[test]
fn an_answer_to_an_upload_proves_nothing_either_way() {
    let shop = Shop::new([RED_296X128]);
    shop.fail_uploads(vec![Fault::EmptyOk, Fault::Busy, Fault::Unanswered]);
    assert_eq!(shop.send(&[149], "--wait 60").results(), "0: delivered");
    assert_eq!(shop.mock.uploads(), 1);

    shop.fail_uploads(vec![Fault::EmptyOk; 100]);
    let run = shop.send(&[99], "--wait 60");
    assert_eq!(run.results(), "1: no-answer");
    assert!(run.has_problem(0, "ap-failed") && shop.shows(0, 149));
}

#[test]
fn a_tag_that_never_takes_its_picture_is_given_up() {
    let shop = Shop::new([RED_296X128]);
    shop.mock.state().tags[0].failing_transfers = 100;
    let run = shop.send(&[149], "--wait 60");
    assert_eq!(run.results(), "1: no-answer");
    assert!(run.has_problem(0, "not-delivered"));
    assert_eq!(shop.mock.uploads(), 3);
}

#[test]
fn without_the_record_an_equal_picture_is_not_called_delivered() {
    let shop = Shop::new([RED_296X128]);
    shop.send(&[149], "--wait 60");
    let run = shop.send(&[149], "--wait 60 --record other.jsonl");
    assert_eq!(run.results(), "0: uploaded");
    assert!(run.has_problem(0, "no-receipt"));
}

#[test]
fn a_run_that_is_killed_in_an_upload_carries_on_and_keeps_others_out_meanwhile() {
    let shop = Shop::new([RED_296X128; 3]);
    shop.fail_uploads(vec![Fault::Unanswered, Fault::DoneButStalled]);
    let mut command = shop
        .desk
        .command(&shop.arguments(&[149; 3], "--timeout 600"));
    let mut first = command.stderr(Stdio::null()).spawn().unwrap();
    while shop.mock.uploads() < 2 && first.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    let rival = shop.send(&[149; 3], "");
    first.kill().and_then(|()| first.wait()).unwrap();
    assert!(rival.status == 2 && rival.messages.contains("another run"));

    let run = shop.send(&[149; 3], "--wait 60");
    assert_eq!(run.results(), "0: delivered delivered delivered");
    assert_eq!(shop.mock.uploads(), 3);
}

#[test]
fn each_tag_that_cannot_be_served_says_why() {
    let shop = Shop::new([0x77, NO_GLASS, RED_296X128, RED_296X128]);
    shop.mock.state().tags[3].battery_mv = 2300;
    shop.mock.state().stamps_pictures = true;
    let run = shop.send(&[149, 149, 0, 149, 149], "--wait 60");
    assert_eq!(
        run.results(),
        "1: refused refused no-label delivered refused"
    );
    let codes = [
        "tag-type-unknown",
        "tag-has-no-glass",
        "old-price",
        "battery-low",
        "tag-unknown",
    ];
    for (line, code) in codes.into_iter().enumerate() {
        assert!(run.has_problem(line, code), "{code}");
    }
    assert!(run.has_problem(3, "ap-timestamp"));
    assert_eq!(shop.mock.uploads(), 1);
}

#[test]
fn an_access_point_that_hangs_is_given_up_for_all_tags() {
    let shop = Shop::new([RED_296X128; 20]);
    shop.mock.state().fault = Box::new(|path| path.contains("mac").then_some(Fault::Stalled));
    let run = shop.send(&[149; 20], "--timeout 0.2");
    assert_eq!(run.results(), format!("1:{}", " no-answer".repeat(20)));
    assert!(shop.mock.state().requests.len() <= 12);
}

#[test]
fn one_product_goes_to_a_mac_however_that_is_written() {
    let shop = Shop::new([RED_296X128]);
    let send = |mac: &str| {
        let product = format!("--name Whole_milk --price 1.49 --was 99.99 --barcode {BARCODE}");
        let url = &shop.mock.url;
        shop.desk.run(&format!(
            "send --oepl {url}/ --to {mac} {product} --wait 60"
        ))
    };
    assert_eq!(send("02:1a:4c:7e:00:00").results(), "0: delivered");
    assert!(shop.shows(0, 149));
    assert_eq!(send("2.1E+13").status, 2);
}

#[test]
fn a_record_of_version_1_is_read_even_if_cut_off_and_another_file_is_left_alone() {
    let shop = Shop::new([RED_296X128]);
    let stored = include_str!("../../fixtures/record-v1.jsonl");
    shop.desk
        .write("record.jsonl", &format!("{stored}{}", &stored[..30]));
    assert_eq!(
        shop.send(&[149], "--wait 60 --record record.jsonl").status,
        0
    );
    let kept = std::fs::read_to_string(shop.desk.path("record.jsonl")).unwrap();
    assert!(kept.starts_with(stored), "{kept}");

    let run = shop.send(&[149], "--record list.csv");
    assert!(run.status == 2 && run.messages.contains("line 1 is no record"));
}

#[test]
fn a_design_is_drawn_for_each_type_of_tag() {
    use shelfink_simulator::{AccessPoint, Layout, Progress, Sender};

    use crate::own_layout::{WINE, riesling};

    let shop = Shop::new([RED_296X128, RED_152X152]);
    let access_point = AccessPoint::new(&shop.mock.url).unwrap();
    let access_point = access_point.with_record(Some(shop.desk.path("record.jsonl")));
    let sender =
        Sender::new(Layout::from(&WINE)).with_wait(Some(std::time::Duration::from_secs(30)));
    let product = riesling(899, &[("stock", "12")]);
    for index in 0..2 {
        let delivery = access_point.send(&sender, &mac(index), &product).unwrap();
        assert_eq!(delivery.progress, Progress::Delivered);
        let glass = shop.mock.glass(index);
        let mut expected = Picture::new(glass.size());
        let palette = Palette::new(QuadColor::White, QuadColor::Black).with_accent(QuadColor::Red);
        Label::new(&WINE.label(&PriceTag::new(&product)), palette)
            .render(&mut expected)
            .unwrap();
        assert_eq!(glass, expected);
    }
}
