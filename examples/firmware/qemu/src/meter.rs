//! Instruction counts and RAM use.

use core::ptr::{read_volatile, write_volatile};

use cortex_m_semihosting::hio;

const TIMER0: usize = 0x4000_8000;
const START: usize = 0x000;
const CAPTURE: usize = 0x040;
const BIT_MODE: usize = 0x508;
const PRESCALER: usize = 0x510;
const CAPTURED: usize = 0x540;
const BITS_32: u32 = 3;

const RAM_START: usize = 0x2000_0000;
const RAM_END: usize = RAM_START + 16 * 1024;

fn set(register: usize, value: u32) {
    // SAFETY: the address is a register of TIMER0, which only this module uses.
    unsafe { write_volatile((TIMER0 + register) as *mut u32, value) }
}

fn ticks() -> u32 {
    set(CAPTURE, 1);
    // SAFETY: as in `set`.
    unsafe { read_volatile((TIMER0 + CAPTURED) as *const u32) }
}

/// Runs `work`, and prints `key` and the instructions that it took.
///
/// Under `-icount shift=0` an instruction takes 1 ns, so the 16 MHz timer ticks once in 62.5.
#[inline(always)]
pub fn count<T>(key: &str, work: impl FnOnce() -> T) -> T {
    set(BIT_MODE, BITS_32);
    set(PRESCALER, 0);
    set(START, 1);
    let start = ticks();
    let result = core::hint::black_box(work());
    print(key, ticks().wrapping_sub(start) * 125 / 2);
    result
}

/// Static data and the deepest that the stack has been. The runtime paints the RAM between them.
pub fn ram_bytes() -> u32 {
    let free = cortex_m_rt::heap_start() as usize..RAM_END;
    // SAFETY: the addresses are aligned and in RAM.
    let painted =
        |&at: &usize| unsafe { read_volatile(at as *const u32) } == cortex_m_rt::STACK_PAINT_VALUE;
    (RAM_END - RAM_START - 4 * free.step_by(4).take_while(painted).count()) as u32
}

/// Whether the stack has stayed clear of the static data.
pub fn stack_fitted() -> bool {
    (ram_bytes() as usize) < RAM_END - RAM_START
}

/// Prints one result. `core::fmt` would add 2 kB to every firmware whose size is measured.
#[inline(never)]
pub fn print(key: &str, value: u32) {
    let mut line_end = *b" 0000000000\n";
    let mut rest = value;
    for digit in line_end[1..11].iter_mut().rev() {
        *digit += (rest % 10) as u8;
        rest /= 10;
    }
    let written = hio::hstdout().and_then(|mut output| {
        output.write_all(key.as_bytes())?;
        output.write_all(&line_end)
    });
    if written.is_err() {
        crate::exit(false);
    }
}
