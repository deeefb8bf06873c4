//! The steps that command 20 runs.

use std::time::Duration;

use embedded_graphics::prelude::*;
use shelfink_driver::{Controller, Refresh};

use super::registers::{Registers, Waveform};
use super::table::Table;
use crate::hardware::emulator::module::{Module, PingPong};
use crate::hardware::emulator::ram::Ram;
use crate::hardware::emulator::waveform::Effects;
use crate::picture::Shade;

const ANALOG_ON: u8 = 0x40;
const READ_SENSOR: u8 = 0x20;
const LOAD_WAVEFORM: u8 = 0x10;
const MODE_2: u8 = 0x08;
const DISPLAY: u8 = 0x04;
const ANALOG_OFF: u8 = 0x02;

// The options of a RAM.
const READ_AS_ZERO: u8 = 4;
const INVERTED: u8 = 8;

/// No source gives the time for reading the sensor.
const SENSING: Duration = Duration::from_millis(5);
/// GxEPD2 measured less than this for loading a waveform.
const LOADING: Duration = Duration::from_millis(1);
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
    } else if display && let Some(run) = choose(module, registers, mode_2, switching) {
        drive(module, registers, rams, &run);
        if mode_2 {
            let [new, old] = rams;
            ping_pong(module.ping_pong, registers.ping_pong).apply(new, old);
        }
        return;
    }
    module.work_for(switching.max(if sense { SENSING } else { LOADING }));
}

/// A refresh that is about to run.
struct Run {
    kind: Refresh,
    duration: Duration,
    effects: Effects,
}

/// What the four tables are meant to do, in the order of the bits of RAM 26 and RAM 24.
fn usual_effects(module: &Module, kind: Refresh) -> Effects {
    let [black, white] = [Shade::Black, Shade::White].map(Some);
    Effects(match module.pigment() {
        // A differential refresh trusts RAM 26 to hold the old picture, rightly or not.
        _ if kind == Refresh::Partial => [None, white, black, None],
        Some(pigment) => [black, white, Some(pigment), Some(pigment)],
        None => [black, white, black, white],
    })
}

fn choose(
    module: &mut Module,
    registers: &Registers,
    mode_2: bool,
    switching: Duration,
) -> Option<Run> {
    // On tri-colour glass without quick updates, mode 2 holds the ordinary waveform.
    let has_partial = module.partial_ms().is_some();
    let kind = if mode_2 && (has_partial || module.pigment().is_none()) {
        Refresh::Partial
    } else {
        Refresh::Full
    };
    // The panel's durations were timed with the switching of the high voltage included.
    let usual = |kind| Run {
        kind,
        duration: module.factory_duration(kind),
        effects: usual_effects(module, kind),
    };
    let missing = match registers.waveform {
        // In mode 1 this chip reads its table in a layout that is not modelled.
        Waveform::Custom(_) if module.spec.controller == Controller::Ssd1683 && !mode_2 => {
            return Some(usual(kind));
        }
        Waveform::Custom(table) => return Some(with_table(usual(kind), table, switching)),
        Waveform::FactoryHot if module.spec.fast.is_none() => {
            "this glass is not known to have one for the temperature written"
        }
        Waveform::FactoryHot if kind == Refresh::Full => return Some(usual(Refresh::Fast)),
        _ if kind == Refresh::Partial && !has_partial => "this glass has no partial one of its own",
        Waveform::Factory | Waveform::FactoryHot => return Some(usual(kind)),
        Waveform::None => "none was loaded or sent since the reset",
    };
    module.report_no_waveform(missing);
    None
}

/// What is known of the table replaces what is usual.
fn with_table(mut run: Run, table: Table, switching: Duration) -> Run {
    if let Some(duration) = table.duration {
        run.duration = duration + switching;
    }
    if let Some(effects) = table.effects {
        run.effects = effects;
        run.kind = if effects.is_partial() {
            Refresh::Partial
        } else {
            Refresh::Full
        };
    }
    run
}

fn drive(module: &mut Module, registers: &Registers, rams: &[Ram; 2], run: &Run) {
    let spec = module.spec;
    let source = |x: usize| registers.ram_bit(x + usize::from(spec.first_source));
    let columns: Vec<_> = (0..spec.width.into())
        .filter_map(source)
        .map(|bit| bit / 8)
        .collect();
    let columns = columns.first().copied().unwrap_or(0)..columns.last().map_or(0, |last| last + 1);
    for (index, command) in [(0, 0x24), (1, 0x26)] {
        let used = (index == 0 || run.effects.depends_on_high_bit())
            && registers.ram_options[index] & READ_AS_ZERO == 0;
        let mut rows = (0..spec.height.into()).filter_map(|y| registers.ram_row(y));
        if used && !rows.all(|row| rams[index].is_written(columns.clone(), row)) {
            module.report_unwritten_ram(command);
        }
    }
    let area = module.glass.now.bounding_box();
    module.refresh(run.kind, run.duration, area, |x, y| {
        let bit = source(x)?;
        let row = registers.ram_row(y)?;
        let level = |index: usize| {
            let option = registers.ram_options[index];
            let is_set = rams[index].bit(bit, row) && option & READ_AS_ZERO == 0;
            usize::from(is_set != (option & INVERTED != 0))
        };
        run.effects.0[level(1) << 1 | level(0)]
    });
    let follows_a_table = registers.border & 0xC0 == 0;
    if follows_a_table && run.kind != Refresh::Partial {
        let shade = run.effects.0[usize::from(registers.border & 3)];
        module.glass.border = shade.unwrap_or(module.glass.border);
    }
}

/// Command 37 overrides the factory's setting.
fn ping_pong(factory: PingPong, register: Option<bool>) -> PingPong {
    match (register, factory) {
        (Some(false), _) => PingPong::Off,
        (Some(true), PingPong::Off) => PingPong::Swap,
        _ => factory,
    }
}
