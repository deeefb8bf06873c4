//! The kinds of barcode, each with its encoder and its rules.

use core::fmt;

use super::error::CodeError;
use super::modules::Modules;
use super::{code128, data_matrix, ean13, linear, qr};

type Encode = fn(&str, &mut Modules) -> Result<(), CodeError>;

const RETAIL_MIN_UM: Option<u16> = Some(264);
const LOGISTICS_MIN_UM: Option<u16> = Some(495);
const MATRIX_MIN_UM: Option<u16> = Some(396);

/// A kind of barcode. Only those that a program names are linked, with the Data Matrix that
/// stands in for a linear code.
///
/// ```
/// use shelfink_widgets::{Code, Symbology};
///
/// let bin = Code::new(Symbology::CODE128, "B-14-03");
/// assert_eq!(bin.to_matrix().map(Code::symbology), Some(Symbology::DATA_MATRIX));
/// ```
#[derive(Clone, Copy)]
pub struct Symbology {
    id: &'static str,
    pub(super) encode: Encode,
    /// In modules, before and after; a 2D code has the first all round.
    pub(super) quiet_zone: (u8, u8),
    min_module_um: Option<u16>,
    /// For a code with guard bars: the first module of each group of readable digits, and their number.
    pub(crate) digit_groups: &'static [(i8, u8)],
    pub(super) fallback: Option<&'static Self>,
}

impl Symbology {
    /// EAN-13: 13 digits, the check digit included.
    pub const EAN13: &Self =
        &Self::retail("ean13", ean13::encode, (11, 7), &[(-8, 1), (3, 6), (50, 6)]);
    /// EAN-8: 8 digits.
    pub const EAN8: &Self = &Self::retail("ean8", linear::ean8, (7, 7), &[(3, 4), (36, 4)]);
    /// UPC-A: 12 digits.
    pub const UPC_A: &Self = &Self::retail(
        "upca",
        linear::upc_a,
        (9, 9),
        &[(-8, 1), (10, 5), (50, 5), (96, 1)],
    );
    /// UPC-E: 8 digits, from the number system to the check digit.
    pub const UPC_E: &Self = &Self {
        fallback: Some(&Self::matrix("gs1-datamatrix", data_matrix::from_upc_e, 1)),
        ..Self::retail("upce", linear::upc_e, (9, 7), &[(-8, 1), (3, 6), (51, 1)])
    };
    /// ITF-14: 14 digits. It is drawn without bearer bars.
    pub const ITF14: &Self = &Self {
        min_module_um: LOGISTICS_MIN_UM,
        ..Self::retail("itf14", linear::itf14, (10, 10), &[])
    };
    /// Code 128: up to 64 ASCII characters.
    pub const CODE128: &Self = &Self::general("code128", code128::code128);
    /// GS1-128: up to 48 characters, written like `(01)04006381333931(17)271231`.
    pub const GS1_128: &Self = &Self {
        min_module_um: LOGISTICS_MIN_UM,
        fallback: Some(Self::GS1_DATA_MATRIX),
        ..Self::general("gs1-128", code128::gs1_128)
    };
    /// Code 39: up to 30 capitals, digits, spaces and `-.$/+%`.
    pub const CODE39: &Self = &Self::general("code39", linear::code39);
    /// QR, with error correction M or better: up to 213 bytes of text, or more digits.
    ///
    /// Encoding takes a small MCU long, so make the [`Symbol`](crate::Symbol) once and not for each band.
    pub const QR: &Self = &Self::matrix("qr", qr::qr, 4);
    /// Data Matrix: up to 174 ASCII characters, or twice as many digits.
    pub const DATA_MATRIX: &Self = &Self::matrix("datamatrix", data_matrix::data_matrix, 1);
    /// GS1 DataMatrix: up to 127 characters, written like [`GS1_128`](Self::GS1_128)'s.
    pub const GS1_DATA_MATRIX: &Self =
        &Self::matrix("gs1-datamatrix", data_matrix::gs1_data_matrix, 1);

    /// Every symbology.
    pub const ALL: &[&Self] = &[
        Self::EAN13,
        Self::EAN8,
        Self::UPC_A,
        Self::UPC_E,
        Self::CODE128,
        Self::GS1_128,
        Self::ITF14,
        Self::CODE39,
        Self::QR,
        Self::DATA_MATRIX,
        Self::GS1_DATA_MATRIX,
    ];

    const GTIN_MATRIX: &Self = &Self::matrix("gs1-datamatrix", data_matrix::from_gtin, 1);

    const fn retail(
        id: &'static str,
        encode: Encode,
        quiet_zone: (u8, u8),
        digit_groups: &'static [(i8, u8)],
    ) -> Self {
        let fallback = Some(Self::GTIN_MATRIX);
        Self {
            id,
            encode,
            quiet_zone,
            min_module_um: RETAIL_MIN_UM,
            digit_groups,
            fallback,
        }
    }

    const fn general(id: &'static str, encode: Encode) -> Self {
        let fallback = Some(Self::DATA_MATRIX);
        Self {
            id,
            encode,
            quiet_zone: (10, 10),
            min_module_um: None,
            digit_groups: &[],
            fallback,
        }
    }

    const fn matrix(id: &'static str, encode: Encode, quiet: u8) -> Self {
        let quiet_zone = (quiet, quiet);
        Self {
            id,
            encode,
            quiet_zone,
            min_module_um: MATRIX_MIN_UM,
            digit_groups: &[],
            fallback: None,
        }
    }

    /// A short lower-case name, such as `ean13`.
    pub const fn id(&self) -> &'static str {
        self.id
    }

    /// The narrowest module that GS1 allows, if it has a rule.
    pub const fn min_module_um(&self) -> Option<u16> {
        self.min_module_um
    }
}

impl PartialEq for Symbology {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Symbology {}

impl fmt::Debug for Symbology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id)
    }
}
