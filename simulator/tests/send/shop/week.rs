//! One week, on three desktop tags and three radio tags.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_simulator::Picture;
use shelfink_widgets::{Currency, Label, Money, Palette, PriceTag, Product};

use super::{export, pair, shop, states};
use crate::access_point::decode::BLACK_296X128;
use crate::access_point::mock::{Mock, mac};
use crate::support::scanner::scan;

const MONDAY: &str = "1;Milk;1,49;;;\n2;Coffee;6,99;2,99;2027-01-06;2027-01-07\n3;Oil;15,99;;;\n4;Tea;2,49;;;\n5;Jam;3,10;;;";

fn radio_label(name: &str, sku: &str, cents: u64) -> Picture {
    let product = Product::new(name, Money::new(cents, Currency::EUR)).with_sku(sku);
    let mut picture = Picture::new(Size::new(296, 128));
    let palette = Palette::new(Rgb888::WHITE.into(), Rgb888::BLACK.into());
    Label::new(&PriceTag::new(&product), palette)
        .render(&mut picture)
        .unwrap();
    picture
}

fn code_on(glass: &Picture) -> String {
    let below_text = Rectangle::new(Point::new(0, 38), glass.size() - Size::new(0, 38));
    let read = ["code128", "datamatrix"]
        .into_iter()
        .find_map(|kind| scan(glass, below_text, kind));
    read.unwrap().getText().to_owned()
}

#[test]
fn a_whole_week_from_one_shop_file() {
    let mock = Mock::start([BLACK_296X128; 3]);
    let desk = shop(MONDAY, &format!("--oepl {} --wait 60 --gap 0", mock.url));
    let [milk, coffee, oil] = ["2in66b --id 41", "2in7-v2", "3in0g"].map(|panel| desk.tag(panel));
    for (tag, product) in [
        (&milk.address, "1"),
        (&coffee.address, "2"),
        (&mac(0), "2"),
        (&oil.address, "3"),
        (&mac(1), "4"),
        (&mac(2), "5"),
    ] {
        pair(&desk, tag, product);
    }
    let on = |day: &str, command: &str| desk.run(&format!("{command} --now 2027-01-{day}"));
    let usual_coffee = desk.render("2in7-v2", "--name Coffee --sku 2 --price 6.99");

    // Monday: every tag gets its label, and the offer has not begun.
    assert_eq!(
        states(&on("04T05:00", "status")),
        "1: stale stale stale stale stale stale"
    );
    let run = on("04T06:00", "send");
    assert_eq!(
        run.results(),
        "0: shown delivered shown shown delivered delivered",
        "{run:?}"
    );
    assert_eq!(
        run.values("previous_price_minor"),
        "null null null null null null"
    );
    assert!(coffee.glass() == usual_coffee && mock.glass(0) == radio_label("Coffee", "2", 699));

    // Tuesday: one price rises, and another is mistyped.
    let tuesday = MONDAY.replace("1,49", "1,59");
    export(&desk, &tuesday.replace("15,99", "1,59"));
    let dry = on("05T06:00", "send --dry-run");
    assert_eq!(
        dry.results(),
        "1: would-send unchanged unchanged held unchanged unchanged"
    );
    let run = on("05T06:00", "send");
    assert_eq!(
        run.results(),
        "1: shown unchanged unchanged held unchanged unchanged"
    );
    for run in [dry, run] {
        assert_eq!(run.values("name"), "Milk Coffee Coffee Oil Tea Jam");
        assert_eq!(
            run.values("previous_price_minor"),
            "149 699 699 1599 249 310"
        );
        assert_eq!(run.values("price_minor"), "159 699 699 159 249 310");
    }
    assert_eq!(
        oil.glass(),
        desk.render("3in0g", "--name Oil --sku 3 --price 15.99")
    );
    let status = on("05T09:00", "status");
    assert_eq!(
        states(&status),
        "1: current current current stale current current"
    );
    assert_eq!(status.lines[3]["stale_since"], "2027-01-05T06:00:00+01:00");
    export(&desk, &tuesday);

    // Wednesday and Thursday: the offer is more than half off, and is not held.
    assert_eq!(
        on("06T00:00", "send").results(),
        "0: unchanged delivered shown unchanged unchanged unchanged"
    );
    assert_eq!(
        coffee.glass(),
        desk.render(
            "2in7-v2",
            "--name Coffee --sku 2 --price 2.99 --was 6.99 --until 2027-01-07"
        )
    );
    assert_eq!(
        states(&on("07T23:59", "status")),
        "0: current current current current current current"
    );

    // Friday: the offer is over, and the jam has left the list.
    let friday = tuesday.replace("\n5;Jam;3,10;;;", "");
    export(&desk, &friday);
    let run = on("08T00:00", "send");
    assert_eq!(
        run.results(),
        "0: unchanged delivered shown unchanged unchanged withdrawn"
    );
    assert_eq!(
        (&run.lines[5]["name"], &run.lines[5]["previous_price_minor"]),
        (&"Jam".into(), &310.into())
    );
    assert!(coffee.glass() == usual_coffee && mock.glass(0) == radio_label("Coffee", "2", 699));
    assert_eq!(code_on(&mock.glass(2)), mac(2));

    // Saturday: the export is cut off, and a tag is taken down.
    export(&desk, "1;Milk;1,59;;;");
    assert_eq!(
        on("09T06:00", "send").results(),
        "1: unchanged held held withdrawn held held"
    );
    assert_eq!(coffee.glass(), usual_coffee);
    export(&desk, &friday.replace("2,49", "5,49"));
    assert_eq!(desk.run(&format!("unpair {}", milk.address)).status, 0);
    let run = on("09T07:00", "send --confirm");
    assert_eq!(
        run.results(),
        "0: unchanged unchanged unchanged delivered withdrawn withdrawn"
    );
    assert!(mock.glass(1) == radio_label("Tea", "4", 549));
    assert_eq!(code_on(&milk.glass()), "41");

    // Sunday: one tag is off, one has been out of reach for a day, and a battery is low.
    drop((milk, oil));
    mock.state().tags[0].battery_mv = 2300;
    mock.state().tags[1].is_asleep = true;
    mock.state().tags[1].last_seen -= 24 * 3600;
    let status = on("10T08:00", "status --timeout 1");
    assert_eq!(
        states(&status),
        "1: current current no-answer no-answer withdrawn withdrawn"
    );
    assert_eq!(
        status.lines[0]["battery_low_since"],
        "2027-01-10T08:00:00+01:00"
    );
    assert_eq!(status.lines[2]["last_seen"], "2027-01-09T07:00:00+01:00");
    assert_eq!(status.values("battery_mv"), "2300 null null 2950 2950 null");
}

#[test]
fn a_proof_draws_each_row_on_the_glass_of_its_tags() {
    let mock = Mock::start([BLACK_296X128]);
    let desk = shop(MONDAY, &format!("--oepl {} --panel 1in54-v2", mock.url));
    let tags = ["3in0g", "2in7-v2 --grey"].map(|panel| desk.tag(panel));
    pair(&desk, &tags[0].address, "1");
    pair(&desk, &tags[1].address, "3");
    pair(&desk, &mac(0), "3");
    let proof =
        |name: &str| Picture::open(desk.path(&format!("proofs/row-0000{name}.png"))).unwrap();
    let check = || {
        assert_eq!(desk.run("proof").status, 0);
        assert_eq!(
            proof("1"),
            desk.render("3in0g", "--name Milk --sku 1 --price 1.49")
        );
        assert_eq!(proof("3"), radio_label("Oil", "3", 1599));
        assert_eq!(
            proof("3-2"),
            desk.render("2in7-v2 --grey", "--name Oil --sku 3 --price 15.99")
        );
        assert_eq!(
            proof("4"),
            desk.render("1in54-v2", "--name Tea --sku 4 --price 2.49")
        );
    };
    check();
    desk.run("send");
    drop(tags);
    check();
    desk.run("proof --panel 2in66b");
    assert_eq!(proof("1").size(), Size::new(296, 152));
}

#[test]
fn the_manuals_week_runs_as_it_is_written() {
    let page = include_str!("../../../../docs/shop.md");
    let desk = crate::desk::Desk::new();
    let tag = desk.tag("2in66b");
    let (_, rest) = page.split_once("```text\n").unwrap();
    desk.write("prices.csv", rest.split_once("```").unwrap().0);
    let commands = page
        .lines()
        .filter_map(|line| line.strip_prefix("shelfink "));
    let mut results = Vec::new();
    for command in commands.filter(|command| !command.starts_with("tag ")) {
        let now = if command.contains("--now") {
            ""
        } else {
            "--now 2027-01-04"
        };
        let run = desk.run(&format!(
            "{} {now}",
            command.replace("tcp://127.0.0.1:7070", &tag.address)
        ));
        assert_eq!(run.status, 0, "{command}: {}", run.messages);
        results.extend(command.starts_with("send").then(|| run.values("result")));
    }
    assert_eq!(
        results,
        ["shown", "unchanged", "unchanged", "would-send", "withdrawn"]
    );
}
