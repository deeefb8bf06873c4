//! A product for a layout that only the tag has.

use shelfink_widgets::message::{self, Description, Refusal};
use shelfink_widgets::{Code, PriceTag, Product, Theme, fonts};

use super::delivery::{Failure, Progress};
use super::sender::Sender;
use crate::problem::{Problem, quoted};

/// Writes the label into `buffer`, after all the checks that need no layout. The tag does the rest.
pub(super) fn write(
    name: &str,
    sender: &Sender,
    product: &Product<'_>,
    description: &Description<'_>,
    buffer: &mut [u8],
) -> Result<Vec<u8>, Failure> {
    let no_label = |error| Failure::no_label(Some(Problem::from_error(error, product)));
    product
        .check_fields()
        .map_err(|error| no_label(error.into()))?;
    let symbol = product.code.map(Code::encode).transpose();
    symbol.map_err(|error| no_label(error.into()))?;
    if !description.has_layout(name) {
        let layouts: Vec<_> = description.layouts().map(quoted).collect();
        let cause = format!(
            "the tag has no layout {}, only {}",
            quoted(name),
            layouts.join(", ")
        );
        return Err(needs_a_picture(&cause));
    }
    let label = sender.layout.designed(product);
    let tag = label.map_or_else(|| PriceTag::new(product), |label| label.tag);
    let label = match message::write_product_for(name, &tag, sender.is_portrait, buffer) {
        Err(Refusal::Unsupported) => {
            return Err(needs_a_picture(
                "the label has a logo, or fonts or a theme that no tag has",
            ));
        }
        written => written.map_err(Failure::refused)?.to_vec(),
    };
    match lacked_ability(&tag, description) {
        Some(lacked) => Err(needs_a_picture(&format!("the tag lacks {lacked}"))),
        None => Ok(label),
    }
}

fn lacked_ability(tag: &PriceTag<'_>, description: &Description<'_>) -> Option<String> {
    let symbology = tag.product().code.map(|code| code.symbology().id());
    let theme = Some(tag.theme().name()).filter(|&name| name != Theme::CLASSIC.name());
    let font_set = Some(tag.fonts().id).filter(|&id| id != fonts::LATIN.id);
    let needs = [
        ("barcode", symbology),
        ("theme", theme),
        ("font set", font_set),
    ];
    needs.into_iter().find_map(|(kind, name)| {
        let name = name?;
        let has_it = description.abilities.split(' ').any(|known| known == name);
        (!has_it).then(|| format!("the {kind} {name}"))
    })
}

fn needs_a_picture(cause: &str) -> Failure {
    let message = format!(
        "{cause}, so it keeps its old label; send from the project that has the layout, which can draw a picture"
    );
    Failure::new(Progress::Refused, Refusal::Unsupported.code(), message)
}
