//! The SSD1680, SSD1680A and SSD1681: black/white and tri-colour panels.

use super::job::Job;
use super::link::{Port, Step};
use crate::change::{Picture, Source, Window, Windows};
use crate::color::{Color, Inks};
use crate::config::Sleep;
use crate::error::{Error, Stage};
use crate::panel::Command;
use crate::schedule::Refresh;
use crate::state::State;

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

/// Some boards cut the panel's supply on a long pulse, so it is kept to 2 ms.
const RESET: &[Step<'_>] = &[
    Step::Reset(true, 10),
    Step::Reset(false, 2),
    Step::Reset(true, 20),
    Step::Wait(Stage::Reset),
    Step::Send(SOFTWARE_RESET, &[]),
    Step::Pause(10),
    Step::Wait(Stage::Reset),
    Step::Send(ENTRY_MODE, &[ROWS_LEFT_TO_RIGHT]),
];

pub(super) const MEASURE_TEMPERATURE: &[Step<'_>] = &[
    Step::Send(SELECT_SENSOR, &[0x80]),
    Step::Send(UPDATE_STEPS, &[CLOCK_ON | READ_SENSOR | LOAD_WAVEFORM | CLOCK_OFF]),
    Step::Send(ACTIVATE, &[]),
    Step::Wait(Stage::Command),
];

/// Pairs of a RAM and the frame's plane that goes into it.
type Targets = &'static [(u8, usize)];
const NEW_RAM: Targets = &[(WRITE_BLACK_WHITE_RAM, 0)];
const BOTH_RAMS: Targets = &[(WRITE_RED_RAM, 0), (WRITE_BLACK_WHITE_RAM, 0)];
const BOTH_PLANES: Targets = &[(WRITE_BLACK_WHITE_RAM, 0), (WRITE_RED_RAM, 1)];

pub(super) fn programs_otp(init: &[Command]) -> bool {
    init.iter().any(|(command, _)| OTP_PROGRAMMING.iter().any(|otp| otp == command))
}

pub(super) async fn show<P: Port, S: Source>(
    port: &mut P,
    job: &Job<S::Color>,
    picture: &mut Picture<S>,
    state: &mut State,
) -> Result<(), Error<P::Error, S::Error>> {
    let partial = job.refresh == Refresh::Partial;
    let targets = match S::Color::INKS {
        Inks::Two if partial => NEW_RAM,
        Inks::Two => BOTH_RAMS,
        _ => BOTH_PLANES,
    };
    wake(port).await.map_err(Error::widen)?;
    write(port, picture, &job.windows, targets).await?;
    refresh(port, job, state).await.map_err(Error::widen)?;
    if partial {
        // The chip may now have swapped its RAMs, copied one or done nothing; this suits all three.
        write(port, picture, &job.windows, BOTH_RAMS).await?;
    }
    port.run(deep_sleep(job.sleep)).await.map_err(Error::widen)
}

pub(super) async fn shut_down<P: Port>(port: &mut P, sleep: Sleep) -> Result<(), Error<P::Error>> {
    port.run(RESET).await?;
    activate(port, POWER_OFF).await?;
    port.run(deep_sleep(sleep)).await
}

pub(super) async fn wake<P: Port>(port: &mut P) -> Result<(), Error<P::Error>> {
    port.run(RESET).await?;
    for &(command, data) in port.spec().init {
        port.run(&[Step::Send(command, data)]).await?;
    }
    Ok(())
}

/// BUSY stays active in deep sleep, so nothing may wait on it afterwards.
pub(super) fn deep_sleep(sleep: Sleep) -> &'static [Step<'static>] {
    match sleep {
        Sleep::KeepRam | Sleep::DistrustRam => &[Step::Send(DEEP_SLEEP, &[0x01])],
        Sleep::DropRam => &[Step::Send(DEEP_SLEEP, &[0x03])],
    }
}

pub(super) async fn activate<P: Port>(port: &mut P, steps: u8) -> Result<(), Error<P::Error>> {
    port.run(&[Step::Send(UPDATE_STEPS, &[steps])]).await?;
    port.run(&[Step::Send(ACTIVATE, &[]), Step::Wait(Stage::Command)]).await
}

/// Sets the window, moves the counter to its start and sends `command`.
pub(super) async fn select<P: Port>(
    port: &mut P,
    window: Window,
    command: Step<'_>,
) -> Result<(), Error<P::Error>> {
    let ([top_low, top_high], [end_low, end_high]) =
        (window.top.to_le_bytes(), (window.bottom - 1).to_le_bytes());
    let x = [window.left as u8, (window.right - 1) as u8];
    let y = [top_low, top_high, end_low, end_high];
    port.run(&[
        Step::Send(X_WINDOW, &x),
        Step::Send(Y_WINDOW, &y),
        Step::Send(X_COUNTER, &x[..1]),
        Step::Send(Y_COUNTER, &y[..2]),
        command,
    ])
    .await
}

async fn write<P: Port, S: Source>(
    port: &mut P,
    picture: &mut Picture<S>,
    windows: &Windows,
    targets: Targets,
) -> Result<(), Error<P::Error, S::Error>> {
    let mut end = 0;
    while end < port.spec().height {
        let first = end;
        end += picture.source.band_rows();
        let part = move |slot| windows.get(slot)?.within_rows(first, end);
        if (0..Windows::SLOTS).all(|slot| part(slot).is_none()) {
            continue;
        }
        let rows = picture.band(first).map_err(Error::Draw)?;
        for window in (0..Windows::SLOTS).filter_map(part) {
            for &(ram, plane) in targets {
                select(port, window, Step::Send(ram, &[])).await.map_err(Error::widen)?;
                port.send_pixels(&rows, plane, window).await.map_err(Error::widen)?;
            }
        }
    }
    Ok(())
}

async fn refresh<P: Port, C: Color>(
    port: &mut P,
    job: &Job<C>,
    state: &mut State,
) -> Result<(), Error<P::Error>> {
    let border = match job.refresh {
        Refresh::Partial => Some(BORDER_STILL),
        _ => job.border.map(border_setting),
    };
    if let Some(border) = border {
        port.run(&[Step::Send(BORDER, &[border])]).await?;
    }
    let mode = if job.mode_2 { MODE_2 } else { 0 };
    let mut steps = POWER_ON | mode | DRIVE_GLASS | POWER_OFF;
    if let Some(table) = job.waveform {
        send_waveform(port, table).await?;
    } else if let Some(celsius) = job.celsius {
        port.run(MEASURE_TEMPERATURE).await?;
        // The second byte holds sixteenths of a degree; the SSD1680A ignores it.
        port.run(&[Step::Send(WRITE_TEMPERATURE, &[celsius as u8, 0])]).await?;
        activate(port, CLOCK_ON | LOAD_WAVEFORM | mode | CLOCK_OFF).await?;
    } else {
        steps |= READ_SENSOR | LOAD_WAVEFORM;
    }
    port.run(&[Step::Send(UPDATE_STEPS, &[steps])]).await?;
    job.record_start(state);
    port.run(&[Step::Send(ACTIVATE, &[]), Step::ExpectBusy, Step::Wait(Stage::Refresh)]).await?;
    state.refreshing = false;
    Ok(())
}

/// The border follows the lookup table of a pixel with the same RAM bits.
fn border_setting<C: Color>(color: C) -> u8 {
    let [white, red] = color.patterns();
    BORDER_FOLLOWS_LUT | if red != 0 { 2 } else { white & 1 }
}

/// A table may end with six bytes for the four voltage registers.
async fn send_waveform<P: Port>(port: &mut P, mut table: &[u8]) -> Result<(), Error<P::Error>> {
    const VOLTAGES: [(u8, usize); 4] =
        [(WAVEFORM_END_OPTION, 1), (GATE_VOLTAGE, 1), (SOURCE_VOLTAGES, 3), (VCOM_VOLTAGE, 1)];
    let mut part = (WRITE_WAVEFORM, port.spec().controller.waveform_bytes().unwrap_or(0));
    let mut voltages = VOLTAGES.iter();
    while let Some((data, rest)) = table.split_at_checked(part.1) {
        port.run(&[Step::Send(part.0, data)]).await?;
        let Some(&next) = voltages.next() else { break };
        (part, table) = (next, rest);
    }
    Ok(())
}
