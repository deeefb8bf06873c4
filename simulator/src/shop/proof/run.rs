//! Making every row's label.

use std::collections::HashMap;
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use shelfink_driver::{AnyPanel, Rotation};
use shelfink_widgets::{Field, Product, Report, UnitPrice, UnitPricing};

use super::report::{ProofReport, ProofRow};
use super::sheet;
use super::sketch::{Sketcher, sketcher};
use crate::file;
use crate::hardware::look::Look;
use crate::hardware::tag::Tag;
use crate::layout::Layout;
use crate::problem::{Error, Problem};
use crate::shop::display::TagDisplay;
use crate::shop::drawing::{Drawing, built_in_panel};
use crate::shop::list::{ListRow, PriceList};

/// Draws every row of a price list as the panel will show it, on all cores.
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
    /// Those of the rows' tags, by the rows' numbers. They take the place of the panel.
    displays: HashMap<usize, Vec<TagDisplay>>,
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
            displays: HashMap::new(),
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

    pub(crate) fn with_displays(self, displays: HashMap<usize, Vec<TagDisplay>>) -> Self {
        Self { displays, ..self }
    }

    /// Writes `row-00001.png` and so on, and the contact sheet `index.html`, into `folder`.
    ///
    /// An earlier proof's pictures and pages there are removed, so that none shows an old price.
    ///
    /// # Errors
    /// If the folder cannot be written, or has a page of those names that is no proof's. A row without a label is no error.
    pub fn run<'a>(
        &self,
        list: &'a PriceList,
        folder: impl AsRef<Path>,
    ) -> Result<ProofReport<'a>, Error> {
        let folder = folder.as_ref();
        sheet::check_folder(folder)?;
        clear(folder).map_err(|error| {
            Error::file(
                folder,
                format!("cannot use it as a folder ({error}); choose another"),
            )
        })?;
        let sketcher = self.trusted_sketcher(list);
        let bar = progress_bar(self.progress_bar, list.rows.len());
        let prove = |row| {
            bar.inc(1);
            self.prove(row, sketcher.as_ref(), folder)
        };
        let rows: Result<Vec<_>, _> = list.rows.par_iter().map(prove).collect();
        bar.finish_and_clear();
        let report = ProofReport::new(rows?, &list.problems);
        let title = format!("{}, {}", self.panel.spec().id, self.layout.name());
        sheet::write(folder, &title, &list.guesses, &report)?;
        Ok(report)
    }

    /// The short way, if it gives the first label just as the emulator does. With a user's own
    /// panel it may not, and then every label should show the fault.
    fn trusted_sketcher(&self, list: &PriceList) -> Option<Sketcher> {
        let sketcher = sketcher(self.panel, self.rotation).filter(|_| !self.photo)?;
        let mut products = list.rows.iter().filter_map(ListRow::product);
        let (product, sketch) =
            products.find_map(|product| Some((product, sketcher(&self.layout, &product).ok()?)))?;
        let mut tag = self.new_tag(self.panel);
        let update = tag.show(&self.layout, &product).ok()?;
        let has_same_problems =
            update.problems == Problem::from_report(&sketch.report, Some(&product));
        (has_same_problems && sketch.is_same_as(&tag.picture())).then_some(sketcher)
    }

    fn new_tag(&self, panel: AnyPanel) -> Tag {
        let mut tag = Tag::new(panel);
        tag.set_rotation(self.rotation);
        tag
    }

    fn prove<'a>(
        &self,
        row: &'a ListRow,
        sketcher: Option<&Sketcher>,
        folder: &Path,
    ) -> Result<ProofRow<'a>, Error> {
        let mut result = ProofRow {
            row,
            image: None,
            more_images: Vec::new(),
            problems: row.problems.clone(),
            unit_price: None,
        };
        let Some(product) = row.product() else {
            return Ok(result);
        };
        let layout = match self.layout.for_row(row) {
            Ok(layout) => layout,
            Err(problem) => {
                result.problems.push(problem);
                return Ok(result);
            }
        };
        let displays = self
            .displays
            .get(&row.number)
            .map_or(&[][..], Vec::as_slice);
        for index in 0..displays.len().max(1) {
            let image = match index {
                0 => format!("row-{:05}.png", row.number),
                _ => format!("row-{:05}-{}.png", row.number, index + 1),
            };
            let path = folder.join(&image);
            let saved = match (displays.get(index), sketcher) {
                (Some(display), _) => self.save_for_tag(display, &layout, &product, &path),
                (None, Some(sketcher)) => save_sketch(sketcher, &layout, &product, &path),
                (None, None) => self.save_glass(self.panel, &layout, &product, &path),
            };
            let problems = match saved {
                Ok((report, problems)) if result.image.is_none() => {
                    result.image = Some(image);
                    result.unit_price = shown_unit_price(&layout, &product, &report);
                    [problems, Problem::from_omissions(&product, &report)].concat()
                }
                Ok((_, problems)) => {
                    result.more_images.push(image);
                    problems
                }
                Err(Error::Label(problem)) => vec![problem],
                Err(error) => return Err(error),
            };
            let new: Vec<_> = problems
                .into_iter()
                .filter(|problem| index == 0 || !result.problems.contains(problem))
                .collect();
            result.problems.extend(new);
        }
        Ok(result)
    }

    fn save_for_tag(
        &self,
        display: &TagDisplay,
        layout: &Layout,
        product: &Product<'_>,
        path: &Path,
    ) -> Saved {
        let profile = display.profile();
        let panel = built_in_panel(&profile);
        let label = layout
            .designed(product)
            .filter(|_| Drawing::is_plausible(profile.size));
        let Some(label) = label.filter(|_| !self.photo || panel.is_none()) else {
            return self.save_glass(panel.unwrap_or(self.panel), layout, product, path);
        };
        let size = profile.label_size(matches!(
            self.rotation,
            Rotation::Portrait | Rotation::PortraitFlipped
        ));
        let drawn = Drawing::of(&label, size, profile.palette(), profile.pitch_um);
        let (drawing, report) =
            drawn.map_err(|error| Error::Label(Problem::from_error(error, product)))?;
        file::write_png(path, &drawing.to_image())?;
        let problems = Problem::from_report(&report, Some(product));
        Ok((report, problems))
    }

    fn save_glass(
        &self,
        panel: AnyPanel,
        layout: &Layout,
        product: &Product<'_>,
        path: &Path,
    ) -> Saved {
        let mut tag = self.new_tag(panel);
        let update = tag.show(layout, product)?;
        if self.photo {
            Look::new(self.rotation).save_photo(tag.emulator(), path)?;
        } else {
            tag.picture().save(path)?;
        }
        Ok((update.report, update.problems))
    }
}

/// The report and the problems of a label whose picture was written.
type Saved = Result<(Report, Vec<Problem>), Error>;

fn save_sketch(sketcher: &Sketcher, layout: &Layout, product: &Product<'_>, path: &Path) -> Saved {
    let sketch = sketcher(layout, product).map_err(Error::Label)?;
    sketch.save(path)?;
    let problems = Problem::from_report(&sketch.report, Some(product));
    Ok((sketch.report, problems))
}

fn progress_bar(is_shown: bool, rows: usize) -> ProgressBar {
    if !is_shown {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} rows, {eta} left");
    ProgressBar::new(rows as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn shown_unit_price(layout: &Layout, product: &Product<'_>, report: &Report) -> Option<UnitPrice> {
    let pricing = layout.designed(product)?.tag.pack_pricing();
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

/// Removes an earlier proof's pictures and pages.
fn clear(folder: &Path) -> std::io::Result<()> {
    std::fs::create_dir_all(folder)?;
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name();
        let name = name.to_string_lossy();
        if is_numbered(&name, "row-", ".png") || is_numbered(&name, "sheet-", ".html") {
            std::fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

fn is_numbered(name: &str, prefix: &str, suffix: &str) -> bool {
    const FEWEST_DIGITS: usize = 5;
    let rest = name.strip_prefix(prefix).unwrap_or_default();
    let number = rest.strip_suffix(suffix).unwrap_or_default();
    let (row, further) = number.split_once('-').unwrap_or((number, "0"));
    row.len() >= FEWEST_DIGITS
        && [row, further]
            .iter()
            .all(|digits| digits.parse::<u64>().is_ok())
}
