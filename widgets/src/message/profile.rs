//! What a tag tells a sender about itself.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};

use super::abilities::Abilities;
use super::content::Content;
use super::refusal::Refusal;
use super::values::{Reader, Writer};
use crate::canvas::{Palette, Role};
use crate::template::{Design, Template};

/// Longer than any panel takes at room temperature.
const USUAL_REFRESH_MS: u32 = 60_000;

/// A tag's name and glass: all that it takes to draw a label as the tag would.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray2, prelude::*};
/// use shelfink_widgets::message::Profile;
///
/// let profile = Profile::new("42", "2in7-v2", Size::new(264, 176)).with_inks_of::<Gray2>();
/// assert!(profile.has_greys);
/// assert_eq!(profile.label_size(true), Size::new(176, 264));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Profile<'a> {
    /// What the tag shows before its first label: up to 32 ASCII characters.
    pub id: &'a str,
    /// The panel's id, such as `2in66b`.
    pub panel: &'a str,
    /// The size in landscape. A label in portrait has the sides swapped.
    pub size: Size,
    /// The distance between pixels, if it is known.
    pub pitch_um: Option<u16>,
    /// The ink that stands for [`Role::Accent`].
    pub accent: Rgb888,
    /// The ink that stands for [`Role::Highlight`].
    pub highlight: Rgb888,
    /// Whether the glass has two greys between black and white.
    pub has_greys: bool,
    /// The longest that an update takes, and so how long a sender waits for its reply.
    pub refresh_ms: u32,
}

impl<'a> Profile<'a> {
    /// A black and white tag of unknown pitch, whose updates take up to a minute.
    pub const fn new(id: &'a str, panel: &'a str, size: Size) -> Self {
        Self {
            id,
            panel,
            size,
            pitch_um: None,
            accent: Rgb888::BLACK,
            highlight: Rgb888::WHITE,
            has_greys: false,
            refresh_ms: USUAL_REFRESH_MS,
        }
    }

    /// Takes the inks from the default [`Palette`] for pixels of type `C`.
    #[must_use]
    pub fn with_inks_of<C: PixelColor + From<Rgb888> + Into<Rgb888>>(self) -> Self {
        let palette = Palette::<C>::default();
        Self {
            accent: palette.color(Role::Accent).into(),
            highlight: palette.color(Role::Highlight).into(),
            has_greys: palette.color(Role::DarkGrey) != palette.color(Role::Ink),
            ..self
        }
    }

    /// The size of a label.
    pub const fn label_size(&self, is_portrait: bool) -> Size {
        if is_portrait {
            Size::new(self.size.height, self.size.width)
        } else {
            self.size
        }
    }

    /// The colours of a label.
    pub const fn palette(&self) -> Palette<Rgb888> {
        let palette = Palette::new(Rgb888::WHITE, Rgb888::BLACK)
            .with_accent(self.accent)
            .with_highlight(self.highlight);
        if self.has_greys {
            palette.with_greys(Role::DARK_GREY_RGB, Role::LIGHT_GREY_RGB)
        } else {
            palette
        }
    }

    /// The role that has `color` in the [`palette`](Self::palette), for turning a drawing into a
    /// [picture](super::write_picture).
    pub fn role_of(&self, color: Rgb888) -> Option<Role> {
        use Role::{Accent, DarkGrey, Highlight, Ink, LightGrey, Paper};
        let palette = self.palette();
        let roles = [Paper, Ink, Accent, Highlight, DarkGrey, LightGrey];
        roles.into_iter().find(|&role| palette.color(role) == color)
    }
}

/// A tag's account of itself, in its reply to an ask.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Description<'a> {
    /// Its name and glass.
    pub profile: Profile<'a>,
    /// The longest frame that it takes, not counting the zeros around it.
    pub capacity_bytes: u32,
    /// The names of its [`Abilities`], each followed by a space. Layouts of its own are not among them.
    pub abilities: &'a str,
    /// Each layout of its own, followed by a comma: its name and its fields, with spaces between.
    own_layouts: &'a str,
}

impl<'a> Description<'a> {
    /// Whether the tag has the layout, barcode, theme and fonts that `content` names.
    pub fn can_draw(&self, content: &Content<'_>) -> bool {
        let has_layout = |design: &Design| self.has_layout(design.name());
        content.design().is_none_or(has_layout) && content.needs().all(|name| self.has(name))
    }

    /// Whether it has a layout of this name, in any case of its ASCII letters.
    pub fn has_layout(&self, name: &str) -> bool {
        self.layouts().any(|known| known.eq_ignore_ascii_case(name))
    }

    /// The names of its layouts: its own, and then its built-in templates.
    pub fn layouts(&self) -> impl Iterator<Item = &'a str> {
        let own = self.own_layouts.split_terminator(',');
        let own_names = own.filter_map(|words| words.split(' ').next());
        let templates = Template::ALL.iter().map(|template| template.id());
        own_names.chain(
            templates
                .filter(|name| self.has(name))
                .map(|name| name as &str),
        )
    }

    /// The fields that one of its layouts shows.
    pub fn fields_of(&self, layout: &str) -> impl Iterator<Item = &'a str> + use<'a> {
        let found = self.own_layouts.split(',').find_map(|words| {
            let (name, fields) = words.split_once(' ')?;
            name.eq_ignore_ascii_case(layout).then_some(fields)
        });
        found.unwrap_or_default().split_terminator(' ')
    }

    fn has(&self, ability: &str) -> bool {
        self.abilities.split(' ').any(|known| known == ability)
    }

    pub(super) fn read(reader: &mut Reader<'a>) -> Result<Self, Refusal> {
        let profile = Profile {
            id: reader.take()?,
            panel: reader.take()?,
            size: Size::new(reader.take()?, reader.take()?),
            pitch_um: reader.take()?,
            accent: read_color(reader)?,
            highlight: read_color(reader)?,
            has_greys: reader.take()?,
            refresh_ms: reader.take()?,
        };
        Ok(Self {
            profile,
            capacity_bytes: reader.take()?,
            abilities: reader.take()?,
            own_layouts: reader.take_if_any()?,
        })
    }

    /// A tag has its abilities as tables and not as text, so it writes from the parts.
    pub(super) fn write(
        profile: &Profile<'_>,
        capacity_bytes: u32,
        abilities: &Abilities,
        writer: &mut Writer<'_>,
    ) -> Result<(), Refusal> {
        writer.put(profile.id)?;
        writer.put(profile.panel)?;
        writer.put(profile.size.width)?;
        writer.put(profile.size.height)?;
        writer.put(profile.pitch_um)?;
        for ink in [profile.accent, profile.highlight] {
            writer.put([ink.r(), ink.g(), ink.b()])?;
        }
        writer.put(profile.has_greys)?;
        writer.put(profile.refresh_ms)?;
        writer.put(capacity_bytes)?;
        writer.put_pieces(&|piece| abilities.spell_names(piece))?;
        writer.put_pieces(&|piece| abilities.spell_own_designs(piece))
    }
}

fn read_color(reader: &mut Reader<'_>) -> Result<Rgb888, Refusal> {
    let [red, green, blue] = reader.take()?;
    Ok(Rgb888::new(red, green, blue))
}
