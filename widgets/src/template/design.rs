//! A layout as a plain value, which is the same on the desktop and on a tag.

use core::cell::Cell;

use embedded_graphics::prelude::*;

use super::kind::Template;
use super::own_fields::is_name;
use super::price_tag::PriceTag;
use super::product::Product;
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
/// time, and must not panic. It must write every amount in [`PriceTag::locale`], where a tag finds
/// the currency.
///
/// A price without its "per kg" or its deposit is an [error](Error::Omitted), and so is a multibuy
/// or a card price without the usual one. The report notes an offer, a unit price or a barcode that is left out,
/// and a field that the function never [asks for](PriceTag::field). The [`parts`](crate::parts) show
/// all of these, and a widget of your own counts if it is marked with its [`Field`].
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

/// What a design's function has done with its [`PriceTag`].
#[derive(Debug, Default)]
pub(super) struct Usage {
    /// A bit for each of the product's own fields.
    pub asked_fields: Cell<u16>,
    /// The large price is that of a multibuy, or needs a loyalty card.
    pub has_conditional_price: Cell<bool>,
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
        let usage = Usage::default();
        let mut tag = *self.tag;
        tag.usage = Some(&usage);
        (self.design.draw)(canvas, &tag)?;
        // The templates look after this themselves.
        if self.design.template.is_none() {
            check_omissions(tag.product, &usage, canvas)?;
        }
        tag.note_unshown_fields(usage.asked_fields.get(), canvas);
        Ok(())
    }
}

/// Holds what a user's function has drawn against what the product has.
#[inline(never)] // Its locals would lie on the stack while the label is drawn.
fn check_omissions(
    product: &Product<'_>,
    usage: &Usage,
    canvas: &mut Canvas<'_>,
) -> Result<(), Error> {
    let has_price = canvas.has_drawn(Field::Price);
    if usage.has_conditional_price.get() && !canvas.has_drawn(Field::RegularPrice) {
        return Err(Error::Omitted(Field::RegularPrice));
    }
    if canvas.has_drawn(Field::Multibuy) && !has_price {
        return Err(Error::Omitted(Field::Price));
    }
    let lost_condition = product.conditions().find(|&field| !canvas.has_drawn(field));
    if let Some(field) = lost_condition.filter(|_| has_price) {
        return Err(Error::Omitted(field));
    }
    let has_unit_price = has_price && product.size.is_some() && product.sold_by.is_none();
    let expected = [
        (Field::Price, true),
        (Field::RegularPrice, product.regular_price.is_some()),
        (Field::Multibuy, product.multibuy.is_some()),
        (Field::UnitPrice, has_unit_price),
        (Field::ValidUntil, !product.valid_until.is_empty()),
        (Field::Barcode, product.code.is_some()),
    ];
    for (field, is_given) in expected {
        if is_given && !canvas.accounts_for(field) {
            canvas.note(Note::NotShown(field));
        }
    }
    Ok(())
}
