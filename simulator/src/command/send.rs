//! `send`: one product to one tag, or a list's labels to all of theirs.

use std::collections::HashSet;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use shelfink_widgets::{Currency, Product};

use super::choices::Choices;
use super::product::ProductArgs;
use super::settings::{ReachArgs, Settings, SettingsArgs};
use super::{output, results, watch};
use crate::shop::shelves::Memory;
use crate::{Delivery, Error, PriceList, Sender};

#[derive(Args)]
#[command(
    mut_arg("name", |arg| arg.required(false).requires("price").requires("to")),
    mut_arg("price", |arg| arg.required(false).requires("name")),
    mut_group("ProductArgs", |group| group.requires("name"))
)]
pub struct SendArgs {
    /// A price list with a column `tag` [default: the shop file's, or the product of --name and --price]
    #[arg(conflicts_with = "ProductArgs")]
    list: Option<PathBuf>,
    /// Only ask the tags, and say what would be sent
    #[arg(long)]
    dry_run: bool,
    /// Let go what the shop's limits hold: very large changes of price, and many withdrawals at once
    #[arg(long, conflicts_with = "ProductArgs")]
    pub confirm: bool,
    /// Keep running, and send whenever the list changes or an offer begins or ends
    #[arg(long, conflicts_with = "ProductArgs")]
    watch: bool,
    /// Print one JSON object for each tag
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: SettingsArgs,
    #[command(flatten)]
    reach: ReachArgs,
    #[command(flatten, next_help_heading = "One product")]
    product: Option<ProductArgs>,
}

impl SendArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        if self.watch {
            return watch::run(self, choices);
        }
        let settings = self.settings()?;
        let sender = self.sender(&settings, choices)?;
        let deliveries = match (&self.product, &self.reach.to) {
            (Some(product), Some(to)) => vec![self.send_product(&settings, &sender, product, to)?],
            _ => {
                let options = settings.options(choices)?;
                self.send_list(&settings, &sender, self.confirm, || {
                    settings.read_list(&options)
                })?
            }
        };
        deliveries
            .iter()
            .try_for_each(|delivery| self.report(delivery))?;
        if self.product.is_none() {
            output::tell(results::summary(&deliveries));
        }
        let has_failed = deliveries.iter().any(Delivery::has_failed);
        Ok(ExitCode::from(u8::from(has_failed)))
    }

    pub fn settings(&self) -> Result<Settings, Error> {
        let mut settings = self
            .settings
            .load(self.list.as_deref(), Some(&self.reach))?;
        // A shop's access point is only for the tags that have a MAC.
        let is_wired = self
            .reach
            .to
            .as_deref()
            .is_some_and(|to| !crate::shop::send::is_mac(to));
        if self.product.is_some() && is_wired {
            settings.reach.oepl.clone_from(&self.reach.oepl);
        }
        Ok(settings)
    }

    pub fn sender(&self, settings: &Settings, choices: &Choices) -> Result<Sender, Error> {
        Ok(settings.sender(choices)?.with_dry_run(self.dry_run))
    }

    fn send_product(
        &self,
        settings: &Settings,
        sender: &Sender,
        product: &ProductArgs,
        to: &str,
    ) -> Result<Delivery, Error> {
        if self.settings.reading.minor_units {
            return Err(Error::Input(
                "--minor-units is for lists; write --price like 1.49".into(),
            ));
        }
        let send = |product: &Product<'_>| {
            #[cfg(feature = "access-point")]
            if let Some(access_point) = settings.access_point()? {
                return access_point.send(sender, to, product);
            }
            sender.send(to, product)
        };
        let currency = settings.reading.currency.unwrap_or(Currency::EUR);
        product.with_product(currency, &settings.style, send)
    }

    /// The list is read only once no other run is under way, so that it is the latest.
    pub fn send_list(
        &self,
        settings: &Settings,
        sender: &Sender,
        is_confirmed: bool,
        read: impl FnOnce() -> Result<PriceList, Error>,
    ) -> Result<Vec<Delivery>, Error> {
        let open = if self.dry_run {
            Memory::read
        } else {
            Memory::lock
        };
        let memory = settings.shop.as_ref().map(open).transpose()?;
        let list = read()?;
        output::tell_problems(&list.problems);
        let deliveries = match settings.shop.as_ref().zip(memory) {
            Some((shop, mut memory)) => shop.send(
                &list,
                &mut memory,
                sender,
                &settings.routes()?,
                is_confirmed,
            )?,
            None => send_without_shop(settings, sender, &list)?,
        };
        let served: HashSet<_> = deliveries.iter().filter_map(|tag| tag.row).collect();
        let products = list.rows.iter().filter(|row| !row.is_skipped());
        let others = products.filter(|row| !served.contains(&row.number)).count();
        if others != 0 {
            let which = if settings.shop.is_some() {
                "have no tag"
            } else {
                "name no tag, or the id of a tag that is not attached"
            };
            output::tell(format_args!("Left out: {others} row(s) that {which}."));
        }
        Ok(deliveries)
    }

    pub fn report(&self, delivery: &Delivery) -> Result<(), Error> {
        results::tell_problems(delivery);
        match self.json {
            true => output::print(results::to_json(delivery, self.product.is_none())),
            false => output::print(results::describe(delivery)),
        }
    }
}

fn send_without_shop(
    settings: &Settings,
    sender: &Sender,
    list: &PriceList,
) -> Result<Vec<Delivery>, Error> {
    let attached = settings.reach.to.as_deref();
    #[cfg(feature = "access-point")]
    if let Some(access_point) = settings.access_point()? {
        if attached.is_some() {
            let message = "with --oepl, the list's column `tag` names the tags; leave out --to";
            return Err(Error::Input(message.into()));
        }
        return access_point.send_list(sender, list);
    }
    sender.send_list(list, attached)
}
