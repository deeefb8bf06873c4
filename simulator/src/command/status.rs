//! `status`: what each of a shop's tags shows, against what it should.

use std::process::ExitCode;

use clap::Args;
use serde_json::{Value, json};
use shelfink_widgets::Money;

use super::choices::Choices;
use super::settings::{ReachArgs, SettingsArgs};
use super::{output, results};
use crate::shop::shelves::{State, Status};
use crate::{Clock, Error};

#[derive(Args)]
pub struct StatusArgs {
    /// Print one JSON object for each tag
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    settings: SettingsArgs,
    #[command(flatten)]
    reach: ReachArgs,
}

impl StatusArgs {
    pub fn run(&self, choices: &Choices) -> Result<ExitCode, Error> {
        let settings = self.settings.load(None, Some(&self.reach))?;
        let shop = settings.shop()?;
        let options = settings.options(choices)?;
        let list = settings.read_list(&options)?;
        let sender = settings.sender(choices)?.with_wait(None);
        let all = shop.status(&list, &sender, &settings.routes()?)?;
        output::tell_problems(&list.problems);
        for status in &all {
            results::tell_problems(&status.delivery);
            match self.json {
                true => output::print(to_json(status, &options.clock))?,
                false => output::print(describe(status, &options.clock))?,
            }
        }
        let mut summary = results::count(all.iter().map(|status| status.state.id()));
        let low = all
            .iter()
            .filter(|status| status.battery_low_since.is_some())
            .count();
        if low != 0 {
            summary += &format!(" {low} low on battery.");
        }
        output::tell(summary);
        Ok(ExitCode::from(u8::from(
            all.iter().any(|status| status.state >= State::Stale),
        )))
    }
}

fn to_json(status: &Status, clock: &Clock) -> Value {
    let delivery = &status.delivery;
    let time = |moment: Option<_>| moment.map(|moment| clock.in_full(moment));
    json!({
        "tag": delivery.tag,
        "id": delivery.id,
        "name": delivery.name,
        "state": status.state.id(),
        "price_minor": delivery.price.map(Money::minor),
        "previous_price_minor": delivery.previous_price.map(Money::minor),
        "battery_mv": status.battery_mv,
        "last_seen": time(status.last_seen),
        "stale_since": time(status.stale_since),
        "battery_low_since": time(status.battery_low_since),
        "problems": output::problems_json(&delivery.problems),
    })
}

fn describe(status: &Status, clock: &Clock) -> String {
    let delivery = &status.delivery;
    let since = match status.state {
        State::NoAnswer => status.last_seen,
        _ => status.stale_since,
    };
    let mut text = format!("{}: {}", results::title(delivery), status.state.id());
    text.extend(since.map(|moment| format!(" since {}", clock.in_short(moment))));
    text += &results::product(delivery);
    if let Some((mv, since)) = status.battery_mv.zip(status.battery_low_since) {
        text += &format!("; battery low since {}, at {mv} mV", clock.in_short(since));
    }
    text
}
