//! `font`: which characters go into a tag font, and what is told about it.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use serde_json::json;
use shelfink_widgets::{Design, PriceTag, Words};
use unicode_normalization::UnicodeNormalization;

use super::choices::Choices;
use super::list_args::ListArgs;
use super::{output, values};
use crate::typeface::design_texts;
use crate::{Error, FontMaker, PriceList, parse_range};

#[derive(Args)]
pub struct FontArgs {
    /// A TTF, OTF or TTC file
    file: PathBuf,
    /// The size in pixels to the em, from 6 to 96
    #[arg(long, value_name = "PX", required_unless_present = "outlines")]
    size: Option<u8>,
    /// ascii, digits, currency, latin, greek, cyrillic, vietnamese, hiragana, katakana, kana, or
    /// code points such as U+0400-045F [default: latin]
    #[arg(long, value_name = "R", value_delimiter = ',')]
    range: Vec<String>,
    /// The characters of this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    chars: Option<String>,
    /// The characters that this price list's labels need, and ASCII
    #[arg(long, value_name = "LIST")]
    chars_of: Option<PathBuf>,
    /// With the fixed words of this language, such as ja
    #[arg(long, value_parser = values::language)]
    language: Option<&'static Words<'static>>,
    /// The font within a collection, from 0
    #[arg(long, value_name = "N", default_value_t = 0)]
    index: u32,
    /// The weight of a variable font: 400 is regular and 700 bold
    #[arg(long)]
    weight: Option<u16>,
    /// Another TTF or OTF file, for the characters of --borrow-chars
    #[arg(
        long,
        value_name = "FILE",
        requires = "borrow_chars",
        conflicts_with = "outlines"
    )]
    borrow: Option<PathBuf>,
    /// Characters to take from that file: ones that the first lacks, or draws badly at this size
    #[arg(
        long,
        value_name = "TEXT",
        requires = "borrow",
        allow_hyphen_values = true
    )]
    borrow_chars: Option<String>,
    /// Write the outlines of the large prices, which are built into shelfink-widgets
    #[arg(long, hide = true, conflicts_with = "size")]
    outlines: bool,
    /// The file to write
    #[arg(long, value_name = "F")]
    out: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: ListArgs,
}

impl FontArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        let mut letters = self.letters(choices)?;
        let mut maker = FontMaker::open(&self.file, self.index)?;
        if let Some(weight) = self.weight {
            maker = maker.with_weight(weight);
        }
        if let (Some(path), Some(text)) = (&self.borrow, &self.borrow_chars) {
            maker = maker.with_borrowed(FontMaker::open(path, 0)?, text.nfc());
            letters.extend(text.nfc());
        }
        let font = match self.size {
            Some(size_px) => maker.tag_font(size_px, letters)?,
            None => maker.outline_font(letters)?,
        };
        font.save(&self.out)?;

        let problems = font.problems();
        output::tell_problems(&problems);
        let glyphs = font.letters.len();
        let bytes = font.bytes.len();
        if self.json {
            output::print(json!({
                "glyphs": glyphs,
                "bytes": bytes,
                "missing": String::from_iter(&font.missing),
                "problems": output::problems_json(&problems),
            }))?;
        } else {
            output::print(format_args!(
                "{}: {glyphs} glyphs, {bytes} bytes",
                self.out.display()
            ))?;
        }
        Ok(ExitCode::SUCCESS)
    }

    fn letters(&self, choices: &Choices) -> Result<Vec<char>, Error> {
        let mut letters = Vec::new();
        for range in &self.range {
            letters.extend(parse_range(range)?);
        }
        letters.extend(self.chars.iter().flat_map(|text| text.nfc()));
        if let Some(path) = &self.chars_of {
            let mut options = self.reading.options()?;
            options.layout_fields = choices.designs.first().map_or(&[], Design::fields);
            options.is_for_texts = true;
            let list = PriceList::open(path, &options)?;
            output::tell_guesses(&list);
            letters.extend(letters_of(&list));
            // Amounts, units and tomorrow's prices are written in these.
            letters.extend(parse_range("ascii")?);
        }
        if self.range.is_empty() && self.chars.is_none() && self.chars_of.is_none() {
            letters = parse_range("latin")?;
        }
        letters.extend(
            self.language
                .into_iter()
                .flat_map(Words::iter)
                .flat_map(str::chars),
        );
        Ok(letters)
    }
}

fn letters_of(list: &PriceList) -> BTreeSet<char> {
    let mut letters = BTreeSet::new();
    for row in &list.rows {
        // A row without a sound price may have one tomorrow.
        let mut texts = vec![row.name.clone()];
        if let Some(product) = row.product() {
            texts.extend(design_texts(&PriceTag::new(&product)));
        }
        // Every kind of space is drawn as the plain one.
        let visible = texts.iter().flat_map(|text| text.nfc());
        letters.extend(visible.filter(|letter| !letter.is_whitespace()));
    }
    letters
}
