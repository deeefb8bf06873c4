//! The fonts of each kind of text, as large as suits one label.

use super::Parts;
use crate::template::sizes::{Ladder, at_most, line_px, share};
use crate::text::FontSet;

/// Small print is read from close by, so on big glass it stays this far below a caption's size.
const SMALL_PERCENT_OF_CAPTION: u32 = 75;
/// The fonts of the name take over from this part of the largest font for amounts on.
const TITLE_FROM_PERCENT: u32 = 112;

impl Parts<'_> {
    /// The tag's fonts, in the sizes that the templates give a name, an amount, a caption and small
    /// print on this label. Text of your own then grows with the glass as theirs does.
    pub fn fonts(&self) -> FontSet {
        let mut fonts = *self.theme.fonts;
        fonts.title = self.title(self.scale.px(self.theme.name_px));
        fonts.strong = self.strong(self.scale.px(self.theme.amount_px));
        fonts.body = self.body(self.caption_px());
        fonts.small = self.small();
        fonts
    }

    pub(super) fn caption_px(&self) -> u32 {
        self.scale.px(self.theme.caption_px)
    }

    /// The fonts of a name, with lines of at most `most_px`.
    pub(super) fn title(&self, most_px: u32) -> Ladder {
        let fonts = self.theme.fonts;
        self.sized(fonts.title, fonts.large_title, most_px)
    }

    /// The same for amounts, and for words that are light on dark.
    pub(super) fn strong(&self, most_px: u32) -> Ladder {
        let fonts = self.theme.fonts;
        if share(line_px(fonts.strong), TITLE_FROM_PERCENT) < most_px {
            return self.title(most_px);
        }
        at_most(fonts.strong, most_px)
    }

    /// The same for other words.
    pub(super) fn body(&self, most_px: u32) -> Ladder {
        let fonts = self.theme.fonts;
        self.sized(fonts.body, fonts.large_body, most_px)
    }

    pub(super) fn small(&self) -> Ladder {
        let fonts = self.theme.fonts;
        let most_px = share(self.caption_px(), SMALL_PERCENT_OF_CAPTION);
        self.sized(fonts.small, fonts.large_body, most_px)
    }

    fn sized(&self, usual: Ladder, large: Ladder, most_px: u32) -> Ladder {
        at_most(if self.scale.is_large() { large } else { usual }, most_px)
    }
}
