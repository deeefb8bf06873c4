//! A shop's look: the fonts, sizes, margins and colours of its labels.

use crate::canvas::Role;
use crate::layout::Align;
use crate::price::Digits;
use crate::text::{FontSet, fonts};

/// The colours of one part of a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Paint {
    /// The letters and digits.
    pub text: Role,
    /// The box behind them.
    pub fill: Role,
    /// The width of a line in ink: around a price, or below a name. 0 for none.
    pub line_px: u8,
}

impl Paint {
    /// Ink on paper.
    pub const PLAIN: Self = Self::new(Role::Ink, Role::Paper);

    /// `text` on `fill`, without a line.
    pub const fn new(text: Role, fill: Role) -> Self {
        Self {
            text,
            fill,
            line_px: 0,
        }
    }

    /// Adds a line.
    #[must_use]
    pub const fn with_line(self, line_px: u8) -> Self {
        Self { line_px, ..self }
    }

    pub(super) fn is_plain(self) -> bool {
        self.fill == Role::Paper && self.line_px == 0
    }
}

/// How a [`PriceTag`](crate::PriceTag) looks. Start from a built-in theme and change its fields.
///
/// Lengths are for a label of about 2.7 inches, and grow on larger glass. A colour that the display
/// lacks is replaced by one that keeps offers apart from everyday prices.
///
/// ```
/// use shelfink_widgets::prelude::*;
///
/// const OURS: Theme = {
///     let mut theme = Theme::CLASSIC.named("ours");
///     theme.heading = Paint::new(Role::Paper, Role::Accent);
///     theme.radius_px = 6;
///     theme
/// };
/// let tea = Product::new("Green tea", Money::new(249, Currency::EUR));
/// let tag = PriceTag::new(&tea).with_theme(&OURS);
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Theme {
    name: &'static str,
    /// The fonts of every text but the large digits of a price.
    pub fonts: &'static FontSet,
    /// Those digits, if they are not the built-in ones.
    pub digits: Option<&'static Digits>,
    /// Whether a mark stands between the whole units and the raised cents.
    pub has_decimal_mark: bool,
    /// The greatest height of a line of the product's name. It picks a font from the ladder.
    pub name_px: u8,
    /// The same for small amounts, such as the unit price.
    pub amount_px: u8,
    /// The same for the details below the name, and for the words beside an amount.
    pub caption_px: u8,
    /// The space at the label's edge.
    pub margin_px: u8,
    /// Rounds the box around a price, and moves it in from the label's edge.
    pub radius_px: u8,
    /// Where the name stands in its line.
    pub name_align: Align,
    /// Puts the price on the left of a wide label, and all else on the right.
    pub price_on_left: bool,
    /// The name and the details below it.
    pub heading: Paint,
    /// An everyday price.
    pub price: Paint,
    /// A reduced price.
    pub promotion: Paint,
    /// A price with a condition: a multibuy or a loyalty price.
    pub offer: Paint,
    /// That condition, above the price.
    pub banner: Paint,
    /// The discount, and the line through the old price.
    pub reduction: Role,
}

impl Theme {
    /// The default: black on white, with colour only for offers.
    pub const CLASSIC: &Self = &Self {
        name: "classic",
        fonts: &fonts::LATIN,
        digits: None,
        has_decimal_mark: true,
        name_px: 28,
        amount_px: 24,
        caption_px: 18,
        margin_px: 6,
        radius_px: 0,
        name_align: Align::Start,
        price_on_left: false,
        heading: Paint::PLAIN,
        price: Paint::PLAIN,
        promotion: Paint::new(Role::Paper, Role::Accent),
        offer: Paint::new(Role::Ink, Role::Highlight),
        banner: Paint::new(Role::Paper, Role::Accent),
        reduction: Role::Accent,
    };

    /// A discounter's: the name in a black band, no decimal mark, and every price on yellow where there is yellow.
    pub const BOLD: &Self = &Self {
        name: "bold",
        has_decimal_mark: false,
        margin_px: 5,
        heading: Paint::new(Role::Paper, Role::Ink),
        price: Paint::new(Role::Ink, Role::Highlight),
        ..*Self::CLASSIC
    };

    /// A market stall's: a smaller name centred over a rule, and the price on the left in a rounded box.
    pub const MARKET: &Self = &Self {
        name: "market",
        name_px: 24,
        amount_px: 20,
        radius_px: 10,
        name_align: Align::Center,
        price_on_left: true,
        heading: Paint::PLAIN.with_line(1),
        price: Paint::PLAIN.with_line(1),
        banner: Paint::new(Role::Paper, Role::Ink),
        ..*Self::CLASSIC
    };

    /// Every built-in theme.
    pub const ALL: &[&Self] = &[Self::CLASSIC, Self::BOLD, Self::MARKET];

    /// Looks a built-in theme up by its name, ignoring case.
    pub fn find(name: &str) -> Option<&'static Self> {
        let mut known = Self::ALL.iter().copied();
        known.find(|theme| theme.name.eq_ignore_ascii_case(name))
    }

    /// A short lower-case name, such as `classic`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The built-in theme that this one equals in all but its fonts and its name, if any.
    pub fn built_in(&self) -> Option<&'static Self> {
        let look = |theme: &Self| {
            let lengths = [
                theme.name_px,
                theme.amount_px,
                theme.caption_px,
                theme.margin_px,
                theme.radius_px,
            ];
            let paints = [
                theme.heading,
                theme.price,
                theme.promotion,
                theme.offer,
                theme.banner,
            ];
            (
                lengths,
                paints,
                theme.name_align,
                theme.price_on_left,
                theme.reduction,
                theme.digits.is_none(),
                theme.has_decimal_mark,
            )
        };
        Self::ALL
            .iter()
            .copied()
            .find(|known| look(known) == look(self))
    }

    /// A copy under another name, as the start of a theme of your own.
    #[must_use]
    pub const fn named(&self, name: &'static str) -> Self {
        Self { name, ..*self }
    }
}
