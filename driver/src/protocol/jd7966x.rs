//! The four-colour controllers.

use super::job::{Job, Targets, Trigger};
use super::script::{Script, Step};
use crate::change::Window;
use crate::color::Color;
use crate::error::Stage;
use crate::panel::Spec;

const POWER_OFF: u8 = 0x02;
const POWER_ON: u8 = 0x04;
const DEEP_SLEEP: u8 = 0x07;
const WRITE_PIXELS: u8 = 0x10;
const REFRESH: u8 = 0x12;
const BORDER: u8 = 0x50;
const WINDOW: u8 = 0x83;
const LOAD_WAVEFORM: u8 = 0xA5;
const TEMPERATURE_SOURCE: u8 = 0xE0;
const WRITE_TEMPERATURE: u8 = 0xE6;

/// The low bits of `BORDER`, which set the data interval.
const DATA_INTERVAL: u8 = 0x17;
const BORDER_FLOATING: u8 = 0x80 | DATA_INTERVAL;

/// The 3" (G) needs a reset and its init before every refresh.
const RESET: &[Step] = &[Step::ResetHigh(20), Step::ResetLow, Step::ResetHigh(50)];

/// The high voltage stays on after a refresh until this. Vendor code insists on the 100 ms.
pub(super) const SLEEP: &[Step] = &[
    Step::Send(POWER_OFF, &[0x00]),
    Step::Pause(100),
    Step::Wait(Stage::Command),
    Step::Send(DEEP_SLEEP, &[0xA5]),
];

pub(super) const DRIVE: Trigger = (REFRESH, Some(0x00));

pub(super) const TARGETS: Targets = &[(WRITE_PIXELS, 0)];

/// Leaves the chip waiting for the pixels, which follow in one stream.
pub(super) fn wake<C: Color>(script: &mut Script, spec: &Spec, job: &Job<C>) {
    script.add(RESET);
    script.add(&[Step::Wait(Stage::Reset), Step::Table(spec.init)]);
    if let Some([pixels, _]) = job.border.map(C::patterns) {
        script.set(BORDER, &[(pixels & 0b11) << 5 | DATA_INTERVAL]);
    }
    script.add(&[
        Step::Send(POWER_ON, &[]),
        Step::AllowBusy,
        Step::Wait(Stage::Command),
    ]);
    if let Some(celsius) = job.celsius {
        script.add(&[Step::Send(TEMPERATURE_SOURCE, &[0x02])]);
        script.set(WRITE_TEMPERATURE, &[celsius as u8]);
        script.add(&[
            Step::Send(LOAD_WAVEFORM, &[0x00]),
            Step::AllowBusy,
            Step::Wait(Stage::Command),
        ]);
    }
    set_window(script, job);
    script.add(&[Step::Send(WRITE_PIXELS, &[])]);
}

pub(super) fn prepare<C>(script: &mut Script, job: &Job<C>) {
    set_window(script, job);
    if job.windowed {
        script.add(&[Step::Send(BORDER, &[BORDER_FLOATING])]);
    }
}

/// It waits for nothing before the power-off, which a stuck BUSY must not prevent.
pub(super) fn shut_down(script: &mut Script) {
    script.add(RESET);
    script.add(SLEEP);
}

fn set_window<C>(script: &mut Script, job: &Job<C>) {
    if let Some(window) = job.windows.get(0).filter(|_| job.windowed) {
        script.set(WINDOW, &window_data(window));
    }
}

/// The edges in pixels, inclusive and high byte first, then the flag that enables the window.
fn window_data(window: Window) -> [u8; 9] {
    let edges = [
        window.left * 4,
        window.right * 4 - 1,
        window.top,
        window.bottom - 1,
    ];
    let mut data = [0x01; 9];
    for (slot, edge) in data.as_chunks_mut().0.iter_mut().zip(edges) {
        *slot = edge.to_be_bytes();
    }
    data
}
