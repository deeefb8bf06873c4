//! Pints and ounces, for one product and for a list.

use std::process::Command;

use serde_json::Value;
use shelfink_simulator::Picture;
use tempfile::TempDir;

#[test]
fn one_product_has_the_unit_price_of_a_list() {
    // A British pint is 568.26125 ml and a US one 473.176473 ml.
    let cases = [
        ("4 pt", "--currency GBP", 73, "1 l"),
        ("4 pt", "--currency EUR --locale en-IE", 73, "1 l"),
        ("1 gal", "--currency GBP", 36, "1 l"),
        ("10 fl oz", "--currency GBP", 581, "1 l"),
        ("1 lb", "--currency GBP", 364, "1 kg"),
        ("4 pt", "--currency USD", 41, "1 pt"),
        ("4 pt", "--currency USD --per 1l", 87, "1 l"),
        ("4 pt", "--currency EUR --locale en-US --per 1l", 87, "1 l"),
    ];
    for (size, flags, unit_price_minor, unit_per) in cases {
        let folder = TempDir::new().unwrap();
        let shelfink = |args: &[&str]| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_shelfink"));
            command
                .current_dir(folder.path())
                .args(args)
                .args(flags.split(' '));
            let output = command
                .args(["--panel", "2in66b", "--json"])
                .output()
                .unwrap();
            serde_json::from_slice::<Value>(&output.stdout).unwrap()
        };
        let list = format!("name,price,size\nMilk,1.65,{size}\n");
        std::fs::write(folder.path().join("list.csv"), list).unwrap();
        let row = shelfink(&["proof", "list.csv", "--out", "."]);
        assert_eq!(row["unit_price_minor"], unit_price_minor, "{size} {flags}");
        assert_eq!(row["unit_per"], unit_per, "{size} {flags}");

        shelfink(&[
            "render", "--name", "Milk", "--price", "1.65", "--size", size, "--out", "one.png",
        ]);
        let open = |name| Picture::open(folder.path().join(name)).unwrap();
        assert!(
            open("one.png") == open(row["image"].as_str().unwrap()),
            "{size} {flags}"
        );
    }
}
