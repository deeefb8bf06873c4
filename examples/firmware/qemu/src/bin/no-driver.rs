//! What `driver` would be without shelfink: it fills a buffer, copies into it and sends it.

#![no_std]
#![no_main]

use core::hint::black_box;

use shelfink_qemu::wires::{Listener, Sink};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut BUFFER: [u8; 1024] = [0; 1024];
    let (first, second) = black_box(BUFFER).split_at_mut(512);
    first.fill(black_box(0xFF));
    second.copy_from_slice(black_box(first));
    Sink.bytes(true, black_box(second));
    shelfink_qemu::exit(true)
}
