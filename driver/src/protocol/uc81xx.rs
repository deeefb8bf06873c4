//! The UC81xx family: two planes, each written in one stream, and lost in deep sleep.

use super::family::{Pass, Planes, Protocol, Target, Trigger};
use super::job::Job;
use super::script::{Script, Step};
use crate::change::Version::{New, Old};
use crate::change::Window;
use crate::color::Inks;
use crate::error::Stage;
use crate::panel::{Controller, Spec, sends};
use crate::schedule::Refresh;

const PANEL_SETTING: u8 = 0x00;
const POWER_OFF: u8 = 0x02;
const POWER_ON: u8 = 0x04;
const DEEP_SLEEP: u8 = 0x07;
/// The old picture with two inks, and black and white with three.
pub(super) const WRITE_FIRST_PLANE: u8 = 0x10;
pub(super) const REFRESH: u8 = 0x12;
/// The new picture with two inks, and the colour with three.
const WRITE_SECOND_PLANE: u8 = 0x13;
pub(super) const WRITE_VCOM_WAVEFORM: u8 = 0x20;
const BORDER_AND_POLARITY: u8 = 0x50;
const RESOLUTION: u8 = 0x61;
const WINDOW: u8 = 0x90;
const ENTER_WINDOW: u8 = 0x91;
const TEMPERATURE_SOURCE: u8 = 0xE0;
const WRITE_TEMPERATURE: u8 = 0xE5;
pub(super) const OTP_PROGRAMMING: &[u8] = &[0xA0, 0xA1];

// Values of `PANEL_SETTING`, with the factory's waveform.
const THREE_INKS: u8 = 0x0F;
const TWO_INKS: u8 = 0x1F;

// The polarities in `BORDER_AND_POLARITY`, by what a set bit means in each plane.
const BLACK_AND_COLOR: u8 = 0b00;
const WHITE_AND_COLOR: u8 = 0b01;
const WHITE_AND_NO_COLOR: u8 = 0b11;
const DATA_INTERVAL: u8 = 0x07;
// The UC8179's own bits in the same command.
const FLOAT_BORDER: u8 = 0x80;
const COPY_NEW_TO_OLD: u8 = 0x08;

pub(super) const PIXELS_PER_BYTE: u16 = 8;

const RESET: &[Step] = &[Step::ResetHigh(20), Step::ResetLow, Step::ResetHigh(20)];

/// The high voltage stays on after a refresh until this.
const SLEEP: &[Step] = &[
    Step::Send(POWER_OFF, &[]),
    Step::Wait(Stage::Command),
    Step::Send(DEEP_SLEEP, &[0xA5]),
];

const FIRST: Target = Target::new(WRITE_FIRST_PLANE, 0);
const SECOND: Target = Target::new(WRITE_SECOND_PLANE, 1);
const NEW_PICTURE: Target = Target::new(WRITE_SECOND_PLANE, 0);

const BLACK_WHITE: Planes = Planes {
    // Pixels that are equal in both planes are driven less, and can keep a ghost. With the inverse
    // as the old picture, every pixel counts as changed.
    full: &[Pass(New, &[FIRST.inverted()]), Pass(New, &[NEW_PICTURE])],
    after_full: &[],
    partial: &[],
    partial_from_old: &[Pass(Old, &[FIRST]), Pass(New, &[NEW_PICTURE])],
    after_partial: &[],
};
const AS_DRAWN: &[Pass] = &[Pass(New, &[FIRST]), Pass(New, &[SECOND])];
const FIRST_INVERTED: &[Pass] = &[Pass(New, &[FIRST.inverted()]), Pass(New, &[SECOND])];
const SECOND_INVERTED: &[Pass] = &[Pass(New, &[FIRST]), Pass(New, &[SECOND.inverted()])];
pub(super) const BOTH_INVERTED: &[Pass] = &[
    Pass(New, &[FIRST.inverted()]),
    Pass(New, &[SECOND.inverted()]),
];

pub(super) const fn protocol(controller: Controller, inks: Inks) -> Protocol {
    Protocol {
        busy_is_high: false,
        keeps_ram: false,
        takes_temperature: false,
        switches_in_refresh: false,
        max_window_rows: u16::MAX,
        is_bytewise: false,
        planes: match (inks, polarity(controller, inks)) {
            (Inks::Two, _) => BLACK_WHITE,
            (_, BLACK_AND_COLOR) => Planes::full_only(FIRST_INVERTED),
            (_, WHITE_AND_NO_COLOR) => Planes::full_only(SECOND_INVERTED),
            _ => Planes::full_only(AS_DRAWN),
        },
        is_quick: false,
        wake,
        select,
        prepare: |_, _, _| {},
        trigger: |_| Trigger::bare(REFRESH),
        sleep: |_| SLEEP,
        // It waits for nothing, so that a stuck BUSY does not hold up the power-off.
        stop: |script| script.add(RESET),
    }
}

/// The panel's partial init turns to two inks. With the polarity of the UC8151's three, the chip then
/// ignores the old picture, and drives every pixel in the window to its new colour.
pub(super) const fn with_quick_updates(mut protocol: Protocol) -> Protocol {
    protocol.planes.partial = &[Pass(New, &[NEW_PICTURE])];
    protocol
}

/// By the datasheets any polarity would do. These are the ones that each chip is seen to work with.
const fn polarity(controller: Controller, inks: Inks) -> u8 {
    match controller {
        _ if !inks.has_color() => WHITE_AND_COLOR,
        Controller::Uc8179 => WHITE_AND_COLOR,
        Controller::Il91874 => BLACK_AND_COLOR,
        _ => WHITE_AND_NO_COLOR,
    }
}

fn wake(script: &mut Script, spec: &Spec, job: &Job) {
    power_up(script, spec, job);
    if let Some(window) = job.single_window() {
        script.add(&[Step::Send(ENTER_WINDOW, &[])]);
        set_window(script, spec, window);
    }
}

/// The glass's OTP may change any default, so the mode, size and polarity are always sent.
pub(super) fn power_up(script: &mut Script, spec: &Spec, job: &Job) {
    script.add(RESET);
    script.add(&[Step::Wait(Stage::Reset)]);
    if !sends(spec.init, &[PANEL_SETTING]) {
        let has_color = spec.inks.has_color();
        script.set(
            PANEL_SETTING,
            &[if has_color { THREE_INKS } else { TWO_INKS }],
        );
    }
    script.add(&[Step::Table(spec.init)]);
    set_resolution(script, spec);
    set_border_and_polarity(script, spec, job);
    if job.refresh == Refresh::Partial {
        script.add(&[Step::Table(spec.partial_init)]);
    } else if let Some(celsius) = job.celsius {
        script.add(&[Step::Send(TEMPERATURE_SOURCE, &[0x02])]);
        script.set(WRITE_TEMPERATURE, &[celsius as u8]);
    }
    script.add(&[
        Step::Send(POWER_ON, &[]),
        Step::AllowBusy,
        Step::Wait(Stage::Command),
    ]);
}

/// The chip has no address counter, so all bands of a plane follow one command.
fn select(script: &mut Script, job: &Job, command: u8, piece: Window) {
    if job.starts_with(piece) {
        script.set(command, &[]);
    }
}

/// The UC8151 has at most 160 sources, and takes one byte for a place along them.
fn has_short_x(spec: &Spec) -> bool {
    spec.controller == Controller::Uc8151
}

fn set_resolution(script: &mut Script, spec: &Spec) {
    let [width_high, width_low] = (spec.row_bytes() as u16 * PIXELS_PER_BYTE).to_be_bytes();
    let [height_high, height_low] = spec.height.to_be_bytes();
    if has_short_x(spec) {
        script.set(RESOLUTION, &[width_low, height_high, height_low]);
    } else {
        script.set(
            RESOLUTION,
            &[width_high, width_low, height_high, height_low],
        );
    }
}

fn set_window(script: &mut Script, spec: &Spec, window: Window) {
    let mut data = window.to_command_data(PIXELS_PER_BYTE);
    if has_short_x(spec) {
        // Drops the high bytes of the left and right edges.
        data[2] = data[1];
        script.set(WINDOW, &data[2..]);
    } else {
        script.set(WINDOW, &data);
    }
}

fn set_border_and_polarity(script: &mut Script, spec: &Spec, job: &Job) {
    const WHITE: [u8; 2] = [0xFF, 0x00];
    let polarity = polarity(spec.controller, spec.inks);
    // Which code gives which ink depends on the mode and the polarity.
    let [black, white, color, floating] = match (spec.inks.has_color(), polarity) {
        (false, _) => [1, 2, 1, 0],
        (true, BLACK_AND_COLOR) => [3, 2, 1, 0],
        (true, _) => [0, 1, 2, 3],
    };
    let ink = match job.border.unwrap_or(WHITE) {
        // No table of a grey waveform is meant for the border. The vendor's choice is light grey.
        _ if spec.inks == Inks::Grey => black,
        WHITE => white,
        [0, _] => black,
        _ => color,
    };
    if spec.controller == Controller::Uc8179 {
        let float = if job.windowed { FLOAT_BORDER } else { 0 };
        let copy = if spec.inks == Inks::Two {
            COPY_NEW_TO_OLD
        } else {
            0
        };
        let setting = float | ink << 4 | copy | polarity;
        script.set(BORDER_AND_POLARITY, &[setting, DATA_INTERVAL]);
    } else {
        // No source floats the border of the IL91874's tri-colour glass.
        let floats = job.windowed && polarity != BLACK_AND_COLOR;
        let border = if floats { floating } else { ink };
        let setting = border << 6 | polarity << 4 | DATA_INTERVAL;
        script.set(BORDER_AND_POLARITY, &[setting]);
    }
}
