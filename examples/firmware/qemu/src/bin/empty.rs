//! The runtime alone.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    shelfink_qemu::exit(true)
}
