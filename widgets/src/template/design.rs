//! A layout as a plain value, which is the same on the desktop and on a tag.

use core::cell::Cell;

use embedded_graphics::prelude::*;

use super::kind::Template;
use super::own_fields::is_name;
use super::price_tag::PriceTag;
use crate::canvas::{Canvas, Widget};
use crate::error::{Error, FieldError};
use crate::field::Field;
use crate::report::Note;

type Draw = fn(&mut Canvas<'_>, &PriceTag<'_>) -> Result<(), Error>;

/// A layout: a name, a function that draws a whole label, and the fields that it shows.
///
/// The [`PriceTag`] brings the product, the locale, the words and the theme. The one value serves
/// the preview, snapshots, proofs and sending, and a tag that lists it lays its products out itself.
///
/// ```
/// use shelfink_widgets::{Error, prelude::*};
///
/// pub const WINE: Design = Design::new("wine", wine).with_fields(&["stock"]);
///
/// fn wine(canvas: &mut Canvas, tag: &PriceTag) -> Result<(), Error> {
///     let parts = tag.parts(canvas.size(), canvas.pitch_um())?;
///     let facts = Column::new((parts.amounts(), tag.field_text("stock"))).padded(6);
///     let middle = Row::new((facts.weighted(2), parts.price().weighted(3)));
///     Column::new((parts.name().fixed(44), middle.weighted(1), parts.barcode())).draw(canvas)
/// }
/// ```
///
/// A tag draws a label many times, a few rows at a time, so the function must draw the same each
/// time. The report notes a field that the product has and the function never
/// [asks for](PriceTag::field). It also notes a price that is shown without its "per kg" or its
/// deposit: the [`parts`](crate::parts) show both, and so does a text that is marked as
/// [`Field::SoldBy`] or [`Field::Deposit`].
#[derive(Clone, Copy, Debug)]
pub struct Design {
    name: &'static str,
    draw: Draw,
    fields: &'static [&'static str],
    template: Option<Template>,
}

macro_rules! built_in_designs {
    ($($constant:ident $template:ident),+) => {
        $(
            #[doc = concat!("[`Template::", stringify!($template), "`].")]
            pub const $constant: Self = Self {
                name: Template::$template.id(),
                draw: |canvas, tag| tag.with_template(Template::$template).draw(canvas),
                fields: &[],
                template: Some(Template::$template),
            };
        )+

        /// Every built-in template. A firmware that uses this list links them all.
        pub const TEMPLATES: &[Self] = &[$(Self::$constant),+];

        /// The design of a built-in template.
        pub const fn of(template: Template) -> &'static Self {
            match template {
                $(Template::$template => &Self::$constant,)+
            }
        }
    };
}

impl Design {
    built_in_designs!(
        STANDARD Standard,
        PROMOTION Promotion,
        MULTIBUY Multibuy,
        LOYALTY Loyalty,
        SOLD_OUT SoldOut,
        BIN Bin,
        INFO Info
    );

    /// A layout of your own. Messages and `--template` choose it by `name`, which has 1 to 32
    /// bytes of letters, digits, `-` and `_`.
    pub const fn new(name: &'static str, draw: Draw) -> Self {
        Self {
            name,
            draw,
            fields: &[],
            template: None,
        }
    }

    /// Names the product's [own fields](crate::Product::with_fields) that it shows. A price list's
    /// columns with these headers then fill them.
    #[must_use]
    pub const fn with_fields(self, fields: &'static [&'static str]) -> Self {
        Self { fields, ..self }
    }

    /// The name.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The names of the fields that it shows.
    pub const fn fields(&self) -> &'static [&'static str] {
        self.fields
    }

    /// The template, if this is a built-in one.
    pub const fn template(&self) -> Option<Template> {
        self.template
    }

    /// The label of one product, as a widget that fills its area.
    pub const fn label<'a>(&'a self, tag: &'a PriceTag<'a>) -> impl Widget + use<'a> {
        DesignedLabel { design: self, tag }
    }

    pub(crate) fn check_names(&self) -> Result<(), FieldError> {
        let are_names = is_name(self.name) && self.fields.iter().all(|name| is_name(name));
        are_names.then_some(()).ok_or(FieldError::DesignName)
    }
}

struct DesignedLabel<'a> {
    design: &'a Design,
    tag: &'a PriceTag<'a>,
}

impl Widget for DesignedLabel<'_> {
    fn measure(&self, available: Size) -> Size {
        available
    }

    fn draw(&self, canvas: &mut Canvas<'_>) -> Result<(), Error> {
        self.design.check_names()?;
        self.tag.product.check_fields()?;
        let asked = Cell::new(0);
        let mut tag = *self.tag;
        tag.asked_fields = Some(&asked);
        (self.design.draw)(canvas, &tag)?;
        // The templates look after this themselves.
        if self.design.template.is_none() {
            for field in tag.product.conditions() {
                if canvas.has_drawn(Field::Price) && !canvas.has_drawn(field) {
                    canvas.note(Note::NotShown(field));
                }
            }
        }
        tag.note_unshown_fields(asked.get(), canvas);
        Ok(())
    }
}
