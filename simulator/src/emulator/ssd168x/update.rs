//! The steps that command 20 runs.

use std::time::Duration;

use embedded_graphics::prelude::*;
use shelfink_driver::{Inks, QuadColor, Refresh};

use super::registers::{Registers, Waveform};
use crate::emulator::module::{Module, PingPong};
use crate::emulator::ram::Ram;
use crate::problem::Problem;

const ANALOG_ON: u8 = 0x40;
const READ_SENSOR: u8 = 0x20;
const LOAD_WAVEFORM: u8 = 0x10;
const MODE_2: u8 = 0x08;
const DISPLAY: u8 = 0x04;
const ANALOG_OFF: u8 = 0x02;

/// No source gives the time for reading the sensor and loading a waveform.
const LOADING: Duration = Duration::from_millis(5);
/// Fast waveforms are filed under 90 °C and more; real temperatures stay well below.
const HOT_FROM_CELSIUS: i8 = 80;

pub(super) fn activate(module: &mut Module, registers: &mut Registers, rams: &mut [Ram; 2]) {
    let has = |step: u8| registers.update_steps & step != 0;
    let [on, sense, load, mode_2, display, off] = [
        ANALOG_ON,
        READ_SENSOR,
        LOAD_WAVEFORM,
        MODE_2,
        DISPLAY,
        ANALOG_OFF,
    ]
    .map(has);
    let mut switching = if on {
        module.set_high_voltage(true)
    } else {
        Duration::ZERO
    };
    if sense {
        registers.celsius = module.celsius;
    }
    if load {
        let hot = !sense && registers.celsius >= HOT_FROM_CELSIUS;
        registers.waveform = if hot {
            Waveform::FactoryHot
        } else {
            Waveform::Factory
        };
    }
    let powered = module.high_voltage;
    if off {
        switching += module.set_high_voltage(false);
    }
    if display && !powered {
        module.report_unpowered_refresh();
    } else if display && let Some((kind, duration)) = choose(module, registers, mode_2, switching) {
        drive(module, registers, rams, kind, duration);
        if mode_2 {
            ping_pong(module.ping_pong, registers.ping_pong, rams);
        }
        return;
    }
    module.work_for(switching.max(LOADING));
}

/// The table's durations were timed with the switching of the high voltage included.
fn choose(
    module: &mut Module,
    registers: &Registers,
    mode_2: bool,
    switching: Duration,
) -> Option<(Refresh, Duration)> {
    // On tri-colour glass, mode 2 holds the ordinary waveform.
    let kind = if mode_2 && module.spec.inks == Inks::Two {
        Refresh::Partial
    } else {
        Refresh::Full
    };
    let missing = match registers.waveform {
        Waveform::Custom(Some(duration)) => return Some((kind, duration + switching)),
        Waveform::Custom(None) => return Some((kind, module.factory_duration(kind))),
        Waveform::FactoryHot if module.spec.fast.is_none() => {
            "this glass is not known to have one for the temperature written"
        }
        Waveform::FactoryHot if kind == Refresh::Full => {
            return Some((Refresh::Fast, module.factory_duration(Refresh::Fast)));
        }
        _ if kind == Refresh::Partial && module.spec.partial_ms.is_none() => {
            "this glass has no partial one of its own"
        }
        Waveform::Factory | Waveform::FactoryHot => {
            return Some((kind, module.factory_duration(kind)));
        }
        Waveform::None => "none was loaded or sent since the reset",
    };
    module.report(Problem::error(
        "no-waveform",
        format!("the glass did not change for lack of a waveform: {missing}"),
    ));
    None
}

fn drive(
    module: &mut Module,
    registers: &Registers,
    rams: &[Ram; 2],
    kind: Refresh,
    duration: Duration,
) {
    let (spec, area) = (module.spec, module.glass.now.bounding_box());
    let tri_color = spec.inks == Inks::Three;
    let source = |x: usize| registers.ram_bit(x + usize::from(spec.first_source));
    let columns: Vec<_> = (0..spec.width.into())
        .filter_map(source)
        .map(|bit| bit / 8)
        .collect();
    let columns = columns.first().copied().unwrap_or(0)..columns.last().map_or(0, |last| last + 1);
    for (index, command) in [(0, 0x24), (1, 0x26)] {
        let used = (index == 0 || tri_color || kind == Refresh::Partial)
            && registers.ram_options[index] & 4 == 0;
        let mut rows = (0..spec.height.into()).filter_map(|y| registers.ram_row(y));
        if used && !rows.all(|row| rams[index].is_written(columns.clone(), row)) {
            module.report_unwritten_ram(command);
        }
    }
    let ink = |white: bool, second: bool| match (second && tri_color, white) {
        (true, _) => QuadColor::Red,
        (false, true) => QuadColor::White,
        (false, false) => QuadColor::Black,
    };
    module.refresh(kind, duration, area, |x, y| {
        let (bit, row) = (source(x)?, registers.ram_row(y)?);
        let level = |index: usize| {
            let (option, set) = (
                registers.ram_options[index],
                rams[index].get(bit / 8, row) << (bit % 8) & 0x80 != 0,
            );
            (set && option & 4 == 0) != (option & 8 != 0)
        };
        let (white, second) = (level(0), level(1));
        // A differential refresh trusts RAM 26 to hold the old picture, rightly or not.
        (kind != Refresh::Partial || white != second).then(|| ink(white, second))
    });
    if registers.border & 0xC0 == 0 && kind != Refresh::Partial {
        module.glass.border = ink(registers.border & 1 != 0, registers.border & 2 != 0);
    }
}

fn ping_pong(factory: PingPong, register: Option<bool>, [new, old]: &mut [Ram; 2]) {
    match (register, factory) {
        (Some(false), _) | (None, PingPong::Off) => {}
        (_, PingPong::Copy) => old.clone_from(new),
        _ => std::mem::swap(new, old),
    }
}
