//! Reading a shop file into the settings that no flag has made.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use toml::de::{DeTable, DeValue};

use super::VERSION;
use crate::command::font_choice::FontChoice;
use crate::command::settings::Settings;
use crate::command::values::{self, ColumnUse};
use crate::problem::quoted;
use crate::shop::shelves::Shop;
use crate::{ColumnRole, Error, file};

const MAX_FILE_MB: u64 = 1;
const SECTIONS: [&str; 6] = ["list", "columns", "fields", "labels", "tags", "limits"];

/// One key of the file. What is wrong with it is told as text, to which its line is added.
struct Entry<'a> {
    section: &'a str,
    key: &'a str,
    value: &'a DeValue<'a>,
    /// Where the key stands in the file, in bytes.
    offset: usize,
    /// The paths in the file start from here.
    folder: &'a Path,
}

pub fn fill_in(path: &Path, settings: &mut Settings) -> Result<(), Error> {
    let bytes = file::read(path, MAX_FILE_MB)?;
    // Notepad may save it with a mark, or as UTF-16.
    let (text, _, is_garbled) = encoding_rs::UTF_8.decode(&bytes);
    if is_garbled {
        return Err(Error::file(
            path,
            "it is not UTF-8; save it in that encoding",
        ));
    }
    let wrong = |offset: usize, cause: &dyn Display| {
        let line = text
            .bytes()
            .take(offset)
            .filter(|&byte| byte == b'\n')
            .count()
            + 1;
        Error::file(path, format!("line {line}: {cause}"))
    };
    let table = DeTable::parse(&text)
        .map_err(|error| wrong(error.span().map_or(0, |span| span.start), &error.message()))?;
    let folder = path.parent().unwrap_or(path);
    let mut entries = Vec::from_iter(entries_of("", table.get_ref(), folder));
    for section in SECTIONS {
        if let Some(table) = table
            .get_ref()
            .get(section)
            .and_then(|value| value.get_ref().as_table())
        {
            entries.retain(|entry| (entry.section, entry.key) != ("", section));
            entries.extend(entries_of(section, table, folder));
        }
    }
    entries.sort_by_key(|entry| entry.offset);

    let mut shop = Shop::new(path);
    let flagged = settings.reading.column.clone();
    for entry in &entries {
        let read = entry.read(settings, &mut shop, &flagged);
        read.map_err(|cause| wrong(entry.offset, &format!("{}: {cause}", quoted(entry.key))))?;
    }
    let has_column = |role| {
        settings
            .reading
            .column
            .iter()
            .any(|(given, _)| *given == ColumnUse::Role(role))
    };
    let needs = [
        (settings.list.is_some(), "`file` under [list]"),
        (
            settings.reading.currency.is_some(),
            "`currency` under [list]",
        ),
        (
            settings.reading.decimal_mark.is_some(),
            "`decimal-mark` under [list]",
        ),
        (has_column(ColumnRole::Name), "`name` under [columns]"),
        (has_column(ColumnRole::Price), "`price` under [columns]"),
    ];
    if let Some((_, lacking)) = needs.iter().find(|(is_there, _)| !is_there) {
        return Err(Error::file(path, format!("it lacks {lacking}; add that")));
    }
    settings.shop = Some(shop);
    Ok(())
}

fn entries_of<'a>(
    section: &'a str,
    table: &'a DeTable<'a>,
    folder: &'a Path,
) -> impl Iterator<Item = Entry<'a>> {
    table.iter().map(move |(key, value)| Entry {
        section,
        key: key.get_ref(),
        value: value.get_ref(),
        offset: key.span().start,
        folder,
    })
}

impl Entry<'_> {
    /// `flagged` has the columns that flags name.
    fn read(
        &self,
        settings: &mut Settings,
        shop: &mut Shop,
        flagged: &[(ColumnUse, String)],
    ) -> Result<(), String> {
        let Settings {
            reading,
            style,
            reach,
            ..
        } = settings;
        let owned = |text: &str| Ok(text.to_owned());
        let path = |text: &str| Ok(self.folder.join(text));
        match (self.section, self.key) {
            ("", "version") if self.number()? == VERSION as f64 => {}
            ("", "version") => {
                return Err("a later release wrote this file; update shelfink".into());
            }

            ("list", "file") => self.fill(&mut settings.list, path)?,
            ("list", "sheet") => self.fill(&mut reading.sheet, owned)?,
            ("list", "encoding") => self.fill(&mut reading.encoding, owned)?,
            ("list", "delimiter") => self.fill(&mut reading.delimiter, values::delimiter)?,
            ("list", "no-header") => reading.no_header |= self.switch()?,
            ("list", "currency") => self.fill(&mut reading.currency, values::currency)?,
            ("list", "decimal-mark") => {
                self.fill(&mut reading.decimal_mark, values::decimal_mark)?;
            }
            ("list", "minor-units") => reading.minor_units |= self.switch()?,
            ("list", "date-order") => self.fill(&mut reading.date_order, values::date_order)?,
            ("list", "time-zone") => self.fill(&mut reading.time_zone, values::time_zone)?,
            ("list", "size-unit") => self.fill(&mut reading.size_unit, parsed)?,
            ("list", "no-name-sizes") => reading.no_name_sizes |= self.switch()?,
            ("list", "weighed-per") => self.fill(&mut reading.weighed_per, values::quantity)?,

            ("columns", role) => reading.column.extend(self.columns(role, flagged)?),
            ("fields", name) => reading
                .column
                .extend(self.columns(&format!("field.{name}"), flagged)?),

            ("labels", "template") => self.fill(&mut style.template, owned)?,
            ("labels", "theme") => self.fill(&mut style.theme, values::theme)?,
            ("labels", "locale") => self.fill(&mut style.locale, values::locale)?,
            ("labels", "language") => self.fill(&mut style.language, values::language)?,
            ("labels", "notation") => self.fill(&mut style.notation, values::notation)?,
            ("labels", "was-caption") => self.fill(&mut style.was_caption, owned)?,
            ("labels", "per") => self.fill(&mut style.per, parsed)?,
            ("labels", "tenths-below") => self.fill(&mut style.tenths_below, parsed)?,
            ("labels", "portrait") => style.portrait |= self.switch()?,
            ("labels", "logo") => self.fill(&mut style.logo, path)?,
            ("labels", "dither") => style.dither |= self.switch()?,
            ("labels", "panel") => self.fill(&mut settings.panel, values::panel)?,
            ("labels", "fonts" | "font-set") if style.fonts.is_given() => {}
            ("labels", "fonts") => {
                let files: Vec<PathBuf> = self
                    .texts()?
                    .iter()
                    .map(|text| self.folder.join(text))
                    .collect();
                style.fonts = FontChoice::open(files, None).map_err(|error| error.to_string())?;
            }
            ("labels", "font-set") => {
                let set = values::font_set(&self.text()?)?;
                style.fonts =
                    FontChoice::open(Vec::new(), Some(set)).map_err(|error| error.to_string())?;
            }

            ("tags", "addresses") if reach.to.is_some() => {}
            ("tags", "addresses") => settings.addresses = self.texts()?,
            ("tags", "oepl") => self.fill(&mut reach.oepl, owned)?,
            ("tags", "record") => self.fill(&mut reach.record, path)?,
            ("tags", "gap") => self.fill(&mut reach.gap, values::seconds)?,
            ("tags", "wait") => self.fill(&mut reach.wait, values::seconds)?,
            ("tags", "timeout") => self.fill(&mut reach.timeout, values::seconds)?,

            ("limits", "price-factor") if self.number()? >= 1.0 => {
                shop.limits.price_factor = self.number()?;
            }
            ("limits", "price-factor") => return Err("give a number from 1, such as 2".into()),
            ("limits", "withdraw-percent") if (0.0..=100.0).contains(&self.number()?) => {
                shop.limits.withdraw_percent = self.number()?;
            }
            ("limits", "withdraw-percent") => return Err("give a number from 0 to 100".into()),

            ("", _) => {
                return Err(format!(
                    "there is no such key or section; the sections are {}",
                    SECTIONS.join(", ")
                ));
            }
            (section, _) => {
                return Err(format!(
                    "[{section}] has no such key; check its spelling and its section"
                ));
            }
        }
        Ok(())
    }

    /// A column that loses its role to a flag is still no new one.
    fn columns(
        &self,
        name: &str,
        flagged: &[(ColumnUse, String)],
    ) -> Result<Vec<(ColumnUse, String)>, String> {
        let (mut column_use, _) = values::column(&format!("{name}="))?;
        if flagged.iter().any(|(given, _)| *given == column_use) {
            column_use = ColumnUse::Role(ColumnRole::Ignore);
        }
        Ok(self
            .texts()?
            .into_iter()
            .map(|header| (column_use.clone(), header))
            .collect())
    }

    /// The value is checked even where a flag outranks it.
    fn fill<T>(
        &self,
        setting: &mut Option<T>,
        parse: impl Fn(&str) -> Result<T, String>,
    ) -> Result<(), String> {
        let value = parse(&self.text()?)?;
        setting.get_or_insert(value);
        Ok(())
    }

    fn text(&self) -> Result<String, String> {
        text_of(self.value)
    }

    /// One text, or a list of them.
    fn texts(&self) -> Result<Vec<String>, String> {
        match self.value.as_array() {
            Some(values) => values
                .iter()
                .map(|value| text_of(value.get_ref()))
                .collect(),
            None => Ok(vec![self.text()?]),
        }
    }

    fn number(&self) -> Result<f64, String> {
        self.text()?.parse().map_err(|_| "give a number".into())
    }

    fn switch(&self) -> Result<bool, String> {
        self.value
            .as_bool()
            .ok_or_else(|| "give true or false, without quotes".into())
    }
}

fn text_of(value: &DeValue<'_>) -> Result<String, String> {
    match value {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(number) => Ok(number.to_string()),
        DeValue::Float(number) => Ok(number.to_string()),
        _ => Err("give a text in quotes, or a number".into()),
    }
}

fn parsed<T: FromStr<Err: Display>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: T::Err| error.to_string())
}
