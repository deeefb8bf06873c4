//! Makes `PANEL` the panel that `SHELFINK_PANEL` names, or else the board's usual one, so that the
//! firmware links no other. With `SHELFINK_GREY` set, it is that panel in its four greys, and
//! with `SHELFINK_QUICK` it makes quick updates, which need the driver's feature `quick`.

use std::{env, fs, path::Path, process::exit};

use shelfink_driver::panels;

fn main() {
    println!("cargo::rerun-if-env-changed=SHELFINK_PANEL");
    println!("cargo::rerun-if-env-changed=SHELFINK_GREY");
    println!("cargo::rerun-if-env-changed=SHELFINK_QUICK");
    let feature = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
    let usual = if feature.is_empty() {
        "2in66b"
    } else {
        &feature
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
    let is_grey = env::var_os("SHELFINK_GREY").is_some();
    if is_grey && panels::find_grey(&name).is_none() {
        eprintln!("the panel {name} has no greys; `shelfink panels` says which have");
        exit(2);
    }
    let is_quick = env::var_os("SHELFINK_QUICK").is_some();
    if is_quick && panels::find_quick(&name).is_none() {
        eprintln!("the panel {name} has no quick updates; `shelfink panels` says which have");
        exit(2);
    }
    let ending = match (is_grey, is_quick) {
        (true, _) => "_GREY",
        (_, true) => "_QUICK",
        _ => "",
    };
    let line = format!("pub use shelfink_driver::panels::EPD_{constant}{ending} as PANEL;\n");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("panel.rs"), line).expect("OUT_DIR can be written");
}
