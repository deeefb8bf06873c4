//! A shop with a shop file, run as its keeper runs it.

mod file;
mod memory;
mod pairing;
mod watch;
mod week;

use crate::desk::{Desk, DeskTag, Run};

const HEADER: &str = "sku;name;price;promo;from;until";

/// A desk with `list.csv` and the shop file that `init` makes of it.
fn shop(rows: &str, flags: &str) -> Desk {
    let desk = Desk::new();
    export(&desk, rows);
    let run = desk.run(&format!(
        "init list.csv --currency EUR --time-zone Europe/Berlin {flags}"
    ));
    assert_eq!(run.status, 0, "{run:?}");
    desk
}

fn export(desk: &Desk, rows: &str) {
    desk.write("list.new", &format!("{HEADER}\n{rows}\n"));
    std::fs::rename(desk.path("list.new"), desk.path("list.csv")).unwrap();
}

fn paired(desk: &Desk, panel: &str, product: &str) -> DeskTag {
    let tag = desk.tag(panel);
    pair(desk, &tag.address, product);
    tag
}

fn pair(desk: &Desk, tag: &str, product: &str) {
    let run = desk.run(&format!("pair {tag} {product}"));
    assert_eq!(run.status, 0, "{run:?}");
}

fn edit(desk: &Desk, name: &str, old: &str, new: &str) {
    let text = std::fs::read_to_string(desk.path(name)).unwrap();
    assert!(text.contains(old), "{text}");
    desk.write(name, &text.replace(old, new));
}

fn states(run: &Run) -> String {
    format!("{}: {}", run.status, run.values("state"))
}

/// Waits for something that a running command is to do.
#[track_caller]
fn wait_until(mut is_done: impl FnMut() -> bool) {
    let pause = std::time::Duration::from_millis(50);
    let mut tries = (0..2400).inspect(|_| std::thread::sleep(pause));
    assert!(tries.any(|_| is_done()), "it never happened");
}
