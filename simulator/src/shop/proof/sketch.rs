//! The short way from a product to a PNG: straight from the driver's frame.
//!
//! The emulator takes much longer than the layout, and on a sound panel it only gives the frame
//! back. A proof checks that on its first label, and a test does for every built-in panel.

use std::path::Path;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use shelfink_driver::{AnyPanel, Color, Frame, Inks, Panel, Rotation};
use shelfink_widgets::{Product, Report};

use crate::file;
use crate::layout::Layout;
use crate::picture::{Picture, Shade, turned};
use crate::problem::{Error, Problem};

/// Every panel has at most four shades, so two bits name one.
const PIXELS_IN_A_BYTE: usize = 4;

/// A drawn label, as the rows of an indexed PNG.
pub(super) struct Sketch {
    size: Size,
    palette: [Rgb888; 4],
    rows: Vec<u8>,
    pub report: Report,
}

/// Draws labels for one panel.
pub(super) type Sketcher =
    Box<dyn Fn(&Layout, &Product<'_>) -> Result<Sketch, Problem> + Send + Sync>;

/// `None` for a kind of panel that only the emulator knows.
pub(super) fn sketcher(panel: AnyPanel, rotation: Rotation) -> Option<Sketcher> {
    match panel {
        AnyPanel::BlackWhite(panel) => typed_sketcher(panel, rotation),
        AnyPanel::TriColor(panel) => typed_sketcher(panel, rotation),
        AnyPanel::QuadColor(panel) => typed_sketcher(panel, rotation),
        AnyPanel::BlackWhiteYellow(panel) => typed_sketcher(panel, rotation),
        AnyPanel::Grey(panel) => typed_sketcher(panel, rotation),
        _ => None,
    }
}

fn typed_sketcher<C: Color>(panel: &'static Panel<C>, rotation: Rotation) -> Option<Sketcher> {
    let spec = panel.spec();
    let palette = palette(panel)?;
    Some(Box::new(move |layout, product| {
        let mut buffer = vec![0; panel.frame_bytes()];
        let frame = Frame::new(panel, &mut buffer, rotation);
        let mut frame = frame.map_err(|error| Problem::error("driver-fault", error))?;
        let mut report = layout.draw(&mut frame, product)?;
        // A layout that suits any target does not know the pitch.
        if let (None, Some(pitch_um)) = (report.module_um(), spec.pitch_um) {
            report.set_pitch_um(pitch_um);
        }
        Ok(Sketch {
            size: spec.size_in(rotation),
            palette,
            rows: png_rows(codes(panel, &buffer), spec.size(), spec.turn(rotation)),
            report,
        })
    }))
}

/// Finds out which code each shade has, by drawing it.
fn palette<C: Color>(panel: &'static Panel<C>) -> Option<[Rgb888; 4]> {
    let mut palette = [Rgb888::WHITE; 4];
    let mut buffer = vec![0; panel.frame_bytes()];
    for shade in Shade::ALL {
        let color = C::from(shade.color());
        let Ok(()) = Frame::new(panel, &mut buffer, Rotation::Portrait)
            .ok()?
            .clear(color);
        let code = *codes(panel, &buffer).first()?;
        palette[usize::from(code)] = color.into();
    }
    Some(palette)
}

/// For each value of a byte, its eight bits from the highest, each in a byte of its own.
static SPREAD_BITS: [u64; 256] = {
    let mut table = [0; 256];
    let mut index = 0;
    while index < 256 * 8 {
        let byte = index / 8;
        let place = index % 8;
        table[byte] |= (byte as u64 >> (7 - place) & 1) << (8 * place);
        index += 1;
    }
    table
};

/// A frame's pixels as numbers from 0 to 3, row by row as on the glass.
fn codes<C: Color>(panel: &Panel<C>, buffer: &[u8]) -> Vec<u8> {
    let spec = panel.spec();
    let padded: Vec<u8> = if C::INKS == Inks::Four {
        let split = |&byte: &u8| [6, 4, 2, 0].map(|shift| byte >> shift & 3);
        Vec::from_iter(buffer.iter().map(split)).into_flattened()
    } else {
        let plane_bytes = usize::from(spec.width).div_ceil(8) * usize::from(spec.height);
        // With only one plane, these are the same.
        let first = &buffer[..plane_bytes];
        let last = &buffer[buffer.len() - plane_bytes..];
        let spread = |byte: &u8| SPREAD_BITS[usize::from(*byte)];
        let join = |(high, low)| (spread(high) << 1 | spread(low)).to_le_bytes();
        Vec::from_iter(first.iter().zip(last).map(join)).into_flattened()
    };
    let rows = padded.chunks(padded.len() / usize::from(spec.height));
    Vec::from_iter(rows.map(|row| &row[..usize::from(spec.width)])).concat()
}

/// Turns the codes the way up that they were drawn, and packs them.
fn png_rows(mut codes: Vec<u8>, glass: Size, turn: Rotation) -> Vec<u8> {
    if matches!(turn, Rotation::PortraitFlipped | Rotation::LandscapeFlipped) {
        codes.reverse();
    }
    let width = glass.width as usize;
    let shift = |place: usize| 6 - 2 * place;
    if matches!(turn, Rotation::Portrait | Rotation::PortraitFlipped) {
        let pack = |group: &[u8]| {
            let shifted = |(place, code): (usize, &u8)| code << shift(place);
            group.iter().enumerate().map(shifted).sum()
        };
        let groups = codes
            .chunks(width)
            .flat_map(|row| row.chunks(PIXELS_IN_A_BYTE));
        return groups.map(pack).collect();
    }
    // Four rows of the glass become one column of bytes. Packing first leaves a quarter to turn.
    let columns = (glass.height as usize).div_ceil(PIXELS_IN_A_BYTE);
    let mut packed = vec![0; columns * width];
    for (index, row) in codes.chunks(width).enumerate() {
        let column = &mut packed[index / PIXELS_IN_A_BYTE * width..][..width];
        for (byte, code) in column.iter_mut().zip(row) {
            *byte |= code << shift(index % PIXELS_IN_A_BYTE);
        }
    }
    let size = Size::new(glass.width, columns as u32);
    turned(&packed, size, Rotation::Landscape)
}

impl Sketch {
    pub fn is_same_as(&self, glass: &Picture) -> bool {
        let width = self.size.width as usize;
        let rows = self.rows.chunks(width.div_ceil(PIXELS_IN_A_BYTE));
        let colors =
            |&byte: &u8| [6, 4, 2, 0].map(|shift| self.palette[usize::from(byte >> shift & 3)]);
        let pixels = rows.flat_map(|row| row.iter().flat_map(colors).take(width));
        self.size == glass.size() && pixels.eq(glass.colors())
    }

    pub fn save(&self, path: &Path) -> Result<(), Error> {
        let bytes = self.encode().map_err(|error| Error::file(path, error))?;
        file::write(path, &bytes)
    }

    fn encode(&self) -> Result<Vec<u8>, png::EncodingError> {
        let palette = self.palette.map(|color| [color.r(), color.g(), color.b()]);
        let mut bytes = Vec::with_capacity(self.rows.len());
        let mut encoder = png::Encoder::new(&mut bytes, self.size.width, self.size.height);
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_depth(png::BitDepth::Two);
        encoder.set_palette(palette.as_flattened());
        encoder.set_compression(png::Compression::Fastest);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.rows)?;
        writer.finish()?;
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use shelfink_driver::Rotation::{Landscape, LandscapeFlipped, Portrait, PortraitFlipped};
    use shelfink_driver::panels;

    use super::*;
    use crate::{Tag, samples};

    #[test]
    fn a_sketch_is_the_emulated_glass_on_every_panel_and_each_way_up() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("label.png");
        let layout = Layout::default();
        let greys = panels::GREY.iter().map(|&panel| AnyPanel::from(panel));
        let samples = samples();
        let mut products = samples.iter().cycle();
        for panel in panels::SUPPORTED.iter().copied().chain(greys) {
            for rotation in [Portrait, Landscape, PortraitFlipped, LandscapeFlipped] {
                let sketcher = sketcher(panel, rotation).unwrap();
                let draw = |product| Some((product, sketcher(&layout, product).ok()?));
                let (product, sketch) = products.by_ref().take(20).find_map(draw).unwrap();
                sketch.save(&path).unwrap();
                let mut tag = Tag::new(panel);
                tag.set_rotation(rotation);
                let update = tag.show(&layout, product).unwrap();

                let case = format!("{} {rotation:?}", panel.spec().id);
                assert_eq!(Picture::open(&path).unwrap(), tag.picture(), "{case}");
                assert_eq!(
                    Problem::from_report(&sketch.report, Some(product)),
                    update.problems,
                    "{case}"
                );
                assert!(sketch.is_same_as(&tag.picture()), "{case}");
                assert!(!sketch.is_same_as(&Picture::new(sketch.size)), "{case}");
            }
        }
    }
}
