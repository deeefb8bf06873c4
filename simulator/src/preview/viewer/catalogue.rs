//! The products that the window pages through.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use shelfink_widgets::Product;

use crate::problem::{Error, Problem};
use crate::shop::list::{ListOptions, PriceList};

type Stamp = Option<(SystemTime, u64)>;

#[derive(Debug)]
pub(super) enum Catalogue<'a> {
    Products(Vec<Product<'a>>),
    File(Box<WatchedList>),
}

#[derive(Debug)]
pub(super) struct WatchedList {
    path: PathBuf,
    options: ListOptions,
    list: PriceList,
    loaded: Stamp,
    seen: Stamp,
}

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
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
        let loaded = stamp(path);
        let list = read_products(path, &options)?;
        Ok(Self::File(Box::new(WatchedList {
            path: path.to_owned(),
            options,
            list,
            loaded,
            seen: loaded,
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

    /// Reads a changed file once it looks the same twice running, so not while it is being saved.
    /// On an error the old list stays.
    pub fn reload(&mut self) -> Option<Result<(), Error>> {
        let Self::File(file) = self else { return None };
        let now = stamp(&file.path);
        if std::mem::replace(&mut file.seen, now) != now || file.loaded == now {
            return None;
        }
        file.loaded = now;
        Some(read_products(&file.path, &file.options).map(|list| file.list = list))
    }
}
