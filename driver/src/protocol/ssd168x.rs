//! The SSD168x family: two RAMs with an address counter, which outlast deep sleep.

use super::family::{Pass, Planes, Protocol, Target, Trigger};
use super::job::Job;
use super::script::{Script, Step};
use crate::change::Version::{New, Old};
use crate::change::Window;
use crate::color::Inks;
use crate::config::Sleep;
use crate::error::Stage;
use crate::panel::Spec;
use crate::schedule::Refresh;

const GATE_VOLTAGE: u8 = 0x03;
const SOURCE_VOLTAGES: u8 = 0x04;
const DEEP_SLEEP: u8 = 0x10;
const ENTRY_MODE: u8 = 0x11;
const SOFTWARE_RESET: u8 = 0x12;
const SELECT_SENSOR: u8 = 0x18;
const WRITE_TEMPERATURE: u8 = 0x1A;
const ACTIVATE: u8 = 0x20;
const UPDATE_STEPS: u8 = 0x22;
const WRITE_BLACK_WHITE_RAM: u8 = 0x24;
/// On black/white panels this RAM holds the previous picture.
const WRITE_RED_RAM: u8 = 0x26;
const VCOM_VOLTAGE: u8 = 0x2C;
pub(super) const WRITE_WAVEFORM: u8 = 0x32;
const BORDER: u8 = 0x3C;
const WAVEFORM_END_OPTION: u8 = 0x3F;
const X_WINDOW: u8 = 0x44;
const Y_WINDOW: u8 = 0x45;
const X_COUNTER: u8 = 0x4E;
const Y_COUNTER: u8 = 0x4F;
pub(super) const OTP_PROGRAMMING: &[u8] = &[0x08, 0x2A, 0x30, 0x36, 0x39];

// The bits of `UPDATE_STEPS`.
const CLOCK_ON: u8 = 0x80;
const ANALOG_ON: u8 = 0x40;
const READ_SENSOR: u8 = 0x20;
const LOAD_WAVEFORM: u8 = 0x10;
const MODE_2: u8 = 0x08;
const DRIVE_GLASS: u8 = 0x04;
const ANALOG_OFF: u8 = 0x02;
const CLOCK_OFF: u8 = 0x01;

const ROWS_LEFT_TO_RIGHT: u8 = 0x03;
const BORDER_FOLLOWS_LUT: u8 = 0x04;
const BORDER_STILL: u8 = 0x80;

pub(super) const POWER_ON: u8 = CLOCK_ON | ANALOG_ON;
pub(super) const POWER_OFF: u8 = CLOCK_ON | ANALOG_OFF | CLOCK_OFF;

const SLOWEST_POWER_OFF_MS: u32 = 270;

const RESET: &[Step] = &[
    Step::ResetHigh(10),
    Step::ResetLow,
    Step::ResetHigh(20),
    Step::Wait(Stage::Reset),
    Step::Send(SOFTWARE_RESET, &[]),
    Step::Pause(10),
    Step::Wait(Stage::Reset),
    Step::Send(ENTRY_MODE, &[ROWS_LEFT_TO_RIGHT]),
];

pub(super) const MEASURE_TEMPERATURE: &[Step] = &[
    Step::Send(SELECT_SENSOR, &[0x80]),
    Step::Send(
        UPDATE_STEPS,
        &[CLOCK_ON | READ_SENSOR | LOAD_WAVEFORM | CLOCK_OFF],
    ),
    Step::Send(ACTIVATE, &[]),
    Step::Wait(Stage::Command),
];

const PICTURE: Target = Target::new(WRITE_BLACK_WHITE_RAM, 0);
const PREVIOUS: Target = Target::new(WRITE_RED_RAM, 0);
const BLACK_WHITE: Planes = Planes {
    full: &[Pass(New, &[PREVIOUS, PICTURE])],
    after_full: &[],
    partial: &[Pass(New, &[PICTURE])],
    partial_from_old: &[Pass(Old, &[PREVIOUS]), Pass(New, &[PICTURE])],
    // The chip may have swapped its RAMs, copied one or done nothing; this suits all three.
    after_partial: &[Pass(New, &[PREVIOUS, PICTURE])],
};
const COLORS: &[Pass] = &[Pass(New, &[PICTURE, Target::new(WRITE_RED_RAM, 1)])];

// A quick update takes RAM 26 for the previous picture too, so the red plane gives way to that.
const QUICK_PICTURE: Target = PICTURE.with_red_as_black();
const QUICK_PREVIOUS: Target = PREVIOUS.with_red_as_black();
const QUICK_BOTH: &[Pass] = &[Pass(New, &[QUICK_PREVIOUS, QUICK_PICTURE])];
const QUICK: Planes = Planes {
    full: COLORS,
    after_full: QUICK_BOTH,
    partial: &[Pass(New, &[QUICK_PICTURE])],
    partial_from_old: &[Pass(Old, &[QUICK_PREVIOUS]), Pass(New, &[QUICK_PICTURE])],
    after_partial: QUICK_BOTH,
};

const GREY_LOW_BIT: Target = Target::new(WRITE_BLACK_WHITE_RAM, 1);
const GREY_HIGH_BIT: Target = Target::new(WRITE_RED_RAM, 0);
const GREYS: &[Pass] = &[Pass(New, &[GREY_LOW_BIT, GREY_HIGH_BIT])];
pub(super) const INVERTED_GREYS: &[Pass] = &[Pass(
    New,
    &[GREY_LOW_BIT.inverted(), GREY_HIGH_BIT.inverted()],
)];

pub(super) const fn protocol(inks: Inks) -> Protocol {
    Protocol {
        busy_is_high: true,
        keeps_ram: true,
        takes_temperature: true,
        switches_in_refresh: true,
        max_window_rows: u16::MAX,
        is_bytewise: false,
        planes: match inks {
            Inks::Two => BLACK_WHITE,
            Inks::Grey => Planes::full_only(GREYS),
            Inks::Three | Inks::ThreeYellow | Inks::Four => Planes::full_only(COLORS),
        },
        is_quick: false,
        wake: |script, spec, _| wake(script, spec),
        select: |script, _, command, window| {
            set_window(script, window);
            script.set(command, &[]);
        },
        prepare: match inks {
            Inks::Two => prepare_black_white,
            Inks::Grey => prepare_greys,
            Inks::Three | Inks::ThreeYellow | Inks::Four => prepare,
        },
        trigger: |_| Trigger::bare(ACTIVATE),
        sleep: deep_sleep,
        stop: |script| {
            script.add(RESET);
            activate(script, POWER_OFF);
            // BUSY may be stuck idle, and the chip would miss the sleep command.
            script.add(&[Step::Pause(SLOWEST_POWER_OFF_MS)]);
        },
    }
}

/// In display mode 2, such glass refreshes as black/white glass does.
pub(super) const fn with_quick_updates(mut protocol: Protocol) -> Protocol {
    protocol.planes = QUICK;
    protocol.prepare = prepare_black_white;
    protocol
}

pub(super) fn wake(script: &mut Script, spec: &Spec) {
    script.add(RESET);
    script.add(&[Step::Table(spec.init)]);
}

/// BUSY stays active in deep sleep, so nothing may wait on it afterwards.
pub(super) fn deep_sleep(sleep: Sleep) -> &'static [Step] {
    match sleep {
        Sleep::KeepRam | Sleep::DistrustRam => &[Step::Send(DEEP_SLEEP, &[0x01])],
        Sleep::DropRam => &[Step::Send(DEEP_SLEEP, &[0x03])],
    }
}

pub(super) fn activate(script: &mut Script, steps: u8) {
    script.set(UPDATE_STEPS, &[steps]);
    script.add(&[Step::Send(ACTIVATE, &[]), Step::Wait(Stage::Command)]);
}

/// Sets the window and moves the counter to its start.
pub(super) fn set_window(script: &mut Script, window: Window) {
    let [top_low, top_high] = window.top.to_le_bytes();
    let [end_low, end_high] = (window.bottom - 1).to_le_bytes();
    let x = [window.left as u8, (window.right - 1) as u8];
    let y = [top_low, top_high, end_low, end_high];
    script.set(X_WINDOW, &x);
    script.set(Y_WINDOW, &y);
    script.set(X_COUNTER, &x[..1]);
    script.set(Y_COUNTER, &y[..2]);
}

fn prepare_black_white(script: &mut Script, spec: &Spec, job: &Job) {
    if job.refresh != Refresh::Partial {
        return prepare(script, spec, job);
    }
    script.add(&[
        Step::Table(spec.partial_init),
        Step::Send(BORDER, &[BORDER_STILL]),
    ]);
    if spec.partial_init_has_waveform && job.waveform.is_none() {
        script.set(UPDATE_STEPS, &[POWER_ON | MODE_2 | DRIVE_GLASS | POWER_OFF]);
    } else {
        choose_waveform(script, spec, job);
    }
}

/// The init has sent the waveform. Loading the factory's would discard it.
fn prepare_greys(script: &mut Script, spec: &Spec, job: &Job) {
    if let Some(table) = job.waveform {
        add_waveform(script, spec, table);
    }
    let mode = if job.mode_2 { MODE_2 } else { 0 };
    script.set(UPDATE_STEPS, &[POWER_ON | mode | DRIVE_GLASS | POWER_OFF]);
}

fn prepare(script: &mut Script, spec: &Spec, job: &Job) {
    if let Some(border) = job.border {
        script.set(BORDER, &[border_setting(border)]);
    }
    choose_waveform(script, spec, job);
}

/// Sends the caller's waveform or loads the factory's, and sets the steps of the refresh.
fn choose_waveform(script: &mut Script, spec: &Spec, job: &Job) {
    let mode = if job.mode_2 { MODE_2 } else { 0 };
    let mut steps = POWER_ON | mode | DRIVE_GLASS | POWER_OFF;
    if let Some(table) = job.waveform {
        add_waveform(script, spec, table);
    } else if let Some(celsius) = job.celsius {
        script.add(MEASURE_TEMPERATURE);
        // The second byte holds sixteenths of a degree; the SSD1680A and SSD1683 ignore it.
        script.set(WRITE_TEMPERATURE, &[celsius as u8, 0]);
        activate(script, CLOCK_ON | LOAD_WAVEFORM | mode | CLOCK_OFF);
    } else {
        steps |= READ_SENSOR | LOAD_WAVEFORM;
    }
    script.set(UPDATE_STEPS, &[steps]);
}

/// The border follows the lookup table of a pixel with the same RAM bits.
fn border_setting([white, red]: [u8; 2]) -> u8 {
    BORDER_FOLLOWS_LUT | if red != 0 { 2 } else { white & 1 }
}

/// A table may end with six bytes for the four voltage registers.
fn add_waveform(script: &mut Script, spec: &Spec, mut table: &'static [u8]) {
    let table_bytes = spec.controller.waveform_bytes().unwrap_or(0) as u8;
    for (command, length) in [
        (WRITE_WAVEFORM, table_bytes),
        (WAVEFORM_END_OPTION, 1),
        (GATE_VOLTAGE, 1),
        (SOURCE_VOLTAGES, 3),
        (VCOM_VOLTAGE, 1),
    ] {
        let Some(data) = table.split_off(..usize::from(length)) else {
            break;
        };
        script.add(&[Step::Send(command, data)]);
    }
}
