//! Offers begin and end by their dates.

use shelfink_simulator::{Clock, DateOrder, ListOptions, PriceList};
use shelfink_widgets::Locale;

use crate::{gists, read_with};

fn at(time: &str) -> ListOptions {
    let mut options = ListOptions::default();
    options.clock = Clock::in_zone("Europe/Berlin")
        .unwrap()
        .set_to(time)
        .unwrap();
    options
}

fn offer(from: &str, until: &str) -> String {
    format!("name;price;promo;from;until\nTea;3.00;2.00;{from};{until}\n")
}

#[track_caller]
fn gist_at(time: &str, list: &str) -> String {
    gists(&read_with(list, &at(time))).join(", ")
}

#[test]
fn an_offer_runs_from_its_first_day_to_the_end_of_its_last() {
    let list = offer("2027-01-04", "2027-01-09");
    for (time, expected) in [
        ("2027-01-03T23:59", "300"),
        ("2027-01-04T00:00", "200 was 300"),
        ("2027-01-09T23:59", "200 was 300"),
        ("2027-01-10T00:00", "300"),
        // Berlin is an hour ahead in winter.
        ("2027-01-09T22:59Z", "200 was 300"),
        ("2027-01-09T23:00Z", "300"),
    ] {
        assert_eq!(gist_at(time, &list), expected, "{time}");
    }
    let over = read_with(&list, &at("2027-02-01"));
    assert_eq!(over.rows[0].product().unwrap().valid_until, "");
}

#[test]
fn the_day_on_which_summer_time_begins_counts_whole_too() {
    let list = offer("", "2027-03-28");
    assert_eq!(gist_at("2027-03-28T21:59Z", &list), "200 was 300");
    assert_eq!(gist_at("2027-03-28T22:00Z", &list), "300");
}

#[test]
fn an_end_is_read_as_shops_write_it() {
    let whole_days = [
        "2027-01-15",
        "2027/01/15",
        "20270115",
        "46402",
        "15.01.2027",
        "15.1.27",
        "15. 1. 2027",
        "15.01.2027.",
        "15/01/2027",
        "01/15/2027",
        "15-01-2027",
        "15 Jan 2027",
        "January 15, 2027",
        "15 de enero de 2027",
        "2027-01-15 00:00:00",
        "15.01.2027 00:00",
        "2027-01-15 24:00",
        "2027-01-15 23:59:59",
    ];
    let evenings = [
        "2027-01-15T18:00",
        "15.01.2027 18:00 Uhr",
        "15.01.2027 - 18:00",
        "1/15/2027 6:00 PM",
        "2027-01-15T17:00:00Z",
        "2027-01-15 12:00-05:00",
    ];
    for (cells, last, over) in [
        (&whole_days[..], "2027-01-15T23:58", "2027-01-16T00:00"),
        (&evenings, "2027-01-15T17:59", "2027-01-15T18:00"),
    ] {
        for cell in cells {
            assert_eq!(
                [last, over].map(|time| gist_at(time, &offer("", cell))),
                ["200 was 300", "300"],
                "{cell}"
            );
        }
    }
}

#[test]
fn an_end_that_is_no_full_date_stays_text_with_a_warning() {
    for cell in [
        "31.12.",
        "Sunday",
        "while stocks last",
        "31.02.2027",
        "27-01-15",
    ] {
        let list = read_with(&offer("", cell), &at("2040-01-01"));
        assert_eq!(gists(&list), ["200 was 300 [sale-dated]"], "{cell}");
        assert_eq!(list.rows[0].product().unwrap().valid_until, cell);
    }
}

#[test]
fn day_and_month_are_never_guessed() {
    let list = offer("", "03/04/2027");
    let mut options = at("2027-03-20");
    for locale in [None, Locale::find("en-CA")] {
        options.locale = locale;
        let error = PriceList::parse(list.as_bytes(), &options)
            .unwrap_err()
            .to_string();
        assert!(
            error.contains("row 2") && error.contains("--date-order"),
            "{error}"
        );
    }
    for (locale, expected) in [("en-GB", "200 was 300"), ("en-US", "300")] {
        options.locale = Locale::find(locale);
        assert_eq!(gists(&read_with(&list, &options)), [expected]);
    }
    options.date_order = Some(DateOrder::DayFirst);
    assert_eq!(gists(&read_with(&list, &options)), ["200 was 300"]);
    assert!(PriceList::parse(offer("", "12/25/2027").as_bytes(), &options).is_err());
    assert_eq!(
        gist_at("2027-03-20", &offer("02/25/2027", "03/04/2027")),
        "300"
    );
}

#[test]
fn the_headers_of_dates_are_known_in_twelve_languages() {
    for headers in [
        "Valid from;Valid until",
        "Sale start date;Sale end date",
        "special_price_from;special_price_to",
        "gültig ab;gültig bis",
        "Aktion von;Aktion bis",
        "Aktionsbeginn;Aktionsende",
        "Date de début;Date de fin",
        "Début promo;Fin promo",
        "Desde;Hasta",
        "Inicio oferta;Fin oferta",
        "Data inizio;Data fine",
        "Offerta dal;Offerta al",
        "Data de início;Data de fim",
        "Início da promoção;Fim da promoção",
        "Geldig vanaf;Geldig t/m",
        "Actie van;Actie tot",
        "Ważne od;Ważne do",
        "Promocja od;Promocja do",
        "Platí od;Platí do",
        "Začátek akce;Konec akce",
        "Gäller från;Gäller t.o.m.",
        "Kampanjstart;Kampanjslut",
        "Alkaa;Päättyy",
        "Tarjous alkaa;Tarjous päättyy",
        "Vrijedi od;Vrijedi do",
        "Početak akcije;Kraj akcije",
    ] {
        let list = format!("name;price;promo;{headers}\nTea;3.00;2.00;2027-01-04;2027-01-09\n");
        let found = ["2027-01-03", "2027-01-05", "2027-01-10"].map(|time| gist_at(time, &list));
        assert_eq!(found, ["300", "200 was 300", "300"], "{headers}");
    }
}

#[test]
fn one_odd_cell_does_not_switch_a_column_of_dates_off() {
    for header in ["Offer until", "End date", "Aktion bis", "Bis", "Fin promo"] {
        for (odd, expected) in [
            ("31.12", "300, 100 was 200 [sale-dated]"),
            ("0", "300, 100 was 200"),
        ] {
            let list = format!(
                "name;price;promo;{header}\nTea;3,00;2,00;07.01.2021\nJam;2,00;1,00;{odd}\n"
            );
            assert_eq!(gist_at("2027-01-01", &list), expected, "{header}");
        }
    }
}

#[test]
fn a_date_against_the_locale_or_the_flag_settles_no_other() {
    let mut options = at("2027-03-20");
    options.locale = Locale::find("en-GB");
    let list = offer("", "04/13/2027");
    assert_eq!(gists(&read_with(&list, &options)), ["200 was 300"]);
    let list = list + "Jam;3.00;2.00;;01/06/2027\n";
    assert!(PriceList::parse(list.as_bytes(), &options).is_err());
    options.date_order = Some(DateOrder::MonthFirst);
    assert!(PriceList::parse(offer("", "01.06.2027").as_bytes(), &options).is_err());
}

#[test]
fn unused_dates_beside_an_offer_are_named() {
    for (promo, cell, is_named) in [
        ("2.00", "2021-01-07", true),
        ("2.00", "04.01.2021 - 09.01.2021", true),
        ("2.00", "9:30", true),
        ("2.00", "Ceylon", false),
        ("", "2021-01-07", false),
    ] {
        let list = format!("name;price;promo;Xyz\nTea;3.00 €;{promo};{cell}\n");
        let problems = read_with(&list, &at("2027-01-01")).problems;
        let named = problems
            .iter()
            .any(|problem| problem.message.contains("does not follow"));
        assert_eq!(named, is_named, "{cell}: {problems:?}");
    }
}

#[test]
fn other_dates_leave_an_offer_alone() {
    let list =
        "name;price;promo;Best before;From;Updated\nTea;3.00;2.00;2020-01-01;Ceylon;2020-01-01\n";
    assert_eq!(gist_at("2027-01-01", list), "200 was 300");
}

#[test]
fn outside_its_dates_a_row_falls_back_on_the_price_that_it_has() {
    for (list, expected) in [
        (
            "price;was;until\nTea;2.00;3.00;2020-01-01",
            "300 [offer-reverted]",
        ),
        (
            "price;promo;was;until\nTea;3.00;2.00;2.80;2020-01-01",
            "300",
        ),
        ("price;promo;until\nTea;;2.00;2020-01-01", "[price-missing]"),
        ("price;promo;offer from\nTea;3.00;;2040-01-01", "300"),
        (
            "price;promo;valid from\nTea;3.00;;2040-01-01",
            "[price-out-of-date]",
        ),
        (
            "price;promo;was;offer until\nTea;2.00;;3.00;2020-01-01",
            "300 [offer-reverted]",
        ),
        (
            "price;promo;valid until;offer until\nTea;3.00;2.00;2099-12-31;2020-01-01",
            "300",
        ),
        (
            "price;promo;until\nTea;3.00;2.00;4.1.2020 - 9.1.2020",
            "300",
        ),
        (
            "price;until\nTea;3.00;2020-01-01",
            "300 [price-out-of-date]",
        ),
        (
            "price;valid from\nTea;3.00;2040-01-01",
            "[price-out-of-date]",
        ),
        (
            "price;promo;sale_price_effective_date\nTea;3.00;2.00;2026-01-01T13:00-0800/2026-02-01T15:30-0800",
            "300",
        ),
    ] {
        assert_eq!(
            gist_at("2027-01-01", &format!("name;{list}\n")),
            expected,
            "{list}"
        );
    }
}
