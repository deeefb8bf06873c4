//! Reading the values of flags. A wrong one lists the right ones.

use std::time::Duration;

use shelfink_driver::{AnyPanel, Supply, panels};
use shelfink_widgets::{Currency, FontSet, Locale, Notation, PackSize, Symbology, Theme, Words};

use crate::{Clock, ColumnRole, DateOrder, PingPong, Speed};

const MAX_INTERVAL_SECS: f64 = 1e9;

fn one_of<T>(
    text: &str,
    choices: impl IntoIterator<Item = (impl AsRef<str>, T)>,
) -> Result<T, String> {
    let mut names = Vec::new();
    for (name, value) in choices {
        if name.as_ref().eq_ignore_ascii_case(text) {
            return Ok(value);
        }
        names.push(name.as_ref().to_owned());
    }
    Err(format!("choose one of {}", names.join(", ")))
}

pub fn panel(text: &str) -> Result<AnyPanel, String> {
    panels::find(text).map_or_else(
        || {
            one_of(
                text,
                panels::SUPPORTED
                    .iter()
                    .map(|&panel| (panel.spec().id, panel)),
            )
        },
        Ok,
    )
}

pub fn currency(text: &str) -> Result<&'static Currency, String> {
    Currency::find(text).ok_or_else(|| "give an ISO 4217 code, such as EUR, USD or INR".into())
}

/// A wrong tag lists the locales of its language or its region, if there are any.
pub fn locale(text: &str) -> Result<&'static Locale, String> {
    if let Some(locale) = Locale::find(text) {
        return Ok(locale);
    }
    let tags = Locale::ALL.iter().map(|locale| locale.tag());
    let is_given = |part: &str| {
        text.split(['-', '_'])
            .any(|given| given.eq_ignore_ascii_case(part))
    };
    let is_related = |tag: &&str| tag.split('-').any(is_given);
    let mut choices: Vec<_> = tags.clone().filter(is_related).collect();
    if choices.is_empty() {
        choices = tags.collect();
    }
    Err(format!("choose one of {}", choices.join(", ")))
}

pub fn language(text: &str) -> Result<&'static Words<'static>, String> {
    Words::find(text).map_or_else(|| one_of(text, Words::ALL.iter().copied()), Ok)
}

pub const NOTATIONS: [(&str, Notation); 3] = [
    ("usual", Notation::Usual),
    ("full", Notation::Full),
    ("short", Notation::Short),
];

pub fn notation(text: &str) -> Result<Notation, String> {
    one_of(text, NOTATIONS)
}

pub fn date_order(text: &str) -> Result<DateOrder, String> {
    one_of(
        text,
        [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| (order.id(), order)),
    )
}

pub fn time_zone(text: &str) -> Result<Clock, String> {
    Clock::in_zone(text).map_err(|error| error.to_string())
}

pub fn theme(text: &str) -> Result<&'static Theme, String> {
    one_of(text, Theme::ALL.iter().map(|&theme| (theme.name(), theme)))
}

pub fn font_set(text: &str) -> Result<&'static FontSet, String> {
    one_of(text, FontSet::ALL.iter().map(|&set| (set.id, set)))
}

/// A size such as "100 g", or a unit alone for one of it.
pub fn quantity(text: &str) -> Result<PackSize, String> {
    let one_unit = text.parse().map(|unit| PackSize::new(1, unit));
    one_unit
        .or_else(|_| text.parse::<PackSize>())
        .map_err(|_| "write it like kg, lb, \"100 g\" or m".into())
}

pub fn symbology(text: &str) -> Result<&'static Symbology, String> {
    one_of(
        text,
        Symbology::ALL
            .iter()
            .map(|&symbology| (symbology.id(), symbology)),
    )
}

pub fn ping_pong(text: &str) -> Result<PingPong, String> {
    one_of(
        text,
        [
            ("swap", PingPong::Swap),
            ("copy", PingPong::Copy),
            ("off", PingPong::Off),
        ],
    )
}

pub fn supply(text: &str) -> Result<Supply, String> {
    one_of(text, [("kept", Supply::Kept), ("cut", Supply::Cut)])
}

pub fn speed(text: &str) -> Result<Speed, String> {
    one_of(
        text,
        [
            ("real", Speed::Real),
            ("fast", Speed::Fast),
            ("instant", Speed::Instant),
        ],
    )
}

pub fn decimal_mark(text: &str) -> Result<char, String> {
    one_of(
        text,
        [("point", '.'), ("comma", ','), (".", '.'), (",", ',')],
    )
}

pub fn delimiter(text: &str) -> Result<u8, String> {
    match text.as_bytes() {
        &[byte] => Ok(byte),
        b"\\t" => Ok(b'\t'),
        _ => one_of(
            text,
            [
                ("comma", b','),
                ("semicolon", b';'),
                ("tab", b'\t'),
                ("bar", b'|'),
            ],
        ),
    }
}

/// What `--column` gives a column to.
#[derive(Clone, PartialEq)]
pub enum ColumnUse {
    Role(ColumnRole),
    Field(String),
}

pub fn column(text: &str) -> Result<(ColumnUse, String), String> {
    let (name, column) = text
        .split_once('=')
        .ok_or("write it like price=Retail or price=4")?;
    let name = name.trim();
    let column_use = match name.split_once('.') {
        Some((start, field)) if start.eq_ignore_ascii_case("field") => {
            ColumnUse::Field(field.to_owned())
        }
        _ => {
            let roles = ColumnRole::ALL.iter().map(|&role| (role.id(), role));
            ColumnUse::Role(one_of(name, roles).map_err(|advice| advice + ", field.NAME")?)
        }
    };
    Ok((column_use, column.to_owned()))
}

pub fn field(text: &str) -> Result<(String, String), String> {
    let (name, text) = text.split_once('=').ok_or("write it like stock=12")?;
    Ok((name.trim().to_owned(), text.to_owned()))
}

pub fn multibuy(text: &str) -> Result<(u8, String), String> {
    let parts = text.split_once(':').and_then(|(count, total)| {
        Some((
            count.parse().ok().filter(|&count| count >= 2)?,
            total.to_owned(),
        ))
    });
    parts.ok_or_else(|| "write it like 3:4.50, with a count from 2 to 255".into())
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|seconds| (0.0..=MAX_INTERVAL_SECS).contains(seconds));
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.abs()))
        .ok_or_else(|| format!("give seconds from 0 to {MAX_INTERVAL_SECS}"))
}
