//! `preview` and `proof`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Args;
use serde_json::{Value, json};
use shelfink_driver::AnyPanel;
use shelfink_widgets::{Design, Locale, Money, PackSize, UnitPrice};

use super::choices::Choices;
use super::settings::SettingsArgs;
use super::{output, panels, values};
use crate::{Error, Preview, PriceList, Proof, ProofRow, Sender, Speed, samples};

/// A proof does not wait long for a tag to say what glass it has.
const ASKING_TIME: Duration = Duration::from_secs(3);

#[derive(Args)]
pub struct PreviewArgs {
    /// A CSV, TSV, XLSX, XLS, ODS or XML price list [default: the shop file's, or sample products]
    list: Option<PathBuf>,
    /// The panel to start with [default: 2in66b]
    #[arg(long, value_name = "ID", value_parser = values::panel)]
    panel: Option<AnyPanel>,
    /// Change black and white without flashing, on the tri-colour glass that can
    #[arg(long)]
    quick: bool,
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
    settings: SettingsArgs,
}

impl PreviewArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        let settings = self.settings.load(self.list.as_deref(), None)?;
        let style = &settings.style;
        let first = style.design(choices)?;
        let layout = style.for_list(style.layout(first), choices);
        let panel = choices.panel(self.panel.or(settings.panel));
        let mut preview = Preview::new(panels::with_quick(panel, self.quick), layout)
            .with_speed(self.speed)
            .with_rotation(style.rotation())
            .with_fallback_path(&self.out)
            .watching(!choices.designs.is_empty());
        if !self.compare.is_empty() {
            preview = preview.with_comparison(&self.compare);
        }
        for design in choices.all_designs().map(Some).chain([None]) {
            if design.map(Design::name) != first.map(Design::name) {
                preview = preview.add_layout(style.layout(design));
            }
        }
        let preview = match &settings.list {
            Some(path) => preview.with_list(path, &settings.options(choices)?)?,
            None => {
                let logo = style.open_logo()?;
                let products = samples().into_iter();
                let products =
                    products.map(|product| logo.map_or(product, |logo| product.with_logo(logo)));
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
    /// A CSV, TSV, XLSX, XLS, ODS or XML price list [default: the shop file's]
    list: Option<PathBuf>,
    /// The panel's id or part number; `shelfink panels` lists them [default, with a shop file:
    /// that of each row's tags]
    #[arg(long, value_name = "ID", value_parser = values::panel)]
    panel: Option<AnyPanel>,
    /// The folder for the labels and the contact sheet; an earlier proof there is replaced
    /// [default, with a shop file: proofs]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Make the pictures lifelike, not pixel for pixel
    #[arg(long)]
    photo: bool,
    /// Print one JSON object for each row
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: SettingsArgs,
}

impl ProofArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        let settings = self.settings.load(self.list.as_deref(), None)?;
        let lacking = |flag| {
            Error::Input(format!(
                "give {flag}, or make a shop file with `shelfink init`"
            ))
        };
        let beside_shop = settings
            .shop
            .as_ref()
            .map(|shop| shop.file.with_file_name("proofs"));
        let out = self
            .out
            .clone()
            .or(beside_shop)
            .ok_or_else(|| lacking("--out DIR"))?;
        if self.panel.or(choices.panel).is_none() && settings.shop.is_none() {
            return Err(lacking("--panel ID"));
        }
        let style = &settings.style;
        let layout = style.for_list(style.layout(style.design(choices)?), choices);
        let list = settings.read_list(&settings.options(choices)?)?;
        let mut proof = Proof::new(choices.panel(self.panel.or(settings.panel)), layout.clone())
            .with_rotation(style.rotation());
        if let Some(shop) = settings.shop.as_ref().filter(|_| self.panel.is_none()) {
            let sender = Sender::new(layout).with_timeout(ASKING_TIME);
            proof = proof.with_displays(shop.displays(&list, &sender, &settings.routes()?)?);
        }
        let result = proof
            .with_photo(self.photo)
            .with_progress_bar(true)
            .run(&list, &out)?;
        for row in result.rows.iter().filter(|_| self.json) {
            output::print(row_json(row, &list))?;
        }
        output::tell(result.summary());
        output::tell(format_args!(
            "The contact sheet is {}",
            out.join("index.html").display()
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
        "template": row.template(),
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
