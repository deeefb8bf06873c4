//! What the user can do in the window.

/// How fast the window's clock runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Speed {
    /// As on the panel.
    #[default]
    Real,
    /// Ten times as fast.
    Fast,
    /// Refreshes are not played out.
    Instant,
}

impl Speed {
    pub(super) fn next(self) -> Self {
        match self {
            Self::Real => Self::Fast,
            Self::Fast => Self::Instant,
            Self::Instant => Self::Real,
        }
    }

    pub(super) fn describe(self) -> &'static str {
        match self {
            Self::Real => "real time",
            Self::Fast => "10 × speed",
            Self::Instant => "instant",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    NextProduct,
    PreviousProduct,
    RaisePrice,
    LowerPrice,
    NextPanel,
    PreviousPanel,
    ToggleGreys,
    NextLayout,
    Rotate,
    NextSpeed,
    SkipAhead,
    NextTemperature,
    ToggleOverlay,
    ToggleLight,
    NextZoom,
}

pub(super) const KEY_HELP: [(&str, &str); 14] = [
    ("Left, Right", "product"),
    ("Up, Down", "price"),
    ("O, P", "panel"),
    ("G", "greys"),
    ("T", "template"),
    ("R", "rotate"),
    ("S", "speed"),
    ("K", "skip the clock ahead"),
    ("C", "temperature"),
    ("D", "dirty windows"),
    ("L", "front light"),
    ("Z", "zoom"),
    ("W", "write a screenshot"),
    ("Esc", "quit"),
];
