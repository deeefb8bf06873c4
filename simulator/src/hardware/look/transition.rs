//! What a pixel does during a refresh. The order of the flashes is an illustration.

use shelfink_driver::{Inks, Refresh};

use super::ink::{Light, light, mix};
use crate::picture::Shade;

/// A pixel on its way from `old` to `new`, at `progress` from 0 to 1.
pub(super) fn shade(inks: Inks, kind: Refresh, old: Shade, new: Shade, progress: f32) -> Light {
    let [old, target, white, black] =
        [old, new, Shade::White, Shade::Black].map(|ink| light(inks, ink));
    let (positive, negative) = if matches!(new, Shade::White | Shade::LightGrey) {
        (white, black)
    } else {
        (black, white)
    };
    let mut stops = vec![old];
    match (kind, inks) {
        (Refresh::Partial, _) => {}
        (Refresh::Fast, Inks::Two) => stops.extend([negative, negative]),
        (_, Inks::Two | Inks::Grey) => stops.extend([
            negative, negative, black, black, white, white, negative, negative, target,
        ]),
        _ => {
            // Black and white are shaken into place first; the slow coloured pigment comes last.
            let flashes = if kind == Refresh::Fast { 3 } else { 5 };
            stops.extend([negative, negative, positive, positive].repeat(flashes));
            let dull = if new == Shade::Yellow {
                white
            } else {
                positive
            };
            stops.extend((0..12).map(|step| mix(dull, target, (step as f32 / 12.0).powi(2))));
        }
    }
    stops.push(target);
    let position = progress.clamp(0.0, 1.0) * (stops.len() - 1) as f32;
    let index = (position as usize).min(stops.len() - 2);
    mix(stops[index], stops[index + 1], position - index as f32)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How often a pixel that is white before and after goes dark.
    fn flashes(inks: Inks, kind: Refresh) -> usize {
        let dark = |step: u16| {
            shade(
                inks,
                kind,
                Shade::White,
                Shade::White,
                f32::from(step) / 500.0,
            )[1] < 0.3
        };
        (0..500)
            .filter(|&step| !dark(step) && dark(step + 1))
            .count()
    }

    #[test]
    fn full_flashes_repeatedly_fast_once_and_partial_never() {
        assert!(flashes(Inks::Two, Refresh::Full) > 1);
        assert_eq!(flashes(Inks::Two, Refresh::Fast), 1);
        assert_eq!(flashes(Inks::Two, Refresh::Partial), 0);
    }

    #[test]
    fn colour_settles_after_black() {
        let settled = |ink| {
            shade(Inks::Three, Refresh::Full, Shade::White, ink, 0.8) == light(Inks::Three, ink)
        };
        assert!(settled(Shade::Black) && !settled(Shade::Red));
    }
}
