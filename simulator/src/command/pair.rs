//! `pair` and `unpair`.

use std::io::{BufRead, BufReader, IsTerminal};
use std::process::ExitCode;

use clap::Args;
use serde_json::json;

use super::output;
use super::settings::{Settings, SettingsArgs};
use crate::problem::quoted;
use crate::shop::send::{check_tag, tag_key};
use crate::shop::shelves::{Products, Shop};
use crate::{Error, PriceList};

/// Scans that arrive together are saved together.
const INPUT_BUFFER_BYTES: usize = 1 << 20;

#[derive(Args)]
#[command(mut_args = hide_settings)]
pub struct PairArgs {
    /// The tag's address, id or MAC
    #[arg(requires = "product")]
    tag: Option<String>,
    /// The product's article number or barcode
    product: Option<String>,
    /// Print one JSON object for each tag
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: SettingsArgs,
}

#[derive(Args)]
#[command(mut_args = hide_settings)]
pub struct UnpairArgs {
    /// The tag's address, id or MAC
    tag: String,
    /// Leave its glass as it is, and never ask it again: for a tag that is broken or gone
    #[arg(long)]
    forget: bool,
    /// Print a JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: SettingsArgs,
}

/// The flags of lists and labels are taken, but seldom matter here.
fn hide_settings(flag: clap::Arg) -> clap::Arg {
    let is_own = ["tag", "product", "forget", "json", "shop"].contains(&flag.get_id().as_str());
    flag.hide(!is_own)
}

fn read_list(settings: &Settings) -> Result<PriceList, Error> {
    let mut options = settings.reading.options()?;
    options.locale = settings.style.locale;
    options.is_settled = true;
    settings.read_list(&options)
}

impl PairArgs {
    pub fn run(&self) -> Result<ExitCode, Error> {
        let settings = self.settings.load(None, None)?;
        let shop = settings.shop()?;
        let list = read_list(&settings)?;
        let products = Products::of(&list);
        let Some((tag, product)) = self.tag.as_ref().zip(self.product.as_ref()) else {
            return self.scan(shop, &products);
        };
        let pair = check_pair(tag.trim(), product.trim(), &products).map_err(Error::Input)?;
        self.save(shop, &[pair], &products)?;
        Ok(ExitCode::SUCCESS)
    }

    /// Takes a tag and a product by turns, a line each. After a slip it starts again with a tag,
    /// so that a missed scan cannot shift the pairs after it.
    fn scan(&self, shop: &Shop, products: &Products<'_>) -> Result<ExitCode, Error> {
        if std::io::stdin().is_terminal() {
            output::tell(
                "Scan a tag, then its product, and so on. Ctrl-D ends; each pair is saved at once.",
            );
        }
        let mut input = BufReader::with_capacity(INPUT_BUFFER_BYTES, std::io::stdin());
        let mut unsaved = Vec::new();
        let mut waiting_tag: Option<String> = None;
        let mut slips = 0;
        let mut line = Vec::new();
        let unreadable = |error| Error::Input(format!("cannot read the scans: {error}"));
        while input.read_until(b'\n', &mut line).map_err(unreadable)? != 0 {
            for scan in String::from_utf8_lossy(&line)
                .split(['\t', '\r', '\n'])
                .map(str::trim)
                .filter(|scan| !scan.is_empty())
            {
                let Some(tag) = waiting_tag
                    .take()
                    .or_else(|| products.name_of(scan).map(|_| String::new()))
                else {
                    waiting_tag = Some(scan.to_owned());
                    continue;
                };
                match check_pair(&tag, scan, products) {
                    Ok(pair) => unsaved.push(pair),
                    Err(cause) => {
                        slips += 1;
                        output::tell(format_args!(
                            "error: {cause}; scan the tag, then its product"
                        ));
                    }
                }
            }
            line.clear();
            if !input.buffer().contains(&b'\n') && !unsaved.is_empty() {
                self.save(shop, &std::mem::take(&mut unsaved), products)?;
            }
        }
        if let Some(tag) = waiting_tag {
            slips += 1;
            output::tell(format_args!(
                "error: the tag {} got no product",
                quoted(&tag)
            ));
        }
        Ok(ExitCode::from(u8::from(slips != 0)))
    }

    fn save(
        &self,
        shop: &Shop,
        pairs: &[(String, String)],
        products: &Products<'_>,
    ) -> Result<(), Error> {
        shop.pair(pairs)?;
        for (tag, product) in pairs {
            let name = products.name_of(product).unwrap_or_default();
            match self.json {
                true => output::print(json!({"tag": tag, "product": product, "name": name}))?,
                false => output::print(format_args!(
                    "{}: paired with {}",
                    output::printable(tag),
                    quoted(name)
                ))?,
            }
        }
        Ok(())
    }
}

fn check_pair(
    tag: &str,
    product: &str,
    products: &Products<'_>,
) -> Result<(String, String), String> {
    if products.name_of(product).is_none() {
        return Err(format!(
            "the list has no article number or barcode {}",
            quoted(product)
        ));
    } else if tag.is_empty() {
        return Err(format!(
            "the product {} has no tag before it",
            quoted(product)
        ));
    }
    check_tag(tag)?;
    Ok((tag.to_owned(), product.to_owned()))
}

impl UnpairArgs {
    pub fn run(&self) -> Result<ExitCode, Error> {
        let settings = self.settings.load(None, None)?;
        let shop = settings.shop()?;
        let tag = self.tag.trim();
        let is_known = if self.forget {
            shop.forget(tag)?
        } else {
            shop.unpair(tag)?
        };
        // A list that cannot be read must not keep a tag from being unpaired.
        let rows = read_list(&settings)
            .map(|list| list.rows)
            .unwrap_or_default();
        let listed = rows.iter().find(|row| {
            row.identity
                .tags
                .iter()
                .any(|cell| tag_key(cell) == tag_key(tag))
        });
        if let Some(row) = listed.filter(|_| !self.forget) {
            let message = format!(
                "row {} of the list names {}, and that still holds; clear its cell",
                row.sheet_row,
                quoted(tag)
            );
            return Err(Error::Input(message));
        } else if !is_known {
            return Err(Error::Input(format!(
                "the shop has no tag {}; `shelfink status` lists them",
                quoted(tag)
            )));
        }
        let outcome = if self.forget {
            "forgotten"
        } else {
            "unpaired; the next `send` takes its price off"
        };
        match self.json {
            true => output::print(json!({"tag": tag, "product": null}))?,
            false => output::print(format_args!("{}: {outcome}", output::printable(tag)))?,
        }
        Ok(ExitCode::SUCCESS)
    }
}
