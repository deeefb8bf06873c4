//! Putting commands and pixels on the bus.

use super::family::Target;
use crate::bus::{Bus, Mode};
use crate::change::Window;
use crate::error::Fault;
use crate::frame::Rows;
use crate::panel::Spec;

/// Data is copied through a buffer of this size, because some DMA engines cannot read flash.
const STAGING_BYTES: u8 = 16;

/// How bytes get onto the bus.
#[derive(Clone, Copy)]
struct Sending {
    is_data: bool,
    is_inverted: bool,
    /// How many are copied to the stack for each write. With 0 they go from where they lie.
    staged_bytes: u8,
}

impl Sending {
    const DATA: Self = Self {
        is_data: true,
        is_inverted: false,
        staged_bytes: 0,
    };
    const COMMAND: Self = Self {
        is_data: false,
        ..Self::DATA
    };
}

pub(super) fn send_command<BUS: Bus<M>, M: Mode>(
    bus: &mut BUS,
    spec: &Spec,
    command: u8,
    data: &[u8],
) -> impl Future<Output = Result<(), Fault<BUS::Error>>> {
    let staged = Sending {
        staged_bytes: if spec.protocol.is_bytewise {
            1
        } else {
            STAGING_BYTES
        },
        ..Sending::DATA
    };
    M::call(move || async move {
        send(bus, Sending::COMMAND, &[command]).await?;
        // Sending nothing would still cost a call, for each plane of each band.
        if !data.is_empty() {
            send(bus, staged, data).await?;
        }
        Ok(())
    })
}

/// Sends the part of a plane that lies in `window`.
pub(super) async fn send_pixels<BUS: Bus<M>, M: Mode>(
    bus: &mut BUS,
    spec: &Spec,
    rows: &Rows<'_>,
    target: &Target,
    window: Window,
) -> Result<(), Fault<BUS::Error>> {
    #[cfg(feature = "quick")]
    if target.has_red_as_black {
        return send_red_as_black(bus, rows, window).await;
    }
    let bytes = rows.bytes(target.plane.into(), window.top, window.bottom);
    let width = usize::from(window.right - window.left);
    // Whole rows are contiguous, so they go out in one piece.
    let (length, stride) = match rows.row_bytes {
        row_bytes if row_bytes == width => (bytes.len(), bytes.len()),
        row_bytes => (width, row_bytes),
    };
    let how = Sending {
        is_data: true,
        is_inverted: target.is_inverted,
        staged_bytes: match spec.protocol.is_bytewise {
            true => 1,
            false if target.is_inverted => STAGING_BYTES,
            false => 0,
        },
    };
    let mut at = usize::from(window.left);
    while let Some(piece @ [_, ..]) = bytes.get(at..at + length) {
        send(bus, how, piece).await?;
        at += stride;
    }
    Ok(())
}

/// Sends a window of the plane of black and white, without the white that lies under red.
#[cfg(feature = "quick")]
async fn send_red_as_black<BUS: Bus<M>, M: Mode>(
    bus: &mut BUS,
    rows: &Rows<'_>,
    window: Window,
) -> Result<(), Fault<BUS::Error>> {
    const LENGTH: usize = STAGING_BYTES as usize;
    for row in window.top..window.bottom {
        let [white, red] = [0, 1].map(|plane| window.part_of(rows.bytes(plane, row, row + 1)));
        for (white, red) in white.chunks(LENGTH).zip(red.chunks(LENGTH)) {
            let mut staging = [0; LENGTH];
            for (slot, (white, red)) in staging.iter_mut().zip(white.iter().zip(red)) {
                *slot = white & !red;
            }
            let piece = staging.get(..white.len()).unwrap_or_default();
            send(bus, Sending::DATA, piece).await?;
        }
    }
    Ok(())
}

/// All writes go through here, so that the HAL's code is linked once.
fn send<BUS: Bus<M>, M: Mode>(
    bus: &mut BUS,
    how: Sending,
    mut rest: &[u8],
) -> impl Future<Output = Result<(), Fault<BUS::Error>>> {
    M::call(move || async move {
        let flip = if how.is_inverted { 0xFF } else { 0x00 };
        let mut staging = [0; STAGING_BYTES as usize];
        while !rest.is_empty() {
            let mut piece = rest;
            if let Some(slots @ [_, ..]) =
                staging.get_mut(..rest.len().min(how.staged_bytes.into()))
            {
                for (slot, byte) in slots.iter_mut().zip(rest) {
                    *slot = byte ^ flip;
                }
                piece = slots;
            }
            bus.write(how.is_data, piece).await?;
            rest = rest.get(piece.len()..).unwrap_or_default();
        }
        Ok(())
    })
}
