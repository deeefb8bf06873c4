//! Screen colours from the datasheets' optical tables.

use shelfink_driver::Inks;

use crate::picture::Shade;

/// Linear sRGB, where 1 is the screen's white.
pub(super) type Light = [f32; 3];

/// The glass reflects a third of the light, but the eye adapts and sees its white as light grey.
const ADAPTATION: f32 = 2.3;

/// CIE L*, a* and b*. The datasheets give no b* for red and no a* for yellow; those are chosen.
/// Yellow glass borrows from the four-colour kind, and the greys are evenly spaced.
fn lab(inks: Inks, shade: Shade) -> [f32; 3] {
    let between = |share: f32| mix(lab(inks, Shade::White), lab(inks, Shade::Black), share);
    match (inks, shade) {
        (_, Shade::LightGrey) => between(1.0 / 3.0),
        (_, Shade::DarkGrey) => between(2.0 / 3.0),
        // From a reflectance of 35% and a contrast of 10.
        (Inks::Two | Inks::Grey, Shade::White) => [65.7, 0.0, 0.0],
        (Inks::Two | Inks::Grey, _) => [21.9, 0.0, 0.0],
        (_, Shade::White) => [65.0, 0.0, 0.0],
        (Inks::Three, Shade::Black) => [13.0, 4.0, 0.0],
        (Inks::Three, _) => [28.0, 40.0, 26.0],
        // From a reflectance of 34% and a contrast of 15.
        (_, Shade::Black) => [16.8, 0.0, 0.0],
        (_, Shade::Red) => [26.0, 39.0, 26.0],
        (_, Shade::Yellow) => [57.0, 6.0, 66.0],
    }
}

pub(super) fn light(inks: Inks, ink: Shade) -> Light {
    lab_to_linear(lab(inks, ink)).map(|channel| channel * ADAPTATION)
}

fn lab_to_linear([l, a, b]: [f32; 3]) -> Light {
    const D65: [f32; 3] = [0.950_47, 1.0, 1.088_83];
    const XYZ_TO_RGB: [[f32; 3]; 3] = [
        [3.2406, -1.5372, -0.4986],
        [-0.9689, 1.8758, 0.0415],
        [0.0557, -0.2040, 1.0570],
    ];
    let expand = |t: f32| {
        if t > 6.0 / 29.0 {
            t.powi(3)
        } else {
            (116.0 * t - 16.0) / 903.3
        }
    };
    let middle = (l + 16.0) / 116.0;
    let xyz = [middle + a / 500.0, middle, middle - b / 200.0].map(expand);
    XYZ_TO_RGB.map(|row| (0..3).map(|axis| row[axis] * xyz[axis] * D65[axis]).sum())
}

pub(super) fn mix(from: Light, to: Light, share: f32) -> Light {
    std::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * share)
}

pub(super) fn to_srgb(light: Light) -> [u8; 3] {
    light.map(|linear| {
        let linear = linear.clamp(0.0, 1.0);
        let encoded = if linear <= 0.003_130_8 {
            12.92 * linear
        } else {
            1.055 * linear.powf(1.0 / 2.4) - 0.055
        };
        (encoded * 255.0).round() as u8
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn converts_the_published_lab_values_of_srgb_colours() {
        assert_eq!(to_srgb(lab_to_linear([53.24, 80.09, 67.20])), [255, 0, 0]);
        assert_eq!(to_srgb(lab_to_linear([53.59, 0.0, 0.0])), [128, 128, 128]);
    }
}
