//! Giving columns their roles by their headers.
//!
//! A whole header from the vocabulary comes first. Then come headers that are put together from
//! known words, such as "Current display price", if their cells hold amounts.

use super::Columns;
use super::given::several;
use super::header::{Header, Tax};
use crate::problem::{Error, quoted};
use crate::shop::list::cells::{
    WrittenDate, has_nonzero_digit, is_marked, is_placeholder, looks_like_price,
};
use crate::shop::list::table::Record;
use crate::shop::list::vocabulary::{Heading, Sense, VOCABULARY, key};
use crate::shop::list::{ColumnRole, ListOptions};

// Ranks below those of the vocabulary's whole headers.
const PUT_TOGETHER: usize = 10;
const VAGUE: usize = 11;
const LAST_RESORT: usize = 12;

impl Columns {
    pub(super) fn take_by_header(
        &mut self,
        sample: &[Record],
        options: &ListOptions,
    ) -> Result<(), Error> {
        // Dates come first, since "Special price to" holds none. A column that is headed as an
        // attribute may yet prove to hold sizes.
        let dates = [ColumnRole::From, ColumnRole::Until];
        let is_later =
            |role: &&ColumnRole| !dates.contains(role) && **role != ColumnRole::Attribute;
        for &role in dates.iter().chain(ColumnRole::ALL.iter().filter(is_later)) {
            if options.settles(role) {
                continue;
            } else if ColumnRole::MONEY.contains(&role) {
                self.take_money_column(role, sample, options)?;
            } else {
                self.take_columns(role, sample, options);
            }
        }
        Ok(())
    }

    pub(super) fn take_columns(
        &mut self,
        role: ColumnRole,
        sample: &[Record],
        options: &ListOptions,
    ) {
        let rank =
            |(column, header)| Some((self.rank(role, column, header, sample, options)?, column));
        let mut ranked: Vec<_> = self.free().filter_map(rank).collect();
        ranked.sort_unstable();
        if role == ColumnRole::Tag {
            // "Tag 2" is another tag, but "Tag id" beside "Tag address" may be the same.
            let letters = |&(_, column): &(usize, usize)| {
                key(&self.headers[column].text).replace(char::is_numeric, "")
            };
            let first = ranked.first().map(letters);
            ranked.retain(|other| Some(letters(other)) == first);
        }
        ranked.truncate(if role.is_shared() { usize::MAX } else { 1 });
        self.roles
            .extend(ranked.iter().map(|&(_, column)| (role, column)));
    }

    /// Two equally good columns are an error here, since the wrong one gives a wrong price.
    fn take_money_column(
        &mut self,
        role: ColumnRole,
        sample: &[Record],
        options: &ListOptions,
    ) -> Result<(), Error> {
        let price_tax = self.header_of(ColumnRole::Price).map(|header| header.tax);
        let mut candidates = Vec::new();
        for (column, header) in self.free() {
            let Some(rank) = self.money_rank(role, header) else {
                continue;
            };
            let is_before_tax = header.tax == Tax::Excluded && price_tax != Some(Tax::Excluded);
            // A column headed "Promo" is asked about later, whatever it holds.
            let is_in_doubt = role == ColumnRole::Deposit
                || (rank >= PUT_TOGETHER && !header.is(Heading::VaguePromo));
            let is_unfit = is_in_doubt && !holds_amounts(sample, column);
            if is_unfit || (is_before_tax && role != ColumnRole::Price) {
                continue;
            }
            let marked = options.currency.zip(header.currency_mark.as_deref());
            let is_foreign = marked.is_some_and(|(currency, mark)| !is_marked(currency, mark));
            let has_other_tax = header.tax != price_tax.unwrap_or(Tax::Included);
            candidates.push(((is_before_tax, is_foreign, rank, has_other_tax), column));
        }
        let best = candidates.iter().map(|&(demerit, _)| demerit).min();
        candidates.retain(|&(demerit, _)| Some(demerit) == best);
        let columns: Vec<_> = candidates.iter().map(|&(_, column)| column).collect();
        if columns.len() > 1 {
            let is_filled =
                |record: &&Record| columns.iter().any(|&at| !record.cell(at).is_empty());
            let example = sample.iter().find(is_filled);
            let cell = |at| {
                example.map(|record| {
                    format!(" ({} in row {})", quoted(record.cell(at)), record.sheet_row)
                })
            };
            return Err(several(role.id(), &columns, |at| {
                self.title(at) + &cell(at).unwrap_or_default()
            }));
        }
        self.roles
            .extend(columns.first().map(|&column| (role, column)));
        Ok(())
    }

    fn money_rank(&self, role: ColumnRole, header: &Header) -> Option<usize> {
        if header.counts_something_else() || header.continuous_measure().is_some() {
            return None;
        }
        // "Price per piece" yields to a plain "Price".
        let whole = header.rank(Heading::Role(role));
        if whole.is_some() && (header.measure.is_none() || role != ColumnRole::Price) {
            return whole;
        }
        if role == ColumnRole::Price && header.has_no_subject && header.tax == Tax::Included {
            return Some(0);
        }
        if role == ColumnRole::Promo && header.is(Heading::VaguePromo) {
            return Some(LAST_RESORT);
        }
        let is_other_thing = header.is_not_for_the_shopper()
            || header.names_a_unit_price()
            || header.has_any(&[Sense::Member, Sense::Discount, Sense::Date])
            || header.is(Heading::Role(ColumnRole::SoldBy));
        if !header.names_a_price() || is_other_thing {
            return None;
        }
        // "Before tax" is no old price.
        let is_old = header.has(Sense::Old) && !header.has(Sense::Tax);
        let is_offer = header.has(Sense::Offer) && !is_old;
        match role {
            ColumnRole::Promo if is_offer => Some(PUT_TOGETHER),
            ColumnRole::Was if is_old => Some(PUT_TOGETHER),
            ColumnRole::Price if is_old => None,
            ColumnRole::Price if is_offer => Some(LAST_RESORT),
            ColumnRole::Price if header.names_a_vague_price() => self.vague_price_rank(header),
            ColumnRole::Price => Some(PUT_TOGETHER),
            _ => None,
        }
    }

    /// Beside a price per kilogram, a bare "Unit price" may as well be that per 100 g.
    fn vague_price_rank(&self, header: &Header) -> Option<usize> {
        let is_clear = header.measure.is_some() || header.tax != Tax::Unsaid;
        let has_rival = self.headers.iter().any(Header::names_a_unit_price);
        (is_clear || !has_rival).then_some(VAGUE)
    }

    fn rank(
        &self,
        role: ColumnRole,
        column: usize,
        header: &Header,
        sample: &[Record],
        options: &ListOptions,
    ) -> Option<usize> {
        let is_web_shop = || {
            self.headers
                .iter()
                .any(|header| header.is(Heading::WebShop))
        };
        let is_about_offers = header.is_about_offers();
        let is_put_together = match role {
            ColumnRole::Barcode => header.has(Sense::Barcode) && holds_codes(sample, column),
            ColumnRole::From => {
                header.has(Sense::Start) && !header.has(Sense::End) && is_about_offers
            }
            ColumnRole::Until => header.has(Sense::End) && is_about_offers,
            ColumnRole::Size => header.is(Heading::Weight),
            ColumnRole::SoldBy => header.is(Heading::Weighed),
            ColumnRole::UnitPrice => {
                let is_named = header.names_a_unit_price() || header.names_a_vague_price();
                let is_old = header.has(Sense::Old) && !header.has(Sense::UnitPrice);
                let is_ours = !header.is_not_for_the_shopper() && header.tax != Tax::Excluded;
                is_named && is_ours && !is_old && holds_amounts(sample, column)
            }
            _ => false,
        };
        let rank = header.rank(Heading::Role(role));
        let rank = rank.or(is_put_together.then_some(PUT_TOGETHER))?;
        let is_contradicted = match role {
            // A web shop's weight and volume are the parcel's.
            ColumnRole::Size => rank >= SIZE_OF_ANYTHING && is_web_shop(),
            // "Price per kg" is no column of units, and the m in "U.M." is no metre.
            ColumnRole::SoldBy | ColumnRole::Unit => {
                header.continuous_measure().is_some() && !header.is_exactly(Heading::Role(role))
            }
            // "From" may be an origin, and the Dutch "van" an old price.
            ColumnRole::From | ColumnRole::Until => {
                let is_plain = rank == 0 || (is_about_offers && !header.names_a_price());
                let has_figures = most_cells(sample, column, |cell| {
                    cell.contains(|c: char| c.is_ascii_digit())
                });
                !is_plain
                    && (has_more_amounts_than_dates(sample, column)
                        || !(has_figures || is_about_offers))
            }
            // These would only bring warnings to labels that do not show them.
            ColumnRole::Location | ColumnRole::Description => {
                rank > 0
                    && !options.shown_roles.contains(&role)
                    && !self
                        .headers
                        .iter()
                        .any(|header| header.is(Heading::Role(ColumnRole::Template)))
            }
            ColumnRole::Surcharge => !self.has(ColumnRole::Group),
            ColumnRole::SoldOut => !most_cells(sample, column, |cell| {
                VOCABULARY.says(cell, Sense::Yes) || VOCABULARY.says(cell, Sense::No)
            }),
            _ => false,
        };
        // An offer's own dates outrank the row's.
        let is_general = matches!(role, ColumnRole::From | ColumnRole::Until) && !is_about_offers;
        (!is_contradicted).then_some(if is_general { LAST_RESORT + rank } else { rank })
    }
}

/// The rank of "Volume" among the headers for sizes.
const SIZE_OF_ANYTHING: usize = 2;

fn most_cells(sample: &[Record], column: usize, suits: impl Fn(&str) -> bool) -> bool {
    let cells = sample.iter().map(|record| record.cell(column));
    let filled: Vec<_> = cells.filter(|cell| !is_placeholder(cell)).collect();
    filled.iter().filter(|cell| suits(cell)).count() * 2 >= filled.len()
}

fn holds_amounts(sample: &[Record], column: usize) -> bool {
    most_cells(sample, column, |cell| {
        looks_like_price(cell.trim_matches(['(', ')']))
    })
}

/// Neither `20270107` nor a `0` for "no date" is an amount.
fn has_more_amounts_than_dates(sample: &[Record], column: usize) -> bool {
    let cells = sample.iter().map(|record| record.cell(column));
    let figures = cells.filter(|cell| has_nonzero_digit(cell));
    let (dates, others): (Vec<_>, Vec<_>) =
        figures.partition(|cell| WrittenDate::split(cell).is_some());
    others.iter().filter(|cell| looks_like_price(cell)).count() > dates.len()
}

/// "Barcode type" holds words such as EAN13.
fn holds_codes(sample: &[Record], column: usize) -> bool {
    const FEWEST_DIGITS: usize = 4;
    most_cells(sample, column, |cell| {
        cell.matches(char::is_numeric).count() >= FEWEST_DIGITS
    })
}
