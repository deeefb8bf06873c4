//! A firmware for Latin labels pays for no other alphabet, locale or language, nor for running text.

use std::path::Path;

use shelfink_widgets::{Currency, Locale, Words};

use crate::Result;
use crate::firmware::image;

const ALPHABETS: [&str; 3] = ["greek", "cyrillic", "vietnamese"];

/// Something that a firmware may hold, and bytes that only it has.
struct Part {
    name: String,
    bytes: Vec<u8>,
}

impl Part {
    fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            bytes: bytes.into(),
        }
    }
}

fn foreign_parts() -> Result<Vec<Part>> {
    // A piece of the symbols' names.
    let mut parts = vec![Part::new("embedded-text", "13embedded_text")];
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../widgets/fonts"))? {
        let entry = entry?;
        let name = entry.file_name().display().to_string();
        if ALPHABETS.iter().any(|alphabet| name.starts_with(alphabet)) {
            parts.push(Part::new(name, std::fs::read(entry.path())?));
        }
    }
    let tags = Locale::ALL.iter().map(|locale| locale.tag());
    let other_tags = tags.filter(|&tag| tag != Currency::EUR.locale().tag());
    parts.extend(other_tags.map(|tag| Part::new(tag, tag)));
    let languages = Words::ALL.iter().filter(|&&(code, _)| code != "en");
    parts.extend(languages.map(|&(code, words)| Part::new(code, words.loyalty_price)));
    Ok(parts)
}

/// The names of the parts that a firmware holds, or of those that it lacks.
fn parts_of(firmware: &Path, held: bool) -> Result<Vec<String>> {
    let (mut bytes, symbols) = image(firmware)?;
    bytes.extend(symbols.as_bytes());
    let holds = |part: &Part| bytes.windows(part.bytes.len()).any(|at| at == part.bytes);
    let parts = foreign_parts()?.into_iter();
    let found = parts.filter(|part| holds(part) == held);
    Ok(found.map(|part| part.name).collect())
}

pub fn check(folder: &Path) -> Result<()> {
    let unseen = parts_of(&folder.join("every-script"), false)?;
    if !unseen.is_empty() {
        return Err(format!("the search misses parts that are linked: {unseen:?}").into());
    }
    for name in ["update", "banded"] {
        let linked = parts_of(&folder.join(name), true)?;
        if !linked.is_empty() {
            return Err(format!("the Latin-only firmware {name} links {linked:?}").into());
        }
    }
    Ok(())
}
