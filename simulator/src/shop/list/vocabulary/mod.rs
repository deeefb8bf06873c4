//! The words that price lists use, read from the text files in this folder.
//!
//! Case, accents and punctuation never matter. Each line of a file is one of:
//!
//! ```text
//! header price = price, retail price | list price    whole headers; those before a bar are preferred
//! word cost = cost, einkauf*                         words and phrases; a star stands for more letters
//! unit 10 g = dag, dkg                               the spellings of a quantity
//! counted = roll/rolls                               things that a pack counts: one, then the plurals
//! currency CHF = Fr, SFr                             marks beside a price
//! ```
//!
//! `meaning.rs` lists what may follow `header` and `word`. A model wrote the vocabulary.

mod fold;
mod meaning;

use std::collections::HashMap;
use std::sync::LazyLock;

use shelfink_widgets::{Currency, PackSize};

pub(super) use fold::{fold, key, words};
pub(super) use meaning::{Heading, Sense, Senses};

const FILES: [&str; 15] = [
    include_str!("languages/en.txt"),
    include_str!("languages/de.txt"),
    include_str!("languages/fr.txt"),
    include_str!("languages/es.txt"),
    include_str!("languages/it.txt"),
    include_str!("languages/pt.txt"),
    include_str!("languages/nl.txt"),
    include_str!("languages/pl.txt"),
    include_str!("languages/cs.txt"),
    include_str!("languages/sv.txt"),
    include_str!("languages/fi.txt"),
    include_str!("languages/hr.txt"),
    include_str!("languages/others.txt"),
    include_str!("exports.txt"),
    include_str!("currencies.txt"),
];
const LONGEST_PHRASE_WORDS: usize = 3;

pub(super) static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(Vocabulary::load);

/// The words for one, and for several, of what a pack counts.
pub(super) type Noun = (&'static str, &'static str);

#[derive(Default)]
pub(super) struct Vocabulary {
    /// With each heading's rank, from 0 for the best.
    headers: HashMap<String, Vec<(Heading, usize)>>,
    phrases: HashMap<String, Senses>,
    /// Parts of words. A space at an end means that the word ends there.
    stems: Vec<(String, Sense)>,
    units: HashMap<String, PackSize>,
    nouns: HashMap<String, Noun>,
    /// The marks as they are written.
    pub currency_marks: Vec<(&'static str, &'static Currency)>,
}

impl Vocabulary {
    fn load() -> Self {
        let mut vocabulary = Self::default();
        let lines = FILES.iter().flat_map(|file| file.lines());
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
            // The files are compiled in, so every test of the reader would meet this.
            let added = vocabulary.add_line(line);
            assert!(added.is_some(), "a malformed line of vocabulary: {line}");
        }
        vocabulary
    }

    fn add_line(&mut self, line: &'static str) -> Option<()> {
        let (subject, groups) = line.split_once(" = ")?;
        let (kind, name) = subject.split_once(' ').unwrap_or((subject, ""));
        for (rank, group) in groups.split('|').enumerate() {
            let entries = group.split(',').map(str::trim);
            for entry in entries.filter(|entry| !entry.is_empty()) {
                match kind {
                    "header" => {
                        let headings = self.headers.entry(key(entry)).or_default();
                        headings.push((Heading::named(name)?, rank));
                    }
                    "word" => self.add_word(entry, Sense::named(name)?),
                    "unit" => _ = self.units.insert(key(entry), name.parse().ok()?),
                    "counted" => self.add_noun(entry)?,
                    "currency" => self.currency_marks.push((entry, Currency::find(name)?)),
                    _ => return None,
                }
            }
        }
        Some(())
    }

    fn add_word(&mut self, entry: &str, sense: Sense) {
        let phrase = words(entry).join(" ");
        if entry.contains('*') {
            let start = if entry.starts_with('*') { "" } else { " " };
            let end = if entry.ends_with('*') { "" } else { " " };
            self.stems.push((format!("{start}{phrase}{end}"), sense));
        } else {
            self.phrases.entry(phrase).or_default().insert(sense);
        }
    }

    fn add_noun(&mut self, entry: &'static str) -> Option<()> {
        let (one, plurals) = entry.split_once('/')?;
        for many in plurals.split('/') {
            self.nouns.entry(key(many)).or_insert((one, many));
            self.nouns.entry(key(one)).or_insert((one, many));
        }
        Some(())
    }

    /// How good a header with this [`key`] is for `heading`, from 0 for the best.
    pub fn rank(&self, key: &str, heading: Heading) -> Option<usize> {
        let headings = self.headers.get(key)?.iter();
        let ranks = headings.filter(|&&(known, _)| known == heading);
        ranks.map(|&(_, rank)| rank).min()
    }

    /// The senses of exactly this folded word or phrase.
    pub fn senses_of(&self, phrase: &str) -> Senses {
        self.phrases.get(phrase).copied().unwrap_or_default()
    }

    /// Whether a whole cell is one word or phrase with this sense.
    pub fn says(&self, cell: &str, sense: Sense) -> bool {
        self.senses_of(&words(cell).join(" ")).has(sense)
    }

    /// The senses of every word, phrase and stem in these folded words.
    pub fn senses_in(&self, words: &[String]) -> Senses {
        let mut senses = Senses::default();
        for length in 1..=LONGEST_PHRASE_WORDS {
            for phrase in words.windows(length) {
                senses.extend(self.senses_of(&phrase.join(" ")));
            }
        }
        let text = format!(" {} ", words.join(" "));
        for (stem, sense) in &self.stems {
            if text.contains(stem) {
                senses.insert(*sense);
            }
        }
        senses
    }

    /// The quantity that a unit's [`key`] stands for.
    pub fn unit(&self, key: &str) -> Option<PackSize> {
        self.units.get(key).copied()
    }

    pub fn noun(&self, key: &str) -> Option<Noun> {
        self.nouns.get(key).copied()
    }
}
