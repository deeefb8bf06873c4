//! Making a shop file, and reading a list by it.

use shelfink_simulator::Picture;

use super::{HEADER, edit, shop};
use crate::desk::Desk;
use crate::support::{files, fixtures};

/// With the shop file and no flags, the proof must be what it was with flags and guesses.
fn assert_settles(desk: &Desk, list: &str, flags: &str) {
    let guessed = desk.run(&format!(
        "proof {list} --panel 2in66b --out guessed {flags}"
    ));
    let init = desk.run(&format!("init {list} {flags}"));
    assert_eq!(
        init.status == 2,
        guessed.status == 2,
        "{list}: {}",
        init.messages
    );
    if init.status == 2 {
        return;
    }
    let settled = desk.run("proof");
    assert!(!settled.messages.contains("Using"), "{}", settled.messages);
    for key in [
        "name",
        "price_minor",
        "was_minor",
        "currency",
        "unit_price_minor",
        "barcode",
        "image",
    ] {
        assert!(settled.values(key) == guessed.values(key), "{list}: {key}");
    }
    let first = |folder| Picture::open(&files(&desk.path(folder), "png")[0]).unwrap();
    assert!(first("proofs") == first("guessed"), "{list}");
}

#[test]
fn the_shop_file_keeps_every_guess_and_every_flag() {
    let logo =
        image::RgbaImage::from_fn(900, 600, |x, _| [200, 0, 0, (x / 450 * 255) as u8].into());
    let looks = "--locale sv-SE --notation full --language de --theme bold --per 100_g --was-caption Bisher --tenths-below 50 --logo logo.png";
    for (list, flags) in [
        (
            "Prices in SEK\nNamn;Pris;Kampanjpris;\"a \"\"b\"\"\";Vikt (g);2027\nSill;29;19,90;x;400;\n",
            looks,
        ),
        (
            "Handle\tTitle\tOption1 Value\tVariant Price\t\tNote\tNote\nm\tMug\tBlue\t£7.50\tx\ta\tb\nm\t\tRed\t£8\t\t\t\n",
            "--portrait --font-set latin",
        ),
        (
            "149|Tea 2 l|0.75\n",
            "--no-header --column name=2 --column price=1 --column size=3 --size-unit l --minor-units --no-name-sizes",
        ),
        (
            "name,price,location,sold by weight\nHam,2,A-1,yes\n",
            "--template bin --weighed-per 100_g",
        ),
    ] {
        let desk = Desk::new();
        logo.save(desk.path("logo.png")).unwrap();
        desk.write("list.csv", list);
        assert_settles(&desk, "list.csv", flags);
        assert!(desk.path("shelfink.toml").exists(), "{list}");
    }
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn the_shop_file_keeps_the_reading_of_real_lists() {
    for (list, flags) in [
        ("hr-spar-cp1250.csv", ""),
        ("fi-alko-title-rows.csv", ""),
        ("se-shopify-bikes.csv", "--currency SEK"),
    ] {
        let desk = Desk::new();
        std::fs::copy(fixtures("catalogues").join(list), desk.path(list)).unwrap();
        assert_settles(&desk, list, flags);
        assert!(desk.path("shelfink.toml").exists(), "{list}");
    }
}

#[test]
fn init_shows_each_column_and_some_labels_and_overwrites_nothing() {
    let desk = Desk::new();
    desk.write(
        "list.csv",
        "Artikel;VK;Aktionspreis;Bestand\nKaffee;6,99;4,99;12\n",
    );
    let run = desk.run("init list.csv");
    assert_eq!(run.values("role"), "name price promo ignore");
    assert_eq!(run.lines[1]["values"][0], "6,99");
    assert!(
        run.messages
            .contains("row 2: \"Kaffee\", 4,99\u{A0}€, instead of 6,99\u{A0}€"),
        "{}",
        run.messages
    );
    assert_eq!(
        [
            desk.run("init list.csv").status,
            desk.run("init list.csv --force").status
        ],
        [2, 0]
    );
}

#[test]
fn a_changed_export_is_read_by_its_headers_or_stops_the_run() {
    let desk = shop("1;Tea;2,49;;;", "");
    let proof = |list: &str| {
        desk.write("list.csv", list);
        desk.run("proof")
    };
    let moved =
        proof("\u{FEFF}until;from;promo;PRICE;name;sku;Note;Stock\n;;1,99;2,49;Tée;1;new;12\n");
    assert_eq!(
        [moved.values("price_minor"), moved.values("name")],
        ["199", "Tée"]
    );
    for (list, named) in [
        (
            "sku;name;price;from;until\n1;Tea;2,49;;\n".to_owned(),
            "\"promo\"",
        ),
        (
            "sku;name;price;promo %;from;until\n1;Tea;2,49;20;;\n".to_owned(),
            "\"promo\"",
        ),
        (
            "sku,name,price,promo,from,until\n1,Tea,2.49,,,\n".to_owned(),
            "\"price\"",
        ),
        (
            format!("{HEADER};Tilboð\n1;Tea;2,49;;;;1,99\n"),
            "\"Tilboð\" is new",
        ),
        (
            format!("{HEADER}\n1;Tea;2,49;1,99;;03/04/2027\n"),
            "date-order",
        ),
    ] {
        let run = proof(&list);
        assert!(
            run.status == 2 && run.messages.contains(named),
            "{}",
            run.messages
        );
    }
    // Alone, this would pass for a list with decimal points.
    assert!(proof(&format!("{HEADER}\n1;Tea;2.49;;;\n")).has_problem(0, "price-decimal-mark"));
}

#[test]
fn a_flag_outranks_the_file_and_paths_start_beside_it() {
    let desk = shop("1;Tea;2,49;1,99;;", "");
    assert_eq!(
        desk.run("proof --column promo=none").values("price_minor"),
        "249"
    );
    assert_eq!(desk.run("proof --currency CHF").values("currency"), "CHF");
    let elsewhere = Desk::new();
    let mut command = elsewhere.command("proof");
    assert!(
        command
            .arg("--shop")
            .arg(desk.path("shelfink.toml"))
            .output()
            .unwrap()
            .status
            .success()
    );
}

#[test]
fn a_mistake_in_the_file_is_told_with_its_line() {
    for (old, new, cause) in [
        ("theme =", "thene =", "\"thene\""),
        ("[limits]", "[limit]", "\"limit\""),
        ("promo =", "offer =", "\"offer\": choose one of name"),
        ("Europe/Berlin", "Europe/Berlim", "no time zone"),
        ("price-factor = 2", "price-factor = 0.5", "from 1"),
        ("\"EUR\"", "EUR", ""),
        ("version = 1", "version = 2", "later release"),
    ] {
        let desk = shop("1;Tea;2,49;;;", "");
        let text = std::fs::read_to_string(desk.path("shelfink.toml")).unwrap();
        let line = text.lines().position(|line| line.contains(old)).unwrap() + 1;
        edit(&desk, "shelfink.toml", old, new);
        let run = desk.run("proof");
        assert!(
            run.status == 2
                && run.messages.contains(&format!("line {line}: "))
                && run.messages.contains(cause),
            "{}",
            run.messages
        );
    }
}
