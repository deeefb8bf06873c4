//! A link that flips, drops, repeats, reorders and splits bytes never gives a wrong label.

use proptest::prelude::*;
use proptest::sample::Index;
use shelfink_widgets::message::{self, Abilities, Content, Verdict};

use crate::rig::{CAPACITY_BYTES, Pixels, SIZE, Shelf, coffee_label, seeded, show};

#[derive(Clone, Debug)]
enum Harm {
    Flip(Index, u8),
    Drop(Index, usize),
    /// A stretch, which may hold whole frames, comes again at another place.
    Repeat(Index, usize, Index),
    /// A zero splits a frame in two.
    Split(Index),
    Noise(Index, Vec<u8>),
}

impl Harm {
    fn any() -> impl Strategy<Value = Self> {
        let length = || prop_oneof![1..3_usize, 1..400_usize];
        let noise = prop::collection::vec(any::<u8>(), 1..40);
        let flood = Just(vec![0x55; 2 * CAPACITY_BYTES]);
        prop_oneof![
            (any::<Index>(), 0..8_u8).prop_map(|(at, bit)| Self::Flip(at, bit)),
            (any::<Index>(), length()).prop_map(|(at, length)| Self::Drop(at, length)),
            (any::<Index>(), length(), any::<Index>())
                .prop_map(|(from, length, to)| Self::Repeat(from, length, to)),
            any::<Index>().prop_map(Self::Split),
            (any::<Index>(), prop_oneof![noise, flood])
                .prop_map(|(at, bytes)| Self::Noise(at, bytes)),
        ]
    }

    fn apply(&self, bytes: &mut Vec<u8>) {
        let total = bytes.len();
        if total == 0 {
            return;
        }
        let stretch =
            |at: &Index, length: usize| at.index(total)..total.min(at.index(total) + length);
        match self {
            Self::Flip(at, bit) => bytes[at.index(total)] ^= 1 << bit,
            Self::Drop(at, length) => _ = bytes.drain(stretch(at, *length)),
            Self::Repeat(from, length, to) => {
                let copy = bytes[stretch(from, *length)].to_vec();
                bytes.splice(stretch(to, 0), copy);
            }
            Self::Split(at) => bytes.insert(at.index(total), 0),
            Self::Noise(at, noise) => _ = bytes.splice(stretch(at, 0), noise.clone()),
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_label_is_always_one_that_was_sent_and_never_an_older_one(
        prices in prop::collection::vec(1..699_u64, 2..7),
        harms in prop::collection::vec(Harm::any(), 1..8),
        piece_bytes in 1..300_usize,
    ) {
        let labels: Vec<_> = prices.iter().map(|&cents| coffee_label(cents)).collect();
        let frames: Vec<_> = (1..).zip(&labels).map(|(number, label)| show(number, label)).collect();
        let (last_frame, earlier) = frames.split_last().unwrap();
        let mut bytes = earlier.concat();
        harms.iter().for_each(|harm| harm.apply(&mut bytes));

        let mut shelf = Shelf::new();
        let mut held = 0;
        for reply in bytes.chunks(piece_bytes).flat_map(|piece| shelf.hear(piece)) {
            prop_assert_eq!(reply.verdict == Verdict::Shown, reply.sequence != held);
            prop_assert!(reply.sequence >= held);
            held = reply.sequence;
            let sent = held.checked_sub(1).map(|index| &labels[index as usize]);
            prop_assert_eq!(reply.digest, sent.map(|label| message::digest(label)));
        }
        prop_assert!(held == 0 || shelf.shows_coffee_at(prices[held as usize - 1]));
        let is_intact = |frame: &Vec<u8>| bytes.windows(frame.len()).any(|window| window == frame);
        let latest_intact = earlier.iter().rposition(is_intact).map_or(0, |index| index + 1);
        prop_assert!(held as usize >= latest_intact);

        let verdict = shelf.hear(last_frame).last().map(|reply| reply.verdict);
        prop_assert_eq!(verdict, Some(Verdict::Shown));
        prop_assert!(shelf.shows_coffee_at(*prices.last().unwrap()));
    }

    /// Here the checksum is right, as from a faulty sender.
    #[test]
    fn a_garbled_label_is_refused_or_can_be_drawn(harms in prop::collection::vec(Harm::any(), 1..3)) {
        let mut label = coffee_label(499);
        harms.iter().for_each(|harm| harm.apply(&mut label));
        let mut shelf = Shelf::with(&Abilities::ALL);
        if shelf.judge(&show(1, &label)) == Verdict::Shown {
            let content = Content::read(&label, &Abilities::ALL).unwrap();
            prop_assert_eq!(Pixels::of(&content, SIZE), Ok(shelf.pixels()));
        } else {
            prop_assert_eq!(shelf.updates, 0);
        }
    }
}

#[test]
fn no_single_flipped_bit_changes_the_label() {
    let frame = show(1, &coffee_label(499));
    let mut shelf = Shelf::new();
    for bit in 8..(frame.len() - 1) * 8 {
        let mut flipped = frame.clone();
        flipped[bit / 8] ^= 1 << (bit % 8);
        shelf.hear(&flipped);
    }
    assert_eq!(shelf.updates, 0);
}

/// COBS changes its form at 254 bytes without a zero.
#[test]
fn frames_of_any_length_arrive() {
    use message::{Frames, Request};
    for length in 0..800 {
        let label = &vec![0x55; length];
        let request = Request::Show { sequence: 1, label };
        let mut wire = vec![0; length + length / 254 + 14];
        let (&last, rest) = request.write(&mut wire).unwrap().split_last().unwrap();
        let mut buffer = [0; 1024];
        let mut frames = Frames::new(&mut buffer);
        assert!(rest.iter().all(|&byte| frames.push(byte).is_none()));
        let packet = frames.push(last).unwrap().unwrap();
        assert_eq!(Request::read(packet), Ok(Some(request)));
    }
}
