//! `preview` and `proof`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use serde_json::{Value, json};
use shelfink_driver::AnyPanel;
use shelfink_widgets::{Currency, Design, Locale, Money, PackSize, Unit, UnitPrice};

use super::args::StyleArgs;
use super::choices::Choices;
use super::values::ColumnUse;
use super::{output, values};
use crate::{Error, ListOptions, Preview, PriceList, Proof, ProofRow, Speed, samples};

#[derive(Args)]
#[command(next_help_heading = "Reading the list")]
pub struct ListArgs {
    /// A column by its header or its number from 1, or `none`. Roles: name, price, promo, was,
    /// barcode, size, unit, count, brand, origin, sku, deposit, until, location, unit-price,
    /// sold-by, discount, description, tag, ignore; or field.NAME for a field of your own
    #[arg(long, value_name = "ROLE=HEADER_OR_NUMBER", value_parser = values::column)]
    column: Vec<(ColumnUse, String)>,
    /// The ISO 4217 code [default: as marked in the list, or EUR]
    #[arg(long, value_parser = values::currency)]
    currency: Option<&'static Currency>,
    /// The first row is already data
    #[arg(long)]
    no_header: bool,
    /// Prices are whole numbers of minor units, such as cents
    #[arg(long)]
    minor_units: bool,
    /// point or comma [default: guessed for each column]
    #[arg(long, value_name = "MARK", value_parser = values::decimal_mark)]
    decimal_mark: Option<char>,
    /// comma, semicolon, tab, bar or one character [default: guessed]
    #[arg(long, value_parser = values::delimiter)]
    delimiter: Option<u8>,
    /// Such as windows-1250 [default: guessed]
    #[arg(long)]
    encoding: Option<String>,
    /// A workbook's sheet [default: the first with names and prices]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The unit of sizes that are only a number, such as l
    #[arg(long, value_name = "UNIT")]
    size_unit: Option<Unit>,
    /// Do not take a size from a product's name, such as that of a 10 l bucket
    #[arg(long)]
    no_name_sizes: bool,
    /// What a price is for where the list says only "sold by weight" [default: kg, or lb for USD]
    #[arg(long, value_name = "QUANTITY", value_parser = values::quantity)]
    weighed_per: Option<PackSize>,
}

impl ListArgs {
    pub fn options(&self) -> ListOptions {
        let mut options = ListOptions::default();
        for (column_use, column) in self.column.iter().cloned() {
            match column_use {
                ColumnUse::Role(role) => options.columns.push((role, column)),
                ColumnUse::Field(name) => options.field_columns.push((name, column)),
            }
        }
        options.currency = self.currency;
        options.no_header = self.no_header;
        options.minor_units = self.minor_units;
        options.decimal_mark = self.decimal_mark;
        options.delimiter = self.delimiter;
        options.encoding = self.encoding.clone();
        options.sheet = self.sheet.clone();
        options.size_unit = self.size_unit;
        options.no_name_sizes = self.no_name_sizes;
        options.weighed_per = self.weighed_per;
        options
    }

    /// With the layout's fields, and the labels' locale, which tells whose `kr` or `$` the list means.
    pub fn options_for(&self, style: &StyleArgs, design: Option<&Design>) -> ListOptions {
        let mut options = self.options();
        options.locale = style.locale();
        options.layout_fields = design.map_or(&[], Design::fields);
        options
    }
}

/// Reads a list, and tells how it was read.
pub fn open(path: &Path, options: &ListOptions) -> Result<PriceList, Error> {
    let list = PriceList::open(path, options)?;
    for guess in &list.guesses {
        output::tell(format_args!("Using {guess}"));
    }
    Ok(list)
}

#[derive(Args)]
pub struct PreviewArgs {
    /// A CSV, TSV, XLSX, XLS, ODS or XML price list [default: sample products]
    list: Option<PathBuf>,
    /// The panel to start with [default: 2in66b]
    #[arg(long, value_name = "ID", value_parser = values::panel)]
    panel: Option<AnyPanel>,
    /// real, fast or instant
    #[arg(long, value_parser = values::speed, default_value = "real")]
    speed: Speed,
    /// The PNG to write if there is no window
    #[arg(long, value_name = "F.png", default_value = "shelfink-preview.png")]
    out: PathBuf,
    /// Write that PNG even if there could be a window
    #[arg(long)]
    no_window: bool,
    /// Start with these panels beside the first
    #[arg(long, value_name = "ID,ID", value_parser = values::panel, value_delimiter = ',')]
    compare: Vec<AnyPanel>,
    #[command(flatten)]
    reading: ListArgs,
    #[command(flatten)]
    style: StyleArgs,
}

impl PreviewArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        let first = self.style.design(choices)?;
        let mut preview = Preview::new(choices.panel(self.panel), self.style.layout(first))
            .with_speed(self.speed)
            .with_rotation(self.style.rotation())
            .with_fallback_path(&self.out)
            .watching(!choices.designs.is_empty());
        if !self.compare.is_empty() {
            preview = preview.with_comparison(&self.compare);
        }
        for design in choices.all_designs().map(Some).chain([None]) {
            if design.map(Design::name) != first.map(Design::name) {
                preview = preview.add_layout(self.style.layout(design));
            }
        }
        let preview = match &self.list {
            Some(path) => preview.with_list(path, &self.reading.options_for(&self.style, first))?,
            None => {
                let products = samples().into_iter();
                let products = products.map(|product| product.with_fields(choices.sample_fields));
                preview.with_products(&Vec::from_iter(products))
            }
        };
        if self.no_window {
            preview.save(&self.out)?;
        } else {
            preview.run()?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

#[derive(Args)]
pub struct ProofArgs {
    /// A CSV, TSV, XLSX, XLS, ODS or XML price list
    list: PathBuf,
    /// The panel's id or part number; `shelfink panels` lists them
    #[arg(long, value_name = "ID", value_parser = values::panel, required = true)]
    panel: Option<AnyPanel>,
    /// The folder for the labels and the contact sheet; an earlier proof there is replaced
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Make the pictures lifelike, not pixel for pixel
    #[arg(long)]
    photo: bool,
    /// Print one JSON object for each row
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: ListArgs,
    #[command(flatten)]
    style: StyleArgs,
}

impl ProofArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        let design = self.style.design(choices)?;
        let list = open(&self.list, &self.reading.options_for(&self.style, design))?;
        let proof = Proof::new(choices.panel(self.panel), self.style.layout(design))
            .with_rotation(self.style.rotation());
        let result = proof
            .with_photo(self.photo)
            .with_progress_bar(true)
            .run(&list, &self.out)?;
        for row in result.rows.iter().filter(|_| self.json) {
            output::print(row_json(row, &list))?;
        }
        output::tell(result.summary());
        output::tell(format_args!(
            "The contact sheet is {}",
            self.out.join("index.html").display()
        ));
        let lacks_label = |row: &ProofRow<'_>| row.image.is_none() && !row.row.is_skipped();
        Ok(ExitCode::from(u8::from(
            result.rows.iter().any(lacks_label),
        )))
    }
}

fn row_json(result: &ProofRow<'_>, list: &PriceList) -> Value {
    let row = result.row;
    let unit_price = result.unit_price;
    json!({
        "row": row.number,
        "line": row.line,
        "name": row.name,
        "variant": Some(&row.variant).filter(|variant| !variant.is_empty()),
        "price_minor": row.price.map(Money::minor),
        "was_minor": row.regular_price.map(Money::minor),
        "currency": row.price.map(|price| price.currency().code()),
        "currency_assumed": list.is_currency_assumed,
        "unit_price_minor": unit_price.map(minor_units),
        "unit_per": unit_price.map(|price| basis(price.basis())),
        "barcode": row.barcode(),
        "fields": row.product().map(|product| Value::from_iter(product.fields())),
        "image": result.image,
        "skipped": row.is_skipped(),
        "problems": output::problems_json(&result.problems),
        "list_problems": Vec::from_iter(list.problems.iter().map(|problem| problem.code)),
    })
}

/// A whole number, unless the label shows tenths of the minor unit.
fn minor_units(price: UnitPrice) -> Value {
    match price.tenths_of_minor() {
        tenths if tenths % 10 == 0 => json!(tenths / 10),
        tenths => json!(tenths as f64 / 10.0),
    }
}

fn basis(basis: PackSize) -> String {
    let text = basis.format(Locale::EN_US, "piece");
    text.as_str().replace('\u{A0}', " ")
}
