//! Messages of version 1, which every later release must read. They were written in Python from
//! docs/messages.md, with none of the code that reads them here.

use std::io::{Read, Write};
use std::net::TcpStream;

use embedded_graphics::prelude::*;
use shelfink_driver::{QuadColor, panels};
use shelfink_simulator::{Picture, Tag};
use shelfink_widgets::message::*;
use shelfink_widgets::*;

use crate::desk::Desk;

fn fixture(name: &str) -> Vec<u8> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/messages-v1");
    std::fs::read(format!("{folder}/{name}.bin")).unwrap()
}

fn with_packet<T>(frame: &[u8], read: impl FnOnce(Packet<'_>) -> T) -> T {
    let mut buffer = [0; 1024];
    let mut frames = Frames::new(&mut buffer);
    let (&last, rest) = frame.split_last().unwrap();
    assert!(rest.iter().all(|&byte| frames.push(byte).is_none()));
    read(frames.push(last).unwrap().unwrap())
}

fn drawn(widget: &dyn Widget) -> Picture {
    let mut picture = Picture::new(Size::new(400, 300));
    Label::new(widget, Palette::default())
        .render(&mut picture)
        .unwrap();
    picture
}

fn received(name: &str) -> Picture {
    with_packet(&fixture(name), |packet| {
        let Ok(Some(Request::Show { label, .. })) = Request::read(packet) else {
            panic!("{name} holds no label");
        };
        drawn(&Content::read(label, &Abilities::ALL).unwrap())
    })
}

fn milk() -> Product<'static> {
    Product::new("Whole milk", Money::new(149, Currency::EUR))
        .with_code(Code::gtin("2001234000017"))
}

#[test]
fn a_desktop_tag_shows_the_manuals_message() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    let mut stream = TcpStream::connect(tag.place()).unwrap();
    let mut verdict = |name| {
        stream.write_all(&fixture(name)).unwrap();
        let mut reply = [0; 1024];
        let length = stream.read(&mut reply).unwrap();
        with_packet(&reply[..length], |packet| {
            Reply::read(packet).unwrap().unwrap().verdict
        })
    };
    assert_eq!(verdict("version-2"), Verdict::Refused(Refusal::Version));
    assert_eq!(verdict("milk"), Verdict::Shown);
    let mut expected = Tag::new(panels::EPD_2IN66B);
    expected.show_widget(&PriceTag::new(&milk())).unwrap();
    assert_eq!(tag.glass(), expected.picture());
}

#[test]
fn we_write_the_same_bytes() {
    let mut label = [0; 200];
    let label = write_product(&PriceTag::new(&milk()), false, &mut label).unwrap();
    let requests = [
        ("milk", Request::Show { sequence: 1, label }),
        ("ask", Request::Ask { nonce: 300 }),
    ];
    for (name, request) in requests {
        assert_eq!(request.write(&mut [0; 200]).unwrap(), fixture(name));
    }
}

#[test]
fn every_field_keeps_its_meaning() {
    let kronor = |ore| Money::new(ore, Currency::SEK);
    let product = Product::new("Tvättmedel", kronor(4900))
        .with_regular_price(kronor(5900))
        .with_multibuy(2, kronor(9000))
        .with_deposit(kronor(200))
        .with_size(PackSize::new(20, Unit::Piece).times(2))
        .with_piece_words("tvätt", "tvättar")
        .with_code(Code::new(Symbology::CODE128, "A-1042"))
        .with_brand("Ren")
        .with_origin("Sverige")
        .with_description("Utan parfym.")
        .with_sku("1042")
        .with_valid_until("31/12")
        .with_location("B-07");
    let pricing = UnitPricing::new()
        .with_basis(PackSize::new(10, Unit::Piece))
        .with_tenths_below_minor(2000);
    let cheese = Product::new("Ost", kronor(12_900)).with_sold_by(PackSize::new(1, Unit::Kilogram));
    let cases = [
        ("every-field-multibuy", &product, Template::Multibuy),
        ("every-field-loyalty", &product, Template::Loyalty),
        ("every-field-sold-out", &product, Template::SoldOut),
        ("every-field-bin", &product, Template::Bin),
        ("weighed", &cheese, Template::Standard),
    ];
    for (name, product, template) in cases {
        let tag = PriceTag::new(product).with_template(template);
        let tag = tag.with_words(Words::SWEDISH).with_unit_pricing(pricing);
        assert_eq!(received(name), drawn(&tag), "{name}");
    }
}

#[test]
fn a_picture_keeps_its_pixels() {
    let picture = received("picture");
    let rows = ["..##....", "..##.rr.", "yyyyyyyy", "yyy#yyyy"];
    for (y, row) in (0..).zip(rows) {
        let letter = |x| match picture.pixel(Point::new(x, y)).unwrap() {
            QuadColor::White => '.',
            QuadColor::Black => '#',
            QuadColor::Red => 'r',
            QuadColor::Yellow => 'y',
        };
        assert_eq!((0..8).map(letter).collect::<String>(), row);
    }
}

#[test]
fn a_reply_keeps_its_meaning() {
    with_packet(&fixture("reply"), |packet| {
        let reply = Reply::read(packet).unwrap().unwrap();
        assert_eq!(reply.to, Some(Request::Ask { nonce: 300 }.checksum()));
        assert_eq!(reply.verdict, Verdict::Deferred { wait_ms: 60_000 });
        assert_eq!((reply.sequence, reply.digest), (7, Some(0xDEAD_BEEF)));
        let description = reply.description.unwrap();
        let mut profile = Profile::new("0000000042", "3in0g", Size::new(400, 168));
        profile.pitch_um = Some(176);
        profile.refresh_ms = 45_000;
        assert_eq!(description.profile, profile.with_inks_of::<QuadColor>());
        assert_eq!(
            (description.capacity_bytes, description.abilities),
            (4080, "standard ean13 ")
        );
    });
}

#[test]
fn own_fields_keep_their_bytes() {
    const WINE: Design = Design::new("wine", |canvas, tag| tag.draw(canvas));
    let fields = [("stock", "12"), ("notes", "Dry\nLight")];
    let riesling = Product::new("Riesling", Money::new(899, Currency::EUR)).with_fields(&fields);
    let mut label = [0; 200];
    let label = write_product_for("wine", &PriceTag::new(&riesling), false, &mut label).unwrap();
    let request = Request::Show { sequence: 1, label };
    assert_eq!(request.write(&mut [0; 200]).unwrap(), fixture("own-fields"));

    let content = Content::read(label, &Abilities::LATIN.with_designs(&[WINE])).unwrap();
    assert_eq!(Vec::from_iter(content.product().unwrap().fields()), fields);
}

#[test]
fn a_replys_layouts_notes_and_cause_keep_their_meaning() {
    let sent = milk().with_fields(&[("stock", "12"), ("notes", "Dry")]);
    let own = |name| PriceTag::new(&sent).field_id(name);
    with_packet(&fixture("reply-notes"), |packet| {
        let reply = Reply::read(packet).unwrap().unwrap();
        let description = reply.description.unwrap();
        assert_eq!(
            Vec::from_iter(description.layouts()),
            ["wine", "bakery", "promotion"]
        );
        assert_eq!(
            Vec::from_iter(description.fields_of("Wine")),
            ["stock", "notes"]
        );
        assert_eq!(description.fields_of("bakery").count(), 0);

        let notes = Vec::from_iter(reply.notes());
        assert_eq!(
            notes[..2],
            [Note::Shortened(Field::Name), Note::NotShown(own("notes"))]
        );
        assert!(
            notes[2]
                .to_string()
                .contains("0.200 mm wide, below GS1's 0.264 mm")
        );
        // Two were not sent, and one is of a later release.
        assert_eq!(
            (notes.len(), reply.unlisted_notes(), reply.cause()),
            (3, 3, None)
        );
    });
    with_packet(&fixture("reply-cause"), |packet| {
        let reply = Reply::read(packet).unwrap().unwrap();
        assert_eq!(reply.verdict, Verdict::Refused(Refusal::MissingGlyph));
        assert_eq!(reply.cause(), Some(Error::MissingGlyph(own("stock"), 'Ж')));
    });
}
