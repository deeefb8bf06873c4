//! How a list is read, drawn and sent: the flags, and behind them the shop file.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use shelfink_driver::AnyPanel;
use shelfink_widgets::{Design, Template};

use super::choices::Choices;
use super::list_args::ListArgs;
use super::style::StyleArgs;
use super::{output, shop_file, values};
use crate::shop::send::Routes;
use crate::shop::shelves::Shop;
use crate::{ColumnRole, Error, ListOptions, PriceList, Sender};

#[derive(Args, Clone)]
pub struct SettingsArgs {
    /// The shop file, whose settings stand in for flags [default: shelfink.toml, if it is here]
    #[arg(long, value_name = "FILE")]
    pub shop: Option<PathBuf>,
    #[command(flatten)]
    pub reading: ListArgs,
    #[command(flatten)]
    pub style: StyleArgs,
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Reaching the tags")]
pub struct ReachArgs {
    /// A serial port or tcp://HOST:PORT; with --oepl, a MAC. From a list, this tag gets the row
    /// that has its id
    #[arg(long, value_name = "ADDRESS")]
    pub to: Option<String>,
    /// How long to wait for the tags' receipts [default: for a refresh of our tags, and not at
    /// all with --oepl]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    pub wait: Option<Duration>,
    /// How long a tag or an access point has to answer a question [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    pub timeout: Option<Duration>,
    /// Send through this OpenEPaperLink access point, such as http://192.168.1.30; tags are then named by MAC
    #[arg(long, value_name = "URL")]
    pub oepl: Option<String>,
    /// The file that says which picture each of its tags was given [default: in the user's state folder]
    #[arg(long, value_name = "FILE")]
    pub record: Option<PathBuf>,
    /// The pause after each upload [default: as long as the upload took, up to 1]
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds)]
    pub gap: Option<Duration>,
}

pub struct Settings {
    pub list: Option<PathBuf>,
    pub reading: ListArgs,
    pub style: StyleArgs,
    pub reach: ReachArgs,
    /// Where tags that are named by their ids may be attached.
    pub addresses: Vec<String>,
    /// For rows whose tags' glass is not known.
    pub panel: Option<AnyPanel>,
    pub shop: Option<Shop>,
}

impl SettingsArgs {
    pub fn flags_alone(&self, list: Option<&Path>, reach: Option<&ReachArgs>) -> Settings {
        let reach = reach.cloned().unwrap_or_default();
        Settings {
            list: list.map(Path::to_owned),
            reading: self.reading.clone(),
            style: self.style.clone(),
            addresses: Vec::from_iter(reach.to.clone()),
            reach,
            panel: None,
            shop: None,
        }
    }

    pub fn load(&self, list: Option<&Path>, reach: Option<&ReachArgs>) -> Result<Settings, Error> {
        let mut settings = self.flags_alone(list, reach);
        let usual = Path::new(shop_file::USUAL_NAME);
        if let Some(path) = self.shop.as_deref().or(usual.exists().then_some(usual)) {
            shop_file::fill_in(path, &mut settings)?;
        }
        settings.check()?;
        Ok(settings)
    }
}

impl Settings {
    pub fn check(&self) -> Result<(), Error> {
        let reach = &self.reach;
        let lacking = match reach.oepl {
            None if reach.record.is_some() || reach.gap.is_some() => {
                "--record and --gap need --oepl"
            }
            Some(_) if !cfg!(feature = "access-point") => {
                "--oepl needs a build with the feature `access-point`"
            }
            _ => return self.style.check(),
        };
        Err(Error::Input(lacking.into()))
    }

    pub fn shop(&self) -> Result<&Shop, Error> {
        let message = "there is no shelfink.toml here; make one with `shelfink init LIST`, or give --shop FILE";
        self.shop
            .as_ref()
            .ok_or_else(|| Error::Input(message.into()))
    }

    pub fn list_path(&self) -> Result<&Path, Error> {
        let message = "give a price list, or make a shop file with `shelfink init LIST`";
        self.list
            .as_deref()
            .ok_or_else(|| Error::Input(message.into()))
    }

    /// With the layout's fields, and the labels' locale, which tells whose `kr` or `$` the list means.
    pub fn options(&self, choices: &Choices) -> Result<ListOptions, Error> {
        let mut options = self.reading.options()?;
        let design = self.style.design(choices);
        options.keeps_all_cells = design.is_err();
        let design = design.ok().flatten();
        options.layout_fields = design.map_or(&[], Design::fields);
        options.shown_roles = match design.and_then(Design::template) {
            Some(Template::Bin) => &[ColumnRole::Location],
            Some(Template::Info) => &[ColumnRole::Description],
            _ => &[],
        };
        options.designs = choices.designs;
        options.locale = self.style.locale();
        options.logo = self.style.open_logo()?;
        options.is_settled = self.shop.is_some();
        Ok(options)
    }

    /// Reads the list, and tells what was guessed.
    pub fn read_list(&self, options: &ListOptions) -> Result<PriceList, Error> {
        let list = PriceList::open(self.list_path()?, options)?;
        output::tell_guesses(&list);
        Ok(list)
    }

    pub fn sender(&self, choices: &Choices) -> Result<Sender, Error> {
        let style = &self.style;
        let sender = match (style.design(choices), &style.template) {
            (Ok(design), _) => Sender::new(style.for_list(style.layout(design), choices)),
            // One of our tags may have it. An access point's tags take only pictures.
            (Err(_), Some(name)) if self.reach.oepl.is_none() => {
                Sender::new(style.for_list(style.for_tag_layout(), choices)).with_tag_layout(name)
            }
            (Err(error), _) => return Err(error),
        };
        let sender = sender
            .with_portrait(style.portrait)
            .with_wait(self.reach.wait)
            .with_progress_bar(true);
        Ok(match self.reach.timeout {
            Some(timeout) => sender.with_timeout(timeout),
            None => sender,
        })
    }

    pub fn routes(&self) -> Result<Routes, Error> {
        Ok(Routes {
            addresses: self.addresses.clone(),
            #[cfg(feature = "access-point")]
            access_point: self.access_point()?,
        })
    }

    #[cfg(feature = "access-point")]
    pub fn access_point(&self) -> Result<Option<crate::AccessPoint>, Error> {
        let reach = &self.reach;
        let access_point = reach
            .oepl
            .as_deref()
            .map(crate::AccessPoint::new)
            .transpose()?;
        Ok(access_point.map(|point| point.with_record(reach.record.clone()).with_gap(reach.gap)))
    }
}
