//! The order of an update, which is the same on every chip.

use super::family::{Pass, Target};
use super::job::Job;
use super::link::Port;
use super::script::{Script, Step};
use crate::bus::Mode;
use crate::change::{Picture, Source};
use crate::color::Color;
use crate::config::Sleep;
use crate::error::{Fault, Stage, Stop};
use crate::frame::Rows;
use crate::panel::Spec;
use crate::schedule::Refresh;
use crate::state::{Power, State};

/// Wakes the panel, shows the picture and puts the panel to sleep.
pub(crate) async fn show<P: Port, S: Source>(
    port: &mut P,
    job: &Job,
    picture: &mut Picture<S>,
    state: &mut State,
) -> Result<(), Stop<P::Error, S::Error>> {
    let spec = port.spec();
    let protocol = &spec.protocol;
    let planes = &protocol.planes;
    // The inks are a constant, so some firmware has no code for partial refreshes.
    let may_be_partial = S::Color::INKS.may_refresh_in_part();
    let (before, after) = match may_be_partial && job.refresh == Refresh::Partial {
        true if job.sends_old => (planes.partial_from_old, planes.after_partial),
        true => (planes.partial, planes.after_partial),
        false => (planes.full, planes.after_full),
    };
    perform(port, job, protocol.wake).await?;
    write(port, picture, job, before).await?;
    perform(port, job, protocol.prepare).await?;

    job.record_start(spec, state);
    let ended = port.refresh(job).await;
    match ended {
        // Waiting for it again would only drive the glass for longer.
        Err(Fault::Timeout(_)) => state.power = Power::Awake,
        // BUSY may be stuck idle over a waveform that runs, and the reset that follows would cut it.
        Err(Fault::NoResponse | Fault::CutShort) => {
            port.run(&[Step::Pause(job.longest_ms(spec))]).await?;
        }
        _ => {}
    }
    job.record_end(spec, state, ended?);

    if may_be_partial {
        write(port, picture, job, after).await?;
    }
    Ok(port.run((protocol.sleep)(job.sleep)).await?)
}

/// The script lives only here, so that it takes no stack while a band is drawn.
fn perform<P: Port>(
    port: &mut P,
    job: &Job,
    sequence: fn(&mut Script, &Spec, &Job),
) -> impl Future<Output = Result<(), Fault<P::Error>>> {
    P::Mode::call(move || async move {
        let script = &mut Script::new();
        sequence(script, port.spec(), job);
        port.run(script.take()).await
    })
}

/// Draws and sends the bands that the windows reach into.
fn write<P: Port, S: Source>(
    port: &mut P,
    picture: &mut Picture<S>,
    job: &Job,
    passes: &'static [Pass],
) -> impl Future<Output = Result<(), Stop<P::Error, S::Error>>> {
    P::Mode::call(move || async move {
        for Pass(version, targets) in passes {
            let mut end = 0;
            while end < port.spec().height {
                let first = end;
                end += picture.source.band_rows();
                if job.windows.next_in_rows(0, first, end).is_some() {
                    let rows = picture.band(*version, first).map_err(Stop::Draw)?;
                    send_band(port, job, targets, &rows).await?;
                }
            }
        }
        Ok(())
    })
}

fn send_band<P: Port>(
    port: &mut P,
    job: &Job,
    targets: &[Target],
    rows: &Rows<'_>,
) -> impl Future<Output = Result<(), Fault<P::Error>>> {
    P::Mode::call(move || async move {
        let script = &mut Script::new();
        let mut slot = 0;
        while let Some((found, window)) = job.windows.next_in_rows(slot, rows.first, rows.end) {
            for target in targets {
                (port.spec().protocol.select)(script, job, target.command, window);
                port.run(script.take()).await?;
                port.send_pixels(rows, target, window).await?;
            }
            slot = found + 1;
        }
        Ok(())
    })
}

/// Brings the panel from any state to deep sleep with the high voltage off.
pub(crate) fn shut_down<P: Port>(
    port: &mut P,
    sleep: Sleep,
    state: &mut State,
) -> impl Future<Output = Result<(), Fault<P::Error>>> {
    P::Mode::call(move || async move {
        let script = &mut Script::new();
        // A refresh that is cut short can leave charge on the glass. If BUSY cannot be read,
        // outlast it; if BUSY is stuck, the reset is the only way left to stop the booster.
        if state.power != Power::Refreshing {
            state.power = Power::Awake;
        } else if let Err(Fault::Pin(..)) = port.run(&[Step::Wait(Stage::Refresh)]).await {
            script.add(&[Step::Pause(port.spec().refresh_timeout_ms())]);
        }
        let protocol = &port.spec().protocol;
        (protocol.stop)(script);
        script.add((protocol.sleep)(sleep));
        let mut result = Ok(());
        for step in script.take() {
            if let Err(fault) = port.run(core::slice::from_ref(step)).await {
                // Behind a stuck BUSY there may be a chip that listens, and would stay awake.
                let may_go_on = matches!(fault, Fault::Timeout(_));
                result = Err(fault);
                if !may_go_on {
                    break;
                }
            }
        }
        state.power = match result {
            Ok(()) => Power::Asleep,
            Err(_) => Power::Unresponsive,
        };
        result
    })
}
