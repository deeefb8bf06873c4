//! The order of an update, which both families share.

use super::job::{Job, Targets};
use super::link::Port;
use super::script::{Script, Step};
use super::{jd7966x, ssd168x};
use crate::bus::Mode;
use crate::change::{Picture, Source, Windows};
use crate::color::{Color, Inks};
use crate::config::Sleep;
use crate::error::{Error, Fault, Stage};
use crate::panel::Spec;
use crate::schedule::Refresh;
use crate::state::{Power, State};

/// The inks decide the family. As a constant, that keeps the other one out of the firmware.
const fn is_jd7966x<C: Color>() -> bool {
    matches!(C::INKS, Inks::Four)
}

pub(crate) fn can_drive<C: Color>(spec: &Spec) -> bool {
    spec.suits_its_controller() && (is_jd7966x::<C>() || !ssd168x::programs_otp(spec.init))
}

/// Wakes the panel, shows the picture and puts the panel to sleep.
pub(crate) async fn show<P: Port, S: Source>(
    port: &mut P,
    job: &Job<S::Color>,
    picture: &mut Picture<S>,
    state: &mut State,
) -> Result<(), Error<P::Error, S::Error>> {
    let script = &mut Script::new();
    let targets = if is_jd7966x::<S::Color>() {
        jd7966x::wake(script, port.spec(), job);
        jd7966x::TARGETS
    } else {
        ssd168x::wake(script, port.spec());
        ssd168x::targets(job)
    };
    write(port, script, picture, &job.windows, targets).await?;

    if is_jd7966x::<S::Color>() {
        jd7966x::prepare(script, job);
    } else {
        ssd168x::prepare(script, port.spec(), job);
    }
    port.run(script.take()).await?;
    job.record_start(port.spec(), state);
    let trigger = if is_jd7966x::<S::Color>() {
        jd7966x::DRIVE
    } else {
        ssd168x::DRIVE
    };
    let ended = port.refresh(trigger, job.shortest_ms(port.spec())).await;
    if let Err(Fault::Timeout(_)) = ended {
        // Waiting for it again would only drive the glass for longer.
        state.power = Power::Awake;
    }
    job.record_end(port.spec(), state, ended?);

    if job.refresh == Refresh::Partial {
        // The chip may now have swapped its RAMs, copied one or done nothing; this suits all three.
        write(port, script, picture, &job.windows, ssd168x::BOTH_RAMS).await?;
    }
    let sleep = if is_jd7966x::<S::Color>() {
        jd7966x::SLEEP
    } else {
        ssd168x::deep_sleep(job.sleep)
    };
    Ok(port.run(sleep).await?)
}

/// Sends the windows band by band. What `script` holds is played before the first pixels.
fn write<P: Port, S: Source>(
    port: &mut P,
    script: &mut Script,
    picture: &mut Picture<S>,
    windows: &Windows,
    targets: Targets,
) -> impl Future<Output = Result<(), Error<P::Error, S::Error>>> {
    P::Mode::call(move || async move {
        let mut end = 0;
        while end < port.spec().height {
            let first = end;
            end += picture.source.band_rows();
            let mut next = windows.next_in_rows(0, first, end);
            if next.is_none() {
                continue;
            }
            let rows = picture.band(first).map_err(Error::Draw)?;
            while let Some((slot, window)) = next {
                for &(command, plane) in targets {
                    if !is_jd7966x::<S::Color>() {
                        ssd168x::select(script, window);
                        script.set(command, &[]);
                    }
                    port.run(script.take()).await?;
                    port.send_pixels(&rows, plane, window).await?;
                }
                next = windows.next_in_rows(slot + 1, first, end);
            }
        }
        Ok(())
    })
}

/// Brings the panel from any state to deep sleep with the high voltage off.
pub(crate) fn shut_down<C: Color, P: Port>(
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
        if is_jd7966x::<C>() {
            jd7966x::shut_down(script);
        } else {
            ssd168x::shut_down(script, sleep);
        }
        let result = port.run(script.take()).await;
        state.power = match result {
            Ok(()) => Power::Asleep,
            Err(_) => Power::Unresponsive,
        };
        result
    })
}
