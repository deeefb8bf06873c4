//! `send`: its flags, and its report of each tag.

use std::collections::{BTreeMap, HashSet};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Args;
use serde_json::json;
use shelfink_widgets::{Currency, Product};

use super::args::StyleArgs;
use super::choices::Choices;
use super::lists::{self, ListArgs};
use super::product::ProductArgs;
use super::{output, values};
use crate::{Delivery, Error, ListOptions, PriceList, Progress, Sender};

#[derive(Args)]
#[command(
    mut_arg("name", |arg| arg.required(false).required_unless_present("list")),
    mut_arg("price", |arg| arg.required(false).required_unless_present("list"))
)]
pub struct SendArgs {
    /// A price list with a column `tag` [default: the product of --name and --price]
    #[arg(conflicts_with = "ProductArgs")]
    list: Option<PathBuf>,
    /// A serial port or tcp://HOST:PORT; with --oepl, a MAC. From a list, this tag gets the row
    /// that has its id
    #[arg(long, value_name = "ADDRESS", required_unless_present = "list")]
    to: Option<String>,
    /// How long to wait for the tags' receipts [default: for a refresh of our tags, and not at
    /// all with --oepl]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    wait: Option<Duration>,
    /// How long a tag or an access point has to answer a question
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, default_value = "30")]
    timeout: Duration,
    /// Only ask the tags, and say what would be sent
    #[arg(long)]
    dry_run: bool,
    /// Print one JSON object for each tag
    #[arg(long)]
    json: bool,
    #[command(flatten, next_help_heading = "One product")]
    product: Option<ProductArgs>,
    #[command(flatten)]
    access_point: AccessPointArgs,
    #[command(flatten)]
    reading: ListArgs,
    #[command(flatten)]
    style: StyleArgs,
}

#[derive(Args)]
#[command(next_help_heading = "OpenEPaperLink")]
struct AccessPointArgs {
    /// Send through this access point, such as http://192.168.1.30; tags are then named by MAC
    #[arg(long, value_name = "URL")]
    oepl: Option<String>,
    /// The file that says which picture each tag was given [default: in the user's state folder]
    #[arg(long, value_name = "FILE", requires = "oepl")]
    record: Option<PathBuf>,
    /// The pause after each upload [default: as long as the upload took, up to 1]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, requires = "oepl")]
    gap: Option<Duration>,
}

#[cfg(feature = "access-point")]
impl AccessPointArgs {
    fn open(&self, url: &str) -> Result<crate::AccessPoint, Error> {
        let access_point = crate::AccessPoint::new(url)?;
        Ok(access_point
            .with_record(self.record.clone())
            .with_gap(self.gap))
    }
}

impl SendArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        if self.access_point.oepl.is_some() && !cfg!(feature = "access-point") {
            let message = "--oepl needs a build with the feature `access-point`";
            return Err(Error::Input(message.into()));
        }
        let (sender, options) = self.choose_layout(choices)?;
        let sender = sender
            .with_portrait(self.style.portrait)
            .with_dry_run(self.dry_run)
            .with_timeout(self.timeout)
            .with_wait(self.wait)
            .with_progress_bar(true);
        let deliveries = match (&self.list, &self.product, &self.to) {
            (Some(path), ..) => self.send_list(&sender, &lists::open(path, &options)?)?,
            (None, Some(product), Some(to)) => {
                let currency = options.currency.unwrap_or(Currency::EUR);
                let send = |product: &Product<'_>| self.send_product(&sender, to, product);
                vec![product.with_product(currency, options.locale, send)?]
            }
            _ => {
                return Err(Error::Input(
                    "give a list, or --to, --name and --price".into(),
                ));
            }
        };
        for delivery in &deliveries {
            self.report(delivery)?;
        }
        if self.list.is_some() {
            output::tell(summary(&deliveries));
        }
        let has_failed = deliveries.iter().any(Delivery::has_failed);
        Ok(ExitCode::from(u8::from(has_failed)))
    }

    /// The sender for `--template`, and how to read a list for it.
    fn choose_layout(&self, choices: &Choices) -> Result<(Sender, ListOptions), Error> {
        let style = &self.style;
        match (style.design(choices), &style.template) {
            (Ok(design), _) => {
                let options = self.reading.options_for(style, design);
                Ok((Sender::new(style.layout(design)), options))
            }
            // One of our tags may have it. An access point's tags take only pictures.
            (Err(_), Some(name)) if self.access_point.oepl.is_none() => {
                let mut options = self.reading.options_for(style, None);
                options.keeps_all_cells = true;
                let sender = Sender::new(style.for_tag_layout()).with_tag_layout(name);
                Ok((sender, options))
            }
            (Err(error), _) => Err(error),
        }
    }

    fn send_product(
        &self,
        sender: &Sender,
        to: &str,
        product: &Product<'_>,
    ) -> Result<Delivery, Error> {
        #[cfg(feature = "access-point")]
        if let Some(url) = &self.access_point.oepl {
            return self.access_point.open(url)?.send(sender, to, product);
        }
        sender.send(to, product)
    }

    fn send_list(&self, sender: &Sender, list: &PriceList) -> Result<Vec<Delivery>, Error> {
        for problem in &list.problems {
            output::tell(format_args!("{}: {problem}", problem.severity));
        }
        let deliveries = self.send_rows(sender, list)?;
        let served: HashSet<_> = deliveries.iter().filter_map(|tag| tag.row).collect();
        let products = list.rows.iter().filter(|row| !row.is_skipped());
        let others = products.filter(|row| !served.contains(&row.number)).count();
        if others != 0 {
            output::tell(format_args!(
                "Left out: {others} row(s) that name no tag, or the id of a tag that is not attached."
            ));
        }
        Ok(deliveries)
    }

    fn send_rows(&self, sender: &Sender, list: &PriceList) -> Result<Vec<Delivery>, Error> {
        #[cfg(feature = "access-point")]
        if let Some(url) = &self.access_point.oepl {
            if self.to.is_some() {
                let message = "with --oepl, the list's column `tag` names the tags; leave out --to";
                return Err(Error::Input(message.into()));
            }
            return self.access_point.open(url)?.send_list(sender, list);
        }
        sender.send_list(list, self.to.as_deref())
    }

    fn report(&self, delivery: &Delivery) -> Result<(), Error> {
        // A cell may hold anything, and a terminal would act on its control characters.
        let tag = delivery.tag.replace(char::is_control, " ");
        let name = match delivery.row {
            Some(row) => format!("{tag} (row {row})"),
            None => tag,
        };
        for problem in &delivery.problems {
            output::tell(format_args!("{}: {name}: {problem}", problem.severity));
        }
        if !self.json {
            return output::print(format_args!("{name}: {}", describe(delivery)));
        }
        let mut line = json!({"tag": delivery.tag});
        if self.list.is_some() {
            line["row"] = delivery.row.into();
        }
        line["result"] = delivery.progress.to_string().into();
        line["bytes"] = delivery.bytes.into();
        line["sent_as"] = form(delivery).into();
        line["id"] = delivery.id.clone().into();
        line["wait_seconds"] = delivery.wait.map(|wait| wait.as_secs_f64()).into();
        line["problems"] = output::problems_json(&delivery.problems);
        output::print(line)
    }
}

fn form(delivery: &Delivery) -> Option<&'static str> {
    let form = if delivery.is_picture {
        "picture"
    } else {
        "product"
    };
    (delivery.bytes != 0).then_some(form)
}

fn describe(delivery: &Delivery) -> String {
    let mut text = delivery.progress.to_string();
    if let Some(form) = form(delivery).filter(|_| !delivery.has_failed()) {
        text += &format!(", a {form} of {} bytes", delivery.bytes);
    }
    if let Some(wait) = delivery.wait {
        let seconds = wait.as_secs_f64().ceil();
        text += &format!("; the panel is resting, and the tag will show the label in {seconds} s");
    }
    if delivery.progress == Progress::Uploaded {
        text += "; the tag has not confirmed it";
    }
    text
}

fn summary(deliveries: &[Delivery]) -> String {
    let mut counts = BTreeMap::<Progress, usize>::new();
    for delivery in deliveries {
        *counts.entry(delivery.progress).or_default() += 1;
    }
    let parts: Vec<_> = counts
        .iter()
        .map(|(progress, count)| format!("{count} {progress}"))
        .collect();
    let mut text = format!("{} tag(s): {}.", deliveries.len(), parts.join(", "));
    let failed = deliveries.iter().filter(|tag| tag.has_failed()).count();
    if failed != 0 {
        text += &format!(" {failed} may still show an old price.");
    }
    if counts.contains_key(&Progress::Uploaded) {
        text += " To see whether the uploaded ones arrive, send again, or give --wait.";
    }
    text
}
