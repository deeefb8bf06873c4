//! The most RAM that a banded tag needs: every template with every field, in both orientations and
//! with each of three barcodes, received as a message.

#![no_std]
#![no_main]

use core::hint::black_box;

use shelfink_driver::panels::EPD_2IN7B_V2 as PANEL;
use shelfink_driver::{Band, Instant, Outcome, Rotation, TriColor};
use shelfink_examples::shelf;
use shelfink_qemu::meter;
use shelfink_qemu::wires::{Driver, Sink, Wires};
use shelfink_widgets::message::{self, Abilities, Action, Glass, Profile, Receiver, Request};
use shelfink_widgets::prelude::*;

/// Four rows. This tag lays its label out for each band, and needs the RAM for that.
const BAND_BYTES: usize = PANEL.band_bytes(4);
const FRAME_BYTES: usize = 320;
/// Longer than the panel must rest.
const SECONDS_BETWEEN_LABELS: u32 = 600;
const CODES: [Code<'_>; 3] = [
    Code::new(Symbology::EAN13, "2001234000024"),
    Code::new(Symbology::CODE128, "A-1042"),
    Code::new(Symbology::DATA_MATRIX, "A-1042 lot 7, shelf 12"),
];
static ABILITIES: Abilities = Abilities::LATIN.with_symbologies(&[
    Symbology::EAN13,
    Symbology::CODE128,
    Symbology::DATA_MATRIX,
]);

#[derive(Clone, Copy)]
struct Case {
    number: u32,
    template: Template,
    code: &'static Code<'static>,
    is_portrait: bool,
}

/// Does the sender's part.
#[inline(never)]
fn write_frame(case: Case, buffer: &mut [u8]) -> &[u8] {
    let euros = |cents| Money::new(cents, Currency::EUR);
    let mut product = shelf::coffee(case.number)
        .with_code(*case.code)
        .with_multibuy(2, euros(750))
        .with_deposit(euros(25))
        .with_origin("Côte d’Ivoire")
        .with_sku("A-1042")
        .with_valid_until("31.12.")
        .with_location("B-14-03")
        .with_description("**Arabica**, slow\u{AD}ly roasted. __May contain nuts.__");
    if case.number.is_multiple_of(2) {
        product.name = "Gemahlener Röstkaffee, kräftig und würzig, ½ Bohne";
    }
    let tag = PriceTag::new(&product).with_template(case.template);
    let mut label = [0; FRAME_BYTES];
    let label = message::write_product(&tag, case.is_portrait, &mut label).unwrap();
    let sequence = case.number;
    Request::Show { sequence, label }.write(buffer).unwrap()
}

#[inline(never)]
fn start_receiver(buffer: &mut [u8]) -> Receiver<'_> {
    let spec = PANEL.spec();
    let size = Rotation::Landscape.size(spec.size());
    let mut profile = Profile::new("0000000042", spec.id, size).with_inks_of::<TriColor>();
    profile.pitch_um = spec.pitch_um;
    Receiver::new(profile, &ABILITIES, buffer).unwrap()
}

#[inline(never)]
fn receive(receiver: &mut Receiver<'_>, case: Case) {
    let mut frame = [0; FRAME_BYTES];
    let mut bytes = black_box(write_frame(case, &mut frame)).iter();
    assert!(bytes.find_map(|&byte| receiver.push(byte, |_| true)) == Some(Action::Update));
}

#[inline(never)]
fn show(epd: &mut Driver<'_, TriColor, Sink>, receiver: &Receiver<'_>, now: Instant) {
    let content = receiver.content();
    let rotation = if content.is_portrait() {
        Rotation::Portrait
    } else {
        Rotation::Landscape
    };
    let mut buffer = [0; BAND_BYTES];
    let mut band = Band::new(PANEL, &mut buffer, rotation).unwrap();
    let outcome = epd.update_banded(&mut band, now, |frame| {
        let label = Label::new(&content, Palette::default()).with_pitch_um(PANEL.spec().pitch_um);
        label.with_band(frame.band()).render(frame).map(drop)
    });
    assert!(outcome.ok() == Some(Outcome::Full));
}

#[inline(never)]
fn reply(receiver: &mut Receiver<'_>, now: Instant) {
    receiver.record(Glass::Refreshed);
    black_box(receiver.reply(now.as_millis()));
}

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut INBOX: [u8; Receiver::MIN_BUFFER_BYTES] = [0; Receiver::MIN_BUFFER_BYTES];
    let wires = Wires::new(Sink);
    let mut epd = wires.driver(PANEL);
    let mut receiver = start_receiver(INBOX);
    let mut number = 0;
    for is_portrait in [false, true] {
        for code in &CODES {
            for &template in Template::ALL {
                number += 1;
                let now = Instant::from_secs(number * SECONDS_BETWEEN_LABELS);
                receive(
                    &mut receiver,
                    Case {
                        number,
                        template,
                        code,
                        is_portrait,
                    },
                );
                show(&mut epd, &receiver, now);
                reply(&mut receiver, now);
            }
        }
    }
    meter::print("ram", meter::ram_bytes());
    shelfink_qemu::exit(meter::stack_fitted())
}
