//! A known catalogue, written in random dialects, must come back whole or with a named problem.

use fastrand::Rng;
use shelfink_simulator::{ListOptions, ListRow, PriceList};
use shelfink_widgets::{Currency, Unit, UnitPricing};

use crate::exports::HEADERS;

const LISTS: usize = 600;
/// The list's own unit price, in the order of `HEADERS`.
const UNIT_PRICE_HEADERS: [&str; 12] = [
    "Price per kg/l",
    "Grundpreis",
    "Prix au kg",
    "Precio por kg",
    "Prezzo al kg",
    "Preço por kg",
    "Prijs per kg",
    "Cena za kg",
    "Měrná cena",
    "Jämförpris",
    "Kilohinta",
    "Cijena za jedinicu mjere",
];
const UNIT_HEADERS: [&str; 12] = [
    "Unit",
    "Einheit",
    "Unité",
    "Unidad",
    "Unità",
    "Unidade",
    "Eenheid",
    "Jednostka",
    "Jednotka",
    "Enhet",
    "Yksikkö",
    "Jedinica mjere",
];
const TOTALS: [&str; 12] = [
    "Total",
    "Summe",
    "Total",
    "Total",
    "Totale",
    "Total",
    "Totaal",
    "Razem",
    "Celkem",
    "Summa",
    "Yhteensä",
    "Ukupno",
];
/// Words that the vocabulary does not have.
const UNKNOWN_HEADERS: [&str; 3] = ["Sooduh.", "Tilboð", "X2"];

struct Article {
    name: String,
    cents: u64,
    offer_cents: Option<u64>,
    /// Grams or millilitres. Weighed goods have none.
    content: Option<u64>,
    is_liquid: bool,
}

impl Article {
    fn random(index: usize, random: &mut Rng) -> Self {
        let cents = random
            .choice([random.clone().u64(20..2_000), 123_450])
            .unwrap();
        let content = random.choice([75, 100, 250, 330, 500, 750, 1000, 1500]);
        let is_weighed = random.u8(..6) == 0;
        let is_offered = random.u8(..4) == 0;
        Self {
            name: format!("Goods {}", "abcdefghijkl".chars().nth(index).unwrap()).repeat(2),
            cents,
            offer_cents: is_offered.then(|| cents * random.u64(50..95) / 100),
            content: content.filter(|_| !is_weighed),
            is_liquid: !is_weighed && random.bool(),
        }
    }

    fn selling_cents(&self) -> u64 {
        self.offer_cents.unwrap_or(self.cents)
    }

    /// Per kilogram or litre, rounded half up.
    fn unit_cents(&self) -> u64 {
        let content = self.content.unwrap_or(1000);
        (self.selling_cents() * 1000 + content / 2) / content
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Sizes {
    InOneCell,
    BesideTheirUnit,
    InTheName,
}

struct Dialect {
    language: usize,
    mark: &'static str,
    groups_thousands: bool,
    /// What stands before and after an amount.
    money: (&'static str, &'static str),
    no_offer: &'static str,
    sizes: Sizes,
    has_large_units: bool,
    offer_header: &'static str,
}

impl Dialect {
    fn random(random: &mut Rng) -> Self {
        let language = random.usize(..HEADERS.len());
        let unknown = random.choice(UNKNOWN_HEADERS).unwrap();
        let sizes = [Sizes::InOneCell, Sizes::BesideTheirUnit, Sizes::InTheName];
        Self {
            language,
            mark: random.choice([".", ","]).unwrap(),
            groups_thousands: random.bool(),
            money: random
                .choice([("", ""), ("€", ""), ("", " €"), ("EUR ", "")])
                .unwrap(),
            no_offer: random.choice(["", "-", "0"]).unwrap(),
            sizes: random.choice(sizes).unwrap(),
            has_large_units: random.bool(),
            offer_header: if random.u8(..8) == 0 {
                unknown
            } else {
                HEADERS[language][2]
            },
        }
    }

    fn amount(&self, cents: u64) -> String {
        let mut whole = (cents / 100).to_string();
        if self.groups_thousands && whole.len() > 3 {
            whole.insert(whole.len() - 3, if self.mark == "." { ',' } else { '.' });
        }
        let (before, after) = self.money;
        format!("{before}{whole}{}{:02}{after}", self.mark, cents % 100)
    }

    /// The number and the unit.
    fn size(&self, article: &Article) -> [String; 2] {
        let (small, large) = if article.is_liquid {
            ("ml", "l")
        } else {
            ("g", "kg")
        };
        match article.content {
            None => [String::new(), "kg".into()],
            Some(content) if self.has_large_units => {
                let number = (content as f64 / 1000.0).to_string();
                [number.replace('.', self.mark), large.into()]
            }
            Some(content) => [content.to_string(), small.into()],
        }
    }

    /// An article's cells, each with its header.
    fn cells(&self, article: &Article) -> Vec<(&'static str, String)> {
        let [name_header, price_header, _, size_header, _] = HEADERS[self.language];
        let [number, unit] = self.size(article);
        let size = format!("{number} {unit}");
        let offer = article.offer_cents.map(|cents| self.amount(cents));
        let mut name = article.name.clone();
        if self.sizes == Sizes::InTheName {
            name = format!("{name} {size}");
        }
        let mut cells = vec![
            (name_header, name),
            (price_header, self.amount(article.cents)),
            (self.offer_header, offer.unwrap_or(self.no_offer.into())),
            (
                UNIT_PRICE_HEADERS[self.language],
                self.amount(article.unit_cents()),
            ),
        ];
        match self.sizes {
            Sizes::InOneCell => cells.push((size_header, size)),
            Sizes::BesideTheirUnit => {
                cells.push((size_header, number));
                cells.push((UNIT_HEADERS[self.language], unit));
            }
            Sizes::InTheName => {}
        }
        cells
    }

    fn write(&self, articles: &[Article], random: &mut Rng) -> String {
        let headers: Vec<_> = self.cells(&articles[0]).iter().map(|cell| cell.0).collect();
        let mut order: Vec<_> = (0..headers.len()).collect();
        let has_unit_prices = random.bool();
        order.retain(|&column| has_unit_prices || column != 3);
        random.shuffle(&mut order);
        let delimiter = random.choice([";", ",", "\t", "|"]).unwrap();
        let line = |cells: &[&str]| {
            let quoted = |&column: &usize| format!("\"{}\"", cells.get(column).unwrap_or(&""));
            Vec::from_iter(order.iter().map(quoted)).join(delimiter) + "\n"
        };

        let mut text = String::new();
        if random.bool() {
            text += "Corner Shop\n\n";
        }
        text += &line(&headers);
        for article in articles {
            match random.u8(..12) {
                0 => text += &line(&headers),
                1 => text += &line(&["DAIRY:"]),
                2 => text += &line(&[]),
                _ => {}
            }
            let cells = self.cells(article);
            text += &line(&Vec::from_iter(cells.iter().map(|cell| cell.1.as_str())));
        }
        if random.bool() {
            let sum = articles.iter().map(|article| article.cents).sum();
            text += &line(&[TOTALS[self.language], &self.amount(sum)]);
        }
        text
    }
}

/// The price and the price per kilogram or litre, in cents.
fn figures(row: &ListRow, article: &Article) -> (Option<u64>, Option<u64>) {
    let Some(product) = row.product() else {
        return (None, None);
    };
    let unit = if article.is_liquid {
        Unit::Litre
    } else {
        Unit::Kilogram
    };
    let pricing = UnitPricing::new().with_basis(shelfink_widgets::PackSize::new(1, unit));
    let size = product.sold_by.or(product.size);
    let unit_price = size.map(|size| pricing.apply(product.price, size).unwrap());
    let unit_cents = unit_price.map(|price| price.tenths_of_minor() / 10);
    (Some(product.price.minor()), unit_cents)
}

#[test]
fn every_price_and_unit_price_comes_back_or_a_problem_is_named() {
    let mut random = Rng::with_seed(10);
    let mut options = ListOptions::default();
    options.currency = Some(Currency::EUR);
    for _ in 0..LISTS {
        let count = random.usize(3..12);
        let articles = (0..count).map(|index| Article::random(index, &mut random));
        let articles: Vec<_> = articles.collect();
        let dialect = Dialect::random(&mut random);
        let text = dialect.write(&articles, &mut random);
        let has_known_headers = !UNKNOWN_HEADERS.contains(&dialect.offer_header);

        let list = match PriceList::parse(text.as_bytes(), &options) {
            Ok(list) => list,
            Err(error) => {
                let names_the_flag = error.to_string().contains("--column promo=");
                assert!(!has_known_headers && names_the_flag, "{error}\n{text}");
                continue;
            }
        };
        let rows: Vec<_> = list.rows.iter().filter(|row| !row.is_skipped()).collect();
        assert_eq!(rows.len(), articles.len(), "{text}");
        for (row, article) in rows.into_iter().zip(&articles) {
            let expected = (Some(article.selling_cents()), Some(article.unit_cents()));
            // One zero among empty cells is pointed out, and changes no figure.
            let has_problem = row
                .problems
                .iter()
                .any(|problem| problem.code != "promo-zero");
            let is_named = has_problem || !list.problems.is_empty();
            if has_known_headers || !is_named {
                assert_eq!(figures(row, article), expected, "{}\n{text}", row.name);
                assert!(!is_named, "{:?} {:?}\n{text}", row.problems, list.problems);
            }
        }
    }
}
