//! The SSD1680, SSD1680A and SSD1681: black/white and tri-colour panels.

use super::job::{Job, Targets, Trigger};
use super::script::{Script, Step};
use crate::change::Window;
use crate::color::{Color, Inks};
use crate::config::Sleep;
use crate::error::Stage;
use crate::panel::{Command, Spec};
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
const WRITE_WAVEFORM: u8 = 0x32;
const BORDER: u8 = 0x3C;
const WAVEFORM_END_OPTION: u8 = 0x3F;
const X_WINDOW: u8 = 0x44;
const Y_WINDOW: u8 = 0x45;
const X_COUNTER: u8 = 0x4E;
const Y_COUNTER: u8 = 0x4F;
const OTP_PROGRAMMING: [u8; 5] = [0x08, 0x2A, 0x30, 0x36, 0x39];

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

pub(super) const DRIVE: Trigger = (ACTIVATE, None);

const NEW_RAM: Targets = &[(WRITE_BLACK_WHITE_RAM, 0)];
pub(super) const BOTH_RAMS: Targets = &[(WRITE_RED_RAM, 0), (WRITE_BLACK_WHITE_RAM, 0)];
const BOTH_PLANES: Targets = &[(WRITE_BLACK_WHITE_RAM, 0), (WRITE_RED_RAM, 1)];

pub(super) fn programs_otp(init: &[Command]) -> bool {
    init.iter()
        .any(|(command, _)| OTP_PROGRAMMING.iter().any(|otp| otp == command))
}

/// Where the pixels go before the refresh.
pub(super) fn targets<C: Color>(job: &Job<C>) -> Targets {
    match C::INKS {
        Inks::Two if job.refresh == Refresh::Partial => NEW_RAM,
        Inks::Two => BOTH_RAMS,
        _ => BOTH_PLANES,
    }
}

pub(super) fn wake(script: &mut Script, spec: &Spec) {
    script.add(RESET);
    script.add(&[Step::Table(spec.init)]);
}

pub(super) fn shut_down(script: &mut Script, sleep: Sleep) {
    script.add(RESET);
    activate(script, POWER_OFF);
    script.add(deep_sleep(sleep));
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
pub(super) fn select(script: &mut Script, window: Window) {
    let ([top_low, top_high], [end_low, end_high]) =
        (window.top.to_le_bytes(), (window.bottom - 1).to_le_bytes());
    let x = [window.left as u8, (window.right - 1) as u8];
    let y = [top_low, top_high, end_low, end_high];
    script.set(X_WINDOW, &x);
    script.set(Y_WINDOW, &y);
    script.set(X_COUNTER, &x[..1]);
    script.set(Y_COUNTER, &y[..2]);
}

/// Chooses the border, the waveform and the steps of the refresh.
pub(super) fn prepare<C: Color>(script: &mut Script, spec: &Spec, job: &Job<C>) {
    let border = match job.refresh {
        Refresh::Partial => Some(BORDER_STILL),
        _ => job.border.map(border_setting),
    };
    if let Some(border) = border {
        script.set(BORDER, &[border]);
    }
    let mode = if job.mode_2 { MODE_2 } else { 0 };
    let mut steps = POWER_ON | mode | DRIVE_GLASS | POWER_OFF;
    if let Some(table) = job.waveform {
        add_waveform(script, spec, table);
    } else if let Some(celsius) = job.celsius {
        script.add(MEASURE_TEMPERATURE);
        // The second byte holds sixteenths of a degree; the SSD1680A ignores it.
        script.set(WRITE_TEMPERATURE, &[celsius as u8, 0]);
        activate(script, CLOCK_ON | LOAD_WAVEFORM | mode | CLOCK_OFF);
    } else {
        steps |= READ_SENSOR | LOAD_WAVEFORM;
    }
    script.set(UPDATE_STEPS, &[steps]);
}

/// The border follows the lookup table of a pixel with the same RAM bits.
fn border_setting<C: Color>(color: C) -> u8 {
    let [white, red] = color.patterns();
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
