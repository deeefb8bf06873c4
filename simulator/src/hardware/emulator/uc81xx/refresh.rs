//! What command 12 does.

use std::time::Duration;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use shelfink_driver::{Controller, Refresh};

use super::registers::Registers;
use crate::hardware::emulator::module::{Module, PingPong};
use crate::hardware::emulator::ram::{Ram, Region};
use crate::hardware::emulator::waveform::{Effects, Ink, level};
use crate::picture::Shade;

const TABLE_BYTES: usize = 42;
/// The false temperature that newer UC8179 glass keeps its partial waveform under.
const PARTIAL_CELSIUS: i8 = 110;

/// A refresh that is about to run. The effects are those of tables 21 to 24.
struct Run {
    kind: Refresh,
    duration: Duration,
    effects: Effects,
}

pub(super) fn refresh(
    module: &mut Module,
    registers: &Registers,
    planes: &mut [Ram; 2],
    region: &Region,
) {
    if !module.high_voltage {
        return module.report_unpowered_refresh();
    }
    let run = if registers.uses_tables() {
        from_registers(module, registers)
    } else {
        from_factory(module, registers)
    };
    let Some(run) = run else { return };
    let effect = |first, second| run.effects.0[registers.table_for(first, second)];
    let needs_first = [false, true]
        .into_iter()
        .any(|second| effect(false, second) != effect(true, second));
    let [first, second] = planes;
    if needs_first && !first.holds(region) {
        module.report_unwritten_ram(0x10);
    }
    if !second.holds(region) {
        module.report_unwritten_ram(0x13);
    }
    let area = area_on_glass(module, registers, region);
    module.refresh(run.kind, run.duration, area, |x, y| {
        let (x, y) = registers.mirrored(x, y)?;
        effect(first.bit(x, y), second.bit(x, y))
    });
    if let Some(shade) = registers
        .border_table()
        .and_then(|table| run.effects.0[table])
    {
        module.glass.border = shade;
    }
    if registers.has_two_inks() {
        let ping_pong = match module.spec.controller {
            Controller::Uc8179 if registers.copies_new_to_old => PingPong::Copy,
            Controller::Uc8179 | Controller::Il91874 => PingPong::Off,
            _ => module.ping_pong,
        };
        ping_pong.apply(second, first);
    }
}

pub(super) fn area_on_glass(module: &Module, registers: &Registers, region: &Region) -> Rectangle {
    let area = region.to_pixels(8);
    let area = area.intersection(&registers.screen.to_pixels(8));
    let corner = |at: Point| {
        let (x, y) = registers.mirrored(at.x as usize, at.y as usize)?;
        Some(Point::new(x as i32, y as i32))
    };
    let corners = area
        .bottom_right()
        .and_then(corner)
        .zip(corner(area.top_left));
    let area = corners.map_or(Rectangle::zero(), |(a, b)| Rectangle::with_corners(a, b));
    area.intersection(&module.glass.now.bounding_box())
}

/// What tables 21 to 24 are meant to do.
fn usual_effects(module: &Module, registers: &Registers, kind: Refresh) -> Effects {
    let [black, white] = [Shade::Black, Shade::White].map(Some);
    Effects(match kind {
        _ if !registers.has_two_inks() => [white, module.pigment().or(black), white, black],
        Refresh::Partial => [None, white, black, None],
        _ => [white, white, black, black],
    })
}

fn from_factory(module: &mut Module, registers: &Registers) -> Option<Run> {
    let spec = module.spec;
    if spec.controller == Controller::Il91874 && module.pigment().is_none() {
        module.report_no_waveform("this glass is not known to have one of its own; send tables");
        return None;
    }
    let kind = match registers.celsius {
        celsius if !registers.temperature_forced || celsius <= spec.max_celsius => Refresh::Full,
        celsius if spec.fast.is_some_and(|fast| fast.celsius == celsius) => Refresh::Fast,
        PARTIAL_CELSIUS if spec.partial_ms.is_some() => Refresh::Partial,
        _ => {
            let reason = "this glass is not known to have one for the temperature written";
            module.report_no_waveform(reason);
            return None;
        }
    };
    Some(Run {
        kind,
        duration: module.factory_duration(kind),
        effects: usual_effects(module, registers, kind),
    })
}

fn from_registers(module: &mut Module, registers: &Registers) -> Option<Run> {
    let [vcom, tables @ ..] = &registers.tables;
    // With three inks, table 21 has no use.
    let unused = usize::from(!registers.has_two_inks());
    let lengths = tables[unused..].iter().chain([vcom]).map(Vec::len);
    match lengths.min().unwrap_or(0) {
        0 => module.report_no_waveform("the panel setting asks for tables 20 to 24; send them all"),
        given @ ..TABLE_BYTES => module.report_short_waveform(given, TABLE_BYTES),
        _ => return Some(run_tables(module, registers, unused)),
    }
    None
}

fn run_tables(module: &Module, registers: &Registers, unused: usize) -> Run {
    let mut inks = [Ink::new(); 4];
    let mut longest_frames = 0;
    for (table, ink) in registers.tables[1..].iter().zip(&mut inks).skip(unused) {
        let mut frames = 0;
        for &[levels, a, b, c, d, runs] in table[..TABLE_BYTES].as_chunks().0 {
            let phases = [a, b, c, d].map(u32::from);
            frames += u32::from(runs) * phases.iter().sum::<u32>();
            ink.repeat(runs.into(), |ink| {
                for (phase, frames) in phases.into_iter().enumerate() {
                    ink.drive(level(levels, phase), frames);
                }
            });
        }
        longest_frames = longest_frames.max(frames);
    }
    // The unused table must not make the refresh look like a partial one.
    inks[0] = inks[2 * unused];
    let effects = Effects::judge(inks, module.pigment());
    let kind = if registers.has_two_inks() && effects.is_none_or(Effects::is_partial) {
        Refresh::Partial
    } else {
        Refresh::Full
    };
    let hz = frames_a_second(module.spec.controller, registers.frame_rate);
    Run {
        kind,
        duration: Duration::from_secs(longest_frames.into()) / hz,
        effects: effects.unwrap_or_else(|| usual_effects(module, registers, kind)),
    }
}

/// Codes that no source explains are taken for the default rate.
fn frames_a_second(controller: Controller, code: u8) -> u32 {
    match (controller, code) {
        // This rate gives the measured times of both 2.7" panels from their tables.
        (Controller::Il91874, 0x3A) => 75,
        (Controller::Uc8151 | Controller::Uc8176, 0x3A) => 100,
        _ => 50,
    }
}
