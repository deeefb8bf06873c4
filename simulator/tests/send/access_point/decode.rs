//! How an access point reads an upload, and turns its JPEG into a tag's inks.

use std::collections::HashMap;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use serde_json::{Value, json};
use shelfink_driver::QuadColor;
use shelfink_simulator::Picture;

pub const RED_296X128: u8 = 0x01;
pub const RED_152X152: u8 = 0x00;
pub const BLACK_296X128: u8 = 0xB2;
pub const YELLOW_384X168: u8 = 0x2B;
pub const NO_GLASS: u8 = 0xF0;

fn glass_of(kind: u8) -> Option<(Size, &'static [QuadColor])> {
    use QuadColor::{Black, Red, White, Yellow};
    Some(match kind {
        RED_296X128 => (Size::new(296, 128), &[White, Black, Red]),
        RED_152X152 => (Size::new(152, 152), &[White, Black, Red]),
        BLACK_296X128 => (Size::new(296, 128), &[White, Black]),
        YELLOW_384X168 => (Size::new(384, 168), &[White, Black, Red, Yellow]),
        NO_GLASS => (Size::zero(), &[]),
        _ => return None,
    })
}

pub fn tag_type(kind: u8) -> Option<Value> {
    let (size, inks) = glass_of(kind)?;
    let mut table = json!({"white": [255, 255, 255], "black": [0, 0, 0], "red": [255, 0, 0]});
    if inks.contains(&QuadColor::Yellow) {
        table["yellow"] = json!([255, 255, 0]);
    }
    // A type of one bit a pixel is black and white, whatever its table says.
    let bpp = if inks.len() == 2 { 1 } else { 2 };
    Some(json!({"width": size.width, "height": size.height, "bpp": bpp, "colortable": table}))
}

pub struct Upload {
    pub fields: HashMap<String, String>,
    jpeg: Vec<u8>,
}

impl Upload {
    /// A part with a type is the file, and only the fields before it count.
    pub fn parse(content_type: &str, body: &[u8]) -> Option<Self> {
        let boundary = content_type.strip_prefix("multipart/form-data; boundary=")?;
        assert!(boundary.len() <= 70);
        let mut rest = body.strip_suffix(format!("\r\n--{boundary}--\r\n").as_bytes())?;
        let mut fields = HashMap::new();
        loop {
            let head = take_until(&mut rest, "\r\n\r\n")?;
            if head.contains("Content-Type") {
                let jpeg = rest.to_vec();
                return fields.contains_key("mac").then_some(Self { fields, jpeg });
            }
            let name = head.split_once("; name=\"")?.1.strip_suffix('"')?;
            fields.insert(
                name.to_owned(),
                take_until(&mut rest, &format!("\r\n--{boundary}"))?,
            );
        }
    }
}

fn take_until(rest: &mut &[u8], end: &str) -> Option<String> {
    let length = rest
        .windows(end.len())
        .position(|window| window == end.as_bytes())?;
    let text = String::from_utf8(rest[..length].to_vec()).ok()?;
    *rest = &rest[length + end.len()..];
    Some(text)
}

/// The decoder takes only baseline JPEG in one scan, with short tables.
fn is_decodable(jpeg: &[u8]) -> bool {
    let mut rest = &jpeg[2..];
    let mut is_baseline = false;
    while let [0xFF, marker, high, low, ..] = *rest {
        let length = usize::from(u16::from_be_bytes([high, low]));
        match marker {
            0xC0 => is_baseline = true,
            0xC4 | 0xDB if length > 512 => return false,
            0xDA => return is_baseline && rest[4] == 3,
            _ => {}
        }
        rest = &rest[2 + length..];
    }
    false
}

/// `None` where a real one would refuse the JPEG or spoil the picture: by default it dithers, and
/// these tags are stored as turned and inverted.
pub fn convert(upload: &Upload, kind: u8) -> Option<Picture> {
    let is_off = |name: &str| upload.fields.get(name).is_some_and(|value| value == "0");
    let (size, inks) = glass_of(kind)?;
    let image = image::load_from_memory(&upload.jpeg).ok()?.into_rgb8();
    let is_sound = ["dither", "rotate", "invert"].into_iter().all(is_off)
        && is_decodable(&upload.jpeg)
        && Size::from(image.dimensions()) == size;
    let mut picture = Picture::new(size);
    let colors = image
        .as_chunks()
        .0
        .iter()
        .map(|&color| nearest(color, inks));
    let Ok(()) = picture.fill_contiguous(&picture.bounding_box(), colors);
    is_sound.then_some(picture)
}

fn nearest([red, green, blue]: [u8; 3], inks: &[QuadColor]) -> QuadColor {
    let [red, green, blue] = [red & 0xF8, green & 0xFC, blue & 0xF8];
    let is_grey = red.abs_diff(green) <= 19 && blue.abs_diff(green) <= 19;
    let distance = |ink: &&QuadColor| {
        let ink = Rgb888::from(**ink);
        let squared = |a: u8, b: u8| u32::from(a.abs_diff(b)).pow(2);
        300 * squared(red, ink.r()) + 547 * squared(green, ink.g()) + 153 * squared(blue, ink.b())
    };
    let allowed = if is_grey { &inks[..2] } else { inks };
    *allowed.iter().min_by_key(distance).unwrap()
}
