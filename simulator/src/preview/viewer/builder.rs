//! What the preview shows, and whether it goes to a window or to a file.

use std::path::{Path, PathBuf};

use shelfink_driver::{AnyPanel, Rotation, panels};
use shelfink_widgets::Product;

use super::action::Speed;
use super::catalogue::Catalogue;
use super::live::Live;
use super::session::Session;
use super::{bookmark, relay, screen};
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
    /// `None` starts with one panel.
    compared: Option<Vec<AnyPanel>>,
    is_watching: bool,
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
            compared: None,
            is_watching: false,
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

    /// Starts with these panels side by side, after the first.
    pub fn with_comparison(self, panels: &[AnyPanel]) -> Self {
        let compared = Some(panels.to_vec());
        Self { compared, ..self }
    }

    /// Under `cargo run`, builds the program again whenever its source is saved.
    pub(crate) fn watching(self, is_watching: bool) -> Self {
        Self {
            is_watching,
            ..self
        }
    }

    /// Writes the window's first picture to a PNG, and opens no window.
    ///
    /// # Errors
    /// If that cannot be written.
    pub fn save(self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.tell_of_list();
        let mut session = self.into_session();
        session.open();
        for problem in &session.problems {
            eprintln!("{}: {problem}", problem.severity);
        }
        file::write_png(path.as_ref(), &screen::draw(&session, None))
    }

    /// Opens the window and returns when it is closed. Each update is also told on standard error.
    ///
    /// Without a display, or without the `window` feature, it writes the window's picture to a
    /// PNG and says where.
    ///
    /// # Errors
    /// If that PNG cannot be written.
    pub fn run(self) -> Result<(), Error> {
        if let Some(bookmark) = relay::requested() {
            let mut session = self.into_session();
            bookmark::restore(&mut session, &bookmark);
            session.open();
            // An error means that the window has gone.
            let _ = relay::serve(&mut Live::new(session));
            return Ok(());
        }
        #[cfg(feature = "window")]
        if super::window::has_display() {
            self.open_window();
            return Ok(());
        }
        let path = self.fallback.clone();
        self.save(&path)?;
        let reason = if cfg!(feature = "window") {
            "There is no display"
        } else {
            "This build lacks the `window` feature"
        };
        let path = std::path::absolute(&path).unwrap_or(path);
        eprintln!("{reason}, so the preview is in {}", path.display());
        Ok(())
    }

    #[cfg(feature = "window")]
    fn open_window(self) {
        use super::{build::Project, watch::Watch, window};

        self.tell_of_list();
        let project = Project::find().filter(|_| self.is_watching);
        let mut session = self.into_session();
        if let Some(dots_per_inch) = window::dots_per_inch() {
            session.view.dots_per_inch = dots_per_inch;
        }
        if let Some(project) = project {
            window::run(&mut Watch::new(project, bookmark::write(&session)));
        } else {
            session.open();
            window::run(&mut Live::new(session));
        }
    }

    fn tell_of_list(&self) {
        for guess in self.catalogue.guesses() {
            eprintln!("Using {guess}");
        }
        for problem in self.catalogue.problems() {
            eprintln!("{}: {problem}", problem.severity);
        }
    }

    fn into_session(self) -> Session<'a> {
        let mut session = Session::new(
            self.catalogue,
            panels_from(self.panel),
            self.layouts,
            self.rotation,
            self.speed,
        );
        session.is_side_by_side = self.compared.is_some();
        session.compared = self.compared.unwrap_or_else(usual_comparison);
        session
    }
}

/// A square, a usual and a wide shape, and each set of inks.
fn usual_comparison() -> Vec<AnyPanel> {
    vec![
        panels::EPD_1IN54_V2.into(),
        panels::EPD_2IN66B.into(),
        panels::EPD_2IN7_V2.into(),
        panels::EPD_3IN0G.into(),
    ]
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
