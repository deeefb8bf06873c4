//! The HTML contact sheet: plain pages of labels, and one page that searches them all.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use html_escape::encode_quoted_attribute as escape;
use rayon::prelude::*;
use serde_json::json;

use super::report::{ProofReport, ProofRow};
use crate::file;
use crate::problem::{Error, Problem};

const ROWS_PER_PAGE: usize = 200;
/// The page links on either side of the present one.
const NEARBY_PAGES: usize = 4;
const STYLE: &str = include_str!("sheet.css");
const SEARCH_SCRIPT: &str = include_str!("search.js");
/// A page's title lies within this.
const HEAD_BYTES: u64 = 512;
const SEARCH_PAGE: &str = "search.html";

/// Refuses a folder where a proof would overwrite someone else's page.
pub(super) fn check_folder(folder: &Path) -> Result<(), Error> {
    let is_foreign = |path: &PathBuf| {
        let mut start = Vec::new();
        let read = File::open(path).and_then(|page| page.take(HEAD_BYTES).read_to_end(&mut start));
        read.is_ok_and(|bytes| bytes != 0)
            && !String::from_utf8_lossy(&start).contains("<title>Proof: ")
    };
    match [page_name(0), SEARCH_PAGE.into()]
        .map(|name| folder.join(name))
        .into_iter()
        .find(is_foreign)
    {
        Some(path) => Err(Error::file(
            &path,
            "it is not a proof's, and would be overwritten; choose another --out",
        )),
        None => Ok(()),
    }
}

pub(super) fn write(
    folder: &Path,
    title: &str,
    guesses: &[String],
    report: &ProofReport<'_>,
) -> Result<(), Error> {
    let mut rows: Vec<_> = report.rows.iter().collect();
    rows.retain(|row| !row.row.is_skipped());
    rows.sort_by_key(|row| (Reverse(row.worst()), row.image.is_some()));
    let form = search_form(&rows);
    let save = |name: &str, body: String| {
        file::write(&folder.join(name), document(title, &body).as_bytes())
    };

    let overview = overview(report, guesses);
    let pages = rows.len().div_ceil(ROWS_PER_PAGE).max(1);
    (0..pages).into_par_iter().try_for_each(|page| {
        let shown = rows[page * ROWS_PER_PAGE..].iter().take(ROWS_PER_PAGE);
        let cards: String = shown.map(|row| card(row)).collect();
        let links = links(page, pages);
        let body = format!("{overview}{form}{links}\n<main>\n{cards}</main>{links}");
        save(&page_name(page), body)
    })?;
    save(SEARCH_PAGE, search_page(&form, &rows))
}

fn document(title: &str, body: &str) -> String {
    let title = escape(title);
    format!(
        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
         <title>Proof: {title}</title><style>{STYLE}</style></head>\n\
         <body><h1>Proof: {title}</h1>{body}</body></html>\n"
    )
}

fn overview(report: &ProofReport<'_>, guesses: &[String]) -> String {
    let item = |line: &str| format!("<li>{}</li>", escape(line));
    let summary: String = report.summary().lines().map(item).collect();
    let guesses: String = guesses.iter().map(|guess| item(guess)).collect();
    format!(
        "<ul class=\"summary\">{summary}</ul>\
         <details><summary>How the list was read</summary><ul>{guesses}</ul></details>"
    )
}

/// It leads to the search page, so that the other pages need not load every row.
fn search_form(rows: &[&ProofRow<'_>]) -> String {
    let mut counts = BTreeMap::new();
    for problem in rows.iter().flat_map(|row| &row.problems) {
        *counts.entry(problem.code).or_insert(0) += 1;
    }
    let option = |(code, count): (&str, usize)| {
        format!("<option value=\"{0}\">{0} ({count})</option>", escape(code))
    };
    let options: String = counts.into_iter().map(option).collect();
    format!(
        "<form action=\"{SEARCH_PAGE}\" role=\"search\">\
         <input type=\"search\" name=\"q\" placeholder=\"Name or barcode\" aria-label=\"Name or barcode\">\
         <select name=\"problem\" aria-label=\"Problem\" onchange=\"this.form.submit()\">\
         <option value=\"\">All rows</option><option value=\"any\">Any problem</option>{options}\
         </select><button>Search</button></form>"
    )
}

fn search_page(form: &str, rows: &[&ProofRow<'_>]) -> String {
    let rows: Vec<_> = rows.par_iter().map(|row| row_json(row)).collect();
    let rows = rows.join(",\n");
    format!(
        "{form}<nav><b id=\"count\" aria-live=\"polite\"></b> <a href=\"index.html\">All pages</a></nav>\
         <main></main><nav><button id=\"more\">Show more</button></nav>\n\
         <script type=\"application/json\" id=\"rows\">[{rows}]</script>\n\
         <script>{SEARCH_SCRIPT}</script>"
    )
}

fn row_json(result: &ProofRow<'_>) -> String {
    let problem_json = |problem: &Problem| {
        let severity = problem.severity.to_string();
        json!({ "code": problem.code, "severity": severity, "message": problem.message })
    };
    let row = json!({
        "number": result.row.sheet_row,
        "name": result.row.full_name(),
        "barcode": result.row.barcode(),
        "facts": facts(result),
        "image": result.image,
        "problems": Vec::from_iter(result.problems.iter().map(problem_json)),
    });
    // A name must not be able to end the script element.
    row.to_string().replace('<', "\\u003c")
}

fn page_name(page: usize) -> String {
    if page == 0 {
        "index.html".into()
    } else {
        format!("sheet-{:05}.html", page + 1)
    }
}

fn links(current: usize, pages: usize) -> String {
    if pages == 1 {
        return String::new();
    }
    let link = |page: usize| match page.abs_diff(current) {
        0 => format!(" <b aria-current=\"page\">{}</b>", page + 1),
        distance if distance <= NEARBY_PAGES || page == 0 || page + 1 == pages => {
            format!(" <a href=\"{}\">{}</a>", page_name(page), page + 1)
        }
        distance if distance == NEARBY_PAGES + 1 => " …".into(),
        _ => String::new(),
    };
    let links: String = (0..pages).map(link).collect();
    format!("<nav>Page{links}</nav>")
}

fn facts(result: &ProofRow<'_>) -> String {
    let row = result.row;
    let mut facts = Vec::new();
    facts.extend(row.price.map(|price| price.to_string()));
    facts.extend(row.barcode().map(str::to_owned));
    facts.join(" · ")
}

fn card(result: &ProofRow<'_>) -> String {
    let number = result.row.sheet_row;
    let element = |image: &String| {
        format!(
            "<img src=\"{}\" alt=\"The label of row {number}\" loading=\"lazy\">",
            escape(image)
        )
    };
    let picture = match &result.image {
        Some(image) => [image]
            .into_iter()
            .chain(&result.more_images)
            .map(element)
            .collect(),
        None => "<div class=\"none\">No label</div>".to_owned(),
    };
    let paragraph = |problem: &Problem| {
        let message = escape(&problem.message);
        format!("<p class=\"{}\">{message}</p>", problem.severity)
    };
    let problems: String = result.problems.iter().map(paragraph).collect();
    format!(
        "<figure>{picture}<figcaption><b>Row {number}</b> {}<br><small>{}</small>{problems}</figcaption></figure>\n",
        escape(result.row.full_name()),
        escape(&facts(result))
    )
}
