//! Instruction counts, RAM and flash of the Cortex-M0 firmware.

use std::collections::HashMap;
use std::path::Path;
use std::process::{Command, Stdio};

use object::{Object, ObjectSegment, ObjectSymbol};

use crate::{Figures, Result};

const QEMU: &str =
    "-M microbit -nographic -icount shift=0 -semihosting-config enable=on,target=native -kernel";
const OTHER_SCENES: [&str; 5] = [
    "landscape_flipped",
    "portrait",
    "portrait_flipped",
    "black_white",
    "four_color",
];

/// The firmware's `key value` lines. After a `[section]` line, keys are `section.key`.
fn run(firmware: &Path) -> Result<HashMap<String, u64>> {
    let output = Command::new("qemu-system-arm")
        .args(QEMU.split(' '))
        .arg(firmware)
        .stdin(Stdio::null())
        .output()?;
    if !output.status.success() {
        return Err(format!("{} failed under QEMU", firmware.display()).into());
    }
    let mut section = String::new();
    let mut values = HashMap::new();
    for line in String::from_utf8(output.stdout)?.lines() {
        match line.split_once(' ') {
            Some((key, value)) => _ = values.insert(format!("{section}{key}"), value.parse()?),
            None => section = format!("{}.", line.trim_matches(['[', ']'])),
        }
    }
    Ok(values)
}

/// The bytes that go into flash, and the names of the symbols.
pub fn image(firmware: &Path) -> Result<(Vec<u8>, String)> {
    let bytes = std::fs::read(firmware)?;
    let elf = object::File::parse(&*bytes)?;
    let flash = elf
        .segments()
        .map(|segment| segment.data())
        .collect::<object::Result<Vec<_>>>()?;
    Ok((
        flash.concat(),
        elf.symbols()
            .filter_map(|symbol| symbol.name().ok())
            .collect(),
    ))
}

/// Fails if the firmware for one panel and EAN-13 holds another panel, symbology or font.
fn check_only_used_parts_are_linked(folder: &Path) -> Result<()> {
    let (flash, symbols) = image(&folder.join("banded"))?;
    let holds =
        |flash: &[u8], bytes: &[u8]| flash.windows(bytes.len()).any(|window| window == bytes);
    let panels = shelfink_driver::panels::SUPPORTED
        .iter()
        .map(|panel| panel.spec().id);
    // `2in7` is the start of `2in7b-v2`, so only the longest id at each place counts.
    let longest_id_at = |start: usize| {
        let ids = panels
            .clone()
            .filter(|id| flash[start..].starts_with(id.as_bytes()));
        ids.max_by_key(|id| id.len())
    };
    let mut linked: Vec<_> = (0..flash.len()).filter_map(longest_id_at).collect();
    linked.dedup();
    let modules = [
        "symbol5ean13",
        "linear4ean8",
        "linear5upc_a",
        "linear5upc_e",
        "linear5itf14",
        "linear6code39",
        "code128",
        "qrcodegen",
        "jd7966x",
        "uc81xx",
        "tinybmp",
    ];
    linked.extend(modules.into_iter().filter(|name| symbols.contains(name)));

    let (one_font, _) = image(&folder.join("one-font"))?;
    for name in ["bold-13", "bold-24", "regular-13", "regular-15", "outlines"] {
        let font = std::fs::read(format!(
            "{}/../widgets/fonts/{name}.bin",
            env!("CARGO_MANIFEST_DIR")
        ))?;
        linked.extend(holds(&one_font, &font[1000..1064]).then_some(name));
    }
    if linked == ["2in7b-v2", "symbol5ean13", "bold-13"] {
        Ok(())
    } else {
        Err(format!("unexpected parts are linked: {linked:?}").into())
    }
}

pub fn measure(folder: &Path) -> Result<Figures> {
    check_only_used_parts_are_linked(folder)?;
    let run = |name| run(&folder.join(name));
    let ours = run("scene")?;
    let epdsi = run("scene-epdsi")?;
    let waveshare = run("scene-epd-waveshare")?;
    if ours["shelfink.pixels"] != epdsi["pixels"] || epdsi["pixels"] != waveshare["pixels"] {
        return Err("the three libraries drew different pixels".into());
    }
    let widgets = run("scene-widgets")?;
    if widgets["pixels"] != epdsi["pixels"] {
        return Err("our text path drew other pixels than u8g2-fonts".into());
    }
    let sum = |values: &HashMap<String, u64>, prefix: &str, parts: &[&str]| {
        parts
            .iter()
            .map(|part| values[&format!("{prefix}{part}")])
            .sum::<u64>()
    };
    let scene = &["clear", "banner", "bars", "text"];
    let fills = &["banner", "bars"];
    let whole = run("update")?;
    let banded = run("banded")?;
    let flash = |name| image(&folder.join(name)).map(|(flash, _)| flash.len() as u64);
    let figures = [
        ("scene", sum(&ours, "shelfink.", scene)),
        ("scene_widgets", sum(&widgets, "", scene)),
        ("scene_epdsi", sum(&epdsi, "", scene)),
        ("scene_epd_waveshare", sum(&waveshare, "", scene)),
        ("fills", sum(&ours, "shelfink.", fills)),
        ("fills_epdsi", sum(&epdsi, "", fills)),
        ("update", whole["first"].max(whole["changed"])),
        ("update_unchanged", whole["unchanged"]),
        ("update_banded", banded["first"].max(banded["changed"])),
        ("ram_banded", banded["ram"]),
        ("ram_banded_worst", run("worst")?["ram"]),
        ("flash_driver", flash("driver")? - flash("no-driver")?),
        ("flash_driver_with_runtime", flash("driver")?),
        ("flash_label", flash("update")?.max(flash("banded")?)),
    ];
    let others = OTHER_SCENES.map(|name| {
        (
            format!("scene_{name}"),
            sum(&ours, &format!("{name}."), scene),
        )
    });
    let figures = figures
        .map(|(key, value)| (key.to_owned(), value))
        .into_iter()
        .chain(others);
    Ok(figures.map(|(key, value)| (key, value.into())).collect())
}
