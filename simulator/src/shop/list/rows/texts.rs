//! A row's words, its barcode, and the names by which tags are paired with it.

use shelfink_widgets::Design;

use crate::shop::list::cells::barcode;
use crate::shop::list::columns::Columns;
use crate::shop::list::own_fields::PackedFields;
use crate::shop::list::row::{Identity, ListRow, Texts};
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::{Sense, VOCABULARY, key};
use crate::shop::list::{ColumnRole, ListOptions};

/// No label has room for more, and shaping a megabyte takes seconds.
const LONGEST_LINE_BYTES: usize = 1000;

/// Web shops export `&` as `&amp;`.
pub(super) fn one_line(text: &str) -> String {
    let text = html_escape::decode_html_entities(text);
    let words = text.split(|c: char| c == ' ' || c.is_control());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    words.join(" ")
}

pub(super) struct TextReader<'a> {
    columns: &'a Columns,
    options: &'a ListOptions,
    /// The columns that a layout's fields may come from, by the keys of their headers.
    headed: Vec<(String, usize)>,
}

impl<'a> TextReader<'a> {
    pub fn new(columns: &'a Columns, options: &'a ListOptions) -> Self {
        let keys = columns.headers.iter().map(|header| key(&header.text));
        // A field whose column is given, even as none, does not fall back on its header.
        let is_open = |(header, _): &(String, usize)| {
            options
                .field_columns
                .iter()
                .all(|(name, _)| key(name) != *header)
        };
        let headed = keys.zip(0..).filter(is_open).collect();
        Self {
            columns,
            options,
            headed,
        }
    }

    pub fn read(&self, number: usize, record: &Record) -> ListRow {
        let mut row = ListRow {
            number,
            line: record.line,
            sheet_row: record.sheet_row,
            logo: self.options.logo,
            ..ListRow::default()
        };
        let cells = |role| self.columns.all_for(role).map(|column| record.cell(column));
        // "Moss;Slate" is the choice that a parent offers.
        let is_named = |value: &&str| {
            !value.is_empty() && !value.contains(';') && !VOCABULARY.says(value, Sense::NoOption)
        };
        let variant = Vec::from_iter(cells(ColumnRole::Variant).filter(is_named)).join(", ");
        row.variant = shortened(&variant, &mut row).into();
        let mut line = |role| shortened(self.columns.cell(record, role), &mut row);
        let name = line(ColumnRole::Name);
        let template = line(ColumnRole::Template);
        let texts = Texts {
            brand: line(ColumnRole::Brand),
            origin: line(ColumnRole::Origin),
            until: line(ColumnRole::Until),
            location: line(ColumnRole::Location),
            description: one_line(self.columns.cell(record, ColumnRole::Description)).into(),
            ..Texts::default()
        };
        let sku = line(ColumnRole::Sku);
        let full_name = match row.variant.as_str() {
            "" => name.clone(),
            variant => format!("{name}, {variant}").into(),
        };
        row.name = name.into();
        row.texts = Texts {
            full_name,
            template,
            ..texts
        };
        row.identity = Identity {
            sku,
            barcode: cells(ColumnRole::Barcode)
                .find(|cell| !cell.is_empty())
                .unwrap_or("")
                .into(),
            tags: cells(ColumnRole::Tag)
                .filter(|cell| !cell.is_empty())
                .map(one_line)
                .collect(),
            ..Identity::default()
        };
        self.read_fields(record, &mut row);
        row
    }

    fn read_fields(&self, record: &Record, row: &mut ListRow) {
        let is_named = |design: &&Design| design.name().eq_ignore_ascii_case(&row.texts.template);
        let design = self
            .options
            .designs
            .iter()
            .chain(Design::TEMPLATES)
            .find(is_named);
        let mut fields = self.columns.fields.clone();
        if let Some(design) = design {
            fields.retain(|(name, _)| {
                design
                    .fields()
                    .iter()
                    .any(|shown| shown.eq_ignore_ascii_case(name))
            });
        }
        row.texts.fields = PackedFields::of(record, &fields);
        if self.options.keeps_all_cells || row.template().is_some() {
            row.texts.cells = PackedFields::of(record, &self.headed);
            let names = design.map_or(&[][..], Design::fields).iter().copied();
            row.texts.fields.fill_in(names, &row.texts.cells);
        }
    }

    pub fn read_barcode(&self, record: &Record, row: &mut ListRow) {
        let has_code = |&column: &usize| match self.columns.is_any(column, &[ColumnRole::Sku]) {
            true => barcode::is_gtin(record.cell(column)),
            false => !record.cell(column).is_empty(),
        };
        let Some(column) = self.columns.all_for(ColumnRole::Barcode).find(has_code) else {
            return;
        };
        // "GTIN, UPC, EAN, or ISBN" does not say which a cell is.
        let header = &self.columns.headers[column];
        let holds_isbns = header.has(Sense::Isbn) && !header.text.to_uppercase().contains("UPC");
        let (code, problem) = barcode::read(record.cell(column), holds_isbns);
        if let Some(code) = &code {
            row.identity.barcode = code.data().into();
        }
        row.code = code;
        row.problems.extend(problem);
    }
}

fn shortened(cell: &str, row: &mut ListRow) -> Box<str> {
    let kept = &cell[..cell.floor_char_boundary(LONGEST_LINE_BYTES)];
    if kept.len() < cell.len() {
        row.warn(
            "text-too-long",
            format!("a text is cut after {LONGEST_LINE_BYTES} bytes; shorten it"),
        );
    }
    one_line(kept).into()
}
