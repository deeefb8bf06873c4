//! The size and inks of one tag, kept so that a proof can draw for it while it is away.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use serde::{Deserialize, Serialize};
use shelfink_widgets::message::Profile;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct TagDisplay {
    /// The panel's id. An access point names none.
    panel: String,
    width_px: u32,
    height_px: u32,
    pitch_um: Option<u16>,
    accent: [u8; 3],
    highlight: [u8; 3],
    has_greys: bool,
}

impl TagDisplay {
    pub fn of(profile: &Profile<'_>) -> Self {
        let channels = |color: Rgb888| [color.r(), color.g(), color.b()];
        Self {
            panel: profile.panel.to_owned(),
            width_px: profile.size.width,
            height_px: profile.size.height,
            pitch_um: profile.pitch_um,
            accent: channels(profile.accent),
            highlight: channels(profile.highlight),
            has_greys: profile.has_greys,
        }
    }

    pub fn profile(&self) -> Profile<'_> {
        let color = |[red, green, blue]: [u8; 3]| Rgb888::new(red, green, blue);
        let mut profile = Profile::new("", &self.panel, Size::new(self.width_px, self.height_px));
        profile.pitch_um = self.pitch_um;
        profile.accent = color(self.accent);
        profile.highlight = color(self.highlight);
        profile.has_greys = self.has_greys;
        profile
    }
}
