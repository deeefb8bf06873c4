//! Changes to a product that try a layout hard.

use shelfink_widgets::{Money, Product};

const LONG_NAME: &str = "Stone-ground wholemeal spelt and rye sourdough loaf with toasted sunflower, \
    pumpkin and golden linseeds, thickly sliced, family size";
const HUGE_PRICE_MINOR: u64 = 9_999_999;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Awkward {
    LongName,
    HugePrice,
    NoBarcode,
}

impl Awkward {
    pub const ALL: [Self; 3] = [Self::LongName, Self::HugePrice, Self::NoBarcode];

    pub fn name(self) -> &'static str {
        match self {
            Self::LongName => "long name",
            Self::HugePrice => "huge price",
            Self::NoBarcode => "no barcode",
        }
    }

    pub fn apply(self, product: &mut Product<'_>) {
        match self {
            Self::LongName => product.name = LONG_NAME,
            Self::NoBarcode => product.code = None,
            Self::HugePrice => {
                let currency = product.price.currency();
                product.price = Money::new(HUGE_PRICE_MINOR, currency);
                // An offer stays one.
                if let Some(regular_price) = &mut product.regular_price {
                    *regular_price = Money::new(HUGE_PRICE_MINOR * 5 / 4, currency);
                }
            }
        }
    }
}
