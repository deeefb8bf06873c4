//! How fast a price list is proofed, and in how much memory: `cargo bench --bench proof`.

use std::error::Error;
use std::fmt::Write;
use std::time::Instant;

use shelfink_driver::panels::EPD_2IN7B_V2;
use shelfink_simulator::{Layout, ListOptions, PriceList, Proof, samples};

fn list(rows: usize) -> Result<String, std::fmt::Error> {
    let mut text = String::from("name;price;was;barcode;size;brand;sku\n");
    for (row, product) in samples().iter().cycle().take(rows).enumerate() {
        let cents = 49 + row * 37 % 9000;
        let code = product.code.map_or("", |code| code.data());
        let was = if row % 5 == 0 { "99,00" } else { "" };
        let name = product.name;
        let brand = product.brand;
        let grams = 50 + row % 900;
        writeln!(
            text,
            "{name} {row};{},{:02};{was};{code};{grams} g;{brand};A-{row}",
            cents / 100,
            cents % 100
        )?;
    }
    Ok(text)
}

/// Linux keeps the process's highest resident size.
fn peak_mb() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kib: u64 = status
        .split("VmHWM:")
        .nth(1)?
        .split_whitespace()
        .next()?
        .parse()
        .ok()?;
    Some(kib * 1024 / 1_000_000)
}

fn main() -> Result<(), Box<dyn Error>> {
    for rows in [12_500, 50_000, 500_000] {
        let text = list(rows)?;
        let folder = tempfile::tempdir()?;
        let start = Instant::now();
        let list = PriceList::parse(text.as_bytes(), &ListOptions::default())?;
        let results = Proof::new(EPD_2IN7B_V2, Layout::default())
            .run(&list, &folder)?
            .rows;
        let seconds = start.elapsed().as_secs_f64();
        let labels = results.iter().filter(|row| row.image.is_some()).count();
        let peak = peak_mb().map_or("unknown".into(), |mb| format!("{mb} MB"));
        println!(
            "{labels} labels in {seconds:.1} s: {:.0} a second, peak memory {peak}",
            labels as f64 / seconds
        );
    }
    Ok(())
}
