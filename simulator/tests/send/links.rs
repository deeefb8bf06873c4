//! Links that are serial, damage bytes, break, or lead nowhere.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};

use crate::desk::{Desk, DeskTag, MILK};

/// Copies until either end closes, through `harm`, which is given each byte with its number.
fn pump(mut from: impl Read, mut to: impl Write, mut harm: impl FnMut(usize, u8) -> Option<u8>) {
    let mut buffer = [0; 256];
    let mut numbers = 0..;
    loop {
        let count = match from.read(&mut buffer) {
            Err(error) if error.kind() == std::io::ErrorKind::TimedOut => continue,
            Ok(0) | Err(_) => return,
            Ok(count) => count,
        };
        let bytes = buffer[..count].iter().zip(&mut numbers);
        let bytes: Vec<_> = bytes
            .filter_map(|(&byte, number)| harm(number, byte))
            .collect();
        if to.write_all(&bytes).is_err() {
            return;
        }
    }
}

type Harm = fn(usize, u8) -> Option<u8>;
const NONE: Harm = |_, byte| Some(byte);

/// An address that leads to `tag`. The first connection breaks after `first_limit` bytes of replies.
fn relay(tag: &DeskTag, to_tag: Harm, from_tag: Harm, first_limit: u64) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("tcp://{}", listener.local_addr().unwrap());
    let place = tag.place().to_owned();
    std::thread::spawn(move || {
        let limits = [first_limit].into_iter().chain(std::iter::repeat(u64::MAX));
        for (sender, limit) in listener.incoming().map(Result::unwrap).zip(limits) {
            let tag = TcpStream::connect(&place).unwrap();
            std::thread::scope(|scope| {
                scope.spawn(|| {
                    pump((&tag).take(limit), &sender, from_tag);
                    let _ = sender.shutdown(Shutdown::Both);
                });
                pump(&sender, &tag, to_tag);
                let _ = tag.shutdown(Shutdown::Both);
            });
        }
    });
    address
}

/// How many bytes `tag` answers an ask with.
fn description_bytes(tag: &DeskTag) -> usize {
    let mut stream = TcpStream::connect(tag.place()).unwrap();
    stream
        .write_all(include_bytes!("../fixtures/messages-v1/ask.bin"))
        .unwrap();
    stream.read(&mut [0; 1024]).unwrap()
}

#[test]
fn a_label_gets_through_a_link_that_damages_both_ways() {
    let desk = Desk::new();
    let flips: Harm = |number, byte| Some(byte ^ u8::from([5, 60, 200].contains(&number)));
    let drops: Harm = |number, byte| (number >= 30).then_some(byte);
    for (to_tag, from_tag) in [(flips, NONE), (drops, flips), (NONE, drops)] {
        let tag = desk.tag("2in66b");
        let address = relay(&tag, to_tag, from_tag, u64::MAX);
        let run = desk.run(&format!("send --to {address} {MILK} --price 1.49"));
        assert_eq!(run.results(), "0: shown", "{run:?}");
        assert_eq!(
            tag.glass(),
            desk.render("2in66b", &format!("{MILK} --price 1.49"))
        );
    }
}

#[test]
fn a_link_that_breaks_before_the_receipt_is_opened_again() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    let address = relay(&tag, NONE, NONE, description_bytes(&tag) as u64 + 4);
    let run = desk.run(&format!("send --to {address} --name Tea --price 2"));
    assert_eq!(run.results(), "0: shown");
}

#[test]
fn a_link_that_damages_everything_is_given_up() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    let id_screen = tag.glass();
    let address = relay(&tag, |_, byte| Some(byte & 0x0F), NONE, u64::MAX);
    let run = desk.run(&format!(
        "send --to {address} --name Tea --price 2 --timeout 0.5"
    ));
    assert_eq!(run.results(), "1: no-answer");
    assert_eq!(tag.glass(), id_screen);
}

#[test]
fn a_silent_tag_and_a_missing_port_give_no_answer() {
    let desk = Desk::new();
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let silent = format!("tcp://{}", silent.local_addr().unwrap());
    desk.write("notes.txt", "no serial port");
    let cases = [
        (&*silent, "tag-silent"),
        ("./missing", "link-failed"),
        ("./notes.txt", "link-failed"),
    ];
    for (address, code) in cases {
        let run = desk.run(&format!(
            "send --to {address} --name Tea --price 2 --timeout 0.3"
        ));
        assert_eq!(run.results(), "1: no-answer");
        assert!(run.has_problem(0, code), "{run:?}");
    }
    assert_eq!(
        std::fs::read(desk.path("notes.txt")).unwrap(),
        b"no serial port"
    );
}

#[test]
fn an_idle_connection_and_a_flood_hold_up_no_sender() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b --capacity 1024");
    let mut idle = TcpStream::connect(tag.place()).unwrap();
    idle.write_all(&[0x55; 100_000]).unwrap();
    assert_eq!(
        tag.send(&desk, "--name Tea --price 2").results(),
        "0: shown"
    );
}

#[cfg(all(feature = "serial", target_os = "linux"))]
#[test]
fn a_label_goes_over_a_serial_port() {
    use serialport::{SerialPort, TTYPort};

    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    let (tags_end, senders_end) = TTYPort::pair().unwrap();
    let stream = TcpStream::connect(tag.place()).unwrap();
    let port = tags_end.try_clone_native().unwrap();
    let replies = stream.try_clone().unwrap();
    std::thread::spawn(move || pump(tags_end, stream, NONE));
    std::thread::spawn(move || pump(replies, port, NONE));
    let name = senders_end.name().unwrap();
    let run = desk.run(&format!("send --to {name} {MILK} --price 1.49"));
    assert_eq!(run.results(), "0: shown", "{run:?}");
    assert_eq!(
        tag.glass(),
        desk.render("2in66b", &format!("{MILK} --price 1.49"))
    );
}

#[test]
fn a_label_that_a_stalled_link_delivers_late_cannot_undo_a_later_run() {
    let desk = Desk::new();
    let tag = desk.tag("2in66b");
    tag.send(&desk, "--name Tea --price 1.49");
    let label = tag.glass();

    // It passes the question and its answer, and keeps what comes next.
    let stalled = TcpListener::bind("127.0.0.1:0").unwrap();
    let command = format!(
        "send --to tcp://{} --name Tea --price 0.49",
        stalled.local_addr().unwrap()
    );
    let mut run = desk.command(&command).spawn().unwrap();
    let (mut near, _) = stalled.accept().unwrap();
    let mut far = TcpStream::connect(tag.place()).unwrap();
    let next_frame = |stream: &mut TcpStream| {
        let mut bytes = [0; 1024];
        let count = stream.read(&mut bytes).unwrap();
        bytes[..count].to_vec()
    };
    let ask = next_frame(&mut near);
    far.write_all(&ask).unwrap();
    near.write_all(&next_frame(&mut far)).unwrap();
    let late = std::iter::repeat_with(|| next_frame(&mut near))
        .find(|frame| *frame != ask)
        .unwrap();
    run.kill().and_then(|()| run.wait()).unwrap();

    assert_eq!(
        tag.send(&desk, "--name Tea --price 1.49").results(),
        "0: unchanged"
    );
    far.write_all(&late).unwrap();
    next_frame(&mut far);
    assert_eq!(tag.glass(), label);
    assert_eq!(
        tag.send(&desk, "--name Tea --price 1.49").values("bytes"),
        "0"
    );
}
