//! The IL91874: a UC81xx whose writes and refreshes each name their own window.

use super::family::{Protocol, Trigger};
use super::job::Job;
use super::script::Script;
use super::uc81xx::{self, PIXELS_PER_BYTE, REFRESH, WRITE_FIRST_PLANE};
use crate::change::Window;
use crate::color::Inks;
use crate::panel::Controller;

const WRITE_FIRST_PLANE_IN_WINDOW: u8 = 0x14;
const WRITE_SECOND_PLANE_IN_WINDOW: u8 = 0x15;
const REFRESH_WINDOW: u8 = 0x16;

/// GxEPD2 found that the chip fails to refresh a taller window.
const MAX_WINDOW_ROWS: u16 = 256;

pub(super) const fn protocol(inks: Inks) -> Protocol {
    Protocol {
        max_window_rows: MAX_WINDOW_ROWS,
        // No datasheet was found, and both vendors' drivers do this.
        is_bytewise: true,
        wake: uc81xx::power_up,
        select,
        trigger,
        ..uc81xx::protocol(Controller::Il91874, inks)
    }
}

fn select(script: &mut Script, job: &Job, command: u8, piece: Window) {
    if !job.starts_with(piece) {
        return;
    }
    match (window_data(job), command) {
        (None, _) => script.set(command, &[]),
        (Some(data), WRITE_FIRST_PLANE) => script.set(WRITE_FIRST_PLANE_IN_WINDOW, &data),
        (Some(data), _) => script.set(WRITE_SECOND_PLANE_IN_WINDOW, &data),
    }
}

fn trigger(job: &Job) -> Trigger {
    match window_data(job) {
        None => Trigger::bare(REFRESH),
        Some(data) => Trigger {
            command: REFRESH_WINDOW,
            data,
            data_bytes: data.len() as u8,
        },
    }
}

/// The left and top edges, the width and the height, in pixels and high byte first. `None` for the
/// whole panel, which the usual commands cover.
fn window_data(job: &Job) -> Option<[u8; 8]> {
    let window = job.single_window()?;
    let [x1, x0] = (window.left * PIXELS_PER_BYTE).to_be_bytes();
    let [y1, y0] = window.top.to_be_bytes();
    let [w1, w0] = ((window.right - window.left) * PIXELS_PER_BYTE).to_be_bytes();
    let [h1, h0] = window.rows().to_be_bytes();
    (window.rows() <= MAX_WINDOW_ROWS).then_some([x1, x0, y1, y0, w1, w0, h1, h0])
}
