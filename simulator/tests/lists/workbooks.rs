//! Workbooks and XML. LibreOffice wrote the workbooks, from `fixtures/workbooks/list.fods`.

use shelfink_simulator::{ListOptions, PriceList};
use shelfink_widgets::Currency;

use crate::support::garbled;
use crate::{gists, read, refusal};

const FLAT_ODS: &[u8] = include_bytes!("../fixtures/workbooks/list.fods");
const ODS: &[u8] = include_bytes!("../fixtures/workbooks/list.ods");
const XLS: &[u8] = include_bytes!("../fixtures/workbooks/list.xls");
const XLSX: &[u8] = include_bytes!("../fixtures/workbooks/list.xlsx");
const EXCEL_XML: &[u8] = include_bytes!("../fixtures/workbooks/list.xml");
const ELEMENTS: &str = "<?xml version='1.0'?><shop><name>Corner</name><items>
    <item><supplier><name>Acme</name></supplier><name>Tea &amp; <![CDATA[<milk>]]></name>
          <price currency='GBP'>1.50</price></item>
    <item><price currency='GBP'>2.00</price><name>Mug</name></item></items></shop>";

#[test]
fn every_kind_of_workbook_gives_the_list_on_its_later_sheet() {
    for (index, file) in [FLAT_ODS, ODS, XLS, XLSX, EXCEL_XML]
        .into_iter()
        .enumerate()
    {
        let list = read(file);
        assert_eq!(gists(&list), ["410 for 250 g", "123450"], "{index}");
        assert_eq!(list.rows[0].name, "Gruyère & Brot 250 g", "{index}");
        assert_eq!(list.rows[0].barcode(), Some("4006381333931"), "{index}");
        assert_eq!(list.rows[0].line, 4, "{index}");
    }
}

#[test]
fn a_currency_in_a_number_format_counts() {
    for file in [FLAT_ODS, ODS, XLSX] {
        let list = read(file);
        assert_eq!(list.rows[0].price.unwrap().currency(), Currency::CHF);
        assert!(!list.is_currency_assumed);
    }
    // The formats of these are not read, so the euro is said to be assumed.
    assert!(read(XLS).is_currency_assumed);
}

#[test]
fn flat_xml_has_its_cells_in_elements_or_attributes() {
    let list = read(ELEMENTS);
    assert_eq!(gists(&list), ["150", "200"]);
    assert_eq!(list.rows[0].name, "Tea & <milk>");
    assert_eq!(list.rows[0].price.unwrap().currency(), Currency::GBP);

    let attributes = "<l><p name='Tea' price='1,50'/><p name='Mug' price='2,00'/></l>";
    assert_eq!(gists(&read(attributes)), ["150", "200"]);
}

#[test]
fn entities_are_not_expanded() {
    let text = "<!DOCTYPE l [<!ENTITY a 'Tea'>]><l><p><name>&a;</name><price>1.50</price></p></l>";
    let message = refusal(text);
    assert!(message.contains("entit"), "{message}");
}

#[test]
fn repeated_cells_cannot_pass_the_limits() {
    let source = std::str::from_utf8(FLAT_ODS).unwrap();
    let price = "table:style-name=\"money\"";
    let wide = source.replace(price, "table:number-columns-repeated=\"4000000000\"");
    assert!(refusal(wide).contains("2000 columns"));
    let row = "<table:table-row table:number-rows-repeated=\"4000000000\">\n";
    let long = source.replace("<table:table-row>\n", row);
    assert!(refusal(long).contains("more than the limit"));
}

#[test]
fn garbled_workbooks_never_panic() {
    let mut random = fastrand::Rng::with_seed(7);
    let options = ListOptions::default();
    for file in [FLAT_ODS, ODS, XLS, EXCEL_XML, ELEMENTS.as_bytes()] {
        let attempts = (0..500).map(|_| PriceList::parse(&garbled(file, &mut random), &options));
        assert!(attempts.filter(Result::is_err).count() > 25);
    }
}

/// A workbook in Excel's XML, with one price in this number format.
fn formatted(format: &str, number: &str) -> String {
    let text = |text| format!("<Cell><Data Type='String'>{text}</Data></Cell>");
    format!(
        "<Workbook><Style ID='s'><NumberFormat Format='{format}'/></Style><Worksheet Name='S'>\
         <Row>{}{}</Row><Row>{}<Cell StyleID='s'><Data Type='Number'>{number}</Data></Cell></Row>\
         </Worksheet></Workbook>",
        text("name"),
        text("price"),
        text("Tea")
    )
}

#[test]
fn a_number_format_may_say_that_prices_are_in_minor_units() {
    for (format, currency) in [
        ("0\"p\"", Currency::GBP),
        ("0\" ¢\"", Currency::USD),
        ("0\\.00", Currency::EUR),
        ("0\",\"00 \"€\"", Currency::EUR),
    ] {
        let list = crate::read_with(&formatted(format, "145"), &crate::options(currency, &[]));
        assert_eq!(gists(&list), ["145"], "{format}");
    }
    assert_eq!(gists(&read(formatted("\"Fr.\"0.00", "145"))), ["14500"]);
}

#[test]
fn a_currency_is_found_beside_a_nested_price() {
    let offer = "<o><name>Çay</name><id>1</id><c><tutar>25.50</tutar><para>TRY</para></c></o>";
    let mut options = ListOptions::default();
    options
        .columns
        .push((shelfink_simulator::ColumnRole::Price, "3".into()));
    let list = crate::read_with(&format!("<l>{offer}{offer}</l>"), &options);
    assert_eq!(list.rows[0].price.unwrap().currency().code(), "TRY");
}

#[test]
fn cells_far_to_the_right_count_towards_the_limit() {
    let row = "<Row><Cell Index='2000'><Data Type='Number'>1</Data></Cell></Row>";
    let rows = row.repeat(26_000);
    let message = refusal(format!(
        "<Workbook><Worksheet Name='S'>{rows}</Worksheet></Workbook>"
    ));
    assert!(message.contains("limit of 400 MB"), "{message}");
}
