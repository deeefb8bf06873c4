//! The units that goods are measured in, and their exact sizes.

use core::str::FromStr;

use super::pack_size::SizeError;

/// A unit that goods are sold in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Unit {
    /// g
    Gram,
    /// kg
    Kilogram,
    /// ml
    Millilitre,
    /// cl
    Centilitre,
    /// l
    Litre,
    /// m
    Metre,
    /// A count.
    Piece,
    /// The avoirdupois ounce.
    Ounce,
    /// The avoirdupois pound.
    Pound,
    /// The US fluid ounce.
    FluidOunce,
    /// mg
    Milligram,
    /// dl
    Decilitre,
    /// The US liquid pint.
    Pint,
    /// The US liquid quart.
    Quart,
    /// The US gallon.
    Gallon,
    /// The British pint of 568 ml.
    ImperialPint,
    /// m²
    SquareMetre,
}

/// What a unit measures. Only units of one dimension convert.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dimension {
    Mass,
    Volume,
    Length,
    Area,
    Count,
}

/// These make every unit a whole number, since ounces and pints are defined in metric terms.
const GRAM: u64 = 1_600_000;
const MILLILITRE: u64 = 16_000_000;
const OUNCE: u64 = 45_359_237;
const FLUID_OUNCE: u64 = 473_176_473;
const IMPERIAL_PINT: u64 = 9_092_180_000;

const SPELLINGS: [(Unit, &str); 17] = [
    (Unit::Gram, "g|gr|gram|grams"),
    (Unit::Kilogram, "kg|kilo|kilogram|kilograms"),
    (Unit::Millilitre, "ml"),
    (Unit::Centilitre, "cl"),
    (Unit::Litre, "l|lt|ltr|litre|litres|liter|liters"),
    (Unit::Metre, "m|metre|metres|meter|meters"),
    (
        Unit::Piece,
        "pcs|pc|piece|pieces|ct|count|ea|each|pack|pk|st|stk|stück|szt|kom|kpl|ks",
    ),
    (Unit::Ounce, "oz|ounce|ounces"),
    (Unit::Pound, "lb|lbs|pound|pounds"),
    (Unit::FluidOunce, "floz"),
    (Unit::Milligram, "mg"),
    (Unit::Decilitre, "dl"),
    (Unit::Pint, "pt|pint|pints"),
    (Unit::Quart, "qt|quart|quarts"),
    (Unit::Gallon, "gal|gallon|gallons"),
    (Unit::ImperialPint, "imppt"),
    (Unit::SquareMetre, "m²|m2|sqm"),
];

impl Unit {
    /// The usual abbreviation.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Gram => "g",
            Self::Kilogram => "kg",
            Self::Millilitre => "ml",
            Self::Centilitre => "cl",
            Self::Litre => "l",
            Self::Metre => "m",
            Self::Piece => "pcs",
            Self::Ounce => "oz",
            Self::Pound => "lb",
            Self::FluidOunce => "fl\u{A0}oz",
            Self::Milligram => "mg",
            Self::Decilitre => "dl",
            Self::Pint | Self::ImperialPint => "pt",
            Self::Quart => "qt",
            Self::Gallon => "gal",
            Self::SquareMetre => "m²",
        }
    }

    /// The unit that a pack in this one is priced by, unless another is asked for.
    pub(super) const fn usual_basis(self) -> Self {
        match self {
            Self::Milligram | Self::Gram => Self::Kilogram,
            Self::Millilitre | Self::Centilitre | Self::Decilitre | Self::ImperialPint => {
                Self::Litre
            }
            unit => unit,
        }
    }

    pub(super) const fn dimension(self) -> Dimension {
        match self.usual_basis() {
            Self::Kilogram | Self::Ounce | Self::Pound => Dimension::Mass,
            Self::Metre => Dimension::Length,
            Self::SquareMetre => Dimension::Area,
            Self::Piece => Dimension::Count,
            _ => Dimension::Volume,
        }
    }

    /// The unit's exact size, to compare with others of its dimension.
    pub(super) const fn magnitude(self) -> u64 {
        match self {
            Self::Milligram => GRAM / 1000,
            Self::Gram => GRAM,
            Self::Kilogram => 1000 * GRAM,
            Self::Ounce => OUNCE,
            Self::Pound => 16 * OUNCE,
            Self::Millilitre => MILLILITRE,
            Self::Centilitre => 10 * MILLILITRE,
            Self::Decilitre => 100 * MILLILITRE,
            Self::Litre => 1000 * MILLILITRE,
            Self::FluidOunce => FLUID_OUNCE,
            Self::Pint => 16 * FLUID_OUNCE,
            Self::Quart => 32 * FLUID_OUNCE,
            Self::Gallon => 128 * FLUID_OUNCE,
            Self::ImperialPint => IMPERIAL_PINT,
            Self::Metre | Self::SquareMetre | Self::Piece => 1,
        }
    }
}

/// Reads an abbreviation or a name, ignoring case, spaces and full stops.
impl FromStr for Unit {
    type Err = SizeError;

    fn from_str(text: &str) -> Result<Self, SizeError> {
        let letters = text
            .chars()
            .filter(|&c| c != '.' && !c.is_whitespace())
            .flat_map(char::to_lowercase);
        let known = |names: &str| {
            names
                .split('|')
                .any(|name| name.chars().eq(letters.clone()))
        };
        SPELLINGS
            .iter()
            .find(|(_, names)| known(names))
            .map(|&(unit, _)| unit)
            .ok_or(SizeError::Unit)
    }
}
