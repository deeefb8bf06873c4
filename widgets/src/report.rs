//! What happened to a label's content while it was drawn.
//!
//! Widgets write here through their canvas. A note is for a label that is still right to show;
//! whatever would make it wrong is an [`Error`](crate::Error).

use core::fmt;

use embedded_graphics::{prelude::*, primitives::Rectangle};

use crate::field::{FIELDS, Field};

/// Something that a label shows differently from how it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Note {
    /// The field ends in an ellipsis.
    Shortened(Field),
    /// There was no room for the field.
    Dropped(Field),
    /// A later layer of a [`Stack`](crate::Stack) draws into the field's box.
    Covered(Field),
    /// The template has no place for the field.
    NotShown(Field),
    /// A box stands for this character, and for any later ones that the field's font lacks.
    MissingGlyph(Field, char),
    /// The field has an emoji or another pictograph, which is not drawn.
    EmojiLeftOut(Field),
    /// The field is in a script such as Arabic, Hebrew or Thai, whose letters a bitmap font puts in
    /// the wrong order or form.
    NeedsShaping(Field),
    /// The barcode's modules are narrower than GS1 allows.
    #[non_exhaustive]
    NarrowModules {
        /// Their width.
        module_um: u16,
        /// The least that GS1 allows.
        minimum_um: u16,
    },
    /// The linear barcode did not fit at a scannable width, so a Data Matrix carries its data.
    CodeReplaced,
    /// The offer saves nothing, so no reduction is claimed.
    NoReduction,
    /// The pack size is zero, or the unit price rounds to zero or is too large.
    NoUnitPrice,
    /// A widget is larger than its area, so only a part of it shows.
    CutOff,
    /// The template is for a product with this field, so it looks like another.
    Lacking(Field),
}

impl Note {
    /// The field that the note names, if it names one.
    pub const fn field(&self) -> Option<Field> {
        match *self {
            Self::Shortened(field)
            | Self::Dropped(field)
            | Self::Covered(field)
            | Self::NotShown(field)
            | Self::MissingGlyph(field, _)
            | Self::EmojiLeftOut(field)
            | Self::Lacking(field)
            | Self::NeedsShaping(field) => Some(field),
            _ => None,
        }
    }

    /// A stable kebab-case name for the kind of note.
    pub const fn code(&self) -> &'static str {
        match self {
            Self::Shortened(_) => "text-shortened",
            Self::Dropped(_) => "field-dropped",
            Self::Covered(_) => "field-covered",
            Self::NotShown(_) => "field-not-shown",
            Self::MissingGlyph(..) => "missing-glyph",
            Self::EmojiLeftOut(_) => "emoji-left-out",
            Self::NeedsShaping(_) => "needs-shaping",
            Self::NarrowModules { .. } => "barcode-narrow",
            Self::CodeReplaced => "barcode-replaced",
            Self::NoReduction => "no-reduction",
            Self::NoUnitPrice => "no-unit-price",
            Self::CutOff => "widget-cut-off",
            Self::Lacking(_) => "field-lacking",
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Shortened(field) => write!(f, "the {field} was shortened to fit"),
            Self::Dropped(field) => write!(f, "the {field} was left out for lack of room"),
            Self::Covered(field) => write!(f, "something is drawn over the {field}"),
            Self::NotShown(field) => write!(f, "this template does not show the {field}"),
            Self::MissingGlyph(field, glyph) => {
                let number = u32::from(glyph);
                write!(
                    f,
                    "the font of the {field} lacks {glyph:?} (U+{number:04X}); a box stands for it"
                )
            }
            Self::EmojiLeftOut(field) => write!(f, "an emoji in the {field} was left out"),
            Self::NeedsShaping(field) => write!(
                f,
                "a tag's font cannot order or join the letters of the {field}; draw the label on a desktop, with a TTF or OTF"
            ),
            Self::NarrowModules {
                module_um: width,
                minimum_um: least,
            } => write!(
                f,
                "the barcode's modules are {}.{:03} mm wide, below GS1's {}.{:03} mm, so it may not scan",
                width / 1000,
                width % 1000,
                least / 1000,
                least % 1000
            ),
            Self::CodeReplaced => f.write_str(
                "the barcode does not fit at a scannable width, so a Data Matrix carries its data",
            ),
            Self::NoReduction => f.write_str("the offer saves nothing, so none is shown"),
            Self::NoUnitPrice => f.write_str("no unit price follows from this price and pack size"),
            Self::CutOff => {
                f.write_str("a widget is larger than its room, so part of it is cut off")
            }
            Self::Lacking(field) => write!(
                f,
                "this template is for a product with a {field}, and this one has none"
            ),
        }
    }
}

pub(crate) const MAX_NOTES: usize = 10;

/// The width of a barcode's modules, and the least that its symbology allows; 0 for none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ModuleWidth {
    pub module_px: u16,
    pub least_um: u16,
}

impl ModuleWidth {
    pub fn note(self, pitch_um: u16) -> Option<Note> {
        let module_um = self.module_px.saturating_mul(pitch_um);
        (1..self.least_um)
            .contains(&module_um)
            .then_some(Note::NarrowModules {
                module_um,
                minimum_um: self.least_um,
            })
    }

    /// Whether it is too narrow at every pitch at which `other` is.
    fn is_tighter_than(self, other: Self) -> bool {
        u32::from(self.module_px) * u32::from(other.least_um)
            <= u32::from(other.module_px) * u32::from(self.least_um)
    }
}

/// The account of one drawing. It is the same for every band of a picture.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888};
/// use shelfink_widgets::{Note, prelude::*};
///
/// let mut display = MockDisplay::<Rgb888>::new();
/// display.set_allow_overdraw(true);
/// let name = Text::new("Extra virgin olive oil").with_max_lines(1).with_field(Field::Name);
/// let report = name.draw_on(&mut display)?;
/// assert_eq!(report.notes(), [Note::Shortened(Field::Name)]);
/// assert!(report.area(Field::Name).is_some());
/// # Ok::<(), DrawError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    notes: heapless::Vec<Note, MAX_NOTES, u8>,
    unlisted: u16,
    /// Of the barcode that is nearest to being too narrow, or furthest beyond that.
    modules: ModuleWidth,
    /// 0 if it is not known.
    pitch_um: u16,
    /// Left, top, right and bottom, from the label's corner.
    edges: [[u16; 4]; FIELDS],
    #[cfg(feature = "inspect")]
    pub(crate) inspection: crate::inspect::Inspection,
}

impl Report {
    /// The first ten notes; none if everything is shown as given.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// How many more notes there were.
    pub fn unlisted_notes(&self) -> usize {
        self.unlisted.into()
    }

    /// Each widget's box and each note's place.
    #[cfg(feature = "inspect")]
    pub fn inspection(&self) -> &crate::inspect::Inspection {
        &self.inspection
    }

    /// The width of the barcode's modules, if there is one and the pixel pitch was given. Of several
    /// barcodes, it is that of the narrowest for its kind.
    pub fn module_um(&self) -> Option<u16> {
        let module_um = self.modules.module_px.saturating_mul(self.pitch_um);
        (module_um != 0).then_some(module_um)
    }

    /// Checks the barcodes for a pixel pitch that was not known while drawing. If several are too
    /// narrow, the note is on the worst.
    pub fn set_pitch_um(&mut self, pitch_um: u16) {
        self.pitch_um = pitch_um;
        if let Some(note) = self.modules.note(pitch_um) {
            self.add(note);
        }
    }

    pub(crate) fn add_modules(&mut self, modules: ModuleWidth, pitch_um: Option<u16>) {
        self.pitch_um = pitch_um.unwrap_or(0);
        if modules.is_tighter_than(self.modules) {
            self.modules = modules;
        }
    }

    pub(crate) fn note_count(&self) -> usize {
        self.notes.len() + self.unlisted_notes()
    }

    /// The box around all that was drawn for `field`, from the label's top left corner. A product's
    /// own fields share the box of [`Field::Other`].
    pub fn area(&self, field: Field) -> Option<Rectangle> {
        let [left, top, right, bottom] = *self.edges.get(field.box_index())?;
        let size = Size::new((right - left).into(), (bottom - top).into());
        (right != 0).then_some(Rectangle::new(Point::new(left.into(), top.into()), size))
    }

    pub(crate) fn add(&mut self, note: Note) {
        if !self.notes.contains(&note) && self.notes.push(note).is_err() {
            self.unlisted = self.unlisted.saturating_add(1);
        }
    }

    pub(crate) fn cover(&mut self, field: Field, [left, top, right, bottom]: [u16; 4]) {
        if let Some(edges) = self.edges.get_mut(field.box_index()) {
            *edges = match *edges {
                [_, _, 0, _] => [left, top, right, bottom],
                [l, t, r, b] => [l.min(left), t.min(top), r.max(right), b.max(bottom)],
            };
        }
    }
}
