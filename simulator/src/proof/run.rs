use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use shelfink_driver::{AnyPanel, Rotation};
use shelfink_widgets::{Field, Product, Report, UnitPrice, UnitPricing};

use super::report::{ProofReport, ProofRow};
use super::sheet;
use crate::layout::Layout;
use crate::list::{ListRow, PriceList};
use crate::look::Look;
use crate::problem::Error;
use crate::tag::Tag;

/// Puts every row of a price list through the driver and the emulator, on all cores.
///
/// ```no_run
/// use shelfink_simulator::{Layout, ListOptions, PriceList, Proof};
///
/// let list = PriceList::open("prices.csv", &ListOptions::default())?;
/// let report = Proof::new(shelfink_driver::panels::EPD_2IN66B, Layout::default()).run(&list, "proof")?;
/// println!("{}", report.summary());
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Proof {
    panel: AnyPanel,
    layout: Layout,
    rotation: Rotation,
    photo: bool,
    progress_bar: bool,
}

impl Proof {
    /// A proof in landscape.
    pub fn new(panel: impl Into<AnyPanel>, layout: Layout) -> Self {
        Self {
            panel: panel.into(),
            layout,
            rotation: Rotation::Landscape,
            photo: false,
            progress_bar: false,
        }
    }

    /// Sets which way up the labels are drawn.
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// Writes lifelike pictures, not exact ones.
    pub fn with_photo(self, photo: bool) -> Self {
        Self { photo, ..self }
    }

    /// Shows a progress bar on standard error, if that is a terminal.
    pub fn with_progress_bar(self, progress_bar: bool) -> Self {
        Self {
            progress_bar,
            ..self
        }
    }

    /// Writes `row-00001.png` and so on, and the contact sheet `index.html`, into `folder`.
    ///
    /// An earlier proof's pictures and pages there are removed, so that none shows an old price.
    ///
    /// # Errors
    /// If the folder cannot be written. A row without a label is no error.
    pub fn run<'a>(
        &self,
        list: &'a PriceList,
        folder: impl AsRef<Path>,
    ) -> Result<ProofReport<'a>, Error> {
        let folder = folder.as_ref();
        clear(folder).map_err(|error| {
            Error::file(
                folder,
                format!("cannot use it as a folder ({error}); choose another"),
            )
        })?;
        let bar = if self.progress_bar {
            ProgressBar::new(list.rows.len() as u64)
        } else {
            ProgressBar::hidden()
        };
        bar.set_style(
            ProgressStyle::with_template("{wide_bar} {pos}/{len} rows, {eta} left")
                .unwrap_or_else(|_| ProgressStyle::default_bar()),
        );
        let rows = list
            .rows
            .par_iter()
            .map(|row| self.prove(row, folder))
            .inspect(|_| bar.inc(1));
        let rows: Result<Vec<_>, _> = rows.collect();
        bar.finish_and_clear();
        let report = ProofReport::new(rows?, &list.problems);
        sheet::write(
            folder,
            &format!("{}, {}", self.panel.spec().id, self.layout.name()),
            &list.guesses,
            &report,
        )?;
        Ok(report)
    }

    fn prove<'a>(&self, row: &'a ListRow, folder: &Path) -> Result<ProofRow<'a>, Error> {
        let mut result = ProofRow {
            row,
            image: None,
            problems: row.problems.clone(),
            unit_price: None,
        };
        let Some(product) = row.product() else {
            return Ok(result);
        };
        let mut tag = Tag::new(self.panel);
        tag.set_rotation(self.rotation);
        match tag.show(&self.layout, &product) {
            Ok(update) => {
                result.unit_price = shown_unit_price(&self.layout, &product, &update.report);
                result.problems.extend(update.problems);
            }
            Err(Error::Label(problem)) => {
                result.problems.push(problem);
                return Ok(result);
            }
            Err(error) => return Err(error),
        }
        let path = folder.join(result.image.insert(format!("row-{:05}.png", row.number)));
        if self.photo {
            Look::new(self.rotation).save_photo(tag.emulator(), path)
        } else {
            tag.picture().save(path)
        }?;
        Ok(result)
    }
}

fn shown_unit_price(layout: &Layout, product: &Product<'_>, report: &Report) -> Option<UnitPrice> {
    let pricing = layout.price_tag_for(product)?.unit_pricing();
    let unit_price = match product.sold_by {
        Some(basis) => {
            report.area(Field::SoldBy)?;
            UnitPricing::new()
                .with_basis(basis)
                .apply(product.price, basis)
        }
        None => {
            report.area(Field::UnitPrice)?;
            pricing.apply(product.price, product.size?)
        }
    };
    unit_price.ok()
}

fn clear(folder: &Path) -> std::io::Result<()> {
    std::fs::create_dir_all(folder)?;
    for entry in std::fs::read_dir(folder)? {
        let path = entry?.path();
        let name = path
            .file_name()
            .and_then(|name| name.to_str())
            .unwrap_or_default();
        let numbered = |(prefix, suffix): (&str, &str)| {
            let number = name
                .strip_prefix(prefix)
                .and_then(|rest| rest.strip_suffix(suffix));
            number.is_some_and(|number| {
                number.len() >= 5 && number.bytes().all(|digit| digit.is_ascii_digit())
            })
        };
        if [("row-", ".png"), ("sheet-", ".html")]
            .into_iter()
            .any(numbered)
        {
            std::fs::remove_file(path)?;
        }
    }
    Ok(())
}
