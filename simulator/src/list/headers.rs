//! The headers that need no `--column`.
//!
//! Only whole headers match. "Unit price", "Cost price" and "Price per kg" must never pass for the price.

use shelfink_widgets::Currency;

use super::options::ColumnRole;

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
            "price variantprice sellingprice sellprice salesprice retailprice shelfprice currentprice productprice itemprice \
             preis verkaufspreis prix prijs pris hinta cena cijena mpc precio prezzo",
            "regularprice normalprice",
            "saleprice now nowprice newprice",
        ],
        ColumnRole::Promo => &[
            "promo promoprice promotionprice promotionalprice saleprice specialprice offerprice discountprice discountedprice \
             newprice nowprice aktionspreis mpczavrijemeposebnogoblikaprodaje",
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
        ColumnRole::Brand => {
            &["brand brands brandname marke marka", "vendor manufacturer valmistaja"]
        }
        ColumnRole::Origin => &["origin countryoforigin herkunft valmistusmaa"],
        ColumnRole::Sku => &["sku variantsku", "articlenumber itemnumber artikelnummer šifra"],
        ColumnRole::Deposit => &["deposit pfand"],
        ColumnRole::Until => &["validuntil until"],
        ColumnRole::Location => &["binlocation bin"],
    }
}

/// Lower case, letters and digits only.
pub(super) fn plain(header: &str) -> String {
    header.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Like [`plain`], without a currency or a remark that tax is included.
pub(super) fn simplified(header: &str) -> String {
    let words =
        header.split(|c: char| !c.is_alphanumeric()).filter(|word| Currency::find(word).is_none());
    let header = plain(&words.collect::<String>());
    let remark = ["inclvat", "incvat", "includingvat", "incltax"]
        .into_iter()
        .find_map(|remark| header.strip_suffix(remark));
    remark.unwrap_or(&header).to_owned()
}

/// The currency code or sign in a header such as `Price (EUR)`.
pub(super) fn currency_mark(header: &str) -> Option<&str> {
    let code =
        header.split(|c: char| !c.is_alphanumeric()).find(|word| Currency::find(word).is_some());
    code.or_else(|| header.matches(['€', '£', '$', '¥']).next())
}
