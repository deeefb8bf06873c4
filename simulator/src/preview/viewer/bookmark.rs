//! Where the user is in the preview, as a line of JSON that a newly built program takes up.

use serde_json::{Value, json};
use shelfink_driver::{AnyPanel, Rotation, panels};
use shelfink_widgets::Theme;

use super::awkward::Awkward;
use super::session::Session;
use super::view::Zoom;

pub(super) fn write(session: &Session<'_>) -> String {
    let panel = session.panels[0];
    let zoom = match session.view.zoom {
        Zoom::Fit => Value::Null,
        Zoom::Times(times) => times.into(),
        Zoom::TrueSize => "true".into(),
    };
    let bookmark = json!({
        "product": session.product,
        "panel": panel.spec().id,
        "greys": matches!(panel, AnyPanel::Grey(_)),
        "layout": session.layouts[0].name(),
        "portrait": session.rotation == Rotation::Portrait,
        "theme": session.theme.map(Theme::name),
        "awkward": session.awkward.map(Awkward::name),
        "side_by_side": session.is_side_by_side,
        "zoom": zoom,
        "inspector": session.view.has_inspector,
        "dots_per_inch": session.view.dots_per_inch,
    });
    bookmark.to_string()
}

/// Goes back to a bookmark. What the new program no longer has, such as a layout, stays at its start.
pub(super) fn restore(session: &mut Session<'_>, bookmark: &str) {
    let Ok(mark) = serde_json::from_str::<Value>(bookmark) else {
        return;
    };
    let product = mark["product"].as_u64().unwrap_or(0) as usize;
    session.product = product.min(session.catalogue.len().saturating_sub(1));
    turn_to(&mut session.panels, |panel| {
        mark["panel"] == panel.spec().id
    });
    let id = session.panels[0].spec().id;
    let panel = if mark["greys"] == true {
        panels::find_grey(id).map(AnyPanel::from)
    } else {
        panels::find(id).filter(|_| matches!(session.panels[0], AnyPanel::Grey(_)))
    };
    session.panels[0] = panel.unwrap_or(session.panels[0]);
    turn_to(&mut session.layouts, |layout| {
        mark["layout"] == layout.name()
    });
    session.rotation = if mark["portrait"] == true {
        Rotation::Portrait
    } else {
        Rotation::Landscape
    };
    let mut themes = Theme::ALL.iter().copied();
    session.theme = themes.find(|theme| mark["theme"] == theme.name());
    let mut changes = Awkward::ALL.into_iter();
    session.awkward = changes.find(|change| mark["awkward"] == change.name());
    session.is_side_by_side = mark["side_by_side"] == true;
    session.view.zoom = match mark["zoom"].as_u64() {
        Some(times) => Zoom::Times(times as u32),
        None if mark["zoom"].is_null() => Zoom::Fit,
        None => Zoom::TrueSize,
    };
    session.view.has_inspector = mark["inspector"] == true;
    if let Some(dots_per_inch) = mark["dots_per_inch"].as_f64() {
        session.view.dots_per_inch = dots_per_inch as f32;
    }
}

fn turn_to<T>(ring: &mut [T], is_wanted: impl Fn(&T) -> bool) {
    let position = ring.iter().position(is_wanted);
    ring.rotate_left(position.unwrap_or(0));
}
