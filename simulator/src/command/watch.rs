//! `send --watch`: a round of sending whenever the labels may have changed.

use std::collections::HashSet;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use jiff::Timestamp;

use super::choices::Choices;
use super::send::SendArgs;
use super::settings::Settings;
use super::{output, results};
use crate::file::{self, Watched};
use crate::shop::list::MAX_FILE_MB;
use crate::{Delivery, Error, ListOptions, PriceList, Progress, Sender};

const LOOK_EVERY: Duration = Duration::from_millis(500);
/// While a tag lacks its label, the pause between rounds doubles from the first to the longest.
const FIRST_RETRY: Duration = Duration::from_secs(10);
const LONGEST_RETRY: Duration = Duration::from_secs(30 * 60);
/// A tag may lose its label without a word.
const CHECK_EVERY: Duration = Duration::from_secs(6 * 3600);

/// All that comes from the flags and the shop file.
struct Setup {
    settings: Settings,
    options: ListOptions,
    sender: Sender,
}

impl Setup {
    fn load(args: &SendArgs, choices: &Choices) -> Result<Self, Error> {
        let settings = args.settings()?;
        settings.list_path()?;
        Ok(Self {
            options: settings.options(choices)?,
            sender: args.sender(&settings, choices)?,
            settings,
        })
    }

    /// The list and the pairings.
    fn inputs(&self) -> Vec<Watched> {
        let pairings = self.settings.shop.as_ref().map(|shop| shop.pairings_path());
        self.settings
            .list
            .iter()
            .chain(&pairings)
            .map(|path| Watched::new(path))
            .collect()
    }
}

struct Watch<'a> {
    args: &'a SendArgs,
    setup: Setup,
    /// The last export that could be read. Its offers still end on time while a later one cannot.
    good_list: Option<Vec<u8>>,
    /// When the next offer begins or ends.
    next_change: Option<Timestamp>,
    /// The results of the last round, which are not told again.
    told: HashSet<String>,
}

/// Ends only if the first round cannot be run.
pub fn run(args: &SendArgs, choices: &Choices) -> Result<ExitCode, Error> {
    let setup = Setup::load(args, choices)?;
    let mut shop_file = setup
        .settings
        .shop
        .as_ref()
        .map(|shop| Watched::new(&shop.file));
    let mut inputs = setup.inputs();
    let mut watch = Watch {
        args,
        setup,
        good_list: None,
        next_change: None,
        told: HashSet::new(),
    };
    // A person has seen only what is held now.
    let mut is_done = watch.round(args.confirm)?;
    let mut retry = FIRST_RETRY;
    let mut last_round = Instant::now();
    loop {
        std::thread::sleep(LOOK_EVERY);
        let has_new_settings = shop_file.as_mut().is_some_and(Watched::has_changed);
        if has_new_settings {
            watch.reload(choices);
            inputs = watch.setup.inputs();
        }
        let has_new_input = inputs
            .iter_mut()
            .map(Watched::has_changed)
            .filter(|&has_changed| has_changed)
            .count()
            != 0;
        let now = watch.setup.options.clock.now();
        if has_new_settings
            || has_new_input
            || watch.next_change.is_some_and(|moment| moment <= now)
        {
            retry = FIRST_RETRY;
        } else if last_round.elapsed() >= if is_done { CHECK_EVERY } else { retry } {
            retry = (retry * 2).min(LONGEST_RETRY);
        } else {
            continue;
        }
        watch.next_change = None;
        is_done = watch.round(false).unwrap_or_else(|error| {
            output::tell(format_args!("error: {error}"));
            false
        });
        last_round = Instant::now();
    }
}

impl Watch<'_> {
    fn reload(&mut self, choices: &Choices) {
        match Setup::load(self.args, choices) {
            Ok(mut setup) => {
                // The time of `--now` runs on.
                setup.options.clock = self.setup.options.clock.in_zone_of(&setup.options.clock);
                self.setup = setup;
            }
            Err(error) => output::tell(format_args!(
                "error: {error}; the settings stay as they were"
            )),
        }
    }

    /// Says whether trying again could do no more.
    fn round(&mut self, is_confirmed: bool) -> Result<bool, Error> {
        let Self {
            setup,
            good_list,
            next_change,
            ..
        } = self;
        let started = setup.options.clock.now();
        let read = || {
            let list = read_latest(setup, good_list)?;
            *next_change = list
                .rows
                .iter()
                .filter_map(|row| row.period.next_change(started))
                .min();
            Ok(list)
        };
        let deliveries = self
            .args
            .send_list(&setup.settings, &setup.sender, is_confirmed, read)?;
        let told = std::mem::replace(
            &mut self.told,
            deliveries.iter().map(results::describe).collect(),
        );
        for delivery in &deliveries {
            let is_old_news = told.contains(&results::describe(delivery))
                || (delivery.progress == Progress::Unchanged && !told.is_empty());
            if !is_old_news {
                self.args.report(delivery)?;
            }
        }
        let time = self.setup.options.clock.in_short(started);
        output::tell(format_args!("{time}: {}", results::summary(&deliveries)));
        Ok(!deliveries.iter().any(may_yet_arrive))
    }
}

fn read_latest(setup: &Setup, good_list: &mut Option<Vec<u8>>) -> Result<PriceList, Error> {
    let path = setup.settings.list_path()?;
    let parse = |bytes: &[u8]| {
        PriceList::parse(bytes, &setup.options).map_err(|error| Error::file(path, error))
    };
    let latest = file::read(path, MAX_FILE_MB).and_then(|bytes| Ok((parse(&bytes)?, bytes)));
    match (latest, &good_list) {
        (Ok((list, bytes)), _) => {
            output::tell_guesses(&list);
            *good_list = Some(bytes);
            Ok(list)
        }
        (Err(error), Some(bytes)) => {
            output::tell(format_args!(
                "error: {error}; the tags follow the last list that could be read"
            ));
            parse(bytes)
        }
        (Err(error), None) => Err(error),
    }
}

fn may_yet_arrive(delivery: &Delivery) -> bool {
    use Progress::{Deferred, NoAnswer, Refused, Uploaded};
    matches!(delivery.progress, Deferred | NoAnswer | Refused | Uploaded)
        || delivery.has_problem("offer-over")
}
