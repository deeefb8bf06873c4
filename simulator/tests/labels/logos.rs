//! BMP logos on each kind of glass.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use image::{Rgb, RgbImage};
use shelfink_driver::{AnyPanel, QuadColor, panels};
use shelfink_simulator::{Picture, Tag};
use shelfink_widgets::{Compose, Field, Logo, LogoError, Note, Role};

use crate::support::{files, fixtures, garbled};

fn bmp(image: &RgbImage) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image.write_to(&mut bytes, image::ImageFormat::Bmp).unwrap();
    bytes.into_inner()
}

fn drawn(widget: &impl Compose, size: Size) -> Picture {
    let mut picture = Picture::new(size);
    widget.draw_on(&mut picture).unwrap();
    picture
}

fn in_four_inks(width: u32, height: u32) -> RgbImage {
    let mut random = fastrand::Rng::with_seed(4);
    RgbImage::from_fn(width, height, |_, _| {
        [[255; 3], [0; 3], [255, 0, 0], [255, 255, 0]][random.usize(..4)].into()
    })
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn the_bmp_suite_gives_its_reference_pictures() {
    let folder = fixtures("bmp");
    for path in files(&folder, "bmp") {
        let bytes = std::fs::read(&path).unwrap();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let reference = match name {
            "pal8os2" => {
                assert_eq!(Logo::from_bmp(&bytes).unwrap_err(), LogoError::Unsupported);
                continue;
            }
            "pal1wb" => "pal1",
            "pal4rle" => "pal4",
            "pal8nonsquare" => "pal8nonsquare-e",
            "pal8-0" | "pal8rle" | "pal8topdown" | "pal8v4" | "pal8v5" => "pal8",
            "rgb16-565pal" => "rgb16-565",
            "rgb24pal" | "rgb32" | "rgb32bf" => "rgb24",
            other => other,
        };
        let logo = Logo::from_bmp(&bytes).expect(name);
        let reference = image::open(folder.join(format!("{reference}.png")))
            .unwrap()
            .into_rgb8();
        assert_eq!(logo.size(), reference.dimensions().into());
        for Pixel(at, color) in logo.pixels() {
            let expected = reference[(at.x as u32, at.y as u32)].0;
            assert!(
                [color.r(), color.g(), color.b()]
                    .iter()
                    .zip(expected)
                    .all(|(ours, theirs)| ours.abs_diff(theirs) <= 1),
                "{name} at {at}"
            );
        }
    }
}

#[test]
fn a_picture_in_the_palette_stays_exact_even_when_dithered() {
    let image = in_four_inks(400, 168);
    let folder = tempfile::tempdir().unwrap();
    let bytes = bmp(&image);
    let path = folder.path().join("inks.png");
    image.save(&path).unwrap();
    for dither in [false, true] {
        let mut tag = Tag::new(panels::EPD_3IN0G);
        tag.show_widget(&Logo::from_bmp(&bytes).unwrap().with_dither(dither))
            .unwrap();
        tag.picture().save(folder.path().join("glass.png")).unwrap();
        assert!(
            image::open(folder.path().join("glass.png"))
                .unwrap()
                .into_rgb8()
                == image
        );
    }
    let mut tag = Tag::new(panels::EPD_3IN0G);
    assert_eq!(tag.show_file(&path).unwrap().problems, []);
    assert_eq!(tag.picture(), Picture::open(&path).unwrap());
}

#[test]
fn dithering_keeps_a_greys_lightness_and_adds_no_colour() {
    for (level, black) in [(0, 256), (64, 192), (128, 128), (192, 64), (255, 0)] {
        let bytes = bmp(&RgbImage::from_pixel(16, 16, [level; 3].into()));
        let picture = drawn(
            &Logo::from_bmp(&bytes).unwrap().with_dither(true),
            Size::new(16, 16),
        );
        let count = |ink| {
            picture
                .pixels()
                .iter()
                .filter(|&&other| other == ink)
                .count()
        };
        assert_eq!(
            [count(QuadColor::Black), count(QuadColor::White)],
            [black, 256 - black]
        );
    }
}

#[test]
fn the_key_colour_is_transparent_and_a_logo_without_room_is_reported() {
    let bytes = bmp(&RgbImage::from_fn(2, 1, |x, _| {
        [[255, 0, 255], [20, 30, 10]][x as usize].into()
    }));
    let logo = Logo::from_bmp(&bytes)
        .unwrap()
        .with_transparent(Rgb888::MAGENTA);
    assert_eq!(
        drawn(&logo.filled(Role::Highlight), Size::new(2, 1)).pixels(),
        [QuadColor::Yellow, QuadColor::Black]
    );
    assert_eq!(
        logo.draw_on(&mut Picture::new(Size::new(1, 1)))
            .unwrap()
            .notes(),
        [Note::Dropped(Field::Logo)]
    );
}

fn cut_and_garble(bytes: &[u8], random: &mut fastrand::Rng) {
    for length in (0..200).chain([bytes.len() / 2]) {
        assert!(Logo::from_bmp(&bytes[..length]).is_err(), "{length} bytes");
    }
    for _ in 0..150 {
        if let Ok(logo) = Logo::from_bmp(&garbled(bytes, random)) {
            drawn(&logo.with_dither(random.bool()), Size::new(128, 64));
        }
    }
}

#[test]
#[ignore = "needs SHELFINK_FIXTURES"]
fn the_bmp_suite_truncated_and_garbled_gives_errors_and_never_a_panic() {
    let mut random = fastrand::Rng::with_seed(5);
    for path in files(&fixtures("bmp"), "bmp") {
        cut_and_garble(&std::fs::read(path).unwrap(), &mut random);
    }
}

#[test]
fn truncated_and_garbled_pictures_give_errors_and_never_a_panic() {
    let original = bmp(&in_four_inks(21, 9));
    let mut random = fastrand::Rng::with_seed(5);
    cut_and_garble(&original, &mut random);

    let file = tempfile::Builder::new().suffix(".png").tempfile().unwrap();
    in_four_inks(30, 30).save(&file).unwrap();
    let refused = [std::fs::read(&file).unwrap(), original].map(|bytes| {
        let mut opens = || {
            std::fs::write(&file, garbled(&bytes, &mut random)).unwrap();
            Picture::open(&file).is_ok()
        };
        (0..300).filter(|_| !opens()).count()
    });
    assert!(refused.iter().all(|&count| count > 100), "{refused:?}");
}

#[test]
fn a_logo_has_greys_on_grey_glass_and_yellow_on_yellow_glass() {
    let shown = |panel: AnyPanel, image: &RgbImage, dither| {
        let bytes = bmp(image);
        let mut tag = Tag::new(panel);
        tag.show_widget(&Logo::from_bmp(&bytes).unwrap().with_dither(dither))
            .unwrap();
        tag.picture().colors().take(4).collect::<Vec<_>>()
    };
    let shades = [0x00, 0x55, 0xAA, 0xFF];
    let ramp = RgbImage::from_fn(4, 1, |x, _| Rgb([shades[x as usize]; 3]));
    let yellow = RgbImage::from_pixel(4, 1, Rgb([255, 255, 0]));
    for dither in [false, true] {
        let greys = shown(panels::EPD_2IN7_V2_GREY.into(), &ramp, dither);
        assert_eq!(greys, shades.map(|shade| Rgb888::new(shade, shade, shade)));
        assert_eq!(
            shown(panels::EPD_2IN9C.into(), &yellow, dither),
            [Rgb888::YELLOW; 4]
        );
    }
}
