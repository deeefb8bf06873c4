//! The flags that say how to read a price list.

use clap::Args;
use shelfink_widgets::{Currency, PackSize, Unit};

use super::values::{self, ColumnUse};
use crate::{Clock, DateOrder, Error, ListOptions};

#[derive(Args, Clone)]
#[command(next_help_heading = "Reading the list")]
pub struct ListArgs {
    /// A column by its header or its number from 1, or `none`. Roles: name, price, promo, was, from,
    /// until, barcode, sku, size, unit, brand, tag, template, ignore and more; or field.NAME for a
    /// field of your own
    #[arg(long, value_name = "ROLE=HEADER_OR_NUMBER", value_parser = values::column)]
    pub column: Vec<(ColumnUse, String)>,
    /// The ISO 4217 code [default: as marked in the list, or EUR]
    #[arg(long, value_parser = values::currency)]
    pub currency: Option<&'static Currency>,
    /// The first row is already data
    #[arg(long)]
    pub no_header: bool,
    /// Prices are whole numbers of minor units, such as cents
    #[arg(long)]
    pub minor_units: bool,
    /// point or comma [default: guessed for each column]
    #[arg(long, value_name = "MARK", value_parser = values::decimal_mark)]
    pub decimal_mark: Option<char>,
    /// comma, semicolon, tab, bar or one character [default: guessed]
    #[arg(long, value_parser = values::delimiter)]
    pub delimiter: Option<u8>,
    /// Such as windows-1250 [default: guessed]
    #[arg(long)]
    pub encoding: Option<String>,
    /// A workbook's sheet [default: the first with names and prices]
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// The unit of sizes that are only a number, such as l
    #[arg(long, value_name = "UNIT")]
    pub size_unit: Option<Unit>,
    /// Do not take a size from a product's name, such as that of a 10 l bucket
    #[arg(long)]
    pub no_name_sizes: bool,
    /// What a price is for where the list says only "sold by weight" [default: kg, or lb for USD]
    #[arg(long, value_name = "QUANTITY", value_parser = values::quantity)]
    pub weighed_per: Option<PackSize>,
    /// day-first or month-first, for dates like 03/04/2027 [default: by the other dates, or --locale]
    #[arg(long, value_name = "ORDER", value_parser = values::date_order)]
    pub date_order: Option<DateOrder>,
    /// That of the offers' dates, such as Europe/Berlin [default: this machine's]
    #[arg(long, value_name = "ZONE", value_parser = values::time_zone)]
    pub time_zone: Option<Clock>,
    /// Stands in for the clock, such as 2027-01-07T06:00
    #[arg(long, value_name = "TIME")]
    pub now: Option<String>,
}

impl ListArgs {
    pub fn options(&self) -> Result<ListOptions, Error> {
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
        options.date_order = self.date_order;
        options.clock = self.time_zone.clone().unwrap_or_default();
        if let Some(now) = &self.now {
            options.clock = options
                .clock
                .set_to(now)
                .map_err(|error| Error::Input(format!("--now: {error}")))?;
        }
        Ok(options)
    }
}
