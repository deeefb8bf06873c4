//! Headers in twelve languages, and the exports of shop systems. None needs a flag.

use shelfink_simulator::PriceList;

use crate::{check_rows, gists, read};

fn names(list: &PriceList) -> Vec<&str> {
    let products = list.rows.iter().filter_map(|row| row.product());
    products.map(|product| product.name).collect()
}

/// The name, price, offer, size and barcode in each language.
pub const HEADERS: [[&str; 5]; 12] = [
    [
        "Product name",
        "Retail price",
        "Offer price",
        "Pack size",
        "Barcode",
    ],
    ["Bezeichnung", "VK-Preis", "Aktionspreis", "Inhalt", "EAN"],
    [
        "Désignation",
        "Prix de vente",
        "Prix promo",
        "Contenance",
        "Code-barres",
    ],
    [
        "Descripción",
        "PVP",
        "Precio oferta",
        "Contenido",
        "Código de barras",
    ],
    [
        "Descrizione",
        "Prezzo",
        "Prezzo scontato",
        "Formato",
        "Codice a barre",
    ],
    [
        "Produto",
        "Preço",
        "Preço promocional",
        "Conteúdo",
        "Código de barras",
    ],
    [
        "Omschrijving",
        "Verkoopprijs",
        "Actieprijs",
        "Inhoud",
        "Streepjescode",
    ],
    [
        "Nazwa towaru",
        "Cena",
        "Cena promocyjna",
        "Pojemność",
        "Kod kreskowy",
    ],
    [
        "Název",
        "Prodejní cena",
        "Akční cena",
        "Obsah",
        "Čárový kód",
    ],
    ["Benämning", "Pris", "Kampanjpris", "Storlek", "Streckkod"],
    [
        "Tuote",
        "Hinta",
        "Tarjoushinta",
        "Pakkauskoko",
        "Viivakoodi",
    ],
    ["Naziv", "MPC", "Akcijska cijena", "Neto količina", "Barkod"],
];

#[test]
fn twelve_languages() {
    for header in HEADERS.map(|header| header.join(";")) {
        let list = read(format!("{header}\nA;3,00;2,50;500 g;4006381333931\n"));
        assert_eq!(gists(&list), ["250 was 300 for 500 g"], "{header}");
        assert_eq!(list.rows[0].barcode(), Some("4006381333931"), "{header}");
    }
}

#[test]
fn shopify() {
    let list = check_rows(
        "Handle,Title,Option1 Value,Variant Grams,Variant Price,Variant Compare At Price,Image Src,Cost per item",
        &[
            ("mug,Mug,Blue,300,7.50,9.00,a.jpg,3.00", "750 was 900"),
            ("mug,,Red,300,8.00,,,3.00", "800"),
            ("mug,,,,,,b.jpg,", "[row-picture]"),
            ("tea,Tea,Default Title,120,4.00,,c.jpg,2.00", "400"),
        ],
    );
    assert_eq!(names(&list), ["Mug, Blue", "Mug, Red", "Tea"]);
}

#[test]
fn woocommerce() {
    let list = check_rows(
        "ID,Type,SKU,Name,Published,Weight (kg),Sale price,Regular price,Attribute 1 name,Attribute 1 value(s)",
        &[
            (
                "1,variable,S,Shirt,1,,,,Colour,\"Blue, Red\"",
                "[row-parent]",
            ),
            ("2,variation,S-1,Shirt,1,0.2,,20,Colour,Blue", "2000"),
            (
                "3,variation,S-2,Shirt,1,0.2,15,20,Colour,Red",
                "1500 was 2000",
            ),
        ],
    );
    assert_eq!(names(&list), ["Shirt, Blue", "Shirt, Red"]);
}

#[test]
fn square() {
    let list = check_rows(
        "Token,Item Name,Variation Name,Unit and Precision,SKU,Description,Price,Online Sale Price,Current Quantity Main",
        &[
            ("A1,Coffee,Large,,C-1,Hot,3.50,,4", "350"),
            ("A2,Beans,Regular,Pound (lb),B-1,,12.00,,9", "1200 per 1 lb"),
        ],
    );
    assert_eq!(names(&list), ["Coffee, Large", "Beans"]);
}

#[test]
fn loyverse() {
    let list = check_rows(
        "Handle,SKU,Name,Sold by weight,Option 1 name,Option 1 value,Cost,Barcode,Price [Corner Shop],In stock [Corner Shop]",
        &[
            ("cheese,1,Cheese,Y,,,8.00,,12.90,3.5", "1290 per 1 kg"),
            ("cap,2,Cap,N,Size,S,3.00,4006381333931,9.00,2", "900"),
            ("cap,3,,N,,M,3.00,20012342,9.50,4", "950"),
        ],
    );
    assert_eq!(names(&list), ["Cheese", "Cap, S", "Cap, M"]);
}

#[test]
fn erpnext() {
    check_rows(
        "ID,Item Code,Item Name,UOM,Price List,Currency,Rate",
        &[
            ("a1,R-1,Rice,Kg,Standard Selling,INR,80", "8000 per 1 kg"),
            ("a2,R-1,Rice,Kg,Standard Buying,INR,55", "[row-buying]"),
            ("a3,S-1,Soap,Nos,Standard Selling,INR,35", "3500"),
        ],
    );
}

#[test]
fn odoo() {
    check_rows(
        "Internal Reference,Name,Sales Price,Cost,Quantity On Hand,Unit of Measure,Barcode",
        &[
            ("F-1,Lamp,40.0,35.0,12.0,Units,4006381333931", "4000"),
            ("F-2,Apples,2.49,1.1,30.5,kg,", "249 per 1 kg"),
        ],
    );
}

#[test]
fn variants_are_told_apart_under_a_header_in_any_language() {
    let list = read("Name;Szín;Price\nCap;kék;9,00\nCap;piros;9,00\nMug;fehér;4,00\n");
    assert_eq!(names(&list), ["Cap, kék", "Cap, piros", "Mug"]);
}

#[test]
fn lightspeed() {
    let list = check_rows(
        "handle,sku,name,variant_option_one_name,variant_option_one_value,weight_unit,supply_price,retail_price",
        &[
            (
                "ale,4006381333931,Ale 330ml,Size,Can,LB,1.10,2.00",
                "200 for 330 ml",
            ),
            (
                "ale,012345678905,Ale 330ml,Size,Case,,,21.00",
                "2100 [size-differs]",
            ),
            ("mat,10025,Mat,,,,0.90,1.75", "175"),
        ],
    );
    assert_eq!(names(&list), ["Ale 330ml, Can", "Ale 330ml, Case", "Mat"]);
    let barcodes: Vec<_> = list.rows.iter().map(|row| row.barcode()).collect();
    assert_eq!(
        barcodes,
        [Some("4006381333931"), Some("012345678905"), None]
    );
}

#[test]
fn wix() {
    let list = check_rows(
        "handleId,fieldType,name,sku,price,surcharge,productOptionDescription1",
        &[
            ("p1,Product,Rug,,40.0,,Small;Large", "4000"),
            ("p1,Variant,,R-S,,,Small", "4000"),
            ("p1,Variant,,R-L,,12.5,Large", "5250"),
            ("p2,Product,Fish &amp; chips bowl,B-1,9.5,,", "950"),
        ],
    );
    assert_eq!(
        names(&list),
        ["Rug", "Rug, Small", "Rug, Large", "Fish & chips bowl"]
    );
}

#[test]
fn rows_of_one_name_get_no_leftover_cell_but_a_warning() {
    let list = read("Name;Zzz;Price\nCap;IN;9,00\nCap;CM;12,00\n");
    assert_eq!(names(&list), ["Cap", "Cap"]);
    assert!(
        crate::list_warning(&list, "name-repeated")
            .unwrap()
            .contains("rows 2 and 3")
    );
}
