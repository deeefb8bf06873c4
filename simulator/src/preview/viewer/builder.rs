//! What the preview shows, and whether it goes to a window or to a file.

use std::path::{Path, PathBuf};

use shelfink_driver::{AnyPanel, Rotation, panels};
use shelfink_widgets::Product;

use super::action::Speed;
use super::catalogue::Catalogue;
use super::screen;
use super::session::Session;
use crate::file;
use crate::layout::Layout;
use crate::preview::samples::samples;
use crate::problem::Error;
use crate::shop::list::ListOptions;

/// A window that shows a layout on an emulated panel, with the panel's own timing.
///
/// ```no_run
/// use shelfink_simulator::{Layout, Preview};
///
/// Preview::new(shelfink_driver::panels::EPD_2IN66B, Layout::default()).run()?;
/// # Ok::<(), shelfink_simulator::Error>(())
/// ```
#[derive(Debug)]
pub struct Preview<'a> {
    panel: AnyPanel,
    layouts: Vec<Layout>,
    catalogue: Catalogue<'a>,
    rotation: Rotation,
    speed: Speed,
    fallback: PathBuf,
}

impl<'a> Preview<'a> {
    /// A preview of the [`samples`], in landscape and real time. A key switches to the other panels.
    pub fn new(panel: impl Into<AnyPanel>, layout: Layout) -> Self {
        Self {
            panel: panel.into(),
            layouts: vec![layout],
            catalogue: Catalogue::Products(samples()),
            rotation: Rotation::Landscape,
            speed: Speed::Real,
            fallback: "shelfink-preview.png".into(),
        }
    }

    /// Adds a layout for the template key to switch to.
    pub fn add_layout(mut self, layout: Layout) -> Self {
        self.layouts.push(layout);
        self
    }

    /// Pages through these products.
    pub fn with_products(self, products: &[Product<'a>]) -> Self {
        Self {
            catalogue: Catalogue::Products(products.to_vec()),
            ..self
        }
    }

    /// Pages through a price list, which is read again whenever its file changes.
    ///
    /// # Errors
    /// As for [`PriceList::open`](crate::PriceList::open).
    pub fn with_list(self, path: impl AsRef<Path>, options: &ListOptions) -> Result<Self, Error> {
        Ok(Self {
            catalogue: Catalogue::open(path.as_ref(), options.clone())?,
            ..self
        })
    }

    /// Sets which way up the labels are drawn.
    pub fn with_rotation(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// Sets the speed to start at.
    pub fn with_speed(self, speed: Speed) -> Self {
        Self { speed, ..self }
    }

    /// Sets the PNG to write when there is no window. Default: `shelfink-preview.png`.
    pub fn with_fallback_path(self, path: impl Into<PathBuf>) -> Self {
        Self {
            fallback: path.into(),
            ..self
        }
    }

    /// Opens the window and returns when it is closed. Each update is also told on standard error.
    ///
    /// Without a display, or without the `window` feature, it writes the window's picture to a
    /// PNG and says where.
    ///
    /// # Errors
    /// If that PNG cannot be written.
    pub fn run(self) -> Result<(), Error> {
        self.catalogue
            .guesses()
            .iter()
            .for_each(|guess| eprintln!("Using {guess}"));
        for problem in self.catalogue.problems() {
            eprintln!("{}: {problem}", problem.severity);
        }
        let mut session = Session::new(
            self.catalogue,
            panels_from(self.panel),
            self.layouts,
            self.rotation,
            self.speed,
        );
        #[cfg(feature = "window")]
        if super::window::has_display() {
            super::window::run(&mut session);
            return Ok(());
        }
        session.speed = Speed::Instant;
        session.tick(std::time::Duration::ZERO);
        file::write_png(&self.fallback, &screen::draw(&session, None))?;
        let reason = if cfg!(feature = "window") {
            "There is no display"
        } else {
            "This build lacks the `window` feature"
        };
        let path = std::path::absolute(&self.fallback).unwrap_or(self.fallback);
        eprintln!("{reason}, so the preview is in {}", path.display());
        Ok(())
    }
}

/// The panels that the window pages through: `first`, and then the supported ones that follow it.
fn panels_from(first: AnyPanel) -> Vec<AnyPanel> {
    let mut all = panels::SUPPORTED.to_vec();
    let same_glass = |panel: &AnyPanel| panel.spec().id == first.spec().id;
    let position = all.iter().position(same_glass).unwrap_or(0);
    all.rotate_left(position);
    all.retain(|&panel| panel != first);
    all.insert(0, first);
    all
}
