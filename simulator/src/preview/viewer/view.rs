//! How the glass is looked at. None of this changes the label.

use embedded_graphics::prelude::Point;

const MAX_ZOOM: u32 = 8;
/// What desktops assume of a screen that does not tell.
const USUAL_DOTS_PER_INCH: f32 = 96.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Zoom {
    /// The largest whole zoom that fits the window.
    #[default]
    Fit,
    Times(u32),
    /// A millimetre of glass is a millimetre of screen.
    TrueSize,
}

impl Zoom {
    pub fn next(self) -> Self {
        match self {
            Self::Fit | Self::TrueSize => Self::Times(1),
            Self::Times(MAX_ZOOM..) => Self::Fit,
            Self::Times(times) => Self::Times(times + 1),
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::Fit => "fitted".into(),
            Self::Times(times) => format!("{times} ×"),
            Self::TrueSize => "true size".into(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub zoom: Zoom,
    pub has_dirty_windows: bool,
    pub has_front_light: bool,
    pub has_inspector: bool,
    /// In the window's coordinates.
    pub pointer: Option<Point>,
    pub dots_per_inch: f32,
}

impl Default for View {
    fn default() -> Self {
        Self {
            zoom: Zoom::Fit,
            has_dirty_windows: false,
            has_front_light: false,
            has_inspector: false,
            pointer: None,
            dots_per_inch: USUAL_DOTS_PER_INCH,
        }
    }
}
