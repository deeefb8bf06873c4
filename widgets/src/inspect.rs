//! Where each widget lay and what each note was about, for a preview to show.

use embedded_graphics::primitives::Rectangle;

use crate::report::Note;

const MAX_WIDGETS: usize = 160;
const MAX_FINDINGS: usize = 24;
const SUBJECT_BYTES: usize = 48;

/// The details of one drawing; see [`Report::inspection`](crate::Report::inspection). Areas are from
/// the label's top left corner.
#[derive(Clone, Debug, Default)]
pub struct Inspection {
    widgets: heapless::Vec<(&'static str, Rectangle), MAX_WIDGETS>,
    findings: heapless::Vec<Finding, MAX_FINDINGS>,
}

/// A note at its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The note.
    pub note: Note,
    /// The area of the widget that made it, which may be empty.
    pub area: Rectangle,
    subject: heapless::String<SUBJECT_BYTES>,
}

impl Finding {
    /// The start of the text, or the name of the widget, that the note is about. It may be empty.
    pub fn subject(&self) -> &str {
        &self.subject
    }
}

impl Inspection {
    /// The name and the area of the first 160 widgets that had any room, each before its children.
    pub fn widgets(&self) -> impl DoubleEndedIterator<Item = (&'static str, Rectangle)> {
        self.widgets
            .iter()
            .map(|&(name, area)| (short_name(name), area))
    }

    /// The first 24 notes. One that two widgets made is here twice.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    pub(crate) fn add_widget(&mut self, type_name: &'static str, area: Rectangle) {
        if !area.is_zero_sized() {
            // The limit is stated, and the report's notes do not depend on it.
            let _ = self.widgets.push((type_name, area));
        }
    }

    pub(crate) fn add_finding(&mut self, note: Note, area: Rectangle, subject: &str) {
        let start = subject.get(..subject.floor_char_boundary(SUBJECT_BYTES));
        let subject = start.unwrap_or_default().try_into().unwrap_or_default();
        let finding = Finding {
            note,
            area,
            subject,
        };
        if !self.findings.contains(&finding) {
            let _ = self.findings.push(finding);
        }
    }
}

/// Two reports are equal if they say the same of a label, however they were drawn.
impl PartialEq for Inspection {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Inspection {}

/// A type's name without its path and its parameters.
pub(crate) fn short_name(type_name: &str) -> &str {
    let path = type_name.split('<').next().unwrap_or_default();
    path.rsplit("::").next().unwrap_or_default()
}
