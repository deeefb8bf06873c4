//! From a file's bytes to a table of text cells. Nothing here knows what a column means.

mod delimited;
mod flat_xml;
mod number_format;
mod ods;
mod sheet;
mod spreadsheet_xml;
mod text;
mod xls;
mod xlsx;
mod xml;
mod zipped;

use super::Findings;
use super::options::ListOptions;
use super::table::Table;
use crate::problem::Error;

const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
const OLD_EXCEL_MAGIC: &[u8] = b"\xD0\xCF\x11\xE0";

/// The kind of file is told from its content, never from its name.
///
/// `is_list` says whether a table has names and prices, to choose among sheets and delimiters.
pub(super) fn read(
    bytes: &[u8],
    options: &ListOptions,
    is_list: &dyn Fn(&Table) -> bool,
    findings: &mut Findings,
) -> Result<Table, Error> {
    let sheets = if bytes.starts_with(OLD_EXCEL_MAGIC) {
        xls::parse(bytes)?
    } else if bytes.starts_with(ZIP_MAGIC) {
        zipped::check_unpacked_size(bytes)?;
        match zipped::ods_content(bytes)? {
            Some(content) => ods::parse(&content)?,
            None => xlsx::parse(bytes)?,
        }
    } else {
        let declared = xml::declared_encoding(bytes);
        // Saving a list anew often makes it Unicode, and there is no mistaking that.
        let given = options.encoding.as_deref();
        let given = given.filter(|_| !options.is_settled || !text::is_unicode(bytes));
        let (text, encoding) = text::decode(bytes, given.or(declared))?;
        findings.settled.encoding = Some(encoding.into());
        findings.guess(format!("encoding {encoding} (--encoding)"));
        match xml::root_name(&text).as_deref() {
            None => return read_delimited(&text, options, is_list, findings),
            Some("document" | "document-content") if ods::is_spreadsheet(&text) => {
                ods::parse(&text)?
            }
            Some("Workbook") => spreadsheet_xml::parse(&text)?,
            Some("html" | "HTML" | "table") if flat_xml::is_web_page(&text) => {
                let message =
                    "it is a web page; open it in a spreadsheet and save it as XLSX or CSV";
                return Err(Error::Input(message.into()));
            }
            Some(_) => return flat_xml::parse(&text, findings),
        }
    };
    sheet::choose(sheets, options.sheet.as_deref(), is_list, findings)
}

fn read_delimited(
    text: &str,
    options: &ListOptions,
    is_list: &dyn Fn(&Table) -> bool,
    findings: &mut Findings,
) -> Result<Table, Error> {
    let has_header = |table: &Table| !options.no_header && is_list(table);
    let table = delimited::parse(text, options.delimiter, has_header)?;
    findings.settled.delimiter = table.delimiter;
    if let Some(delimiter) = table.delimiter {
        findings.guess(format!(
            "delimiter {:?} (--delimiter)",
            char::from(delimiter)
        ));
    }
    Ok(table)
}
