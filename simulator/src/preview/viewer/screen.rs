//! The window's picture, drawn with the project's own widgets.

use std::convert::Infallible;

use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::{Rgb, RgbImage};
use shelfink_driver::{AnyPanel, Outcome};
use shelfink_widgets::{Font, Label, Palette, Text, Theme, Widget, fonts};

use super::action::KEY_HELP;
use super::awkward::Awkward;
use super::session::Session;
use super::stage;
use crate::problem::Severity;

pub(super) const SIZE: Size = Size::new(960, 680);
pub(super) const STAGE: Rectangle = Rectangle::new(Point::new(0, 44), Size::new(960, 464));
const MARGIN: i32 = 20;
pub(super) const LINE: i32 = 21;
const PROBLEM_LINES: usize = 3;
const STATUS_TOP: i32 = STAGE.top_left.y + STAGE.size.height as i32 + 8;

pub(super) const BAR: Rgb888 = Rgb888::new(32, 34, 38);
pub(super) const SHELF: Rgb888 = Rgb888::new(84, 88, 94);
pub(super) const BRIGHT: Rgb888 = Rgb888::new(240, 240, 240);
const DIM: Rgb888 = Rgb888::new(176, 182, 190);
pub(super) const WARNING: Rgb888 = Rgb888::new(255, 205, 90);
const ERROR: Rgb888 = Rgb888::new(255, 130, 120);
pub(super) const BLUE: Rgb888 = Rgb888::new(0, 140, 255);
static BOLD: &[&Font] = &[&fonts::BOLD_16];
pub(super) static PLAIN: &[&Font] = &[&fonts::REGULAR_15];

pub(super) struct Screen(pub RgbImage);

impl OriginDimensions for Screen {
    fn size(&self) -> Size {
        self.0.dimensions().into()
    }
}

impl DrawTarget for Screen {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(at, color) in pixels {
            if let Some(pixel) = self.0.get_pixel_mut_checked(at.x as u32, at.y as u32) {
                *pixel = Rgb([color.r(), color.g(), color.b()]);
            }
        }
        Ok(())
    }
}

impl Screen {
    pub fn new(size: Size, color: Rgb888) -> Self {
        let pixel = Rgb([color.r(), color.g(), color.b()]);
        Self(RgbImage::from_pixel(size.width, size.height, pixel))
    }

    /// A line of text, and its size in the window's whole width.
    pub fn line<'a>(text: &'a str, fonts: &'a [&'a Font]) -> (Text<'a>, Size) {
        let text = Text::new(text).with_fonts(fonts).with_max_lines(1);
        let room = Size::new(SIZE.width - 2 * MARGIN as u32, LINE as u32);
        (text, text.measure(room))
    }

    /// Returns where the text ends.
    pub fn write_on(
        &mut self,
        ground: Rgb888,
        text: &str,
        at: Point,
        fonts: &[&Font],
        color: Rgb888,
    ) -> i32 {
        let (text, mut size) = Self::line(text, fonts);
        size.width = size.width.min((SIZE.width as i32 - at.x).max(0) as u32);
        // An ellipsis is all that can happen to a line of status, and it shows.
        let Ok(_) = Label::new(&text, Palette::new(ground, color))
            .with_area(Rectangle::new(at, size))
            .draw(self);
        at.x + size.width as i32
    }

    fn write(&mut self, text: &str, at: Point, fonts: &[&Font], color: Rgb888) -> i32 {
        self.write_on(BAR, text, at, fonts, color)
    }

    pub fn outline(&mut self, area: Rectangle, color: Rgb888, stroke_px: u32) {
        let style = PrimitiveStyle::with_stroke(color, stroke_px);
        let Ok(()) = area.into_styled(style).draw(self);
    }

    fn draw_keys(&mut self) {
        let mut y = SIZE.height as i32 - KEY_HELP.len() as i32 * LINE - 6;
        for keys in KEY_HELP {
            let mut x = MARGIN;
            for (key, effect) in keys {
                x = self.write(key, Point::new(x, y), BOLD, BRIGHT) + 6;
                x = self.write(effect, Point::new(x, y + 1), PLAIN, DIM) + 24;
            }
            y += LINE;
        }
    }
}

/// Writes over the status of the window's picture, while the project is built or does not compile.
pub(super) fn with_build_state(
    picture: RgbImage,
    is_building: bool,
    errors: &[String],
) -> RgbImage {
    let mut screen = Screen(picture);
    let (headline, color) = match (is_building, errors) {
        (true, _) => ("Building…", WARNING),
        (false, []) => return screen.0,
        (false, _) => ("This is the last picture that could be made", ERROR),
    };
    let mut at = Point::new(MARGIN, STATUS_TOP);
    let size = Size::new(SIZE.width, (1 + PROBLEM_LINES as u32) * LINE as u32);
    let Ok(()) = screen.fill_solid(&Rectangle::new(at.y_axis(), size), BAR);
    screen.write(headline, at, BOLD, color);
    for error in errors.iter().take(PROBLEM_LINES) {
        at.y += LINE;
        screen.write(error, at, PLAIN, ERROR);
    }
    screen.0
}

pub(super) fn draw(session: &Session<'_>, notice: Option<&str>) -> RgbImage {
    let mut screen = Screen::new(SIZE, BAR);
    image::imageops::replace(
        &mut screen.0,
        &stage::draw(session),
        0,
        STAGE.top_left.y.into(),
    );
    let end = screen.write(&heading(session), Point::new(MARGIN, 13), BOLD, BRIGHT);
    let seconds = session.clock.as_secs();
    let clock = format!(
        "clock {}:{:02}:{:02}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60
    );
    screen.write(
        &format!(
            "{} · {} · {clock}",
            session.view.zoom.describe(),
            session.speed.describe()
        ),
        Point::new(end + 24, 14),
        PLAIN,
        DIM,
    );

    let mut at = Point::new(MARGIN, STATUS_TOP);
    let color = match &session.update {
        None => ERROR,
        Some(_) if session.is_deferred() => WARNING,
        Some(_) => BRIGHT,
    };
    screen.write(&status(session), at, BOLD, color);
    let problems = session.problems.iter().map(|problem| {
        (
            problem.message.clone(),
            if problem.severity == Severity::Error {
                ERROR
            } else {
                WARNING
            },
        )
    });
    let mut lines: Vec<_> = notice
        .map(|notice| (notice.to_owned(), DIM))
        .into_iter()
        .chain(problems)
        .collect();
    if lines.len() > PROBLEM_LINES {
        let hidden = lines.split_off(PROBLEM_LINES - 1).len();
        lines.push((
            format!("and {hidden} more problems, listed in the terminal"),
            WARNING,
        ));
    }
    for (line, color) in lines {
        at.y += LINE;
        screen.write(&line, at, PLAIN, color);
    }
    screen.draw_keys();
    screen.0
}

pub(super) fn heading(session: &Session<'_>) -> String {
    let number = session.product + 1;
    let count = session.catalogue.len();
    let panel = match session.panels[0] {
        AnyPanel::Grey(panel) => format!("{} in greys", panel.spec().id),
        panel => panel.spec().id.to_owned(),
    };
    let choices = [
        Some(session.layouts[0].name()),
        session.theme.map(Theme::name),
        session.awkward.map(Awkward::name),
    ];
    let layout = Vec::from_iter(choices.into_iter().flatten()).join(" · ");
    format!(
        "Product {number} of {count} · {panel} · {layout} · {} °C",
        session.celsius
    )
}

pub(super) fn status(session: &Session<'_>) -> String {
    let Some(update) = &session.update else {
        return "No label: the glass still shows what it did before".into();
    };
    let what = match update.outcome {
        Outcome::Unchanged => return "Unchanged: nothing was sent".into(),
        Outcome::Deferred { until, .. } => {
            let seconds = until.as_millis().div_ceil(1000);
            let clock = format!(
                "{}:{:02}:{:02}",
                seconds / 3600,
                seconds / 60 % 60,
                seconds % 60
            );
            return format!(
                "Deferred until {clock}: the panel rests between full refreshes (K skips ahead)"
            );
        }
        Outcome::Partial { windows, .. } => format!("Partial refresh of {windows} window(s)"),
        Outcome::Windowed { windows, .. } => format!("Full refresh, {windows} window(s) sent"),
        Outcome::Fast => "Fast refresh".into(),
        _ => "Full refresh".into(),
    };
    let usage = update.usage;
    format!(
        "{what} · {:.2} s · {} bytes · {:.1} mAs",
        usage.time.as_secs_f64(),
        usage.bytes,
        usage.charge_mas
    )
}
