//! Comparing a picture with a stored one.

use std::path::Path;

use embedded_graphics::prelude::*;
use image::RgbImage;

use crate::file;
use crate::picture::{Picture, Shade};

const UPDATE_SWITCH: &str = "SHELFINK_UPDATE_SNAPSHOTS";

/// Asserts that `picture` equals the PNG at `path`.
///
/// With `SHELFINK_UPDATE_SNAPSHOTS=1` in the environment, the file is written instead.
///
/// ```no_run
/// # use shelfink_simulator::*;
/// let mut tag = Tag::new(shelfink_driver::panels::EPD_2IN66B);
/// tag.show(&Layout::default(), &samples()[0]).unwrap();
/// assert_snapshot(&tag.picture(), "tests/snapshots/coffee.png");
/// ```
///
/// # Panics
/// If the file is missing or differs. `NAME.actual.png` is then written beside it, and
/// `NAME.diff.png` with the differing pixels in magenta.
#[track_caller]
pub fn assert_snapshot(picture: &Picture, path: impl AsRef<Path>) {
    let update =
        std::env::var_os(UPDATE_SWITCH).is_some_and(|value| !value.is_empty() && value != "0");
    if let Err(message) = compare(picture, path.as_ref(), update) {
        panic!("{message}; to accept the new picture, run with {UPDATE_SWITCH}=1");
    }
}

fn compare(picture: &Picture, path: &Path, update: bool) -> Result<(), Box<dyn std::error::Error>> {
    let [actual_path, diff_path] =
        ["actual.png", "diff.png"].map(|extension| path.with_extension(extension));
    for stale in [&actual_path, &diff_path]
        .into_iter()
        .filter(|path| path.exists())
    {
        std::fs::remove_file(stale)?;
    }
    let stored = Picture::open(path);
    if stored.as_ref() == Ok(picture) {
        return Ok(());
    }
    picture.save(if update { path } else { &actual_path })?;
    if update {
        return Ok(());
    }
    let stored = stored?;
    let size = picture.size().component_max(stored.size());
    let mut differing = 0;
    let diff = RgbImage::from_fn(size.width, size.height, |x, y| {
        let at = Point::new(x as i32, y as i32);
        image::Rgb(match picture.shade_at(at) {
            ink if ink != stored.shade_at(at) => {
                differing += 1;
                [255, 0, 255]
            }
            Some(Shade::White) => [255; 3],
            _ => [190; 3],
        })
    });
    file::write_png(&diff_path, &diff)?;
    Err(format!(
        "{differing} pixels differ from {}: see {}",
        path.display(),
        diff_path.display()
    )
    .into())
}

#[cfg(test)]
mod tests {
    use shelfink_driver::QuadColor;

    use super::*;

    #[test]
    fn a_difference_fails_with_a_picture_until_it_is_accepted() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.png");
        let diff = folder.path().join("a.diff.png");
        let mut picture = Picture::new(Size::new(4, 3));
        assert!(
            compare(&picture, &path, false).is_err(),
            "a missing snapshot must not pass"
        );
        compare(&picture, &path, true).unwrap();
        compare(&picture, &path, false).unwrap();

        Pixel(Point::new(2, 1), QuadColor::Red)
            .draw(&mut picture)
            .unwrap();
        assert!(
            compare(&picture, &path, false)
                .unwrap_err()
                .to_string()
                .starts_with("1 pixels differ")
        );
        assert_eq!(
            image::open(&diff).unwrap().into_rgb8()[(2, 1)].0,
            [255, 0, 255]
        );
        compare(&picture, &path, true).unwrap();
        assert!(!diff.exists());
        assert_eq!(Picture::open(&path).unwrap(), picture);
    }
}
