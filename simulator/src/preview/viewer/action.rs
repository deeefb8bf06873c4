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
    ToggleTrueSize,
    ToggleInspector,
    ToggleSideBySide,
    NextTheme,
    NextAwkward,
    Replay,
}

impl Action {
    /// Takes SDL's name for a key.
    pub fn of_key(name: &str) -> Option<Self> {
        Some(match name {
            "Right" | "Space" => Self::NextProduct,
            "Left" => Self::PreviousProduct,
            "Up" => Self::RaisePrice,
            "Down" => Self::LowerPrice,
            "V" => Self::NextAwkward,
            "O" => Self::PreviousPanel,
            "P" => Self::NextPanel,
            "A" => Self::ToggleSideBySide,
            "G" => Self::ToggleGreys,
            "T" => Self::NextLayout,
            "H" => Self::NextTheme,
            "R" => Self::Rotate,
            "I" => Self::ToggleInspector,
            "Z" => Self::NextZoom,
            "X" => Self::ToggleTrueSize,
            "F" => Self::Replay,
            "S" => Self::NextSpeed,
            "K" => Self::SkipAhead,
            "C" => Self::NextTemperature,
            "D" => Self::ToggleOverlay,
            "L" => Self::ToggleLight,
            _ => return None,
        })
    }
}

/// The lines at the foot of the window: for the label, for looking at it, and for the refresh.
pub(super) const KEY_HELP: [&[(&str, &str)]; 3] = [
    &[
        ("Left, Right", "product"),
        ("Up, Down", "price"),
        ("V", "awkward product"),
        ("T", "layout"),
        ("H", "theme"),
        ("R", "rotate"),
    ],
    &[
        ("O, P", "panel"),
        ("A", "side by side"),
        ("G", "greys"),
        ("I", "inspector"),
        ("Z", "zoom"),
        ("X", "true size"),
        ("L", "front light"),
        ("W", "write a screenshot"),
    ],
    &[
        ("F", "play the refresh"),
        ("S", "speed"),
        ("K", "skip the clock ahead"),
        ("C", "temperature"),
        ("D", "dirty windows"),
        ("Esc", "quit"),
    ],
];
