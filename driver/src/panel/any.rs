//! A panel whose pixel type is known only at run time.

use embedded_graphics::pixelcolor::Gray2;

use super::builder::Panel;
use super::spec::Spec;
use crate::color::{BlackWhite, BlackWhiteYellow, QuadColor, TriColor};

/// A panel chosen at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyPanel {
    /// A black/white panel.
    BlackWhite(&'static Panel<BlackWhite>),
    /// A tri-colour panel.
    TriColor(&'static Panel<TriColor>),
    /// A four-colour panel.
    QuadColor(&'static Panel<QuadColor>),
    /// A black, white and yellow panel.
    BlackWhiteYellow(&'static Panel<BlackWhiteYellow>),
    /// A black/white panel, driven in four greys.
    Grey(&'static Panel<Gray2>),
}

impl AnyPanel {
    /// The panel's facts.
    pub const fn spec(self) -> &'static Spec {
        match self {
            Self::BlackWhite(panel) => panel.spec(),
            Self::TriColor(panel) => panel.spec(),
            Self::QuadColor(panel) => panel.spec(),
            Self::BlackWhiteYellow(panel) => panel.spec(),
            Self::Grey(panel) => panel.spec(),
        }
    }
}

macro_rules! any_panel_from {
    ($($color:ident => $variant:ident),+) => {$(
        impl From<&'static Panel<$color>> for AnyPanel {
            fn from(panel: &'static Panel<$color>) -> Self {
                Self::$variant(panel)
            }
        }
    )+};
}
any_panel_from!(
    BlackWhite => BlackWhite,
    TriColor => TriColor,
    QuadColor => QuadColor,
    BlackWhiteYellow => BlackWhiteYellow,
    Gray2 => Grey
);
