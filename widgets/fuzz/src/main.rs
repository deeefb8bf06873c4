//! No bytes make a tag or a sender panic, and a label that a tag takes can be drawn.
//!
//! Each input is heard twice: as it is, and as a packet with a right checksum, which a fuzzer would
//! never hit upon.

#![no_main]

use std::convert::Infallible;

use crc::{CRC_32_ISO_HDLC, Crc};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use shelfink_widgets::message::{Abilities, Action, Frames, Profile, Receiver, Reply};
use shelfink_widgets::{Column, Design, Label, Widget};

const WINE: Design = Design::new("wine", |canvas, tag| {
    Column::new((tag.field_text("stock"), tag)).draw(canvas)
});
const WITH_WINE: Abilities = Abilities::ALL.with_designs(&[WINE]);

const CAPACITY_BYTES: usize = 1024;
/// The second is that of the picture among the seeds.
const SIZES: [Size; 2] = [Size::new(296, 152), Size::new(200, 200)];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let checksum = Crc::<u32>::new(&CRC_32_ISO_HDLC).checksum(input);
    let frame = cobs::encode_vec(&[input, &checksum.to_le_bytes()].concat());
    let stream = [input, &[0], &frame, &[0]].concat();
    count_replies(&stream);
    for size in SIZES {
        hear(&stream, size, &Abilities::ALL);
    }
    hear(&stream, SIZES[0], &WITH_WINE);
});

fn hear(stream: &[u8], size: Size, abilities: &Abilities) {
    let profile = Profile::new("42", "any", size).with_inks_of::<Rgb888>();
    let mut buffer = [0; 2 * CAPACITY_BYTES];
    let mut receiver = Receiver::new(profile, abilities, &mut buffer).unwrap();
    for &byte in stream {
        let Some(action) = receiver.push(byte, |_| true) else {
            continue;
        };
        if action == Action::Update {
            let content = receiver.content();
            let mut glass = Bounds(profile.label_size(content.is_portrait()));
            Label::new(&content, profile.palette())
                .render(&mut glass)
                .unwrap();
        }
        assert_eq!(count_replies(receiver.reply(0)), 1);
    }
}

/// Reads `stream` as a sender does.
fn count_replies(stream: &[u8]) -> usize {
    let mut buffer = [0; CAPACITY_BYTES];
    let mut frames = Frames::new(&mut buffer);
    let is_reply = |&&byte: &&u8| {
        let reply = frames.push(byte).map(|packet| packet.and_then(Reply::read));
        let Some(Ok(Some(reply))) = reply else {
            return false;
        };
        let layouts = reply
            .description
            .map(|tag| tag.layouts().flat_map(|name| tag.fields_of(name)).count());
        std::hint::black_box((
            layouts,
            reply.notes().count(),
            reply.unlisted_notes(),
            reply.cause(),
        ));
        true
    };
    stream.iter().filter(is_reply).count()
}

/// A target that checks that nothing is drawn outside it.
struct Bounds(Size);

impl OriginDimensions for Bounds {
    fn size(&self) -> Size {
        self.0
    }
}

impl DrawTarget for Bounds {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb888>>,
    {
        let bounds = self.bounding_box();
        assert!(pixels.into_iter().all(|pixel| bounds.contains(pixel.0)));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, _: Rgb888) -> Result<(), Infallible> {
        assert_eq!(area.intersection(&self.bounding_box()), *area);
        Ok(())
    }
}
