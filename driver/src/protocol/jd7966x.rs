//! The JD7966x family: four inks in one plane.

use super::family::{Pass, Planes, Protocol, Target, Trigger};
use super::job::Job;
use super::script::{Script, Step};
use crate::change::{Version, Window};
use crate::error::Stage;
use crate::panel::{FastLoad, Spec};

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

/// The low bits of `BORDER` set the data interval, and the high ones the border.
const DATA_INTERVAL_BITS: u8 = 0x1F;
const USUAL_DATA_INTERVAL: u8 = 0x17;
const BORDER_FLOATING: u8 = 0b100;
const PIXELS_PER_BYTE: u16 = 4;

pub(super) const PROTOCOL: Protocol = Protocol {
    busy_is_high: false,
    keeps_ram: false,
    takes_temperature: false,
    switches_in_refresh: false,
    max_window_rows: u16::MAX,
    is_bytewise: false,
    planes: Planes::full_only(&[Pass(Version::New, &[Target::new(WRITE_PIXELS, 0)])]),
    is_quick: false,
    wake,
    select,
    prepare,
    trigger: trigger::<0x00>,
    sleep: |_| SLEEP,
    // It waits for nothing, so that a stuck BUSY does not hold up the power-off.
    stop: |script| script.add(RESET),
};

/// The 3" (G) needs a reset and its init before every refresh.
const RESET: &[Step] = &[Step::ResetHigh(20), Step::ResetLow, Step::ResetHigh(50)];

/// The high voltage stays on after a refresh until this. Vendor code insists on the 100 ms.
const SLEEP: &[Step] = &[
    Step::Send(POWER_OFF, &[0x00]),
    Step::Pause(100),
    Step::Wait(Stage::Command),
    Step::Send(DEEP_SLEEP, &[0xA5]),
];

fn wake(script: &mut Script, spec: &Spec, job: &Job) {
    script.add(RESET);
    script.add(&[Step::Wait(Stage::Reset)]);
    let fast_load = spec.oddities.fast_load;
    match (job.celsius, fast_load) {
        (Some(celsius), FastLoad::Within(commands)) => {
            let (early, late) = spec.init.split_at(commands.min(spec.init.len()));
            script.add(&[Step::Table(early)]);
            load_fast_waveform(script, celsius, &[]);
            script.add(&[Step::Table(late)]);
        }
        (Some(_), FastLoad::LastAfter(init)) => script.add(&[Step::Table(init)]),
        _ => script.add(&[Step::Table(spec.init)]),
    }
    if let Some([pixels, _]) = job.border {
        set_border(script, spec, pixels & 0b11);
    }
    script.add(&[
        Step::Send(POWER_ON, &[]),
        Step::AllowBusy,
        Step::Wait(Stage::Command),
        Step::Table(spec.oddities.after_power_on),
    ]);
    if let (Some(celsius), FastLoad::Last | FastLoad::LastAfter(_)) = (job.celsius, fast_load) {
        load_fast_waveform(script, celsius, &[0x00]);
    }
    set_window(script, job);
}

/// The vendors give the command a data byte after the power-on, and none before it.
fn load_fast_waveform(script: &mut Script, celsius: i8, data: &'static [u8]) {
    script.add(&[Step::Send(TEMPERATURE_SOURCE, &[0x02])]);
    script.set(WRITE_TEMPERATURE, &[celsius as u8]);
    script.add(&[
        Step::Send(LOAD_WAVEFORM, data),
        Step::AllowBusy,
        Step::Wait(Stage::Command),
    ]);
}

/// The chip has no address counter, so all bands follow one command.
fn select(script: &mut Script, job: &Job, command: u8, piece: Window) {
    if job.starts_with(piece) {
        script.set(command, &[]);
    }
}

fn prepare(script: &mut Script, spec: &Spec, job: &Job) {
    script.add(&[Step::Table(spec.oddities.after_pixels)]);
    set_window(script, job);
    if job.windowed {
        set_border(script, spec, BORDER_FLOATING);
    }
}

pub(super) fn trigger<const DATA: u8>(_: &Job) -> Trigger {
    Trigger {
        command: REFRESH,
        data: [DATA; _],
        data_bytes: 1,
    }
}

/// Keeps the data interval that the panel's init sets.
fn set_border(script: &mut Script, spec: &Spec, border: u8) {
    let interval = spec.init.iter().find_map(|command| match command {
        (BORDER, [setting]) => Some(setting & DATA_INTERVAL_BITS),
        _ => None,
    });
    let interval = interval.unwrap_or(USUAL_DATA_INTERVAL);
    script.set(BORDER, &[border << 5 | interval]);
}

fn set_window(script: &mut Script, job: &Job) {
    if let Some(window) = job.single_window() {
        script.set(WINDOW, &window.to_command_data(PIXELS_PER_BYTE));
    }
}
