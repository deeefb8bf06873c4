//! `render` and `barcode`: one label from flags, through the driver and the emulator to a PNG.

use std::process::ExitCode;

use clap::Args;
use shelfink_widgets::{self as widgets, Barcode, Code, Compose, Currency, Design, Symbology};

use super::args::{OutputArgs, TagArgs};
use super::choices::Choices;
use super::product::ProductArgs;
use super::style::StyleArgs;
use super::{output, values};
use crate::{Error, Tag, Update};

#[derive(Args)]
pub struct RenderArgs {
    #[command(flatten)]
    product: ProductArgs,
    /// The ISO 4217 code
    #[arg(long, value_parser = values::currency, default_value = "EUR")]
    currency: &'static Currency,
    #[command(flatten)]
    tag: TagArgs,
    #[command(flatten)]
    style: StyleArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl RenderArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        self.style.check()?;
        let mut tag = self.tag.tag(choices)?;
        tag.set_rotation(self.style.rotation());
        let design = self.style.design(choices)?;
        let template = design.and_then(Design::template);
        let layout = self.style.layout(design);
        self.product
            .with_product(self.currency, &self.style, |product| {
                let update = tag.show(&layout, product);
                let update = update.map_err(|error| self.product.with_hint(error, template));
                finish(&tag, update, &self.tag, &self.output)
            })
    }
}

#[derive(Args)]
pub struct BarcodeArgs {
    /// ean13, ean8, upca, upce, code128, gs1-128, itf14, code39, qr, datamatrix or gs1-datamatrix
    #[arg(long, value_parser = values::symbology)]
    kind: &'static Symbology,
    /// The data, with any check digit; GS1 data is written (01)04006381333931(17)271231
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    data: String,
    /// Write the data below a linear code
    #[arg(long, conflicts_with = "upright")]
    digits: bool,
    /// Turn the code a quarter clockwise
    #[arg(long)]
    upright: bool,
    #[command(flatten)]
    tag: TagArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl BarcodeArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        const END_MARGIN_PX: u8 = 8;
        let mut tag = self.tag.tag(choices)?;
        let symbol = Code::new(self.kind, &self.data)
            .encode()
            .map_err(|error| widgets::Error::from(error).into());
        let update = symbol.and_then(|symbol| {
            let margin = if symbol.is_linear() { END_MARGIN_PX } else { 0 };
            let insets = if self.upright {
                widgets::Insets::symmetric(margin, 0)
            } else {
                widgets::Insets::symmetric(0, margin)
            };
            tag.show_widget(
                &Barcode::new(&symbol)
                    .with_digits(self.digits)
                    .with_upright(self.upright)
                    .padded(insets),
            )
        });
        finish(&tag, update, &self.tag, &self.output)
    }
}

fn finish(
    tag: &Tag,
    update: Result<Update, Error>,
    tag_args: &TagArgs,
    out: &OutputArgs,
) -> Result<ExitCode, Error> {
    let update = update.map_err(|error| output::print_failure(error, out.json))?;
    out.save(tag.emulator(), tag.rotation())?;
    tag_args.save_trace(tag)?;
    output::print_update(&update, out.json).map(|()| ExitCode::SUCCESS)
}
