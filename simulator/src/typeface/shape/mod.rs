//! Text in any script, behind the widgets' [`Typeface`].
//!
//! ```text
//! parts -> direction -> clusters (fonts, shaping) -> lines (breaks, visual order) -> runs of ink
//! ```
//!
//! What the built-in fonts have is still drawn in them, so digits and Latin letters look the same
//! on every label.

mod clusters;
mod direction;
mod library;
mod lines;

use std::collections::HashMap;
use std::panic::AssertUnwindSafe;
use std::path::Path;
use std::sync::{Arc, Mutex};

use embedded_graphics::primitives::Rectangle;
use shelfink_widgets::typeface::{LineMetrics, LineRequest, Typeface};
use shelfink_widgets::{Font, FontSet, Locale, fonts};

use self::clusters::{Cluster, Shaper};
use self::library::{HanForms, Library, Wish};
use self::lines::Line;
use super::face::{Face, lock};
use super::tag_files::{Slot, font_set};
use crate::problem::Error;

/// A layout measures each of its texts many times. A list has new texts in every row.
const MOST_CACHED_TEXTS: usize = 256;

/// Whether any of the system's fonts has the character.
pub(super) fn system_has(letter: char) -> bool {
    let wish = Wish {
        bold: false,
        han_forms: HanForms::Simplified,
    };
    Library::system(letter, wish).is_some()
}

/// One size and weight.
#[derive(Debug)]
struct ShapedTypeface {
    /// Its caches are only ever added to, so a panic leaves them whole.
    shaper: AssertUnwindSafe<Shaper>,
    shaped: Mutex<HashMap<direction::Directed, Arc<[Cluster]>>>,
}

impl ShapedTypeface {
    fn with_line<T>(&self, request: &LineRequest<'_>, use_line: impl FnOnce(&Line<'_>) -> T) -> T {
        let clusters = self.clusters(direction::direct(request));
        let dots = request.shortened.then(|| self.shaper.ellipsis());
        use_line(&lines::find(&clusters, request, dots.as_ref()))
    }

    fn clusters(&self, text: direction::Directed) -> Arc<[Cluster]> {
        if let Some(clusters) = lock(&self.shaped).get(&text) {
            return clusters.clone();
        }
        let clusters: Arc<[Cluster]> = self.shaper.shape(&text).into();
        let mut shaped = lock(&self.shaped);
        if shaped.len() >= MOST_CACHED_TEXTS {
            shaped.clear();
        }
        shaped.insert(text, clusters.clone());
        clusters
    }
}

impl Typeface for ShapedTypeface {
    fn measure(&self, request: &LineRequest<'_>) -> LineMetrics {
        let mut metrics = self.with_line(request, |line| line.metrics());
        metrics.right_to_left &= !request.is_amount;
        metrics
    }

    fn draw(&self, request: &LineRequest<'_>, fill: &mut dyn FnMut(Rectangle)) {
        self.with_line(request, |line| line.draw(fill));
    }
}

/// The built-in ladders with desktop fonts behind them, for each way of writing Han.
#[derive(Debug, Default)]
pub(super) struct ShapedSets {
    library: Arc<Library>,
    sets: Mutex<HashMap<HanForms, &'static FontSet>>,
}

impl ShapedSets {
    /// Puts the user's files before the system's fonts. The paths are for errors.
    pub fn parse(files: Vec<(&Path, Vec<u8>)>) -> Result<Self, Error> {
        let faces = files
            .into_iter()
            .map(|(path, bytes)| Face::parse(path, bytes, 0));
        let faces: Vec<Face> = faces.collect::<Result<_, _>>()?;
        Ok(Self {
            library: Arc::new(Library::new(&faces)),
            sets: Mutex::default(),
        })
    }

    pub fn for_locale(&self, locale: &Locale) -> &'static FontSet {
        let han_forms = HanForms::for_locale(locale.tag());
        let mut sets = lock(&self.sets);
        sets.entry(han_forms)
            .or_insert_with(|| self.new_set(han_forms))
    }

    /// The set is never freed.
    fn new_set(&self, han_forms: HanForms) -> &'static FontSet {
        font_set(&fonts::ALL_ALPHABETS, |slot: Slot| -> Font {
            let typeface = ShapedTypeface {
                shaper: AssertUnwindSafe(Shaper {
                    library: self.library.clone(),
                    slot,
                    han_forms,
                }),
                shaped: Mutex::default(),
            };
            slot.font
                .clone()
                .with_typeface(Box::leak(Box::new(typeface)))
        })
    }
}
