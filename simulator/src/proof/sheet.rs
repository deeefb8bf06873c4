//! The HTML contact sheet.

use std::cmp::Reverse;
use std::path::Path;

use html_escape::encode_quoted_attribute as escape;

use super::report::{ProofReport, ProofRow};
use crate::file;
use crate::problem::Error;

const ROWS_PER_PAGE: usize = 200;
/// The page links on either side of the present one.
const NEARBY_PAGES: usize = 4;
const STYLE: &str = include_str!("sheet.css");

pub(super) fn write(
    folder: &Path,
    title: &str,
    guesses: &[String],
    report: &ProofReport<'_>,
) -> Result<(), Error> {
    let mut ordered: Vec<_> = report.rows.iter().collect();
    ordered.retain(|row| !row.row.is_skipped());
    ordered.sort_by_key(|row| (Reverse(row.worst()), row.image.is_some()));
    let (title, pages) = (escape(title), ordered.len().div_ceil(ROWS_PER_PAGE).max(1));
    let items = |lines: &mut dyn Iterator<Item = &str>| {
        lines
            .map(|line| format!("<li>{}</li>", escape(line)))
            .collect::<String>()
    };
    let overview = format!(
        "<ul class=\"summary\">{}</ul><details><summary>How the list was read</summary><ul>{}</ul></details>",
        items(&mut report.summary().lines()),
        items(&mut guesses.iter().map(String::as_str)),
    );
    for page in 0..pages {
        let cards: String = ordered
            .iter()
            .skip(page * ROWS_PER_PAGE)
            .take(ROWS_PER_PAGE)
            .map(|row| card(row))
            .collect();
        let links = links(page, pages);
        let html = format!(
            "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
             <title>Proof: {title}</title><style>{STYLE}</style></head>\n\
             <body><h1>Proof: {title}</h1>{overview}{links}\n<main>\n{cards}</main>{links}</body></html>\n"
        );
        file::write(&folder.join(page_name(page)), html.as_bytes())?;
    }
    Ok(())
}

fn page_name(page: usize) -> String {
    if page == 0 {
        "index.html".into()
    } else {
        format!("sheet-{:05}.html", page + 1)
    }
}

fn links(current: usize, pages: usize) -> String {
    let link = |page: usize| match page.abs_diff(current) {
        0 => format!(" <b aria-current=\"page\">{}</b>", page + 1),
        distance if distance <= NEARBY_PAGES || page == 0 || page + 1 == pages => {
            format!(" <a href=\"{}\">{}</a>", page_name(page), page + 1)
        }
        distance if distance == NEARBY_PAGES + 1 => " …".into(),
        _ => String::new(),
    };
    if pages == 1 {
        String::new()
    } else {
        format!(
            "<nav>Page{}</nav>",
            (0..pages).map(link).collect::<String>()
        )
    }
}

fn card(result: &ProofRow<'_>) -> String {
    let (row, name) = (result.row, escape(&result.row.name));
    let picture = match &result.image {
        Some(image) => format!(
            "<img src=\"{}\" alt=\"The label of row {}\" loading=\"lazy\">",
            escape(image),
            row.number
        ),
        None => "<div class=\"none\">No label</div>".into(),
    };
    let facts = [
        Some(format!("line {}", row.line)),
        row.price.map(|price| price.to_string()),
        row.barcode().map(str::to_owned),
    ];
    let facts = facts.into_iter().flatten().collect::<Vec<_>>().join(" · ");
    let problems: String = result
        .problems
        .iter()
        .map(|problem| {
            format!(
                "<p class=\"{}\">{}</p>",
                problem.severity,
                escape(&problem.message)
            )
        })
        .collect();
    format!(
        "<figure>{picture}<figcaption><b>Row {}</b> {name}<br><small>{}</small>{problems}</figcaption></figure>\n",
        row.number,
        escape(&facts)
    )
}
