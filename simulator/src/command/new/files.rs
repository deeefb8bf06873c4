//! From the examples' files to those of a new project.

use std::path::Path;

use shelfink_driver::{AnyPanel, Inks};
use shelfink_widgets::PriceTag;

use super::source::Source;
use crate::file;
use crate::hardware::tag::Tag;
use crate::layout::Layout;
use crate::preview::samples::samples;
use crate::problem::Error;

// `FILES`, each with its path in `starter`, and the example's layout as the module `label`.
include!(concat!(env!("OUT_DIR"), "/starter.rs"));

/// The name of the example's package and of its layout.
const EXAMPLE_NAME: &str = "\"my-label\"";
const EXAMPLE_PANEL: &str = "EPD_2IN66B";
const SNAPSHOT: &str = "tests/snapshot.png";

/// What the example gets from the repository's workspace.
const OWN_WORKSPACE: &str = r#"
# The window animates every pixel, and a proof draws thousands of labels.
[profile.dev.package]
embedded-graphics.opt-level = 2
embedded-graphics-core.opt-level = 2
embedded-graphics-simulator.opt-level = 2
shelfink-driver.opt-level = 1
shelfink-simulator.opt-level = 1
shelfink-widgets.opt-level = 1

[profile.dev.package."*"]
debug = false

[workspace]
exclude = ["firmware"]
"#;

pub(super) struct Project {
    /// The layout's name.
    pub name: String,
    pub panel: AnyPanel,
    pub board: &'static str,
    pub source: Source,
    pub has_window: bool,
}

impl Project {
    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        let mut tag = Tag::new(self.panel);
        let product = samples()[1].with_fields(label::SAMPLE_FIELDS);
        tag.show(&Layout::from(&label::LABEL), &product)?;
        for &(starter_path, text) in FILES {
            if let Some(path) = self.place(starter_path) {
                file::write(&folder.join(&path), self.adapt(&path, text).as_bytes())?;
            }
        }
        tag.picture().save(folder.join(SNAPSHOT))
    }

    /// Where a file goes in the project. `None` for another board's.
    fn place(&self, starter_path: &str) -> Option<String> {
        match starter_path.split_once('/')? {
            ("project", path) => Some(path.to_owned()),
            (board, path) if board == self.board => Some(format!("firmware/{path}")),
            _ => None,
        }
    }

    fn adapt(&self, path: &str, text: &str) -> String {
        match path {
            "Cargo.toml" => self.manifest(text),
            "firmware/Cargo.toml" => self.firmware_manifest(text),
            "src/lib.rs" => text
                .replace(EXAMPLE_PANEL, &panel_constant(self.panel))
                .replace(EXAMPLE_NAME, &format!("{:?}", self.name)),
            // Among the examples, two boards share this file.
            "firmware/src/main.rs" => text.replace("#[path = \"../../embassy_board.rs\"]\n", ""),
            _ => text.to_owned(),
        }
    }

    fn manifest(&self, example: &str) -> String {
        let mut text = example.replace(EXAMPLE_NAME, &format!("{:?}", self.package()));
        if self.has_window {
            text = text.replace(
                "default = [\"desktop\"]",
                "default = [\"desktop\", \"window\"]",
            );
        }
        if is_quick(self.panel) {
            text = text.replace("/driver\" }", "/driver\", features = [\"quick\"] }");
        }
        self.source.rewrite(&text, "../..") + OWN_WORKSPACE
    }

    fn firmware_manifest(&self, example: &str) -> String {
        let package = self.package();
        let mut text = String::new();
        for line in example.lines() {
            match line.split_once(" = ") {
                Some(("name", _)) => text += &format!("name = \"{package}-firmware\"\n"),
                Some(("license", _)) => {}
                Some(("label", _)) => {
                    text += &format!(
                        "label = {{ package = {package:?}, path = \"..\", default-features = false }}\n"
                    );
                }
                Some(("shelfink-widgets", _)) if self.has_large_fonts() => {
                    text += &format!("{}\n", line.replace("\"tag\"", "\"large-fonts\", \"tag\""));
                }
                _ => text += &format!("{line}\n"),
            }
        }
        self.source.rewrite(&text, "../../..")
    }

    /// They would not fit the nRF52811's flash.
    fn has_large_fonts(&self) -> bool {
        let product = samples()[1];
        let tag = PriceTag::new(&product);
        let parts = tag.parts(self.panel.spec().size(), None);
        self.board != "nrf52811" && parts.is_ok_and(|parts| parts.scale().is_large())
    }

    /// The layout's name, as far as Cargo allows that for a package and its program.
    fn package(&self) -> String {
        /// Cargo has folders of these names beside a program.
        const RESERVED: [&str; 4] = ["build", "deps", "examples", "incremental"];
        let name = self
            .name
            .to_ascii_lowercase()
            .replace(|letter: char| !letter.is_ascii(), "_");
        let starts_well = name.starts_with(|letter: char| letter.is_ascii_alphabetic());
        if starts_well && !name.starts_with("shelfink") && !RESERVED.contains(&name.as_str()) {
            name
        } else {
            format!("label-{name}")
        }
    }
}

fn is_quick(panel: AnyPanel) -> bool {
    matches!(panel, AnyPanel::TriColor(panel) if panel.spec().partial_ms.is_some())
}

/// The panel's name in [`shelfink_driver::panels`].
fn panel_constant(panel: AnyPanel) -> String {
    let spec = panel.spec();
    let ending = match spec.inks {
        Inks::Grey => "_GREY",
        _ if is_quick(panel) => "_QUICK",
        _ => "",
    };
    format!("EPD_{}{ending}", spec.id.to_uppercase().replace('-', "_"))
}
