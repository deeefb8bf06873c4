//! XML with one element for each product, whose children and attributes are its cells.

use std::collections::HashMap;

use super::xml::{Element, Step, Walker};
use crate::problem::Error;
use crate::shop::list::Findings;
use crate::shop::list::table::{Record, Table};

/// The names of an element and of those around it, each after a slash.
type Path = String;

pub(super) fn is_web_page(text: &str) -> bool {
    text.contains("</td>") || text.contains("</TD>") || text.contains("</body>")
}

pub(super) fn parse(text: &str, findings: &mut Findings) -> Result<Table, Error> {
    let product_path = find_products(text)?;
    let mut walker = Walker::new(text);
    let mut headers = Headers::default();
    let mut table = Table::default();
    let mut path = Path::new();
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(element) if format!("{path}/{}", element.name) == product_path => {
                let line = walker.line();
                let fields = read_fields(&mut walker, element)?;
                table.push(headers.arrange(line, fields)?)?;
            }
            Step::Open(element) => enter(&mut path, &element),
            Step::Close(_) => leave(&mut path),
            Step::Text(_) => {}
        }
    }
    table.records.insert(0, headers.record);
    findings.guess(format!("a row for each {product_path}"));
    Ok(table)
}

fn enter(path: &mut Path, element: &Element) {
    path.push('/');
    path.push_str(&element.name);
}

fn leave(path: &mut Path) {
    path.truncate(path.rfind('/').unwrap_or(0));
}

/// The products are the elements that between them hold the most values directly.
fn find_products(text: &str) -> Result<Path, Error> {
    let mut walker = Walker::new(text);
    let mut values: HashMap<Path, usize> = HashMap::new();
    let mut path = Path::new();
    // Set while the open element has no children.
    let mut leaf: Option<Leaf> = None;
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(element) => {
                enter(&mut path, &element);
                leaf = Some(Leaf {
                    attributes: element.attributes.len(),
                    has_text: false,
                });
            }
            Step::Text(part) => {
                if let Some(leaf) = &mut leaf {
                    leaf.has_text |= !part.trim().is_empty();
                }
            }
            Step::Close(_) => match leaf.take() {
                // `<product name="Tea" price="1.50"/>` holds values; `<name>Tea</name>` is one.
                Some(leaf) if leaf.attributes > 1 && !leaf.has_text => {
                    *values.entry(path.clone()).or_default() += leaf.attributes;
                    leave(&mut path);
                }
                Some(_) => {
                    leave(&mut path);
                    *values.entry(path.clone()).or_default() += 1;
                }
                None => leave(&mut path),
            },
        }
    }
    values.remove("");
    let outermost_first = |path: &Path| std::cmp::Reverse((path.len(), path.clone()));
    let best = values
        .into_iter()
        .max_by_key(|(path, count)| (*count, outermost_first(path)));
    best.map(|(path, _)| path).ok_or_else(|| {
        Error::Input("its XML has no element for each product; export the list as CSV".into())
    })
}

struct Leaf {
    attributes: usize,
    has_text: bool,
}

/// Reads to the product's end. A nested value is headed by its whole path, as in `supplier name`,
/// so that it cannot pass for the product's own.
fn read_fields(walker: &mut Walker<'_>, product: Element) -> Result<Vec<(String, String)>, Error> {
    let mut fields = product.attributes;
    let mut names: Vec<String> = Vec::new();
    let mut leaf_text = Some(String::new());
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(element) => {
                names.push(element.name);
                for (name, value) in element.attributes {
                    let header = match name.as_str() {
                        "currency" => name,
                        _ => format!("{} {name}", names.join(" ")),
                    };
                    fields.push((header, value));
                }
                leaf_text = Some(String::new());
            }
            Step::Text(part) => leaf_text.iter_mut().for_each(|text| text.push_str(&part)),
            Step::Close(_) if names.is_empty() => break,
            Step::Close(_) => {
                fields.extend(leaf_text.take().map(|text| (names.join(" "), text)));
                names.pop();
            }
        }
    }
    Ok(fields)
}

/// The columns met so far. A name that a product has twice gets two columns.
struct Headers {
    record: Record,
    columns: HashMap<String, Vec<usize>>,
}

impl Default for Headers {
    fn default() -> Self {
        Self {
            record: Record::new(1),
            columns: HashMap::new(),
        }
    }
}

impl Headers {
    fn arrange(&mut self, line: u64, fields: Vec<(String, String)>) -> Result<Record, Error> {
        let mut cells: Vec<Option<String>> = vec![None; self.record.len()];
        for (name, value) in fields {
            let columns = self.columns.entry(name.clone()).or_default();
            match columns.iter().find(|&&column| cells[column].is_none()) {
                Some(&column) => cells[column] = Some(value),
                None => {
                    self.record.push(&name, false)?;
                    columns.push(cells.len());
                    cells.push(Some(value));
                }
            }
        }
        let mut record = Record::new(line);
        for cell in cells {
            record.push(&cell.unwrap_or_default(), false)?;
        }
        Ok(record)
    }
}
