//! The command sequences of both controller families, written once for blocking and async use.

mod jd7966x;
mod job;
mod link;
mod query;
mod ssd168x;

pub(crate) use job::Job;
pub(crate) use link::{Link, Port};
pub(crate) use query::Query;
pub use query::{Ram, Status, SupplyLevel};

use crate::change::{Picture, Source};
use crate::color::{Color, Inks};
use crate::config::Sleep;
use crate::error::{Error, Stage};
use crate::panel::Spec;
use crate::state::State;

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
    if is_jd7966x::<S::Color>() {
        jd7966x::show(port, job, picture, state).await
    } else {
        ssd168x::show(port, job, picture, state).await
    }
}

/// Brings the panel from any state to deep sleep with the high voltage off.
pub(crate) async fn shut_down<C: Color, P: Port>(
    port: &mut P,
    sleep: Sleep,
    state: &mut State,
) -> Result<(), Error<P::Error>> {
    state.awake = true;
    if state.refreshing {
        // A refresh that is cut short can leave charge on the glass. If BUSY cannot be read,
        // outlast it; if BUSY is stuck, the reset is the only way left to stop the booster.
        if let Err(Error::Pin(..)) = port.run(&[link::Step::Wait(Stage::Refresh)]).await {
            port.run(&[link::Step::Pause(port.spec().refresh_timeout_ms())]).await?;
        }
        state.refreshing = false;
    }
    if is_jd7966x::<C>() {
        jd7966x::shut_down(port).await?;
    } else {
        ssd168x::shut_down(port, sleep).await?;
    }
    state.awake = false;
    Ok(())
}
