//! Which messages change the label, and what the replies say.

use shelfink_widgets::message::{
    self, Abilities, Fault, Glass, Profile, Receiver, Refusal, Request, Verdict,
};
use shelfink_widgets::{Code, PriceTag, Symbology};

use crate::rig::*;

fn with_coffee(sequence: u32, cents: u64) -> Shelf {
    let mut shelf = Shelf::new();
    let verdict = shelf.judge(&show(sequence, &coffee_label(cents)));
    assert_eq!(verdict, Verdict::Shown);
    shelf
}

fn ask() -> Vec<u8> {
    frame_of(Request::Ask { nonce: 7 })
}

#[test]
fn a_reply_names_its_request_and_the_label_that_is_held() {
    let label = &coffee_label(499);
    let request = Request::Show { sequence: 9, label };
    let mut shelf = Shelf::new();
    assert_eq!(shelf.hear(&ask())[0].digest, None);
    let expected = Heard {
        to: Some(request.checksum()),
        verdict: Verdict::Shown,
        sequence: 9,
        digest: Some(message::digest(label)),
    };
    assert_eq!(shelf.hear(&frame_of(request)), [expected]);
    assert!(shelf.shows_coffee_at(499));
}

#[test]
fn an_ask_is_answered_with_the_glass_and_the_abilities() {
    let mut shelf = Shelf::with(&Abilities::ALL);
    shelf.hear(&ask());
    read_reply(shelf.receiver.reply(0), |reply| {
        let description = reply.description.unwrap();
        assert_eq!(description.profile.id, "0000000042");
        assert_eq!(description.profile.size, SIZE);
        assert_eq!(description.capacity_bytes as usize, CAPACITY_BYTES);
        assert!(description.abilities.contains(" gs1-datamatrix "));
    });
}

#[test]
fn a_repeat_changes_nothing_and_tells_the_truth() {
    let mut shelf = Shelf::new();
    let frame = show(1, &coffee_label(499));
    shelf.glass = Glass::Resting { until_ms: 61_000 };
    let deferred = Verdict::Deferred { wait_ms: 60_000 };
    assert_eq!([shelf.judge(&frame), shelf.judge(&frame)], [deferred; 2]);
    shelf.receiver.record(Glass::Failed(Fault::Temperature));
    assert_eq!(shelf.judge(&frame), Verdict::Failed(Fault::Temperature));
    shelf.receiver.record(Glass::Refreshed);
    assert_eq!(shelf.judge(&frame), Verdict::Unchanged);
    assert_eq!([shelf.updates, shelf.saved.len()], [1, 1]);
}

#[test]
fn only_a_later_number_counts_also_across_the_wrap() {
    let mut shelf = with_coffee(u32::MAX, 499);
    for sequence in [u32::MAX, u32::MAX - 1, 1 << 31] {
        let verdict = shelf.judge(&show(sequence, &coffee_label(100)));
        assert_eq!(verdict, Verdict::Refused(Refusal::OutOfDate));
    }
    assert!(shelf.shows_coffee_at(499));
    assert_eq!(shelf.judge(&show(0, &coffee_label(100))), Verdict::Shown);
    assert!(shelf.shows_coffee_at(100));
}

#[test]
fn a_refused_message_says_why_and_leaves_the_label() {
    let with = |change: fn(&mut shelfink_widgets::Product<'static>)| {
        let mut product = coffee(100);
        change(&mut product);
        show(2, &label_of(&PriceTag::new(&product)))
    };
    let label = coffee_label(100);
    let mut flipped = show(2, &label);
    flipped[40] ^= 0x80;
    let unknown_field = [&label[..], &[31, 0]].concat();
    let cases = [
        (flipped, Refusal::Damaged),
        (vec![1, 0], Refusal::Damaged),
        (show(2, &[1; CAPACITY_BYTES]), Refusal::TooLarge),
        (show(2, &label[..20]), Refusal::Malformed),
        (show(2, &unknown_field), Refusal::Unsupported),
        (show(2, &[9, 0]), Refusal::Unsupported),
        (
            with(|coffee| coffee.code = Some(Code::new(Symbology::QR, "x"))),
            Refusal::Unsupported,
        ),
        (
            with(|coffee| coffee.code = Some(Code::gtin("2001234000025"))),
            Refusal::Undrawable,
        ),
        (with(|coffee| coffee.name = "咖啡"), Refusal::MissingGlyph),
    ];
    let mut shelf = with_coffee(1, 499);
    for (frame, refusal) in cases {
        assert_eq!(shelf.judge(&frame), Verdict::Refused(refusal));
    }
    shelf.can_save = false;
    assert_eq!(
        shelf.judge(&show(2, &label)),
        Verdict::Refused(Refusal::Storage)
    );
    assert!(shelf.shows_coffee_at(499));
    assert_eq!([shelf.updates, shelf.saved.len()], [1, 1]);

    shelf.can_save = true;
    assert_eq!(shelf.judge(&show(2, &label)), Verdict::Shown);
}

#[test]
fn a_line_that_echoes_starts_no_chatter() {
    let mut shelf = Shelf::new();
    shelf.hear(&ask());
    let reply = shelf.receiver.reply(0).to_vec();
    assert_eq!(shelf.hear(&reply), []);
}

#[test]
fn after_a_restart_the_latest_whole_copy_counts() {
    let mut before = with_coffee(u32::MAX, 499);
    before.hear(&show(0, &coffee_label(459)));
    let [old, new] = [&before.saved[0], &before.saved[1]];
    let torn = &new[..new.len() - 1].to_vec();
    for (copies, cents) in [([old, new], 459), ([new, old], 459), ([torn, old], 499)] {
        let mut shelf = Shelf::new();
        copies.iter().for_each(|copy| _ = shelf.restore(copy));
        assert!(shelf.shows_coffee_at(cents));
        // Until the first update, nobody knows what is on the glass.
        assert_eq!(shelf.judge(&ask()), Verdict::Deferred { wait_ms: 0 });
        let verdict = shelf.judge(&show(u32::MAX - 1, &coffee_label(100)));
        assert_eq!(verdict, Verdict::Refused(Refusal::OutOfDate));
    }
}

#[test]
fn a_saved_label_beyond_a_new_firmware_gives_the_id_and_not_an_older_price() {
    let mut before = Shelf::with(&Abilities::ALL);
    before.hear(&show(1, &coffee_label(499)));
    let with_qr = coffee(459).with_code(Code::new(Symbology::QR, "x"));
    before.hear(&show(2, &label_of(&PriceTag::new(&with_qr))));
    let mut shelf = Shelf::new();
    assert!(before.saved.iter().all(|copy| shelf.restore(copy)));
    assert_eq!(shelf.pixels(), Shelf::new().pixels());
    let heard = shelf.hear(&ask())[0];
    assert_eq!((heard.sequence, heard.digest), (2, None));
}

#[test]
fn a_receiver_that_could_not_work_is_not_made() {
    let refusal = |id: &str, bytes| {
        let profile = Profile::new(id, "2in66b", SIZE);
        Receiver::new(profile, &Abilities::ALL, &mut vec![0; bytes]).err()
    };
    assert_eq!(refusal(&"A".repeat(32), 1024), None);
    assert_eq!(refusal("42", 1023), Some(Refusal::TooLarge));
    assert_eq!(refusal("", 1024), Some(Refusal::Undrawable));
}
