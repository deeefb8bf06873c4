//! The flags that describe one product.

use clap::Args;
use shelfink_widgets::{Code, Currency, PackSize, Product, Symbology, Template};

use super::style::StyleArgs;
use super::values;
use crate::{Error, Problem, parse_price};

#[derive(Args)]
pub struct ProductArgs {
    /// The product's name
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    name: String,
    /// The selling price, such as 1.49
    #[arg(long, allow_hyphen_values = true)]
    price: String,
    /// The prior price, or the one without a loyalty card
    #[arg(long, value_name = "PRICE", allow_hyphen_values = true)]
    was: Option<String>,
    /// An offer such as 3:4.50, for three pieces at 4.50
    #[arg(long, value_name = "COUNT:TOTAL", value_parser = values::multibuy)]
    multibuy: Option<(u8, String)>,
    /// The deposit
    #[arg(long, value_name = "PRICE")]
    deposit: Option<String>,
    /// The pack size, such as "750 ml" or "6 x 330 ml"
    #[arg(long)]
    size: Option<PackSize>,
    /// For weighed or measured goods: the quantity that the prices are for, such as kg or "100 g"
    #[arg(long, value_name = "QUANTITY", value_parser = values::quantity)]
    sold_by: Option<PackSize>,
    /// Running text for the info template, such as the ingredients; **this** is bold
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    description: Option<String>,
    /// An EAN, UPC or GTIN-14 with its check digit, or the data for --kind
    #[arg(long, value_name = "DIGITS")]
    barcode: Option<String>,
    /// The kind of barcode [default: by the number of digits]
    #[arg(long, value_parser = values::symbology, requires = "barcode")]
    kind: Option<&'static Symbology>,
    /// The brand
    #[arg(long, value_name = "TEXT")]
    brand: Option<String>,
    /// The origin
    #[arg(long, value_name = "TEXT")]
    origin: Option<String>,
    /// The article number
    #[arg(long, value_name = "TEXT")]
    sku: Option<String>,
    /// The last day of the offer, as it is to be shown
    #[arg(long, value_name = "TEXT")]
    until: Option<String>,
    /// The place in a warehouse, for the bin template
    #[arg(long, value_name = "TEXT")]
    location: Option<String>,
    /// A field of your own, for a layout that shows it; up to 16, of up to 500 bytes each
    #[arg(long, value_name = "NAME=TEXT", value_parser = values::field)]
    field: Vec<(String, String)>,
}

impl ProductArgs {
    /// Lends the product to `work`, since it borrows the list of its fields.
    pub fn with_product<T>(
        &self,
        currency: &'static Currency,
        style: &StyleArgs,
        work: impl FnOnce(&Product<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let fields = self
            .field
            .iter()
            .map(|(name, text)| (name.as_str(), text.as_str()));
        let fields: Vec<_> = fields.collect();
        let mut product = self.product(currency)?.with_fields(&fields);
        let locale = style.locale().unwrap_or(currency.locale());
        product.size = product.size.map(|size| size.in_locale(locale));
        product.check_fields().map_err(|error| {
            let problem = Problem::from_error(error.into(), &product);
            Error::Input(format!("--field {}", problem.message))
        })?;
        product.logo = style.open_logo()?.map(|logo| logo as _);
        work(&product)
    }

    /// Adds the flag to an error that the library could only put in its own terms.
    pub fn with_hint(&self, error: Error, template: Option<Template>) -> Error {
        let Error::Label(mut problem) = error else {
            return error;
        };
        problem.message += match (problem.code, template) {
            ("missing-field", Some(Template::Promotion | Template::Loyalty)) => " (--was)",
            ("missing-field", Some(Template::Multibuy)) => " (--multibuy)",
            ("missing-field", Some(Template::Bin)) => " (--location or --sku)",
            ("barcode-invalid", _) if self.kind.is_none() => {
                " (8, 12, 13 and 14 digits need no --kind; for other data try --kind code128)"
            }
            _ => "",
        };
        Error::Label(problem)
    }

    fn product(&self, currency: &'static Currency) -> Result<Product<'_>, Error> {
        let amount = |flag: &str, text: &str| match parse_price(text, currency) {
            Ok(amount) if amount.minor() == 0 => Err(Error::Input(format!(
                "{flag} is zero; give an amount above that"
            ))),
            amount => amount.map_err(|error| Error::Input(format!("{flag}: {error}"))),
        };
        let mut product = Product::new(&self.name, amount("--price", &self.price)?);
        product.regular_price = self
            .was
            .as_deref()
            .map(|was| amount("--was", was))
            .transpose()?;
        product.deposit = self
            .deposit
            .as_deref()
            .map(|deposit| amount("--deposit", deposit))
            .transpose()?;
        if let Some((count, total)) = &self.multibuy {
            product = product.with_multibuy(*count, amount("--multibuy", total)?);
        }
        product.size = self.size;
        product.code = self.barcode.as_deref().map(|data| {
            self.kind
                .map_or_else(|| Code::gtin(data), |kind| Code::new(kind, data))
        });
        product.sold_by = self.sold_by;
        product.brand = self.brand.as_deref().unwrap_or_default();
        product.origin = self.origin.as_deref().unwrap_or_default();
        product.description = self.description.as_deref().unwrap_or_default();
        product.sku = self.sku.as_deref().unwrap_or_default();
        product.valid_until = self.until.as_deref().unwrap_or_default();
        product.location = self.location.as_deref().unwrap_or_default();
        Ok(product)
    }
}
