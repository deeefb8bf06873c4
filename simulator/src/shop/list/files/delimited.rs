//! CSV and its relatives.

use crate::problem::Error;
use crate::shop::list::cells::looks_like_price;
use crate::shop::list::table::{Record, Table, usual_width};

/// A comma comes last, because it is also the likeliest to stand inside cells.
const DELIMITERS: [u8; 4] = [b'\t', b';', b'|', b','];
const SAMPLE_BYTES: usize = 200_000;

/// `has_header` helps to tell the delimiters apart.
pub(super) fn parse(
    text: &str,
    given: Option<u8>,
    has_header: impl Fn(&Table) -> bool,
) -> Result<Table, Error> {
    // Excel reads and some programs write a first line like `sep=;`. Its line end stays.
    let (declared, text) = match text.as_bytes() {
        [
            b's' | b'S',
            b'e' | b'E',
            b'p' | b'P',
            b'=',
            delimiter @ ..0x80,
            b'\n',
            ..,
        ] => (Some(*delimiter), &text[5..]),
        _ => (None, text),
    };
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let score = |&delimiter: &u8| {
        // Going past a limit is still a better guess than finding no second column.
        let Ok(table) = split(sample, delimiter) else {
            return (false, true, 0);
        };
        let (width, rows) = usual_width(&table.records);
        // Counting in fifths lets the order decide between delimiters that are nearly as regular.
        (
            has_header(&table),
            width > 1,
            (rows * 5 + table.records.len() / 2) / table.records.len().max(1),
        )
    };
    let guessed = || {
        DELIMITERS
            .into_iter()
            .rev()
            .max_by_key(score)
            .unwrap_or(b',')
    };
    match given.or(declared).unwrap_or_else(guessed) {
        delimiter @ (..0x80) if !matches!(delimiter, b'"' | b'\n') => split(text, delimiter),
        _ => Err(Error::Input(
            "the delimiter must be an ASCII character other than a quote; correct --delimiter"
                .into(),
        )),
    }
}

fn split(text: &str, delimiter: u8) -> Result<Table, Error> {
    let text = quote_strays(text, delimiter.into());
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut table = Table {
        delimiter: Some(delimiter),
        has_last_line_end: text.ends_with('\n'),
        ..Table::default()
    };
    let mut cells = csv::StringRecord::new();
    let mut breaks_in_cells = 0;
    while reader
        .read_record(&mut cells)
        .map_err(|error| Error::Input(error.to_string()))?
    {
        // The position is that of any blank lines before the record.
        let position = cells.position().cloned().unwrap_or_else(csv::Position::new);
        let blank = text
            .bytes()
            .skip(position.byte() as usize)
            .take_while(|&byte| byte == b'\n')
            .count();
        let mut record = Record::new(position.line() + blank as u64);
        record.sheet_row -= breaks_in_cells;
        breaks_in_cells += cells.as_slice().matches('\n').count() as u64;
        cells.iter().try_for_each(|cell| record.push(cell, false))?;
        table.push(record)?;
    }
    Ok(table)
}

/// Quotes each cell that merely starts with a quote. Left alone, one would swallow the rows after it.
fn quote_strays(text: &str, delimiter: char) -> String {
    let delimiters_in = |line: &str| line.matches(delimiter).count();
    let per_row = text
        .lines()
        .take(20)
        .map(delimiters_in)
        .max()
        .unwrap_or(0)
        .max(1);
    let mut repaired = String::with_capacity(text.len());
    let mut rest = text;
    while !rest.is_empty() {
        let padded = rest.trim_start_matches(|c| c == ' ' && delimiter != ' ');
        let quoted = quoted_length(padded, delimiter).filter(|&length| {
            // Two strays in different rows can look like one cell that spans those rows.
            let cell = &padded[..length];
            !cell.contains('\n')
                || delimiters_in(cell) < per_row * cell.matches('\n').count()
                || !cell.split([delimiter, '\n']).any(looks_like_price)
        });
        let length = match quoted {
            Some(length) => {
                rest = padded;
                repaired.push_str(&rest[..length]);
                length
            }
            None => {
                let cell = &rest[..rest.find([delimiter, '\n']).unwrap_or(rest.len())];
                if cell.starts_with('"') {
                    repaired.extend(["\"", &cell.replace('"', "\"\""), "\""]);
                } else {
                    repaired.push_str(cell);
                }
                cell.len()
            }
        };
        let end = (length + 1).min(rest.len());
        repaired.push_str(&rest[length..end]);
        rest = &rest[end..];
    }
    repaired
}

/// The length of a well-formed quoted cell at the start of `text`, with any spaces after it.
fn quoted_length(text: &str, delimiter: char) -> Option<usize> {
    let mut rest = text.strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after_escape) => rest = after_escape,
            None => break,
        }
    }
    let rest = rest.trim_start_matches(|c| c == ' ' && delimiter != ' ');
    (rest.is_empty() || rest.starts_with([delimiter, '\n'])).then_some(text.len() - rest.len())
}
