//! What a project brings to the command: its layouts and its panel.

use shelfink_driver::{AnyPanel, panels};
use shelfink_widgets::Design;

use crate::problem::{Error, quoted};

/// For `--template`: the built-in template that suits each product's prices.
pub const AUTOMATIC: &str = "automatic";

#[derive(Clone, Copy, Debug)]
pub struct Choices {
    pub designs: &'static [Design],
    pub panel: Option<AnyPanel>,
    pub sample_fields: &'static [(&'static str, &'static str)],
}

impl Choices {
    /// The project's layouts, and then the templates whose names they have not taken.
    pub fn all_designs(&self) -> impl Iterator<Item = &'static Design> + use<> {
        let own = self.designs;
        let is_free =
            move |template: &&Design| !own.iter().any(|design| is_named(design, template.name()));
        own.iter().chain(Design::TEMPLATES.iter().filter(is_free))
    }

    pub fn names(&self) -> String {
        let names = self.all_designs().map(Design::name).chain([AUTOMATIC]);
        Vec::from_iter(names).join(", ")
    }

    /// The layout of this name, or without one the project's first. `None` is [`AUTOMATIC`].
    pub fn design(&self, name: Option<&str>) -> Result<Option<&'static Design>, Error> {
        let Some(name) = name else {
            return Ok(self.designs.first());
        };
        match self.all_designs().find(|design| is_named(design, name)) {
            None if !name.eq_ignore_ascii_case(AUTOMATIC) => Err(Error::Input(format!(
                "--template: there is no layout {}; choose one of {}",
                quoted(name),
                self.names()
            ))),
            found => Ok(found),
        }
    }

    /// The panel that was given, or else the project's, or else the preview's usual one.
    pub fn panel(&self, given: Option<AnyPanel>) -> AnyPanel {
        given.or(self.panel).unwrap_or(panels::EPD_2IN66B.into())
    }
}

fn is_named(design: &Design, name: &str) -> bool {
    design.name().eq_ignore_ascii_case(name)
}
