//! A tag without a panel, and the sender's few steps.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use proptest::test_runner::{Config, RngSeed};
use shelfink_widgets::message::{
    self, Abilities, Action, Frames, Glass, Profile, Receiver, Reply, Request, Verdict,
};
use shelfink_widgets::{
    Code, Currency, DrawError, Label, Money, PackSize, Palette, PriceTag, Product, Unit, Widget,
};

pub const SIZE: Size = Size::new(296, 152);
pub const CAPACITY_BYTES: usize = 1024;

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        ..Config::default()
    }
}

#[derive(Clone, PartialEq)]
pub struct Pixels(Size, pub Vec<Rgb888>);

impl Pixels {
    pub fn of(widget: &dyn Widget, size: Size) -> Result<Self, DrawError> {
        Self::in_palette(widget, size, Palette::default())
    }

    pub fn in_palette(
        widget: &dyn Widget,
        size: Size,
        palette: Palette<Rgb888>,
    ) -> Result<Self, DrawError> {
        let mut pixels = Self(
            size,
            vec![Rgb888::BLUE; (size.width * size.height) as usize],
        );
        Label::new(widget, palette).render(&mut pixels)?;
        Ok(pixels)
    }
}

impl std::fmt::Debug for Pixels {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let inked = self.1.iter().filter(|&&pixel| pixel != Rgb888::WHITE);
        write!(f, "{} with {} inked", self.0, inked.count())
    }
}

impl OriginDimensions for Pixels {
    fn size(&self) -> Size {
        self.0
    }
}

impl DrawTarget for Pixels {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb888>>,
    {
        for Pixel(at, color) in pixels {
            self.1[(at.y as u32 * self.0.width + at.x as u32) as usize] = color;
        }
        Ok(())
    }
}

pub fn coffee(cents: u64) -> Product<'static> {
    Product::new(
        "Ground coffee, dark roast",
        Money::new(cents, Currency::EUR),
    )
    .with_regular_price(Money::new(699, Currency::EUR))
    .with_brand("Casa Nera")
    .with_size(PackSize::new(500, Unit::Gram))
    .with_code(Code::gtin("2001234000024"))
}

pub fn label_of(tag: &PriceTag<'_>) -> Vec<u8> {
    let mut buffer = [0; 4096];
    let label = message::write_product(tag, false, &mut buffer);
    label.unwrap().to_vec()
}

pub fn coffee_label(cents: u64) -> Vec<u8> {
    label_of(&PriceTag::new(&coffee(cents)))
}

pub fn frame_of(request: Request<'_>) -> Vec<u8> {
    request.write(&mut [0; 8192]).unwrap().to_vec()
}

pub fn show(sequence: u32, label: &[u8]) -> Vec<u8> {
    frame_of(Request::Show { sequence, label })
}

/// A reply without its description.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Heard {
    pub to: Option<u32>,
    pub verdict: Verdict,
    pub sequence: u32,
    pub digest: Option<u32>,
}

pub fn read_reply<T>(frame: &[u8], read: impl FnOnce(Reply<'_>) -> T) -> T {
    let mut buffer = [0; 1024];
    let mut frames = Frames::new(&mut buffer);
    let (&last, rest) = frame.split_last().unwrap();
    assert!(rest.iter().all(|&byte| frames.push(byte).is_none()));
    let packet = frames.push(last).unwrap().unwrap();
    read(Reply::read(packet).unwrap().unwrap())
}

pub struct Shelf {
    pub receiver: Receiver<'static>,
    /// Every packet that the receiver has had saved.
    pub saved: Vec<Vec<u8>>,
    pub can_save: bool,
    /// How the next updates go.
    pub glass: Glass,
    pub updates: usize,
}

impl Shelf {
    pub fn new() -> Self {
        Self::with(&Abilities::LATIN)
    }

    pub fn with(abilities: &'static Abilities) -> Self {
        let profile = Profile::new("0000000042", "2in66b", SIZE).with_inks_of::<Rgb888>();
        let buffer = vec![0; 2 * CAPACITY_BYTES].leak();
        let mut receiver = Receiver::new(profile, abilities, buffer).unwrap();
        receiver.record(Glass::Refreshed);
        Self {
            receiver,
            saved: Vec::new(),
            can_save: true,
            glass: Glass::Refreshed,
            updates: 0,
        }
    }

    pub fn hear(&mut self, bytes: &[u8]) -> Vec<Heard> {
        let mut replies = Vec::new();
        for &byte in bytes {
            let save = |packet: &[u8]| {
                self.saved.extend(self.can_save.then(|| packet.to_vec()));
                self.can_save
            };
            let Some(action) = self.receiver.push(byte, save) else {
                continue;
            };
            if action == Action::Update {
                self.updates += 1;
                self.receiver.record(self.glass);
            }
            replies.push(read_reply(self.receiver.reply(1000), |reply| Heard {
                to: reply.to,
                verdict: reply.verdict,
                sequence: reply.sequence,
                digest: reply.digest,
            }));
        }
        replies
    }

    /// The verdict on one frame.
    pub fn judge(&mut self, frame: &[u8]) -> Verdict {
        let replies = self.hear(frame);
        assert_eq!(replies.len(), 1);
        replies[0].verdict
    }

    pub fn restore(&mut self, packet: &[u8]) -> bool {
        self.receiver.restore(|buffer| {
            buffer[..packet.len()].copy_from_slice(packet);
            packet.len()
        })
    }

    pub fn pixels(&self) -> Pixels {
        Pixels::of(&self.receiver.content(), SIZE).unwrap()
    }

    pub fn shows_coffee_at(&self, cents: u64) -> bool {
        self.pixels() == Pixels::of(&PriceTag::new(&coffee(cents)), SIZE).unwrap()
    }
}
