//! Pictures, packed so that a tag can draw them with one row of memory.
//!
//! Most pixels of a label equal the one above them. So a picture is a list of strokes: skip so many
//! such pixels, then paint so many in one role. Pixels count row by row, and above the first row is
//! paper.

use embedded_graphics::prelude::*;

use super::content::form;
use super::refusal::Refusal;
use super::values::{Reader, Writer};
use crate::canvas::{Canvas, Role, rect};

/// The widest panel that the driver takes.
const MAX_SIDE_PX: u32 = 1024;
/// What the numbers of a stroke's role stand for, in each form of picture.
pub(super) const COLORS: [Role; 4] = [Role::Paper, Role::Ink, Role::Accent, Role::Highlight];
pub(super) const GREYS: [Role; 4] = [Role::Paper, Role::Ink, Role::DarkGrey, Role::LightGrey];
const ROLE_BITS: u32 = 2;
/// The orders of the Exp-Golomb codes: the next edge is some pixels away, and most move by one.
const SKIP_ORDER: u32 = 2;
const LENGTH_ORDER: u32 = 0;
/// A code with more zeros counts more pixels than a picture has.
const MAX_ZEROS: u32 = 21;

/// Writes a label that is a picture of `size`, with its `pixels` row by row.
///
/// # Errors
/// If `buffer` is too short, a side is above 1024, `pixels` has not that size, or it has both
/// colours and greys.
pub fn write_picture<'a>(
    size: Size,
    pixels: &[Role],
    is_portrait: bool,
    buffer: &'a mut [u8],
) -> Result<&'a [u8], Refusal> {
    if pixel_count(size)? as usize != pixels.len() {
        return Err(Refusal::WrongSize);
    }
    let (form, roles) = if pixels.iter().all(|role| COLORS.contains(role)) {
        (form::PICTURE, COLORS)
    } else {
        (form::GREY_PICTURE, GREYS)
    };
    let mut writer = Writer::new(buffer);
    writer.put((form, is_portrait, size.width, size.height))?;
    let mut bits = BitWriter {
        writer,
        byte: 0,
        filled: 0,
    };
    let differs = |index: &usize| {
        let above = index.checked_sub(size.width as usize);
        let above = above.and_then(|above| pixels.get(above));
        pixels.get(*index) != Some(above.unwrap_or(&Role::Paper))
    };
    let mut done = 0;
    loop {
        let start = (done..pixels.len()).find(differs).unwrap_or(pixels.len());
        bits.put_number((start - done) as u32, SKIP_ORDER)?;
        let Some(role) = pixels.get(start) else {
            return bits.finish();
        };
        let same_role = (start..).take_while(|&index| pixels.get(index) == Some(role));
        let last = same_role.filter(differs).last().unwrap_or(start);
        let role_number = roles.iter().position(|other| other == role);
        bits.put(role_number.ok_or(Refusal::Unsupported)? as u32, ROLE_BITS)?;
        bits.put_number((last - start) as u32, LENGTH_ORDER)?;
        done = last + 1;
    }
}

fn pixel_count(size: Size) -> Result<u32, Refusal> {
    let sides = 1..=MAX_SIDE_PX;
    if sides.contains(&size.width) && sides.contains(&size.height) {
        Ok(size.width * size.height)
    } else {
        Err(Refusal::WrongSize)
    }
}

/// A picture whose strokes have been checked.
#[derive(Clone, Copy, Debug)]
pub(super) struct PackedPicture<'a> {
    size: Size,
    roles: &'static [Role; 4],
    bytes: &'a [u8],
}

/// The pixels `start..end` have `role`.
struct Stroke {
    start: u32,
    end: u32,
    role: Role,
}

impl<'a> PackedPicture<'a> {
    pub fn read(reader: &mut Reader<'a>, roles: &'static [Role; 4]) -> Result<Self, Refusal> {
        let picture = Self {
            size: Size::new(reader.take()?, reader.take()?),
            roles,
            bytes: reader.rest(),
        };
        picture.for_each_stroke(&mut |_| {})?;
        Ok(picture)
    }

    pub const fn size(&self) -> Size {
        self.size
    }

    fn for_each_stroke(&self, paint: &mut dyn FnMut(Stroke)) -> Result<(), Refusal> {
        let total = pixel_count(self.size)?;
        let mut bits = BitReader {
            bytes: self.bytes,
            position: 0,
        };
        let mut done = 0;
        loop {
            let start = done + bits.take_number(SKIP_ORDER)?;
            if start == total && bits.position.div_ceil(8) == self.bytes.len() {
                return Ok(());
            }
            let role = self.roles.get(bits.take(ROLE_BITS)? as usize);
            let role = role.copied().ok_or(Refusal::Malformed)?;
            let end = start + 1 + bits.take_number(LENGTH_ORDER)?;
            if end > total {
                return Err(Refusal::Malformed);
            }
            paint(Stroke { start, end, role });
            done = end;
        }
    }

    /// Rows that are alike are drawn together, just before a stroke changes the row.
    #[inline(never)] // The row would lie on the stack while a product is drawn.
    pub fn draw(&self, canvas: &mut Canvas<'_>) {
        let width = self.size.width;
        let mut row = [Role::Paper; MAX_SIDE_PX as usize];
        let row = row.get_mut(..width as usize).unwrap_or_default();
        let mut top = 0;
        // `read` has found every stroke sound.
        let _ = self.for_each_stroke(&mut |stroke| {
            let mut start = stroke.start;
            while start < stroke.end {
                let y = start / width;
                let row_start = y * width;
                let end = stroke.end.min(row_start + width);
                draw_rows(canvas, row, top..y);
                top = y;
                let columns = (start - row_start) as usize..(end - row_start) as usize;
                row.get_mut(columns).unwrap_or_default().fill(stroke.role);
                start = end;
            }
        });
        draw_rows(canvas, row, top..self.size.height);
    }
}

fn draw_rows(canvas: &mut Canvas<'_>, row: &[Role], rows: core::ops::Range<u32>) {
    if rows.is_empty() {
        return;
    }
    let mut x = 0;
    for run in row.chunk_by(|left, right| left == right) {
        let width = run.len() as u32;
        if let Some(&role) = run.first() {
            canvas.fill(rect(x, rows.start, width, rows.end - rows.start), role);
        }
        x += width;
    }
}

/// Bits go into each byte from its highest down.
struct BitWriter<'a> {
    writer: Writer<'a>,
    byte: u8,
    filled: u32,
}

impl<'a> BitWriter<'a> {
    fn put(&mut self, value: u32, count: u32) -> Result<(), Refusal> {
        for place in (0..count).rev() {
            self.byte = self.byte << 1 | (value >> place & 1) as u8;
            self.filled += 1;
            if self.filled == u8::BITS {
                self.writer.put(self.byte)?;
                self.filled = 0;
            }
        }
        Ok(())
    }

    /// Exp-Golomb: `number + 2^order` in binary, after a zero for each bit beyond `order + 1`.
    fn put_number(&mut self, number: u32, order: u32) -> Result<(), Refusal> {
        let code = number + (1 << order);
        let bits = code.ilog2() + 1;
        self.put(0, bits - order - 1)?;
        self.put(code, bits)
    }

    fn finish(mut self) -> Result<&'a [u8], Refusal> {
        self.put(0, (u8::BITS - self.filled) % u8::BITS)?;
        Ok(self.writer.finish())
    }
}

struct BitReader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl BitReader<'_> {
    fn take(&mut self, count: u32) -> Result<u32, Refusal> {
        let mut value = 0;
        for _ in 0..count {
            let byte = self.bytes.get(self.position / 8);
            let bit = byte.ok_or(Refusal::Malformed)? >> (7 - self.position % 8) & 1;
            value = value << 1 | u32::from(bit);
            self.position += 1;
        }
        Ok(value)
    }

    fn take_number(&mut self, order: u32) -> Result<u32, Refusal> {
        let mut zeros = 0;
        while self.take(1)? == 0 {
            zeros += 1;
            if zeros > MAX_ZEROS {
                return Err(Refusal::Malformed);
            }
        }
        let bits_left = zeros + order;
        let code = 1 << bits_left | self.take(bits_left)?;
        Ok(code - (1 << order))
    }
}
