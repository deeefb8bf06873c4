//! Which tag shows which product: a CSV file with the columns `tag` and `product`.
//!
//! A tag with an empty product was unpaired on purpose, so its price comes off without a question.

use std::collections::BTreeMap;
use std::path::Path;

use super::Shop;
use super::memory::{KnownTag, Memory};
use crate::file::{self, Lock};
use crate::problem::{Error, quoted};
use crate::shop::list::{MAX_FILE_MB, read_cells};
use crate::shop::send::tag_key;

const HEADER: [&str; 2] = ["tag", "product"];

#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub tag: String,
    /// An article number or a barcode.
    pub product: String,
}

/// By the keys of their tags.
pub(super) type Pairings = BTreeMap<String, Pair>;

pub(super) fn read(path: &Path) -> Result<Pairings, Error> {
    if !path.exists() {
        return Ok(Pairings::new());
    }
    let rows = read_cells(&file::read(path, MAX_FILE_MB)?);
    rows.and_then(parse)
        .map_err(|error| Error::file(path, error))
}

fn parse(rows: Vec<(u64, Vec<String>)>) -> Result<Pairings, Error> {
    let columns_in = |cells: &[String]| {
        let [tag, product] = HEADER.map(|name| {
            cells
                .iter()
                .position(|cell| cell.eq_ignore_ascii_case(name))
        });
        Some(([tag?, product?], cells.len()))
    };
    let mut rows = rows.into_iter();
    let Some((columns, width)) = rows.find_map(|(_, cells)| columns_in(&cells)) else {
        return Err(Error::Input(
            "it has no header with `tag` and `product`; add that".into(),
        ));
    };
    let mut pairings = Pairings::new();
    for (row, cells) in rows.filter(|(_, cells)| columns_in(cells).is_none()) {
        let wrong = |what: String| Err(Error::Input(format!("row {row} {what}")));
        let [tag, product] =
            columns.map(|column| cells.get(column).map_or("", |cell| as_typed(cell)));
        if tag.is_empty() || cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            return wrong("is not one tag with its product; correct it".into());
        }
        if let Some(number) = [tag, product]
            .into_iter()
            .find(|cell| has_lost_digits(cell))
        {
            return wrong(format!(
                "has {}, which a spreadsheet has rounded; type it again, as text",
                quoted(number)
            ));
        }
        let pair = Pair {
            tag: tag.to_owned(),
            product: product.to_owned(),
        };
        if pairings
            .insert(tag_key(tag), pair)
            .is_some_and(|earlier| earlier.product != product)
        {
            return wrong(format!(
                "gives the tag {} a second product; keep one",
                quoted(tag)
            ));
        }
    }
    Ok(pairings)
}

/// Without what a spreadsheet adds to keep a number as text.
fn as_typed(cell: &str) -> &str {
    let formula = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'));
    formula.unwrap_or(cell).trim_start_matches('\'')
}

fn has_lost_digits(cell: &str) -> bool {
    cell.to_uppercase().contains("E+") && cell.replace(',', ".").parse::<f64>().is_ok()
}

fn write(path: &Path, pairings: &Pairings) -> Result<(), Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let rows = pairings
        .values()
        .map(|pair| [pair.tag.as_str(), pair.product.as_str()]);
    for row in [HEADER].into_iter().chain(rows) {
        writer
            .write_record(row)
            .map_err(|error| Error::file(path, error))?;
    }
    let bytes = writer
        .into_inner()
        .map_err(|error| Error::file(path, error))?;
    file::replace(path, &bytes)
}

impl Shop {
    /// Gives each tag its product. Whichever tag is now at such an address is the one that is meant.
    pub fn pair(&self, pairs: &[(String, String)]) -> Result<(), Error> {
        let keys: Vec<_> = pairs.iter().map(|(tag, _)| tag_key(tag)).collect();
        self.edit_pairings(|pairings| {
            for ((tag, product), key) in pairs.iter().cloned().zip(&keys) {
                pairings.insert(key.clone(), Pair { tag, product });
            }
        })?;
        let known = Memory::read(self)?;
        // Only then must it wait for a run that is sending.
        let has_history = |tag: &KnownTag| tag.id.is_some() || tag.label.is_some();
        if keys
            .iter()
            .any(|key| known.tag(key).is_some_and(has_history))
        {
            Memory::lock(self)?.start_anew(&keys)?;
        }
        Ok(())
    }

    /// Takes a tag's product away, and says whether the shop knew the tag.
    pub fn unpair(&self, tag: &str) -> Result<bool, Error> {
        let key = tag_key(tag);
        let is_remembered = Memory::read(self)?.tag(&key).is_some();
        self.edit_pairings(|pairings| {
            let is_known = is_remembered || pairings.contains_key(&key);
            if is_known {
                pairings.insert(
                    key,
                    Pair {
                        tag: tag.to_owned(),
                        product: String::new(),
                    },
                );
            }
            is_known
        })
    }

    /// Drops a tag that is no longer on a shelf, and says whether the shop knew it.
    pub fn forget(&self, tag: &str) -> Result<bool, Error> {
        let key = tag_key(tag);
        let was_paired = self.edit_pairings(|pairings| pairings.remove(&key).is_some())?;
        Ok(Memory::lock(self)?.forget(&key)? || was_paired)
    }

    fn edit_pairings<T>(&self, edit: impl FnOnce(&mut Pairings) -> T) -> Result<T, Error> {
        let path = self.pairings_path();
        let _lock = Lock::wait(&path)?;
        let mut pairings = read(&path)?;
        let result = edit(&mut pairings);
        write(&path, &pairings)?;
        Ok(result)
    }
}
