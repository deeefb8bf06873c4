//! One product to one desktop tag.

use embedded_graphics::prelude::*;
use shelfink_driver::{QuadColor, Rotation, panels};
use shelfink_simulator::{Progress, Sender, Tag, layout};
use shelfink_widgets::{Compose, Currency, Money, PackSize, Price, Product, Unit};

use crate::desk::{Desk, DeskTag, MILK};
use crate::support::scanner::scan;

#[track_caller]
fn assert_shown_as(desk: &Desk, tag: &DeskTag, panel: &str, product: &str, form: &str) {
    let run = tag.send(desk, product);
    let outcome = [run.results(), run.values("sent_as")];
    assert_eq!(outcome, ["0: shown", form], "{panel} {product}: {run:?}");
    assert!(
        tag.glass() == desk.render(panel, product),
        "{panel} {product}"
    );
}

#[test]
fn every_panel_shows_what_render_makes_from_a_product_and_from_a_picture() {
    let desk = Desk::new();
    let logo = image::RgbImage::from_pixel(20, 16, [200, 0, 0].into());
    logo.save(desk.path("logo.bmp")).unwrap();
    let plain = panels::SUPPORTED
        .iter()
        .map(|panel| panel.spec().id.to_owned());
    let grey = panels::GREY
        .iter()
        .map(|panel| format!("{} --grey", panel.spec().id));
    for panel in plain.chain(grey) {
        let tag = desk.tag(&format!("{panel} --interval 1000"));
        let product = format!("{MILK} --price 1.49 --was 1.99 --locale de-DE --theme bold");
        assert_shown_as(&desk, &tag, &panel, &product, "product");
        let with_logo = format!("{MILK} --price 1.39 --was 1.99 --logo logo.bmp");
        assert_shown_as(&desk, &tag, &panel, &with_logo, "picture");
    }
}

#[test]
fn templates_themes_and_alphabets_travel_as_products() {
    let desk = Desk::new();
    let tag = desk.tag("2in66g");
    let products = [
        "--name Rye_bread --price 3.29 --template info --description Rye_flour,_water,_salt.",
        "--name Apples --price 2.49 --sold-by kg --theme market",
        "--name Φέτα --price 3.49 --size 200_g --locale el-GR",
        "--name Молоко --price 42.50 --currency UAH --locale uk-UA --size 1_l",
        "--name Kaffe --price 29 --currency SEK",
    ];
    for product in products {
        assert_shown_as(&desk, &tag, "2in66g", product, "product");
    }
}

#[cfg(feature = "typefaces")]
#[test]
fn a_script_that_needs_shaping_travels_as_a_picture() {
    let desk = Desk::new();
    let product = "--name حليب --price 1.49";
    let render = desk.run(&format!("render --panel 2in66b {product} --out x.png"));
    if render.lines[0]["problems"] != serde_json::json!([]) {
        let is_required = std::env::var_os("SHELFINK_REQUIRE_TOOLS").is_some();
        assert!(!is_required, "the system has no Arabic font: {render:?}");
        return;
    }
    assert_shown_as(&desk, &desk.tag("2in66b"), "2in66b", product, "picture");
}

#[test]
fn a_layout_of_ones_own_travels_as_a_picture() {
    let desk = Desk::new();
    let layout = layout!(|frame, product| Price::new(product.price).padded(8).draw_on(frame));
    let tea = Product::new("Tea", Money::new(249, Currency::EUR));
    let tag = desk.tag("2in66b");
    let sender = Sender::new(layout.clone());
    let results = [(); 2].map(|()| sender.send(&tag.address, &tea).unwrap().progress);
    assert_eq!(results, [Progress::Shown, Progress::Unchanged]);
    let mut expected = Tag::new(panels::EPD_2IN66B);
    expected.show(&layout, &tea).unwrap();
    assert_eq!(tag.glass(), expected.picture());

    let loose = tea.with_sold_by(PackSize::new(100, Unit::Gram));
    let delivery = sender.send(&tag.address, &loose).unwrap();
    assert!(
        delivery
            .problems
            .iter()
            .any(|problem| problem.code == "field-not-shown")
    );
}

#[test]
fn a_label_is_sent_once_and_a_change_takes_a_partial_refresh() {
    let desk = Desk::new();
    let mut tag = desk.tag("2in7-v2");
    let first = tag.send(&desk, &format!("{MILK} --price 1.49"));
    assert_eq!(first.results(), "0: shown");
    assert!((50..=200).contains(&first.lines[0]["bytes"].as_u64().unwrap()));
    tag.next_line();

    let again = tag.send(&desk, &format!("{MILK} --price 1.49"));
    assert_eq!(
        [again.results(), again.values("bytes")],
        ["0: unchanged", "0"]
    );
    let dry = tag.send(&desk, &format!("{MILK} --price 1.39 --dry-run"));
    assert_eq!(dry.results(), "0: would-send");
    assert_eq!(
        tag.glass(),
        desk.render("2in7-v2", &format!("{MILK} --price 1.49"))
    );

    tag.send(&desk, &format!("{MILK} --price 1.39"));
    let update = tag.next_line();
    assert_eq!(update["refresh"], "partial");
    assert_eq!(update["problems"], serde_json::json!([]));
}

#[test]
fn a_new_tag_shows_its_id_as_a_barcode() {
    let desk = Desk::new();
    let glass = desk.tag("2in66b --id 0012345678").glass();
    let read = scan(&glass, glass.bounding_box(), "code128").unwrap();
    assert_eq!(read.getText(), "0012345678");

    // On square glass the bars would be too fine. Below the text, all ink is the Data Matrix.
    let glass = desk.tag("1in54-v2 --id 0012345678").glass();
    let is_blank = |y| (0..200).all(|x| glass.pixel(Point::new(x, y)) == Some(QuadColor::White));
    let text_top = (0..200).find(|&y| !is_blank(y)).unwrap();
    let below_text = Point::new(0, (text_top..200).find(|&y| is_blank(y)).unwrap());
    let area =
        embedded_graphics::primitives::Rectangle::with_corners(below_text, Point::new(199, 199));
    assert_eq!(
        scan(&glass, area, "datamatrix").unwrap().getText(),
        "0012345678"
    );
}

#[test]
fn a_resting_panel_defers_and_says_until_when() {
    let desk = Desk::new();
    let tag = desk.tag("3in0g --interval 100");
    assert_eq!(
        tag.send(&desk, "--name Tea --price 2").results(),
        "0: shown"
    );
    let deferred = tag.send(&desk, "--name Tea --price 3");
    assert_eq!(deferred.results(), "0: deferred");
    let wait = deferred.lines[0]["wait_seconds"].as_f64().unwrap();
    assert!((50.0..=80.0).contains(&wait), "{wait}");
    assert_eq!(tag.glass(), desk.render("3in0g", "--name Tea --price 2"));

    assert_eq!(
        tag.send(&desk, "--name Tea --price 3").results(),
        "0: shown"
    );
    assert_eq!(tag.glass(), desk.render("3in0g", "--name Tea --price 3"));
}

#[test]
fn a_short_rest_is_waited_for_when_asked() {
    let desk = Desk::new();
    let mut tag = desk.tag("3in0g --interval 0");
    tag.send(&desk, "--name Tea --price 2");
    let refresh_seconds = tag.next_line()["seconds"].as_f64().unwrap();
    let tag = desk.tag(&format!("3in0g --interval {}", 179.0 - refresh_seconds));
    tag.send(&desk, "--name Tea --price 2");
    assert_eq!(
        tag.send(&desk, "--name Tea --price 3 --wait 30").results(),
        "0: shown"
    );
}

#[test]
fn a_label_in_portrait_stands_upright_on_the_tag() {
    let desk = Desk::new();
    let tag = desk.tag("2in7b-v2");
    let product = format!("{MILK} --price 1.49 --portrait");
    assert_eq!(tag.send(&desk, &product).results(), "0: shown");
    let upright = desk.render("2in7b-v2", &product);
    assert_eq!(tag.glass(), upright.to_drawn(Rotation::Landscape));
}

#[test]
fn what_cannot_be_shown_is_never_called_shown() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b --capacity 512");
    let id_screen = tag.glass();
    let run = tag.send(&desk, "--name Tea --price 2 --barcode 2001234000018");
    assert_eq!(run.results(), "1: no-label");
    assert!(run.has_problem(0, "barcode-check-digit") && run.has_problem(0, "old-price"));

    let logo = image::RgbImage::new(20, 16);
    logo.save(desk.path("logo.bmp")).unwrap();
    let run = tag.send(&desk, &format!("{MILK} --price 1.49 --logo logo.bmp"));
    assert_eq!(run.results(), "1: refused");
    assert!(run.has_problem(0, "message-too-large"));
    assert_eq!(tag.glass(), id_screen);

    let frozen = desk.tag("2in66b --temperature -30");
    for _ in 0..2 {
        let run = frozen.send(&desk, "--name Tea --price 2");
        assert_eq!(run.results(), "1: refused");
        assert!(run.has_problem(0, "temperature-out-of-range"));
    }
}

#[test]
fn wrong_usage_names_the_remedy() {
    let desk = Desk::new();
    desk.write("list.csv", "name,price\nTea,2.00\nMilk,1.00\n");
    let cases = [
        ("send --name Tea --price 2", "--to"),
        (
            "send --to tcp://127.0.0.1 --name Tea --price 2",
            "write it like",
        ),
        (
            "send --to 127.0.0.1:9 --name Tea --price 2",
            "write it like",
        ),
        ("send list.csv --name Tea --price 2", "cannot be used with"),
        ("send list.csv", "--column tag="),
        ("send list.csv --to no-such-port", "which row"),
        (
            "tag --panel 2in66b --listen nonsense --out x.png",
            "127.0.0.1:7070",
        ),
        (
            "tag --panel 2in66b --listen 127.0.0.1:0 --id 咖啡 --out x.png",
            "ASCII",
        ),
    ];
    for (arguments, remedy) in cases {
        let run = desk.run(arguments);
        assert!(
            run.status == 2 && run.messages.contains(remedy),
            "{arguments}: {run:?}"
        );
    }
}

#[cfg(feature = "window")]
#[test]
fn a_tag_in_a_window_plays_its_refresh_and_answers() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    if !crate::support::has_tool("Xvfb") {
        return;
    }
    let mut server = Command::new("Xvfb");
    server.args(["-noreset", "-displayfd", "1", "-nolisten", "tcp"]);
    let mut server = server
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let number = BufReader::new(server.stdout.take().unwrap()).lines().next();
    let desk = Desk::new();
    let mut command = desk.command("tag --panel 2in7-v2 --listen 127.0.0.1:0");
    command.env("DISPLAY", format!(":{}", number.unwrap().unwrap()));
    command.env("SDL_VIDEODRIVER", "x11");
    let tag = crate::desk::DeskTag::start(command, tempfile::TempDir::new().unwrap());
    let results = [(); 2].map(|()| tag.send(&desk, "--name Tea --price 2").results());
    drop(tag);
    server.kill().and_then(|()| server.wait()).unwrap();
    assert_eq!(results, ["0: shown", "0: unchanged"]);
}
