//! The widgets that every template is made of.
//!
//! [`PriceTag::parts`] works out all that a label says. Each part is then a widget in the tag's
//! theme, words and locale, which fits itself to the area that it is given. This label has the
//! price on top:
//!
//! ```
//! use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
//! use shelfink_widgets::prelude::*;
//!
//! fn label<D>(target: &mut D, product: &Product) -> Result<Report, DrawError<D::Error>>
//! where
//!     D: DrawTarget<Color: From<Rgb888>>,
//! {
//!     let tag = PriceTag::new(product).with_theme(Theme::BOLD);
//!     let parts = tag.parts(target.bounding_box().size, None)?;
//!     let facts = Column::new((parts.amounts(), parts.small_print())).padded(4);
//!     Column::new((
//!         Row::new((parts.price().weighted(3), facts.weighted(2))).weighted(1),
//!         parts.name().fixed(48),
//!         parts.barcode().padded(Insets::symmetric(0, 3)),
//!     ))
//!     .draw_on(target)
//! }
//! ```
//!
//! The report knows nothing of a part that is left out. Leaving out [`Amounts`] leaves out the
//! unit price and the deposit, which the law may ask for.

mod amounts;
mod banner;
mod barcode;
mod description;
mod details;
mod headline;
mod name;
mod pair;
mod price;
mod small_print;
mod type_sizes;

use embedded_graphics::prelude::*;

pub use amounts::Amounts;
pub use barcode::{BarcodeSlot, Posture};
pub use description::Description;
pub use details::{Details, Shown};
pub use name::{NameBlock, NameFit};
pub use price::PriceBlock;
pub use small_print::SmallPrint;

pub(super) use barcode::CodeChoice;
pub(super) use description::{INFO, InfoCode};
pub(super) use headline::draw_headline;

use self::description::Info;
use super::deck::Deck;
use super::kind::Template;
use super::price_tag::PriceTag;
pub use super::sizes::Scale;
use super::theme::Theme;
use crate::canvas::{Canvas, Role, Widget, bounded};
use crate::error::Error;
use crate::layout::Align;

pub(super) type DrawPart = fn(&Parts<'_>, &mut Canvas<'_>) -> Result<(), Error>;

/// All that one label says, from which its widgets are taken. See the [module](self).
#[derive(Debug)]
pub struct Parts<'a> {
    pub(super) deck: Deck<'a>,
    pub(super) theme: &'a Theme,
    pub(super) label: Size,
    pub(super) scale: Scale,
    pub(super) code: Option<CodeChoice<'a>>,
    /// The label's area is paper already, so the barcode need not clear its own.
    pub(super) is_on_paper: bool,
    /// The height of a linear code's bars.
    bar_px: u8,
}

impl<'a> Parts<'a> {
    #[inline(always)]
    pub(super) fn blank(tag: &'a PriceTag<'a>, label: Size) -> Self {
        let label = bounded(label);
        Self {
            deck: Deck::new(tag),
            theme: &tag.theme,
            label,
            scale: Scale::new(label, &tag.theme),
            code: None,
            is_on_paper: false,
            bar_px: 0,
        }
    }

    pub(super) fn write(&mut self, pitch_um: Option<u16>) -> Result<(), Error> {
        self.deck.write()?;
        let pitch_um = pitch_um.filter(|&pitch_um| pitch_um != 0);
        self.bar_px = barcode::bar_px(self.label, pitch_um);
        if let Some(code) = self.deck.product.code {
            self.code = Some(CodeChoice::find(code, self, pitch_um)?);
        }
        Ok(())
    }

    /// The tag that these are the parts of.
    pub const fn tag(&self) -> &'a PriceTag<'a> {
        self.deck.tag
    }

    /// The size of the label that they were made for.
    pub const fn label_size(&self) -> Size {
        self.label
    }

    /// The theme's margins and lengths on this label.
    pub const fn scale(&self) -> Scale {
        self.scale
    }

    /// What stands in the price's place. It is never `Info`, and `Standard` for an offer that saves
    /// nothing.
    pub const fn template(&self) -> Template {
        self.deck.template
    }

    /// The name, with the details below it and the logo beside it.
    pub fn name(&self) -> NameBlock<'_> {
        NameBlock {
            parts: self,
            has_details: true,
        }
    }

    /// The brand, pack size and origin alone, for use with [`NameBlock::without_details`].
    pub fn details(&self) -> Details<'_> {
        Details {
            parts: self,
            align: Align::Start,
            role: Role::Ink,
            name_px: u8::MAX,
        }
    }

    /// The price to pay, with its offer.
    pub fn price(&self) -> PriceBlock<'_> {
        PriceBlock {
            parts: self,
            has_sold_by: true,
        }
    }

    /// The unit price, the regular price and the deposit.
    pub fn amounts(&self) -> Amounts<'_> {
        Amounts {
            parts: self,
            align: Align::Start,
            step: None,
            is_sold_by: false,
            role: Role::Ink,
        }
    }

    /// "per kg" alone, for use with [`PriceBlock::without_sold_by`]. Other goods have no such line.
    pub fn sold_by(&self) -> Amounts<'_> {
        Amounts {
            is_sold_by: true,
            ..self.amounts()
        }
    }

    /// The end of the offer and the article number.
    pub fn small_print(&self) -> SmallPrint<'_> {
        SmallPrint {
            parts: self,
            align: Align::Start,
        }
    }

    /// The barcode, in a form that scans on this label.
    pub fn barcode(&self) -> BarcodeSlot<'_> {
        BarcodeSlot {
            parts: self,
            extra_px: 0,
        }
    }

    /// The description, as running text.
    pub fn description(&self) -> Description<'_> {
        Description { parts: self }
    }

    /// The [`description`](Self::description), if the tag's template is `Info` and the product has
    /// one. Unlike that method, this links running text only into a firmware with that template.
    pub fn info(&self) -> Option<impl Widget> {
        let code = self.deck.tag.info?;
        (!self.deck.product.description.is_empty()).then_some(Info(self, code))
    }
}
