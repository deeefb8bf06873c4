//! A design on a desktop tag, from a sender that has it and from the stock command, which has not.

use std::sync::{Arc, Mutex, mpsc};

use shelfink_driver::panels::EPD_2IN66B as PANEL;
use shelfink_simulator::{Layout, Picture, Progress, Sender, Tag, TagServer};
use shelfink_widgets::message::Abilities;
use shelfink_widgets::{Error, prelude::*};

use crate::desk::{Desk, Run};

pub const WINE: Design = Design::new("wine", wine).with_fields(&["stock", "tasting-notes"]);

fn wine(canvas: &mut Canvas, tag: &PriceTag) -> Result<(), Error> {
    let product = tag.product();
    let name = Text::new(product.name)
        .with_fonts(tag.fonts().title)
        .with_max_lines(1);
    let price = Price::new(product.price)
        .with_locale(tag.locale())
        .with_role(Role::Accent);
    let facts = Column::new((tag.field_text("stock"), tag.field_text("tasting-notes")));
    let body = Row::new((facts.weighted(1), price.fixed(110)));
    Column::new((name.with_field(Field::Name), body))
        .padded(4)
        .draw(canvas)
}

pub fn riesling<'a>(cents: u64, fields: &'a [(&str, &str)]) -> Product<'a> {
    Product::new("Riesling", Money::new(cents, Currency::EUR)).with_fields(fields)
}

fn expected(product: &Product<'_>) -> Picture {
    let mut tag = Tag::new(PANEL);
    tag.show(&Layout::from(&WINE), product).unwrap();
    tag.picture()
}

/// A tag with `WINE`, retail barcodes and Latin fonts alone.
struct WineTag {
    address: String,
    glass: Arc<Mutex<Option<Picture>>>,
}

impl WineTag {
    fn start() -> Self {
        let glass = Arc::new(Mutex::new(None));
        let kept = glass.clone();
        let (tell, address) = mpsc::channel();
        std::thread::spawn(move || {
            let server = TagServer::bind(Tag::new(PANEL), "127.0.0.1:0").unwrap();
            tell.send(format!("tcp://{}", server.address())).unwrap();
            let server = server.with_abilities(Abilities::LATIN.with_designs(&[WINE]));
            server.run(|tag, _| {
                *kept.lock().unwrap() = Some(tag.picture());
                Ok(())
            })
        });
        let address = address.recv().unwrap();
        Self { address, glass }
    }

    fn send(&self, flags: &str) -> Run {
        Desk::new().run(&format!(
            "send --to {} --template wine {flags}",
            self.address
        ))
    }

    fn glass(&self) -> Picture {
        self.glass.lock().unwrap().clone().unwrap()
    }
}

#[test]
fn the_stock_command_sends_a_product_for_a_layout_that_only_the_tag_has() {
    let tag = WineTag::start();
    let flags = "--name Riesling --price 8.99 --field stock=12";
    let run = tag.send(flags);
    assert_eq!(
        [run.results(), run.values("sent_as"), run.values("problems")],
        ["0: shown", "product", "[]"]
    );
    assert_eq!(tag.glass(), expected(&riesling(899, &[("stock", "12")])));
    assert_eq!(tag.send(flags).results(), "0: unchanged");

    // A sender that has the layout writes the same message.
    let delivery =
        Sender::new(Layout::from(&WINE)).send(&tag.address, &riesling(899, &[("stock", "12")]));
    assert_eq!(delivery.unwrap().progress, Progress::Unchanged);
}

#[test]
fn the_tags_notes_reach_a_sender_without_the_layout_each_time() {
    let tag = WineTag::start();
    let flags = format!(
        "--name {} --price 8.99 --field rating=4",
        "Riesling_".repeat(9)
    );
    for result in ["0: shown", "0: unchanged"] {
        let run = tag.send(&flags);
        assert_eq!(run.results(), result);
        assert!(run.has_problem(0, "text-shortened") && run.has_problem(0, "field-not-shown"));
        assert!(
            run.messages
                .contains("\"rating\": this template does not show the field"),
            "{run:?}"
        );
    }
}

#[test]
fn a_refusal_names_its_cause_and_leaves_the_glass() {
    let tag = WineTag::start();
    tag.send("--name Riesling --price 8.99");
    let cases = [
        (
            "--name Riesling --price 999999999999999",
            "refused",
            "the price does not fit",
        ),
        (
            "--name Ρετσίνα --price 1",
            "refused",
            "lacks the font set greek",
        ),
        (
            "--name Riesling --price 1 --field stock=Ω",
            "refused",
            "lacks the font set greek",
        ),
        (
            "--name Riesling --price 1 --barcode A1 --kind qr",
            "refused",
            "lacks the barcode qr",
        ),
        (
            "--name Riesling --price 1 --barcode 2001234000018",
            "no-label",
            "check digit",
        ),
    ];
    for (flags, result, cause) in cases {
        let run = tag.send(flags);
        assert_eq!(run.results(), format!("1: {result}"), "{run:?}");
        assert!(run.messages.contains(cause), "{run:?}");
    }
    let run = Desk::new().run(&format!(
        "send --to {} --template beer --name A --price 1",
        tag.address
    ));
    assert_eq!(run.results(), "1: refused");
    assert!(
        run.messages.contains("no layout \"beer\", only \"wine\""),
        "{run:?}"
    );
    assert_eq!(tag.glass(), expected(&riesling(899, &[])));
}

#[test]
fn a_lists_columns_fill_the_fields_that_the_tag_declares() {
    let tag = WineTag::start();
    let desk = Desk::new();
    let list = format!(
        "Name,Price,STOCK,Tasting notes,Left,Tag\nRiesling,8.99,12,\"Dry\r\nLight\",7,{}\n",
        tag.address
    );
    desk.write("list.csv", &list);
    for (flags, stock) in [
        ("", "12"),
        ("--column field.stock=Left", "7"),
        ("--column field.stock=none", ""),
    ] {
        let run = desk.run(&format!("send list.csv --template wine {flags}"));
        assert_eq!(
            [run.results(), run.values("problems")],
            ["0: shown", "[]"],
            "{run:?}"
        );
        let fields = [("stock", stock), ("tasting-notes", "Dry\nLight")];
        assert_eq!(tag.glass(), expected(&riesling(899, &fields)));
    }
}

#[test]
fn a_sender_with_the_layout_sends_a_picture_only_where_it_must() {
    let sender = Sender::new(Layout::from(&WINE));
    let description = "An essay that the layout does not show. ".repeat(50);
    let product = riesling(899, &[("stock", "12")]).with_description(&description);
    let tag = WineTag::start();
    let delivery = sender.send(&tag.address, &product).unwrap();
    assert!(!delivery.is_picture && delivery.bytes < 100, "{delivery:?}");
    assert_eq!(tag.glass(), expected(&product));

    let desk = Desk::new();
    let stock_tag = desk.tag("2in66b");
    let delivery = sender.send(&stock_tag.address, &product).unwrap();
    assert_eq!(
        (delivery.progress, delivery.is_picture),
        (Progress::Shown, true)
    );
    assert_eq!(stock_tag.glass(), expected(&product));
}

#[test]
fn a_field_that_no_template_shows_is_warned_of_and_past_a_limit_is_an_error() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    let run = tag.send(&desk, "--name Tea --price 2 --field stock=12");
    assert_eq!(
        [run.results(), run.values("sent_as")],
        ["0: shown", "product"]
    );
    assert!(run.has_problem(0, "field-not-shown"));

    let many: String = (0..17)
        .map(|number| format!("--field f{number}=1 "))
        .collect();
    let long = format!("--field notes={}", "x".repeat(501));
    let cases = [
        (many.as_str(), "more than 16"),
        (
            &long,
            "\"notes\": a field's text must have at most 500 bytes",
        ),
        ("--field in_stock=1", "\"in stock\": a field's name"),
        ("--field a=1 --field A=2", "given twice"),
        ("--field stock", "stock=12"),
        ("--template wine", "choose one of standard"),
    ];
    for (flags, cause) in cases {
        let run = desk.run(&format!(
            "render --panel 2in66b --name Tea --price 2 --out x.png {flags}"
        ));
        assert!(run.status == 2 && run.messages.contains(cause), "{run:?}");
    }
}

#[test]
fn a_tag_whose_layout_has_other_fields_gets_a_picture_and_a_warning() {
    const EDITED: Design = WINE.with_fields(&["stock", "tasting-notes", "grape"]);
    let tag = WineTag::start();
    let delivery = Sender::new(Layout::from(&EDITED)).send(&tag.address, &riesling(899, &[]));
    let delivery = delivery.unwrap();
    assert!(delivery.is_picture);
    assert!(delivery.problems[0].message.contains("flash the tag again"));
}

#[test]
fn a_built_in_template_in_place_of_the_tags_own_is_warned_of_unless_it_was_asked_for() {
    let tag = WineTag::start();
    for (flags, is_warned) in [("", true), ("--template standard", false)] {
        let command = format!("send --to {} --name Tea --price 2 {flags}", tag.address);
        let run = Desk::new().run(&command);
        assert_eq!(run.has_problem(0, "layout-not-used"), is_warned, "{run:?}");
    }
}

#[test]
fn a_note_on_an_unnamed_text_quotes_it() {
    const CRAMPED: Design = Design::new("cramped", |canvas, tag| {
        let slogan = Text::new("Grown on steep slate slopes").with_max_lines(1);
        Row::new((slogan.fixed(60), Price::new(tag.product().price))).draw(canvas)
    });
    let update = Tag::new(PANEL).show(&Layout::from(&CRAMPED), &riesling(899, &[]));
    let problems = update.unwrap().problems;
    assert!(problems[0].message.contains(": \"Grown on"), "{problems:?}");
}
