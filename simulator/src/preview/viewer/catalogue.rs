//! The products that the window pages through.

use std::path::Path;

use shelfink_widgets::Product;

use crate::file::Watched;
use crate::problem::{Error, Problem};
use crate::shop::list::{ListOptions, ListRow, PriceList};

#[derive(Debug)]
pub(super) enum Catalogue<'a> {
    Products(Vec<Product<'a>>),
    File(Box<WatchedList>),
}

#[derive(Debug)]
pub(super) struct WatchedList {
    watched: Watched,
    options: ListOptions,
    list: PriceList,
}

/// Without the totals and headings, which would only be empty pages.
fn read_products(path: &Path, options: &ListOptions) -> Result<PriceList, Error> {
    let mut list = PriceList::open(path, options)?;
    list.rows.retain(|row| !row.is_skipped());
    if list.rows.is_empty() {
        return Err(Error::file(
            path,
            "none of its rows is a product; export the list again",
        ));
    }
    Ok(list)
}

impl Catalogue<'_> {
    pub fn open(path: &Path, options: ListOptions) -> Result<Self, Error> {
        let watched = Watched::new(path);
        let list = read_products(path, &options)?;
        Ok(Self::File(Box::new(WatchedList {
            watched,
            options,
            list,
        })))
    }

    pub fn guesses(&self) -> &[String] {
        match self {
            Self::Products(_) => &[],
            Self::File(file) => &file.list.guesses,
        }
    }

    /// The warnings about the list as a whole.
    pub fn problems(&self) -> &[Problem] {
        match self {
            Self::Products(_) => &[],
            Self::File(file) => &file.list.problems,
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Products(products) => products.len(),
            Self::File(file) => file.list.rows.len(),
        }
    }

    pub fn get(&self, index: usize) -> (Option<Product<'_>>, &[Problem]) {
        match self {
            Self::Products(products) => (products.get(index).copied(), &[]),
            Self::File(file) => file
                .list
                .rows
                .get(index)
                .map_or((None, &[]), |row| (row.product(), &row.problems)),
        }
    }

    pub fn row(&self, index: usize) -> Option<&ListRow> {
        let Self::File(file) = self else { return None };
        file.list.rows.get(index)
    }

    /// Reads the file again if it has changed. On an error the old list stays.
    pub fn reload(&mut self) -> Option<Result<(), Error>> {
        let Self::File(file) = self else { return None };
        if !file.watched.has_changed() {
            return None;
        }
        Some(read_products(&file.watched.path, &file.options).map(|list| file.list = list))
    }
}
