//! The four-colour controllers.

use super::job::Job;
use super::link::{Port, Step};
use crate::change::{Picture, Source, Window};
use crate::color::Color;
use crate::error::{Error, Stage};
use crate::state::State;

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
const RESET: &[Step<'_>] = &[
    Step::Reset(true, 20),
    Step::Reset(false, 2),
    Step::Reset(true, 50),
    Step::Wait(Stage::Reset),
];

/// The high voltage stays on after a refresh until this. Vendor code insists on the 100 ms.
const SLEEP: &[Step<'_>] = &[
    Step::Send(POWER_OFF, &[0x00]),
    Step::Pause(100),
    Step::Wait(Stage::Command),
    Step::Send(DEEP_SLEEP, &[0xA5]),
];

pub(super) async fn show<P: Port, S: Source>(
    port: &mut P,
    job: &Job<S::Color>,
    picture: &mut Picture<S>,
    state: &mut State,
) -> Result<(), Error<P::Error, S::Error>> {
    // The chip refreshes one window at a time, and each takes as long as the whole glass.
    let window = job.windows.envelope();
    prepare(port, job, window).await.map_err(Error::widen)?;
    let band_rows = picture.source.band_rows();
    let mut first = window.top - window.top % band_rows.max(1);
    while let Some(part) = window.within_rows(first, first + band_rows) {
        let rows = picture.band(first).map_err(Error::Draw)?;
        port.send_pixels(&rows, 0, part).await.map_err(Error::widen)?;
        first += band_rows;
    }
    refresh(port, job, window, state).await.map_err(Error::widen)
}

pub(super) async fn shut_down<P: Port>(port: &mut P) -> Result<(), Error<P::Error>> {
    port.run(RESET).await?;
    port.run(SLEEP).await
}

async fn prepare<P: Port, C: Color>(
    port: &mut P,
    job: &Job<C>,
    window: Window,
) -> Result<(), Error<P::Error>> {
    port.run(RESET).await?;
    for &(command, data) in port.spec().init {
        port.run(&[Step::Send(command, data)]).await?;
    }
    if let Some([pixels, _]) = job.border.map(C::patterns) {
        port.run(&[Step::Send(BORDER, &[(pixels & 0b11) << 5 | DATA_INTERVAL])]).await?;
    }
    port.run(&[Step::Send(POWER_ON, &[]), Step::AllowBusy, Step::Wait(Stage::Command)]).await?;
    if let Some(celsius) = job.celsius {
        port.run(&[
            Step::Send(TEMPERATURE_SOURCE, &[0x02]),
            Step::Send(WRITE_TEMPERATURE, &[celsius as u8]),
            Step::Send(LOAD_WAVEFORM, &[0x00]),
            Step::AllowBusy,
            Step::Wait(Stage::Command),
        ])
        .await?;
    }
    if job.windowed {
        port.run(&[Step::Send(WINDOW, &window_data(window))]).await?;
    }
    port.run(&[Step::Send(WRITE_PIXELS, &[])]).await
}

async fn refresh<P: Port, C: Color>(
    port: &mut P,
    job: &Job<C>,
    window: Window,
    state: &mut State,
) -> Result<(), Error<P::Error>> {
    if job.windowed {
        let data = window_data(window);
        port.run(&[Step::Send(WINDOW, &data), Step::Send(BORDER, &[BORDER_FLOATING])]).await?;
    }
    job.record_start(state);
    port.run(&[Step::Send(REFRESH, &[0x00]), Step::ExpectBusy, Step::Wait(Stage::Refresh)]).await?;
    state.refreshing = false;
    port.run(SLEEP).await
}

/// The edges in pixels, inclusive and high byte first, then the flag that enables the window.
fn window_data(window: Window) -> [u8; 9] {
    let edges = [window.left * 4, window.right * 4 - 1, window.top, window.bottom - 1];
    let mut data = [0x01; 9];
    for (slot, edge) in data.as_chunks_mut().0.iter_mut().zip(edges) {
        *slot = edge.to_be_bytes();
    }
    data
}
