//! Labels that were sent and never answered.
//!
//! A stalled link may still deliver such a label, long after its run. The tag takes it unless it
//! has had another with that sequence number, so the next run must use the number up, even if the
//! tag shows the right label.

use std::path::PathBuf;

use crate::file;

/// A note about one tag, in the user's state folder. Sending goes on where none can be kept.
pub(super) struct Unanswered(Option<PathBuf>);

impl Unanswered {
    pub fn of(tag_id: &str) -> Self {
        let name: String = tag_id.bytes().map(|byte| format!("{byte:02x}")).collect();
        Self(file::state_folder().map(|folder| folder.join(format!("unanswered-{name}"))))
    }

    pub fn is(&self, sequence: u32) -> bool {
        let noted = self
            .0
            .as_ref()
            .and_then(|path| std::fs::read_to_string(path).ok());
        noted == Some(sequence.to_string())
    }

    pub fn note(&self, sequence: u32) {
        if let Some(path) = &self.0 {
            let _ = file::write(path, sequence.to_string().as_bytes());
        }
    }

    pub fn clear(&self) {
        if let Some(path) = &self.0 {
            let _ = std::fs::remove_file(path);
        }
    }
}
