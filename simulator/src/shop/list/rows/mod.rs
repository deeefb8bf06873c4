//! From records to products. Each row is read by itself, and then seen beside the others.

mod content;
mod noise;
mod prices;
mod repeats;
mod shape;
pub(super) mod unit_price;
mod units;
mod variants;

use content::ContentReader;
use prices::PriceReader;
use shape::Shape;

use super::Findings;
use super::cells::{Format, barcode};
use super::columns::{Columns, marks};
use super::options::{ColumnRole, ListOptions};
use super::own_fields::PackedFields;
use super::row::{ListRow, Texts};
use super::table::{Record, Table};
use super::vocabulary::{Heading, Sense, VOCABULARY, key};
use crate::problem::Error;

/// The rows of a table, read with one choice of columns.
pub(super) struct Reading {
    /// One for each record.
    pub rows: Vec<ListRow>,
    /// For each row, whether its price is an offer from another column than the usual price's.
    pub has_promo: Vec<bool>,
    /// That of the price column.
    pub format: Format,
    pub findings: Findings,
}

pub(super) fn read(
    table: &Table,
    columns: &Columns,
    options: &ListOptions,
) -> Result<Reading, Error> {
    let records = columns.records(table);
    let header = columns.header_record(table);
    let mut findings = Findings::default();
    let formats = marks::formats(table, columns, options, &mut findings)?;
    let format = formats[&ColumnRole::Price];
    let texts = TextReader::new(columns, options);
    let prices = PriceReader::new(columns, formats, records);
    let mut contents = ContentReader::new(columns, format, records, options);
    let shape = table
        .delimiter
        .map(|delimiter| Shape::of(records, header, delimiter, columns, options));

    let mut rows = Vec::with_capacity(records.len());
    let mut has_promo = Vec::with_capacity(records.len());
    let mut parent = &records[0];
    for (index, record) in records.iter().enumerate() {
        if !texts.is_variant_of(record, parent) {
            parent = record;
        }
        let mut row = texts.read(index + 1, record, parent);
        let priced = prices.read(record, &mut row);
        has_promo.push(priced.has_promo);
        read_barcode(columns, record, &mut row);
        contents.read(record, priced.basis, &mut row);
        if row.name.is_empty() && row.price.is_some() {
            row.warn("name-missing", "the row has no name");
        }
        if let Some(shape) = &shape {
            shape.check(record, columns, index + 1 == records.len(), &mut row);
        }
        rows.push(row);
    }
    noise::skip(table, columns, &mut rows);
    variants::tell_apart(records, columns, &mut rows);
    repeats::check_barcodes(&mut rows);
    contents.sum_up(&mut rows, &mut findings);
    repeats::say_once(&mut rows, &mut findings);
    Ok(Reading {
        rows,
        has_promo,
        format,
        findings,
    })
}

fn read_barcode(columns: &Columns, record: &Record, row: &mut ListRow) {
    let mut candidates = columns.all_for(ColumnRole::Barcode);
    let Some(column) = candidates.find(|&column| !record.cell(column).is_empty()) else {
        return;
    };
    // "GTIN, UPC, EAN, or ISBN" does not say which a cell is.
    let header = &columns.headers[column];
    let holds_isbns = header.has(Sense::Isbn) && !header.text.to_uppercase().contains("UPC");
    let (code, problem) = barcode::read(record.cell(column), holds_isbns);
    row.code = code;
    row.problems.extend(problem);
}

fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c == ' ' || c.is_control());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ")
}

struct TextReader<'a> {
    columns: &'a Columns,
    handle: Option<usize>,
    options: Vec<usize>,
    /// The columns whose cells a row keeps, by the keys of their headers.
    kept: Vec<(String, usize)>,
}

impl<'a> TextReader<'a> {
    fn new(columns: &'a Columns, options: &ListOptions) -> Self {
        let keys = columns.headers.iter().map(|header| key(&header.text));
        // A field whose column is given, even as none, does not fall back on its header.
        let is_given = |header: &str| {
            let mut names = options.field_columns.iter().map(|(name, _)| key(name));
            names.any(|name| name == header)
        };
        let is_kept = |(header, _): &(String, usize)| options.keeps_all_cells && !is_given(header);
        Self {
            kept: keys.zip(0..).filter(is_kept).collect(),
            columns,
            handle: columns.headed(Heading::Handle).first().copied(),
            options: columns.headed(Heading::Option),
        }
    }

    /// A shop system's export names a product only in the first of its rows.
    fn is_variant_of(&self, record: &Record, parent: &Record) -> bool {
        let handle = self
            .handle
            .map(|column| (record.cell(column), parent.cell(column)));
        let has_same_handle = handle.is_some_and(|(own, other)| !own.is_empty() && own == other);
        has_same_handle && self.columns.cell(record, ColumnRole::Name).is_empty()
    }

    fn read(&self, number: usize, record: &Record, parent: &Record) -> ListRow {
        let own = |role| one_line(self.columns.cell(record, role));
        let inherited = |role| match self.columns.cell(record, role) {
            "" => one_line(self.columns.cell(parent, role)),
            cell => one_line(cell),
        };
        let options = self.options.iter().map(|&column| record.cell(column));
        let is_named = |value: &&str| !value.is_empty() && !VOCABULARY.says(value, Sense::NoOption);
        let variant = one_line(&options.filter(is_named).collect::<Vec<_>>().join(", "));
        let name = inherited(ColumnRole::Name);
        let full_name = match variant.as_str() {
            "" => name.clone(),
            variant => format!("{name}, {variant}"),
        };
        let texts = Texts {
            full_name: full_name.into(),
            brand: inherited(ColumnRole::Brand).into(),
            origin: own(ColumnRole::Origin).into(),
            sku: own(ColumnRole::Sku).into(),
            until: own(ColumnRole::Until).into(),
            location: own(ColumnRole::Location).into(),
            description: inherited(ColumnRole::Description).into(),
            tag: own(ColumnRole::Tag).into(),
            fields: PackedFields::of(record, &self.columns.fields),
            cells: PackedFields::of(record, &self.kept),
        };
        ListRow {
            number,
            line: record.line,
            name,
            variant,
            texts,
            ..ListRow::default()
        }
    }
}
