//! The state of the preview.
//!
//! An update runs at once on the emulator's virtual clock. The window then plays the refresh back
//! in its own time, so it never waits for the driver.

use std::borrow::Cow;
use std::time::Duration;

use shelfink_driver::{AnyPanel, Outcome, Rotation, panels};
use shelfink_widgets::{Money, Product, Theme};

use super::action::{Action, Speed};
use super::awkward::Awkward;
use super::catalogue::Catalogue;
use super::view::{View, Zoom};
use crate::hardware::emulator::RefreshRecord;
use crate::hardware::tag::{Tag, Update};
use crate::layout::Layout;
use crate::problem::{Error, Problem, Severity};

const TEMPERATURES: [i8; 6] = [25, 15, 5, 0, -5, 45];
const PRICE_STEP_MINOR: i64 = 10;
const FAST_FACTOR: u32 = 10;
const SKIP: Duration = Duration::from_secs(3600);
const PANEL_REST: Duration = Duration::from_secs(180);

pub(super) struct Session<'a> {
    pub catalogue: Catalogue<'a>,
    pub panels: Vec<AnyPanel>,
    pub layouts: Vec<Layout>,
    pub tag: Tag,
    pub product: usize,
    pub rotation: Rotation,
    pub speed: Speed,
    pub celsius: i8,
    /// In place of the layout's own.
    pub theme: Option<&'static Theme>,
    pub awkward: Option<Awkward>,
    pub view: View,
    pub is_side_by_side: bool,
    /// The panels to show beside the present one.
    pub compared: Vec<AnyPanel>,
    /// Those panels with the label, while they are shown.
    pub others: Vec<(Tag, Option<Update>)>,
    /// The time shown, which lags the emulator's while a refresh is played back.
    pub clock: Duration,
    /// `None` if there is no label.
    pub update: Option<Update>,
    pub problems: Vec<Problem>,
    price_offset_minor: i64,
    update_queued: bool,
    /// How far the last refresh has been played again.
    replay: Option<Duration>,
}

impl<'a> Session<'a> {
    /// The first panel and the first layout are the present ones. The glass is blank until
    /// [`open`](Self::open).
    pub fn new(
        catalogue: Catalogue<'a>,
        panels: Vec<AnyPanel>,
        layouts: Vec<Layout>,
        rotation: Rotation,
        speed: Speed,
    ) -> Self {
        Self {
            tag: Tag::new(panels[0]),
            catalogue,
            panels,
            layouts,
            product: 0,
            rotation,
            speed,
            celsius: TEMPERATURES[0],
            theme: None,
            awkward: None,
            view: View::default(),
            is_side_by_side: false,
            compared: Vec::new(),
            others: Vec::new(),
            clock: Duration::ZERO,
            update: None,
            problems: Vec::new(),
            price_offset_minor: 0,
            update_queued: false,
            replay: None,
        }
    }

    /// Puts the label on new glass, with its refresh over.
    pub fn open(&mut self) {
        self.change_glass();
        self.clock = self.emulator_time();
    }

    pub fn act(&mut self, action: Action) {
        let count = self.catalogue.len().max(1);
        match action {
            Action::NextProduct => self.turn_to((self.product + 1) % count),
            Action::PreviousProduct => self.turn_to((self.product + count - 1) % count),
            Action::RaisePrice => self.change_price(PRICE_STEP_MINOR),
            Action::LowerPrice => self.change_price(-PRICE_STEP_MINOR),
            Action::NextPanel => {
                self.panels.rotate_left(1);
                self.change_glass();
            }
            Action::PreviousPanel => {
                self.panels.rotate_right(1);
                self.change_glass();
            }
            Action::ToggleGreys => self.toggle_greys(),
            Action::NextLayout => self.next_layout(),
            Action::Rotate => {
                self.rotation = if self.rotation == Rotation::Landscape {
                    Rotation::Portrait
                } else {
                    Rotation::Landscape
                };
                self.show_at_once();
            }
            Action::NextSpeed => self.speed = self.speed.next(),
            Action::SkipAhead => self.skip_ahead(),
            Action::NextTemperature => {
                let at = TEMPERATURES
                    .iter()
                    .position(|&celsius| celsius == self.celsius)
                    .unwrap_or(0);
                self.celsius = TEMPERATURES[(at + 1) % TEMPERATURES.len()];
                self.update_queued |= self.update.is_none();
            }
            Action::NextTheme => {
                let names = Vec::from_iter(Theme::ALL.iter().map(|theme| theme.name()));
                self.theme = next_of(&names, self.theme.map(Theme::name)).and_then(Theme::find);
                self.show_at_once();
            }
            Action::NextAwkward => {
                self.awkward = next_of(&Awkward::ALL, self.awkward);
                self.show_at_once();
            }
            Action::ToggleSideBySide => {
                self.is_side_by_side ^= true;
                self.open();
            }
            Action::Replay => self.replay = Some(Duration::ZERO),
            Action::ToggleOverlay => self.view.has_dirty_windows ^= true,
            Action::ToggleLight => self.view.has_front_light ^= true,
            Action::ToggleInspector => self.view.has_inspector ^= true,
            Action::NextZoom => self.view.zoom = self.view.zoom.next(),
            Action::ToggleTrueSize if self.view.zoom == Zoom::TrueSize => {
                self.view.zoom = Zoom::Fit;
            }
            Action::ToggleTrueSize => self.view.zoom = Zoom::TrueSize,
        }
        self.tick(Duration::ZERO);
    }

    /// Lets real time pass.
    pub fn tick(&mut self, elapsed: Duration) {
        let elapsed = if self.speed == Speed::Fast {
            elapsed * FAST_FACTOR
        } else {
            elapsed
        };
        self.clock += elapsed;
        self.replay = self.replay.map(|played| played + elapsed);
        if let Some(idle) = self.clock.checked_sub(self.emulator_time()) {
            self.tag.emulator().advance(idle);
            let due = self.update.is_some() && self.until_due().is_some_and(|wait| wait.is_zero());
            if self.update_queued || due {
                self.show();
            }
        }
        if self.speed == Speed::Instant {
            self.clock = self.clock.max(self.emulator_time());
        }
    }

    pub fn reload(&mut self) {
        match self.catalogue.reload() {
            Some(Ok(())) => self.turn_to(self.product.min(self.catalogue.len().saturating_sub(1))),
            Some(Err(error)) => self.problems.insert(
                0,
                Problem::error(
                    "list-unreadable",
                    format!("the list was not reloaded: {error}"),
                ),
            ),
            None => {}
        }
    }

    /// The refresh being played back, and how far it is.
    pub fn playing(&self) -> Option<(RefreshRecord, f32)> {
        let refresh = self.tag.emulator().last_refresh()?;
        let played = self
            .replay
            .unwrap_or(self.clock.saturating_sub(refresh.start));
        let progress = played.div_duration_f32(refresh.duration);
        (played < refresh.duration).then_some((refresh, progress))
    }

    pub fn until_due(&self) -> Option<Duration> {
        self.tag
            .next_due()
            .map(|due| Duration::from_millis(due.millis_after(self.tag.emulator().now())))
    }

    pub fn is_deferred(&self) -> bool {
        self.update
            .as_ref()
            .is_some_and(|update| matches!(update.outcome, Outcome::Deferred { .. }))
    }

    fn emulator_time(&self) -> Duration {
        self.tag.emulator().usage().time
    }

    fn change_glass(&mut self) {
        self.tag = Tag::new(self.panels[0]);
        self.clock = Duration::ZERO;
        self.show();
    }

    fn toggle_greys(&mut self) {
        let id = self.panels[0].spec().id;
        let other = match self.panels[0] {
            AnyPanel::Grey(_) => panels::find(id),
            _ => panels::find_grey(id).map(AnyPanel::from),
        };
        match other {
            Some(other) => {
                self.panels[0] = other;
                self.change_glass();
            }
            None => {
                let ids: Vec<_> = panels::GREY.iter().map(|grey| grey.spec().id).collect();
                let message = format!("{id} has no greys; {} do", ids.join(", "));
                self.problems.retain(|problem| problem.code != "no-greys");
                self.problems.push(Problem::warning("no-greys", message));
            }
        }
    }

    fn turn_to(&mut self, product: usize) {
        self.product = product;
        self.price_offset_minor = 0;
        self.show_at_once();
    }

    /// A price change waits for the refresh before it, and obeys the policy, as on a shelf.
    fn change_price(&mut self, step_minor: i64) {
        let price = self
            .catalogue
            .get(self.product)
            .0
            .map_or(0, |product| product.price.minor());
        if price
            .checked_add_signed(self.price_offset_minor + step_minor)
            .is_some_and(|price| price != 0)
        {
            self.price_offset_minor += step_minor;
            self.update_queued = true;
        }
    }

    /// Passes over layouts that cannot draw this product, such as a promotion without an old price.
    fn next_layout(&mut self) {
        for _ in 0..self.layouts.len() {
            self.layouts.rotate_left(1);
            self.show_at_once();
            if !self
                .problems
                .iter()
                .any(|problem| problem.code == "missing-field")
            {
                break;
            }
        }
    }

    fn skip_ahead(&mut self) {
        self.replay = None;
        let skip = if self.playing().is_some() {
            Duration::ZERO
        } else {
            self.until_due().unwrap_or(SKIP).min(SKIP)
        };
        self.clock = self.emulator_time()
            + if skip.is_zero() && self.playing().is_none() {
                SKIP
            } else {
                skip
            };
    }

    /// Browsing should not wait for the panel's rest, so the clock skips it.
    fn show_at_once(&mut self) {
        self.show();
        if self.is_deferred() {
            self.tag
                .emulator()
                .advance(self.until_due().unwrap_or(PANEL_REST));
            self.show();
        }
    }

    fn show(&mut self) {
        self.clock = self.emulator_time();
        self.update_queued = false;
        self.replay = None;
        self.others.clear();
        self.tag.set_rotation(self.rotation);
        self.tag.set_temperature(self.celsius);
        let (product, problems) = self.catalogue.get(self.product);
        self.update = None;
        self.problems = problems.to_vec();
        let Some(mut product): Option<Product<'_>> = product else {
            return;
        };
        let minor = product
            .price
            .minor()
            .saturating_add_signed(self.price_offset_minor);
        product.price = Money::new(minor, product.price.currency());
        if let Some(awkward) = self.awkward {
            awkward.apply(&mut product);
        }
        let row = self.catalogue.row(self.product);
        let layout = match row.map(|row| self.layouts[0].for_row(row)) {
            Some(Ok(layout)) => layout,
            Some(Err(problem)) => return self.problems.insert(0, problem),
            None => Cow::Borrowed(&self.layouts[0]),
        };
        let themed = self.theme.map(|theme| layout.with_theme(theme));
        let layout = themed.as_ref().unwrap_or(&layout);
        let (update, problems) = put_label(&mut self.tag, layout, &product);
        self.update = update;
        self.problems.extend(problems);
        // Whatever has stopped the label comes first.
        self.problems
            .sort_by_key(|problem| problem.severity != Severity::Error);

        let compared = self.compared.iter().filter(|_| self.is_side_by_side);
        for &panel in compared.filter(|&&panel| panel != self.panels[0]) {
            let mut tag = Tag::new(panel);
            tag.set_rotation(self.rotation);
            let (update, problems) = put_label(&mut tag, layout, &product);
            self.problems
                .extend(problems.into_iter().map(|mut problem| {
                    problem.message = format!("{}: {}", panel.spec().id, problem.message);
                    problem
                }));
            self.others.push((tag, update));
        }
    }
}

fn put_label(
    tag: &mut Tag,
    layout: &Layout,
    product: &Product<'_>,
) -> (Option<Update>, Vec<Problem>) {
    match tag.show(layout, product) {
        Ok(update) => {
            let mut problems = update.problems.clone();
            problems.extend(Problem::from_omissions(product, &update.report));
            (Some(update), problems)
        }
        Err(Error::Label(problem)) => (None, vec![problem]),
        Err(error) => (None, vec![Problem::error("label-invalid", error)]),
    }
}

/// The choice after `present`. None comes before the first and after the last.
fn next_of<T: Copy + PartialEq>(choices: &[T], present: Option<T>) -> Option<T> {
    let position = choices.iter().position(|&choice| Some(choice) == present);
    choices
        .get(position.map_or(0, |position| position + 1))
        .copied()
}
