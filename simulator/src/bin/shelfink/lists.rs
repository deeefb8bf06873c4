//! `preview` and `proof`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use serde_json::json;
use shelfink_driver::AnyPanel;
use shelfink_simulator::{
    ColumnRole, Error, ListOptions, Preview, PriceList, Proof, ProofRow, Speed,
};
use shelfink_widgets::{Currency, Money, Template, Unit};

use crate::args::StyleArgs;
use crate::{output, values};

#[derive(Args)]
#[command(next_help_heading = "Reading the list")]
pub struct ListArgs {
    /// A column by its header or its number from 1, or `none`. Roles: name, price, promo, was,
    /// barcode, size, unit, count, brand, origin, sku, deposit, until, location
    #[arg(long, value_name = "ROLE=HEADER_OR_NUMBER", value_parser = values::column)]
    column: Vec<(ColumnRole, String)>,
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
    /// A workbook's sheet [default: the first with rows]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// The unit of sizes that are only a number, such as l
    #[arg(long, value_name = "UNIT")]
    size_unit: Option<Unit>,
}

impl ListArgs {
    pub fn options(&self) -> ListOptions {
        let mut options = ListOptions::default();
        (options.columns, options.currency) = (self.column.clone(), self.currency);
        (options.no_header, options.minor_units) = (self.no_header, self.minor_units);
        (options.decimal_mark, options.delimiter) = (self.decimal_mark, self.delimiter);
        (options.encoding, options.sheet) = (self.encoding.clone(), self.sheet.clone());
        options.size_unit = self.size_unit;
        options
    }
}

#[derive(Args)]
pub struct PreviewArgs {
    /// A CSV, TSV or XLSX price list [default: sample products]
    list: Option<PathBuf>,
    /// The panel to start with
    #[arg(long, value_name = "ID", value_parser = values::panel, default_value = "2in66b")]
    panel: AnyPanel,
    /// real, fast or instant
    #[arg(long, value_parser = values::speed, default_value = "real")]
    speed: Speed,
    /// The PNG to write if there is no window
    #[arg(long, value_name = "F.png", default_value = "shelfink-preview.png")]
    out: PathBuf,
    #[command(flatten)]
    reading: ListArgs,
    #[command(flatten)]
    style: StyleArgs,
}

impl PreviewArgs {
    pub fn run(&self) -> Result<ExitCode, Error> {
        let templates = Template::ALL
            .iter()
            .copied()
            .map(Some)
            .chain([None])
            .filter(|&other| other != self.style.template);
        let first = Preview::new(self.panel, self.style.layout(self.style.template));
        let preview = templates.fold(first, |preview, template| {
            preview.add_layout(self.style.layout(template))
        });
        let preview = preview
            .with_speed(self.speed)
            .with_rotation(self.style.rotation())
            .with_fallback_path(&self.out);
        match &self.list {
            Some(path) => preview.with_list(path, &self.reading.options())?.run(),
            None => preview.run(),
        }
        .map(|()| ExitCode::SUCCESS)
    }
}

#[derive(Args)]
pub struct ProofArgs {
    /// A CSV, TSV or XLSX price list
    list: PathBuf,
    /// The panel's id or part number; `shelfink panels` lists them
    #[arg(long, value_name = "ID", value_parser = values::panel)]
    panel: AnyPanel,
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
    pub fn run(&self) -> Result<ExitCode, Error> {
        let list = PriceList::open(&self.list, &self.reading.options())?;
        list.guesses
            .iter()
            .for_each(|guess| output::tell(format_args!("Using {guess}")));
        let proof = Proof::new(self.panel, self.style.layout(self.style.template))
            .with_rotation(self.style.rotation());
        let result = proof
            .with_photo(self.photo)
            .with_progress_bar(true)
            .run(&list, &self.out)?;
        for ProofRow {
            row,
            image,
            problems,
            ..
        } in result.rows.iter().filter(|_| self.json)
        {
            output::print(json!({
                "row": row.number,
                "line": row.line,
                "name": row.name,
                "variant": Some(&row.variant).filter(|variant| !variant.is_empty()),
                "price_minor": row.price.map(Money::minor),
                "was_minor": row.regular_price.map(Money::minor),
                "barcode": row.barcode(),
                "image": image,
                "problems": output::problems_json(problems),
            }))?;
        }
        output::tell(result.summary());
        output::tell(format_args!(
            "The contact sheet is {}",
            self.out.join("index.html").display()
        ));
        Ok(ExitCode::from(u8::from(
            result.rows.iter().any(|row| row.image.is_none()),
        )))
    }
}
