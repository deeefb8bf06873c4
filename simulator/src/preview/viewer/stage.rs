//! The middle of the window, where the glass lies: one panel, or several side by side.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use image::RgbImage;
use image::imageops::{self, FilterType};

use super::inspector;
use super::screen::{BLUE, BRIGHT, LINE, PLAIN, SHELF, STAGE, Screen};
use super::session::Session;
use super::view::{View, Zoom};
use crate::hardware::emulator::RefreshRecord;
use crate::hardware::look::Look;
use crate::hardware::tag::Tag;
use crate::picture::turned_area;

/// Below this zoom, a grid would hide the pixels.
const GRID_FROM_ZOOM: f32 = 4.0;
const GRID_GREY: u8 = 128;
const UM_PER_INCH: f32 = 25_400.0;
/// For a panel whose pitch is not known.
const USUAL_PITCH_UM: u16 = 200;
const GAP_PX: u32 = 14;
const PROGRESS_PX: u32 = 4;

/// Where a label's pixels lie on the stage.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    /// That of the photo, which has a margin around the label.
    corner: Point,
    scale: f32,
}

impl Placement {
    pub fn on_stage(self, area: Rectangle) -> Rectangle {
        let near = area.top_left + Size::new_equal(Look::MARGIN_PX);
        let scaled = |px: i32| (px as f32 * self.scale).round() as i32;
        let [near, far] =
            [near, near + area.size].map(|at| self.corner + Point::new(scaled(at.x), scaled(at.y)));
        Rectangle::with_corners(near, far - Point::new(1, 1))
    }
}

pub(super) fn draw(session: &Session<'_>) -> RgbImage {
    let mut stage = Screen::new(STAGE.size, SHELF);
    let view = &session.view;
    let pointer = view.pointer.map(|pointer| pointer - STAGE.top_left);
    let playing = session.playing();
    let mut glasses = vec![(&session.tag, session.update.as_ref(), playing.as_ref())];
    let others = session.others.iter();
    glasses.extend(others.map(|(tag, update)| (tag, update.as_ref(), None)));

    let tags: Vec<&Tag> = glasses.iter().map(|&(tag, ..)| tag).collect();
    let placements = place(&tags, view, pointer);
    for (&(tag, _, playing), &placement) in glasses.iter().zip(&placements) {
        draw_glass(&mut stage, tag, playing, placement, view);
        if session.is_side_by_side {
            let above = placement.corner - Point::new(0, LINE - 2);
            stage.write_on(SHELF, tag.emulator().spec().id, above, PLAIN, BRIGHT);
        }
    }
    for (&(_, update, _), &placement) in glasses.iter().zip(&placements) {
        if let Some(update) = update.filter(|_| view.has_inspector) {
            inspector::draw(&mut stage, &update.report, placement, pointer);
        }
    }
    if let Some((_, progress)) = playing {
        let size = Size::new((STAGE.size.width as f32 * progress) as u32, PROGRESS_PX);
        let corner = Point::new(0, (STAGE.size.height - PROGRESS_PX) as i32);
        let Ok(()) = stage.fill_solid(&Rectangle::new(corner, size), BLUE);
    }
    stage.0
}

/// Centres the panels. What is larger than the stage moves against the pointer.
fn place(tags: &[&Tag], view: &View, pointer: Option<Point>) -> Vec<Placement> {
    let (mut placements, size) = match view.zoom {
        Zoom::Times(times) => in_rows(tags, &|_| times as f32),
        Zoom::TrueSize => in_rows(tags, &|tag| {
            let pitch_um = tag.emulator().spec().pitch_um.unwrap_or(USUAL_PITCH_UM);
            f32::from(pitch_um) * view.dots_per_inch / UM_PER_INCH
        }),
        Zoom::Fit => {
            // The largest glass does not fit pixel for pixel.
            let whole = (1..=8_u8).rev().map(f32::from);
            let scales = whole.chain((1..20_u8).rev().map(|step| f32::from(step) / 20.0));
            let mut tries = scales.map(|scale| in_rows(tags, &|_| scale));
            let fitting = tries.find(|(_, size)| size.component_max(STAGE.size) == STAGE.size);
            fitting.unwrap_or_default()
        }
    };
    let pointer = pointer.unwrap_or(Point::zero() + STAGE.size / 2);
    let offset = |length: u32, room: u32, pointer: i32| {
        let spare = room as i32 - length as i32;
        if spare >= 0 {
            spare / 2
        } else {
            spare * pointer.clamp(0, room as i32) / room as i32
        }
    };
    let x = offset(size.width, STAGE.size.width, pointer.x);
    let y = offset(size.height, STAGE.size.height, pointer.y);
    for placement in &mut placements {
        placement.corner += Point::new(x, y);
    }
    placements
}

/// Lays the panels out like words in lines, and gives the size of them all.
fn in_rows(tags: &[&Tag], scale_of: &dyn Fn(&Tag) -> f32) -> (Vec<Placement>, Size) {
    let caption_px = if tags.len() > 1 { LINE as u32 } else { 0 };
    let mut placements = Vec::new();
    let mut all = Size::zero();
    let mut next = Size::new(0, caption_px);
    for tag in tags {
        let scale = scale_of(tag);
        let glass = tag.emulator().spec().size_in(tag.rotation());
        let size = scaled(glass + Size::new_equal(2 * Look::MARGIN_PX), scale);
        if next.width != 0 && next.width + size.width > STAGE.size.width {
            next = Size::new(0, all.height + GAP_PX / 2 + caption_px);
        }
        let corner = Point::zero() + next;
        placements.push(Placement { corner, scale });
        all = all.component_max(next + size);
        next.width += size.width + GAP_PX;
    }
    (placements, all)
}

fn scaled(size: Size, scale: f32) -> Size {
    let side = |px: u32| ((px as f32 * scale).round() as u32).max(1);
    Size::new(side(size.width), side(size.height))
}

fn draw_glass(
    stage: &mut Screen,
    tag: &Tag,
    playing: Option<&(RefreshRecord, f32)>,
    placement: Placement,
    view: &View,
) {
    let emulator = tag.emulator();
    let look = Look::new(tag.rotation()).with_zoom(1);
    let look = look.with_front_light(view.has_front_light);
    let photo = look.render(
        emulator,
        playing.map(|(refresh, progress)| (refresh, *progress)),
    );
    let Placement { corner, scale } = placement;
    if scale.fract() == 0.0 {
        enlarge(stage, &photo, placement);
    } else {
        let Size { width, height } = scaled(photo.dimensions().into(), scale);
        let photo = imageops::resize(&photo, width, height, FilterType::Triangle);
        imageops::replace(&mut stage.0, &photo, corner.x.into(), corner.y.into());
    }

    let spec = emulator.spec();
    let refresh = emulator.last_refresh().filter(|_| view.has_dirty_windows);
    for window in refresh.map(|refresh| refresh.windows).unwrap_or_default() {
        let area = turned_area(window, spec.size(), spec.turn(tag.rotation()));
        stage.outline(placement.on_stage(area), BLUE, 2);
    }
}

/// Works out only the pixels that are on the stage, since the whole may be many times as large.
fn enlarge(stage: &mut Screen, photo: &RgbImage, Placement { corner, scale }: Placement) {
    let times = scale as u32;
    let area = Rectangle::new(corner, Size::from(photo.dimensions()) * times);
    for at in area.intersection(&stage.bounding_box()).points() {
        let (x, y) = ((at.x - corner.x) as u32, (at.y - corner.y) as u32);
        let mut pixel = *photo.get_pixel(x / times, y / times);
        if scale >= GRID_FROM_ZOOM && (x % times == 0 || y % times == 0) {
            pixel.0 = pixel.0.map(|level| level - level / 4 + GRID_GREY / 4);
        }
        stage.0.put_pixel(at.x as u32, at.y as u32, pixel);
    }
}

#[cfg(test)]
mod tests {
    use shelfink_driver::panels::EPD_2IN7_V2;

    use super::*;

    #[test]
    fn at_true_size_the_glass_is_as_wide_as_its_datasheet_says() {
        let view = View {
            zoom: Zoom::TrueSize,
            dots_per_inch: 254.0,
            ..View::default()
        };
        let [placement] = place(&[&Tag::new(EPD_2IN7_V2)], &view, None)[..] else {
            panic!("one tag has one place");
        };
        // 57.29 mm, at ten dots to the millimetre.
        assert_eq!((264.0 * placement.scale).round(), 573.0);
    }
}
