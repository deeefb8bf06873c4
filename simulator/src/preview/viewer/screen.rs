//! The window's picture, drawn with the project's own widgets.

use std::convert::Infallible;

use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::{Rgb, RgbImage};
use shelfink_driver::{AnyPanel, Outcome};
use shelfink_widgets::{Font, Label, Palette, Text, Widget, fonts};

use super::action::KEY_HELP;
use super::session::Session;
use crate::hardware::look::Look;
use crate::picture::turned_area;
use crate::problem::Severity;

pub(super) const SIZE: Size = Size::new(960, 680);
const STAGE: Rectangle = Rectangle::new(Point::new(0, 44), Size::new(960, 480));
const MARGIN: i32 = 20;
const LINE: i32 = 21;
const PROBLEM_LINES: usize = 3;

const BAR: Rgb888 = Rgb888::new(32, 34, 38);
const SHELF: Rgb888 = Rgb888::new(84, 88, 94);
const BRIGHT: Rgb888 = Rgb888::new(240, 240, 240);
const DIM: Rgb888 = Rgb888::new(176, 182, 190);
const WARNING: Rgb888 = Rgb888::new(255, 205, 90);
const ERROR: Rgb888 = Rgb888::new(255, 130, 120);
const OVERLAY: Rgb888 = Rgb888::new(0, 140, 255);
static BOLD: &[&Font] = &[&fonts::BOLD_16];
static PLAIN: &[&Font] = &[&fonts::REGULAR_15];

struct Screen(RgbImage);

impl OriginDimensions for Screen {
    fn size(&self) -> Size {
        SIZE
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
    /// Returns where the text ends.
    fn write(&mut self, text: &str, at: Point, fonts: &[&Font], color: Rgb888) -> i32 {
        let text = Text::new(text).with_fonts(fonts).with_max_lines(1);
        let size = text.measure(Size::new(
            (SIZE.width as i32 - MARGIN - at.x).max(0) as u32,
            LINE as u32,
        ));
        // An ellipsis is all that can happen to a line of status, and it shows.
        let Ok(_) = Label::new(&text, Palette::new(BAR, color))
            .with_area(Rectangle::new(at, size))
            .draw(self);
        at.x + size.width as i32
    }

    fn draw_panel(&mut self, session: &Session<'_>) {
        let emulator = session.tag.emulator();
        let rotation = session.tag.rotation();
        let spec = emulator.spec();
        let framed = spec.size_in(rotation) + Size::new_equal(2 * Look::MARGIN_PX);
        let largest = (STAGE.size.width / framed.width)
            .min(STAGE.size.height / framed.height)
            .max(1);
        let zoom = largest - session.zoom_out % largest;
        let playing = session.playing();
        let look = Look::new(rotation)
            .with_zoom(zoom)
            .with_front_light(session.front_light);
        let mut photo = look.render(
            emulator,
            playing
                .as_ref()
                .map(|(refresh, progress)| (refresh, *progress)),
        );
        // The largest glass does not fit pixel for pixel.
        let shrink = (STAGE.size.height as f32 / photo.height() as f32)
            .min(STAGE.size.width as f32 / photo.width() as f32)
            .min(1.0);
        if shrink < 1.0 {
            let shrunk = |side: u32| (side as f32 * shrink) as u32;
            photo =
                image::imageops::thumbnail(&photo, shrunk(photo.width()), shrunk(photo.height()));
        }
        let scaled = |pixels: i32| (pixels as f32 * zoom as f32 * shrink).round() as i32;
        let corner = Rectangle::with_center(STAGE.center(), photo.dimensions().into()).top_left;
        image::imageops::replace(&mut self.0, &photo, corner.x.into(), corner.y.into());

        let windows = emulator
            .last_refresh()
            .filter(|_| session.overlay)
            .map(|refresh| refresh.windows);
        for window in windows.unwrap_or_default() {
            let area = turned_area(window, spec.size(), spec.turn(rotation));
            let near = area.top_left + Size::new_equal(Look::MARGIN_PX);
            let far = near + area.size;
            let [near, far] = [near, far].map(|at| corner + Point::new(scaled(at.x), scaled(at.y)));
            let Ok(()) = Rectangle::with_corners(near, far - Point::new(1, 1))
                .into_styled(PrimitiveStyle::with_stroke(OVERLAY, 2))
                .draw(self);
        }
        if let Some((_, progress)) = playing {
            let size = Size::new((SIZE.width as f32 * progress) as u32, 4);
            let Ok(()) = self.fill_solid(
                &Rectangle::new(STAGE.top_left + STAGE.size.y_axis() - size.y_axis(), size),
                OVERLAY,
            );
        }
    }

    fn draw_keys(&mut self, top: i32) {
        let mut at = Point::new(MARGIN, top);
        for (index, (key, effect)) in KEY_HELP.into_iter().enumerate() {
            if index == KEY_HELP.len().div_ceil(2) {
                at = Point::new(MARGIN, top + LINE);
            }
            at.x = self.write(key, at, BOLD, BRIGHT) + 6;
            at.x = self.write(effect, at + Point::new(0, 1), PLAIN, DIM) + 24;
        }
    }
}

pub(super) fn draw(session: &Session<'_>, notice: Option<&str>) -> RgbImage {
    let mut screen = Screen(RgbImage::from_pixel(
        SIZE.width,
        SIZE.height,
        Rgb([BAR.r(), BAR.g(), BAR.b()]),
    ));
    let Ok(()) = screen.fill_solid(&STAGE, SHELF);
    screen.draw_panel(session);
    let end = screen.write(&heading(session), Point::new(MARGIN, 13), BOLD, BRIGHT);
    let seconds = session.clock.as_secs();
    let clock = format!(
        "clock {}:{:02}:{:02}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60
    );
    screen.write(
        &format!("{} · {clock}", session.speed.describe()),
        Point::new(end + 24, 14),
        PLAIN,
        DIM,
    );

    let mut at = Point::new(MARGIN, STAGE.top_left.y + STAGE.size.height as i32 + 10);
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
    screen.draw_keys(SIZE.height as i32 - 2 * LINE - 10);
    screen.0
}

pub(super) fn heading(session: &Session<'_>) -> String {
    let number = session.product + 1;
    let count = session.catalogue.len();
    let panel = match session.panels[0] {
        AnyPanel::Grey(panel) => format!("{} in greys", panel.spec().id),
        panel => panel.spec().id.to_owned(),
    };
    let layout = session.layouts[0].name();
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
