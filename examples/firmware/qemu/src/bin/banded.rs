//! The same updates as in `update`, in the least RAM: each label is recorded once, and then drawn
//! band by band.

#![no_std]
#![no_main]

use core::hint::black_box;

use shelfink_driver::panels::EPD_2IN7B_V2 as PANEL;
use shelfink_driver::{Band, Instant, Outcome, Rotation, TriColor};
use shelfink_examples::shelf;
use shelfink_qemu::wires::{Driver, Sink, Wires};
use shelfink_qemu::{BAND_BYTES, meter};
use shelfink_widgets::{Label, Palette, PriceTag, fonts};

type Recording = shelfink_widgets::Recording<TriColor, 168>;

// Neither step is inlined, so the band takes the stack that the layout has left.
#[inline(never)]
fn lay_out(recording: &mut Recording, changes: u32) -> bool {
    let product = shelf::coffee(changes);
    let tag = PriceTag::new(black_box(&product));
    let label = Label::new(&tag, Palette::default()).with_pitch_um(PANEL.spec().pitch_um);
    let size = black_box(Rotation::Landscape).size(PANEL.spec().size());
    recording.record(&label, size).is_ok()
}

#[inline(never)]
fn show(
    epd: &mut Driver<'_, TriColor, Sink>,
    recording: &Recording,
    now: Instant,
) -> Option<Outcome> {
    let mut buffer = [0; BAND_BYTES];
    let mut band = Band::new(PANEL, &mut buffer, black_box(Rotation::Landscape)).ok()?;
    epd.update_banded(&mut band, now, |frame| {
        recording.render(frame, frame.band())
    })
    .ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut recording = Recording::new(&fonts::LATIN);
    let wires = Wires::new(Sink);
    let mut epd = wires.driver(PANEL);
    for &(key, changes, secs, expected) in shelfink_qemu::UPDATES {
        let outcome = meter::count(key, || {
            assert!(lay_out(&mut recording, changes));
            show(&mut epd, &recording, Instant::from_secs(secs))
        });
        assert!(outcome == Some(expected));
    }
    meter::print("steps", recording.used_steps() as u32);
    meter::print("ram", meter::ram_bytes());
    shelfink_qemu::exit(true)
}
