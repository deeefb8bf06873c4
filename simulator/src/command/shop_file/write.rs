//! Writing a shop file, with a comment wherever a shopkeeper may want to change something.

use std::fmt::Display;
use std::path::Path;

use shelfink_widgets::{Locale, PackSize, Theme, Words};

use super::VERSION;
use crate::command::choices::{AUTOMATIC, Choices};
use crate::command::settings::Settings;
use crate::command::values::NOTATIONS;
use crate::shop::shelves::Limits;
use crate::{ColumnRole, ListOptions};

#[derive(Default)]
struct Text(String);

impl Text {
    fn line(&mut self, line: impl Display) {
        self.0 += &format!("{line}\n");
    }

    fn set(&mut self, key: &str, value: Option<impl Display>) {
        if let Some(value) = value {
            self.line(format_args!("{key} = {value}"));
        }
    }

    fn text(&mut self, key: &str, value: Option<impl Display>) {
        self.set(key, value.map(string));
    }

    fn switch(&mut self, key: &str, is_on: bool) {
        self.set(key, is_on.then_some(true));
    }

    /// A key that is shown as a comment, with `example`, while it is not set.
    fn offer(&mut self, key: &str, value: Option<String>, example: &str, remark: &str) {
        let start = if value.is_some() { "" } else { "# " };
        let value = value.as_deref().unwrap_or(example);
        self.line(format_args!("{start}{key} = {value}  # {remark}"));
    }
}

/// JSON's strings are TOML's, but for one control character.
fn string(text: impl Display) -> String {
    serde_json::Value::from(text.to_string())
        .to_string()
        .replace('\u{7F}', "\\u007F")
}

fn list(values: impl Iterator<Item = String>) -> Option<String> {
    let values: Vec<_> = values.collect();
    (!values.is_empty()).then(|| format!("[{}]", values.join(", ")))
}

fn quantity(size: PackSize) -> String {
    size.format(Locale::EN_US, "pcs")
        .as_str()
        .replace('\u{A0}', " ")
        .replace(',', "")
}

/// `settled` says how the list was read.
pub fn text_of(settings: &Settings, settled: &ListOptions, choices: &Choices) -> String {
    let mut file = Text::default();
    file.line("# With this file, `preview`, `proof`, `send` and `status` need no flags and guess nothing.");
    file.line("# A key has the name of its flag, and a flag outranks it.");
    file.set("version", Some(VERSION));
    write_list(&mut file, settings, settled);
    write_columns(&mut file, settled);
    write_labels(&mut file, settings, choices);
    write_tags(&mut file, settings);
    let Limits {
        price_factor,
        withdraw_percent,
    } = Limits::default();
    file.line("\n# Beyond these, a change is held until `send --confirm`.\n[limits]");
    file.line(format_args!(
        "price-factor = {price_factor}  # how many times dearer or cheaper a price may become"
    ));
    file.line(format_args!("withdraw-percent = {withdraw_percent}  # the share of the tags whose products may leave the list at once"));
    file.0
}

fn write_list(file: &mut Text, settings: &Settings, settled: &ListOptions) {
    file.line("\n[list]");
    file.text("file", settings.list.as_deref().map(Path::display));
    file.text("sheet", settled.sheet.as_ref());
    file.text("encoding", settled.encoding.as_ref());
    file.text("delimiter", settled.delimiter.map(char::from));
    file.switch("no-header", settled.no_header);
    file.text("currency", settled.currency.map(|currency| currency.code()));
    // A list of whole amounts shows no mark.
    let locale = settled
        .locale
        .or(settled.currency.map(|currency| currency.locale()));
    file.text(
        "decimal-mark",
        settled.decimal_mark.or(locale.map(Locale::decimal_mark)),
    );
    file.switch("minor-units", settled.minor_units);
    let order = settled.date_order.map(|order| string(order.id()));
    file.offer(
        "date-order",
        order,
        "\"day-first\"",
        "in dates like 03/04/2027: day-first or month-first",
    );
    let zone = settled.clock.zone.iana_name().map(string);
    file.offer(
        "time-zone",
        zone,
        "\"Europe/Berlin\"",
        "that of the offers' dates",
    );
    file.text("size-unit", settled.size_unit.map(|unit| unit.symbol()));
    file.switch("no-name-sizes", settled.no_name_sizes);
    file.text("weighed-per", settled.weighed_per.map(quantity));
}

fn write_columns(file: &mut Text, settled: &ListOptions) {
    let column = |name: &String| {
        name.parse::<usize>()
            .map_or_else(|_| string(name), |number| number.to_string())
    };
    file.line("\n# Each column's role, by its header. A missing column stops the run, and so does a new one with amounts.\n[columns]");
    let roles = ColumnRole::ALL
        .iter()
        .filter(|&&role| role != ColumnRole::Ignore);
    for &role in roles.chain(&[ColumnRole::Ignore]) {
        let names = settled.columns.iter().filter(|(given, _)| *given == role);
        let mut names: Vec<_> = names.map(|(_, name)| column(name)).collect();
        match role {
            ColumnRole::Ignore => file.line(format_args!("ignore = [{}]", names.join(", "))),
            _ if names.len() > 1 => file.set(role.id(), list(names.into_iter())),
            _ => file.set(role.id(), names.pop()),
        }
    }
    if !settled.field_columns.is_empty() {
        file.line("\n# The columns of your layout's own fields.\n[fields]");
    }
    for (field, name) in &settled.field_columns {
        file.set(&string(field), Some(column(name)));
    }
}

fn write_labels(file: &mut Text, settings: &Settings, choices: &Choices) {
    let style = &settings.style;
    file.line("\n[labels]");
    let usual = choices
        .designs
        .first()
        .map_or(AUTOMATIC, |design| design.name());
    file.text("template", style.template.as_deref().or(Some(usual)));
    let theme = string(style.theme.unwrap_or(Theme::CLASSIC).name());
    file.offer("theme", Some(theme), "", "classic, bold or market");
    let locale = style.locale.map(|locale| string(locale.tag()));
    file.offer(
        "locale",
        locale,
        "\"de-DE\"",
        "how amounts are written, and the language of words such as \"per kg\"",
    );
    let language = Words::ALL
        .iter()
        .find(|(_, words)| Some(*words) == style.language);
    file.text("language", language.map(|(id, _)| id));
    let notation = NOTATIONS
        .iter()
        .find(|(_, notation)| Some(*notation) == style.notation);
    file.text("notation", notation.map(|(id, _)| id));
    file.text("was-caption", style.was_caption.as_ref());
    file.text("per", style.per.map(quantity));
    file.set("tenths-below", style.tenths_below);
    file.switch("portrait", style.portrait);
    let fonts = list(style.fonts.files.iter().map(|path| string(path.display())));
    file.offer(
        "fonts",
        fonts,
        "[\"Shop-Regular.ttf\", \"Shop-Bold.ttf\"]",
        "in place of the built-in ones",
    );
    file.text("font-set", style.fonts.set.map(|set| set.id));
    let logo = style.logo.as_ref().map(|path| string(path.display()));
    file.offer("logo", logo, "\"logo.png\"", "a PNG or BMP, scaled to fit");
    file.switch("dither", style.dither);
    let panel = string(choices.panel(settings.panel).spec().id);
    file.offer(
        "panel",
        Some(panel),
        "",
        "for the preview, and for the proofs of rows without a tag",
    );
}

fn write_tags(file: &mut Text, settings: &Settings) {
    let reach = &settings.reach;
    file.line("\n# A tag that is paired by its own address needs nothing here.\n[tags]");
    let addresses = list(settings.addresses.iter().map(string));
    file.offer(
        "addresses",
        addresses,
        "[\"/dev/ttyUSB0\"]",
        "where tags that are paired by their ids are plugged in",
    );
    let url = reach.oepl.as_ref().map(string);
    file.offer(
        "oepl",
        url,
        "\"http://192.168.1.30\"",
        "the access point of tags that are paired by their MACs",
    );
    file.text("record", reach.record.as_deref().map(Path::display));
    for (key, time) in [
        ("gap", reach.gap),
        ("wait", reach.wait),
        ("timeout", reach.timeout),
    ] {
        file.set(key, time.map(|time| time.as_secs_f64()));
    }
}
