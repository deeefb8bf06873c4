//! The headers that need no `--column`.
//!
//! Only whole headers match. "Unit price", "Cost price" and "Price per kg" must never pass for the price.

use shelfink_widgets::{Currency, Unit};

use super::options::ColumnRole;
use super::price::is_currency_mark;

/// Headers that stand over offer prices in some lists, and over flags or percentages in others.
pub(super) const VAGUE_PROMO: &str = "promo sale offer angebot aktion";

/// Groups of equally good headers, best first, in the form that [`simplified`] gives.
pub(super) fn known(role: ColumnRole) -> &'static [&'static str] {
    match role {
        ColumnRole::Name => &[
            "productname itemname articlename producttitle",
            "name title nimi naziv nazwa namn navn naam nom nombre bezeichnung artikelbezeichnung artikelname produktname",
            "product productdescription itemdescription",
            "description",
            "item article",
        ],
        ColumnRole::Price => &[
            "price variantprice sellingprice sellprice retail retailprice shelfprice currentprice productprice itemprice \
             preis verkaufspreis prix prijs pris hinta cena cijena mpc precio prezzo",
            "regularprice normalprice",
            "saleprice salesprice now nowprice newprice",
        ],
        ColumnRole::Promo => &[
            "promoprice promotionprice promotionalprice saleprice salesprice specialprice offerprice discountprice discountedprice \
             newprice now nowprice aktionspreis angebotspreis prixpromo mpczavrijemeposebnogoblikaprodaje",
            VAGUE_PROMO,
        ],
        ColumnRole::Was => &[
            "was wasprice oldprice previousprice priorprice compareatprice variantcompareatprice najnižacijenauposljednjih30dana",
            "originalprice regularprice normalprice",
        ],
        ColumnRole::Barcode => &[
            "barcode variantbarcode gtinupceanorisbn barkod strichcode streckkod kodkreskowy",
            "gtin gtin13",
            "ean ean13 eancode eanupc upcean",
            "upc upca upccode",
        ],
        ColumnRole::Size => &[
            "packsize packagesize netcontent netweight netquantity pullokoko netokoličina inhalt",
            "size",
            "content contents volume",
        ],
        ColumnRole::Unit => &["sizeunit jedinicamjere", "unit uom unitofmeasure"],
        ColumnRole::Count => &["packcount multipack"],
        ColumnRole::Brand => &[
            "brand brands brandname marke marka",
            "vendor manufacturer valmistaja",
        ],
        ColumnRole::Origin => &["origin countryoforigin herkunft valmistusmaa"],
        ColumnRole::Sku => &[
            "sku variantsku",
            "articlenumber itemnumber artikelnummer šifra",
        ],
        ColumnRole::Deposit => &["deposit pfand"],
        ColumnRole::Until => &["validuntil until"],
        ColumnRole::Location => &["binlocation bin"],
    }
}

/// Lower case, letters and digits only.
pub(super) fn plain(header: &str) -> String {
    header
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

/// Like [`plain`], without a currency, a unit of size or a remark that tax is included.
pub(super) fn simplified(header: &str) -> String {
    let header = match bracketed(header) {
        Some((before, mark)) if is_currency_mark(mark) => before,
        Some((before, _)) if unit(header).is_some() && is_size(before) => before,
        _ => header,
    };
    let words = header
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| Currency::find(word).is_none());
    let header = plain(&words.collect::<String>());
    let remark = ["inclvat", "incvat", "includingvat", "incltax"]
        .into_iter()
        .find_map(|remark| header.strip_suffix(remark));
    remark.unwrap_or(&header).to_owned()
}

/// Whether a header such as `Promo %` or `Price (¢)` rules out whole amounts of money.
pub(super) fn counts_something_else(header: &str) -> bool {
    header.contains(['%', '#', '¢'])
}

/// The currency code or sign in a header such as `Price (EUR)`.
pub(super) fn currency_mark(header: &str) -> Option<&str> {
    let code = header
        .split(|c: char| !c.is_alphanumeric())
        .find(|word| Currency::find(word).is_some());
    let remark = bracketed(header).map(|(_, remark)| remark);
    code.or(remark.filter(|mark| is_currency_mark(mark)))
        .or_else(|| header.matches(['€', '£', '$', '¥']).next())
}

/// The unit in a header such as `Size (ml)`.
pub(super) fn unit(header: &str) -> Option<Unit> {
    bracketed(header)?.1.parse().ok()
}

fn is_size(header: &str) -> bool {
    known(ColumnRole::Size)
        .iter()
        .any(|group| is_in(group, &plain(header)))
}

pub(super) fn is_in(group: &str, name: &str) -> bool {
    group.split(' ').any(|known| known == name)
}

/// A header's own words, and the remark in brackets at its end.
fn bracketed(header: &str) -> Option<(&str, &str)> {
    let (before, remark) = header.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
    Some((before, remark.trim())).filter(|(_, remark)| !remark.is_empty())
}
