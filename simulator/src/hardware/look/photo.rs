//! Photos and animations of an emulated panel.

use std::path::Path;
use std::time::Duration;

use embedded_graphics::prelude::*;
use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, DynamicImage, Frame, Rgb, RgbImage};
use shelfink_driver::Rotation;

use super::ink::{self, Light};
use super::transition::shade;
use crate::file;
use crate::hardware::emulator::{Emulator, Glass, RefreshRecord};
use crate::picture::{Shade, turned};
use crate::problem::Error;

const MAX_ZOOM: u32 = 8;
const BORDER_PX: u32 = 3;
const HOUSING_PX: u32 = 7;
const HOUSING: Rgb<u8> = Rgb([247, 247, 245]);
const GHOST_LEVELS: u8 = 6;
/// How far each partial refresh leaves a pixel short of its ink, as a share of the way back.
const GHOST_SHARE: f32 = 0.035;
const FRONT_LIGHT_GAIN: Light = [1.2, 1.24, 1.32];
const GIF_STEP: Duration = Duration::from_millis(100);
const MAX_GIF_FRAMES: u32 = 200;
const GIF_HOLD: Duration = Duration::from_millis(1500);

/// Lifelike pictures of an emulated panel: its inks, border and ghosting, in a plain housing.
///
/// ```no_run
/// # use shelfink_simulator::*;
/// let mut tag = Tag::new(shelfink_driver::panels::EPD_3IN0G);
/// tag.show(&Layout::default(), &samples()[0])?;
/// let look = Look::new(tag.rotation()).with_zoom(2);
/// look.save_photo(tag.emulator(), "coffee.png")?;
/// look.save_gif(tag.emulator(), "coffee.gif")?;
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look {
    rotation: Rotation,
    zoom: u32,
    front_light: bool,
}

impl Look {
    /// The pixels from a picture's edge to the glass's first, before zooming.
    pub(crate) const MARGIN_PX: u32 = BORDER_PX + HOUSING_PX;

    /// Looks at the glass the way up that it was drawn with `rotation`, at twice its size.
    pub const fn new(rotation: Rotation) -> Self {
        Self {
            rotation,
            zoom: 2,
            front_light: false,
        }
    }

    /// Sets the magnification, from 1 to 8.
    pub fn with_zoom(self, zoom: u32) -> Self {
        Self {
            zoom: zoom.clamp(1, MAX_ZOOM),
            ..self
        }
    }

    /// Switches the front light on, if the panel has one.
    pub const fn with_front_light(self, front_light: bool) -> Self {
        Self {
            front_light,
            ..self
        }
    }

    /// Writes a PNG of the glass at rest.
    ///
    /// # Errors
    /// If the file cannot be written.
    pub fn save_photo(&self, emulator: &Emulator, path: impl AsRef<Path>) -> Result<(), Error> {
        file::write_png(path.as_ref(), &self.render(emulator, None))
    }

    /// Writes a GIF of the latest refresh, in its true time.
    ///
    /// # Errors
    /// If there was no refresh, or the file cannot be written.
    pub fn save_gif(&self, emulator: &Emulator, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let refresh = emulator
            .last_refresh()
            .ok_or_else(|| Error::file(path, "the panel ran no refresh to animate"))?;
        // A GIF counts in hundredths of a second, so rounding each frame's end keeps the total true.
        let steps =
            (refresh.duration.div_duration_f32(GIF_STEP).ceil() as u32).clamp(1, MAX_GIF_FRAMES);
        let hundredths = |step: u32| (refresh.duration * step / steps).as_millis() as u64 / 10;
        let moving = (0..steps).map(|step| {
            (
                (step as f32 + 0.5) / steps as f32,
                Duration::from_millis(10 * (hundredths(step + 1) - hundredths(step))),
            )
        });
        let frames = [(0.0, GIF_HOLD)]
            .into_iter()
            .chain(moving)
            .chain([(1.0, GIF_HOLD)])
            .map(|(progress, shown)| {
                let image = DynamicImage::from(self.render(emulator, Some((&refresh, progress))))
                    .into_rgba8();
                Frame::from_parts(image, 0, 0, Delay::from_saturating_duration(shown))
            });
        let mut bytes = Vec::new();
        let mut encoder = GifEncoder::new_with_speed(&mut bytes, 30);
        encoder
            .set_repeat(Repeat::Infinite)
            .and_then(|()| encoder.encode_frames(frames))
            .map_err(|error| Error::file(path, error))?;
        drop(encoder);
        file::write(path, &bytes)
    }

    /// The glass at rest, or some way through the latest refresh.
    pub(crate) fn render(
        &self,
        emulator: &Emulator,
        moment: Option<(&RefreshRecord, f32)>,
    ) -> RgbImage {
        let spec = emulator.spec();
        let gain = if self.front_light && spec.front_light {
            FRONT_LIGHT_GAIN
        } else {
            [1.0; 3]
        };
        let finish = |light: Light| {
            ink::to_srgb(std::array::from_fn(|channel| {
                light[channel] * gain[channel]
            }))
        };
        let resting = Shade::ALL.map(|new| {
            let opposite = ink::light(
                spec.inks,
                if new == Shade::White {
                    Shade::Black
                } else {
                    Shade::White
                },
            );
            let share = if new == Shade::White {
                GHOST_SHARE
            } else {
                GHOST_SHARE / 6.0
            };
            let ghosted = |level: u8| {
                finish(ink::mix(
                    ink::light(spec.inks, new),
                    opposite,
                    f32::from(level) * share,
                ))
            };
            (0..=GHOST_LEVELS).map(ghosted).collect::<Vec<_>>()
        });
        let moving = moment
            .filter(|&(_, progress)| progress < 1.0)
            .map(|(refresh, progress)| {
                (
                    refresh,
                    Shade::ALL.map(|old| {
                        Shade::ALL
                            .map(|new| finish(shade(spec.inks, refresh.kind, old, new, progress)))
                    }),
                )
            });
        let Glass {
            now,
            before,
            border,
            ghosts,
            ..
        } = &*emulator.ink();
        let cells = now
            .bounding_box()
            .points()
            .enumerate()
            .map(|(index, point)| {
                let old = before.shade(index);
                let new = now.shade(index);
                match &moving {
                    Some((refresh, shades))
                        if refresh.area.contains(point)
                            && (old != new
                                || refresh.kind != shelfink_driver::Refresh::Partial) =>
                    {
                        shades[old as usize][new as usize]
                    }
                    _ => resting[new as usize][usize::from(ghosts[index].min(GHOST_LEVELS))],
                }
            });
        let rotation = spec.turn(self.rotation);
        let cells = turned(&cells.collect::<Vec<_>>(), now.size(), rotation);
        self.frame(
            &cells,
            rotation.size(now.size()),
            resting[*border as usize][0],
        )
    }

    fn frame(&self, cells: &[[u8; 3]], Size { width, height }: Size, border: [u8; 3]) -> RgbImage {
        let outer = |side: u32| (side + 2 * Self::MARGIN_PX) * self.zoom;
        RgbImage::from_fn(outer(width), outer(height), |x, y| {
            let within = |inset: u32, at: u32, side: u32| {
                (at / self.zoom)
                    .checked_sub(Self::MARGIN_PX - inset)
                    .filter(|&at| at < side + 2 * inset)
            };
            match (within(0, x, width), within(0, y, height)) {
                (Some(x), Some(y)) => Rgb(cells[(y * width + x) as usize]),
                _ if within(BORDER_PX, x, width)
                    .and(within(BORDER_PX, y, height))
                    .is_some() =>
                {
                    Rgb(border)
                }
                _ => HOUSING,
            }
        })
    }
}
