//! The build script of every board. It makes `PANEL` the panel that `SHELFINK_PANEL` names, or else
//! the board's usual one, so that the firmware links no other.

use std::{env, fs, path::Path, process::exit};

use shelfink_driver::panels;

fn main() {
    println!("cargo::rerun-if-env-changed=SHELFINK_PANEL");
    let usual = match env!("CARGO_PKG_NAME") {
        "shelfink-esp32c3" => "2in7-v2",
        "shelfink-nrf52811" => "3in0g",
        "shelfink-raspberry-pi" => "2in7b-v2",
        _ => "2in66b",
    };
    let name = env::var("SHELFINK_PANEL").unwrap_or_else(|_| usual.into());
    let Some(panel) = panels::find(&name) else {
        let ids: Vec<_> = panels::SUPPORTED
            .iter()
            .map(|panel| panel.spec().id)
            .collect();
        eprintln!(
            "there is no panel {name:?}; choose one of {}",
            ids.join(", ")
        );
        exit(2);
    };
    let constant = panel.spec().id.to_uppercase().replace('-', "_");
    let line = format!("use shelfink_driver::panels::EPD_{constant} as PANEL;\n");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("panel.rs"), line).expect("OUT_DIR can be written");
}
