//! A board on the emulator's clock, and the sender's few steps.

use std::collections::VecDeque;
use std::time::Duration;

use embassy_futures::block_on;
use embedded_graphics::prelude::*;
use shelfink_driver::{AnyPanel, Color, Epd, FourWire, Panel, QuadColor, Rotation};
use shelfink_examples::tag::{self, Board, Display, Pause, ShelfTag, Store};
use shelfink_simulator::{BusyPin, Delay, Emulator, Layout, OutputLine, Picture, Spi, Tag};
use shelfink_widgets::message::{self, Abilities, Frames, Reply, Request, Verdict};
use shelfink_widgets::{Code, Currency, Money, PriceTag, Product, Role};

use crate::flash::{FLASH_BYTES, Flash};

fn milk(cents: u64) -> Product<'static> {
    Product::new("Whole milk", Money::new(cents, Currency::EUR))
        .with_code(Code::gtin("2001234000017"))
}

pub fn expected(panel: impl Into<AnyPanel>, cents: u64) -> Picture {
    let mut tag = Tag::new(panel);
    tag.show(&Layout::default(), &milk(cents)).unwrap();
    tag.picture()
}

pub fn label(cents: u64) -> Vec<u8> {
    let mut buffer = [0; 200];
    let label = message::write_product(&PriceTag::new(&milk(cents)), false, &mut buffer);
    label.unwrap().to_vec()
}

/// The same label as a picture, for a black and white panel.
pub fn picture_label(panel: impl Into<AnyPanel>, cents: u64) -> Vec<u8> {
    let picture = expected(panel, cents);
    let role = |&ink| {
        if ink == QuadColor::White {
            Role::Paper
        } else {
            Role::Ink
        }
    };
    let roles: Vec<_> = picture.pixels().iter().map(role).collect();
    let mut buffer = [0; 4000];
    let label = message::write_picture(picture.size(), &roles, false, &mut buffer);
    label.unwrap().to_vec()
}

struct Wire {
    emulator: Emulator,
    incoming: VecDeque<u8>,
    reply: Vec<u8>,
    replied_at_ms: u64,
}

impl Board for Wire {
    fn now_ms(&self) -> u64 {
        self.emulator.now().as_millis()
    }

    async fn receive(&mut self, buffer: &mut [u8], until_ms: u64) -> usize {
        if self.incoming.is_empty() {
            self.emulator
                .advance(Duration::from_millis(until_ms - self.now_ms()));
        }
        std::io::Read::read(&mut self.incoming, buffer).unwrap()
    }

    async fn send(&mut self, frame: &[u8]) {
        self.reply = frame.to_vec();
        self.replied_at_ms = self.now_ms();
    }

    fn note_refresh(&mut self) {}

    fn log(&mut self, _: &dyn std::fmt::Display) {}
}

pub struct Heard {
    pub verdict: Verdict,
    pub sequence: u32,
}

pub struct Rig<C: Color> {
    pub emulator: Emulator,
    pub flash: Flash,
    panel: &'static Panel<C>,
    epd: Epd<C, FourWire<Spi, OutputLine>, OutputLine, BusyPin, Delay>,
    tag: ShelfTag<'static, Flash>,
    wire: Wire,
    pause: Pause,
}

impl<C: Color> Rig<C>
where
    &'static Panel<C>: Into<AnyPanel>,
{
    /// A board that has made its first update, on glass that was white.
    pub fn start(panel: &'static Panel<C>, flash: Flash) -> Self {
        let mut rig = Self::paused(panel, flash, 0);
        rig.serve_until(1);
        rig
    }

    pub fn paused(panel: &'static Panel<C>, flash: Flash, until_ms: u64) -> Self {
        let emulator = Emulator::new(panel);
        let bus = FourWire::new(emulator.spi(), emulator.dc());
        let store = Store::new(flash.clone(), 0..FLASH_BYTES as u32);
        let profile = tag::profile("0000000042", panel);
        let buffer = vec![0; tag::buffer_bytes(FLASH_BYTES)].leak();
        Self {
            epd: Epd::new(
                panel,
                bus,
                emulator.reset(),
                emulator.busy(),
                emulator.delay(),
            ),
            tag: ShelfTag::new(profile, &Abilities::LATIN, buffer, store).unwrap(),
            wire: Wire {
                emulator: emulator.clone(),
                incoming: VecDeque::new(),
                reply: Vec::new(),
                replied_at_ms: 0,
            },
            pause: Pause { until_ms },
            emulator,
            flash,
            panel,
        }
    }

    pub fn serve_until(&mut self, end_ms: u64) {
        let pause_end_ms = end_ms.min(self.pause.until_ms);
        block_on(
            self.tag
                .serve_until(pause_end_ms, &mut self.wire, &mut self.pause),
        );
        let mut display = Display {
            panel: self.panel,
            epd: &mut self.epd,
            buffer: &mut [0; 4096],
        };
        block_on(self.tag.serve_until(end_ms, &mut self.wire, &mut display));
    }

    /// As a board does that sleeps deeply. Returns when it wants to wake.
    pub fn serve_until_quiet(&mut self) -> u64 {
        let mut display = Display {
            panel: self.panel,
            epd: &mut self.epd,
            buffer: &mut [0; 4096],
        };
        block_on(
            self.tag
                .serve_until_quiet(u64::MAX, &mut self.wire, &mut display),
        );
        self.tag.due_ms()
    }

    pub fn ask(&mut self) -> Heard {
        self.exchange(Request::Ask { nonce: 0 })
    }

    pub fn send(&mut self, label: &[u8]) -> Verdict {
        let sequence = self.ask().sequence + 1;
        self.exchange(Request::Show { sequence, label }).verdict
    }

    pub fn replied_at_ms(&self) -> u64 {
        self.wire.replied_at_ms
    }

    pub fn glass(&self) -> Picture {
        self.emulator.glass().to_drawn(Rotation::Landscape)
    }

    fn exchange(&mut self, request: Request<'_>) -> Heard {
        self.wire
            .incoming
            .extend(request.write(&mut [0; 4096]).unwrap());
        while !self.wire.incoming.is_empty() {
            self.serve_until(self.wire.now_ms() + 1);
        }
        let mut buffer = [0; 512];
        let mut frames = Frames::new(&mut buffer);
        let heard = self.wire.reply.iter().find_map(|&byte| {
            let reply = Reply::read(frames.push(byte)?.unwrap()).unwrap()?;
            assert_eq!(reply.to, Some(request.checksum()));
            Some(Heard {
                verdict: reply.verdict,
                sequence: reply.sequence,
            })
        });
        heard.unwrap()
    }
}
