//! Where the bits of a square Data Matrix go.

use super::modules::Modules;

/// The largest grid of data modules, without finder patterns.
const MAX_GRID: usize = 44;

/// The rows and columns of a codeword's bits, from the highest, relative to its last module.
const USUAL: [(i8, i8); 8] = [
    (-2, -2),
    (-2, -1),
    (-1, -2),
    (-1, -1),
    (-1, 0),
    (0, -2),
    (0, -1),
    (0, 0),
];
/// The shapes that wrap around a corner; negative positions count from the far edge. The
/// standard has two more, which only rectangular symbols use.
const CORNER_1: [(i8, i8); 8] = [
    (-1, 0),
    (-1, 1),
    (-1, 2),
    (0, -2),
    (0, -1),
    (1, -1),
    (2, -1),
    (3, -1),
];
const CORNER_2: [(i8, i8); 8] = [
    (-3, 0),
    (-2, 0),
    (-1, 0),
    (0, -4),
    (0, -3),
    (0, -2),
    (0, -1),
    (1, -1),
];

struct Grid<'a> {
    size: i32,
    region: usize,
    taken: [u8; MAX_GRID * MAX_GRID / 8],
    words: core::slice::Iter<'a, u8>,
    modules: &'a mut Modules,
}

/// A larger symbol is divided into two by two regions, each with its own finder pattern.
const MAX_SINGLE_REGION_SIDE: usize = 26;

#[inline(never)] // Its grid would lie on the stack while the check words are worked out.
pub(super) fn place(words: &[u8], side: u8, modules: &mut Modules) {
    modules.width = side.into();
    modules.height = side.into();
    let side = usize::from(side);
    let regions = if side > MAX_SINGLE_REGION_SIDE { 2 } else { 1 };
    let framed = side / regions;
    for start in (0..regions).map(|region| region * framed) {
        for along in 0..side {
            modules.darken(start, along);
            modules.darken(along, start + framed - 1);
            if along % 2 == 0 {
                modules.darken(along, start);
            } else {
                modules.darken(start + framed - 1, along);
            }
        }
    }
    let size = ((framed - 2) * regions) as i32;
    Grid {
        size,
        region: framed - 2,
        taken: [0; _],
        words: words.iter(),
        modules,
    }
    .sweep();
}

impl Grid<'_> {
    /// Lays the codewords along diagonals, up and down in turn.
    fn sweep(&mut self) {
        let size = self.size;
        let mut row = 4;
        let mut column = 0;
        while row < size || column < size {
            if column == 0 && row == size {
                self.put(&CORNER_1, None);
            } else if column == 0 && row == size - 2 && size % 4 != 0 {
                self.put(&CORNER_2, None);
            }
            for (step, turn) in [(-2, (1, 3)), (2, (3, 1))] {
                loop {
                    if (0..size).contains(&row)
                        && (0..size).contains(&column)
                        && !self.take(row, column)
                    {
                        self.put(&USUAL, Some((row, column)));
                    }
                    row += step;
                    column -= step;
                    let left_grid = if step < 0 {
                        row < 0 || column >= size
                    } else {
                        row >= size || column < 0
                    };
                    if left_grid {
                        break;
                    }
                }
                row += turn.0;
                column += turn.1;
            }
        }
        if !self.take(size - 1, size - 1) {
            self.darken(size - 1, size - 1);
            self.darken(size - 2, size - 2);
        }
    }

    fn put(&mut self, shape: &[(i8, i8); 8], anchor: Option<(i32, i32)>) {
        let size = self.size;
        let word = self.words.next().copied().unwrap_or(0);
        let skew = 4 - (size + 4) % 8;
        for (bit, &(down, right)) in shape.iter().enumerate() {
            let (top, left) = anchor.unwrap_or((0, 0));
            let skew = if anchor.is_some() { skew } else { 0 };
            let mut row = top + i32::from(down);
            let mut column = left + i32::from(right);
            if row < 0 {
                row += size;
                column += skew;
            }
            if column < 0 {
                row += skew;
                column += size;
            }
            self.take(row, column);
            if word << bit & 0x80 != 0 {
                self.darken(row, column);
            }
        }
    }

    /// Marks a module as used, and returns whether it already was.
    fn take(&mut self, row: i32, column: i32) -> bool {
        let index = (row * self.size + column) as usize;
        let mask = 1 << (index % 8);
        self.taken
            .get_mut(index / 8)
            .is_some_and(|byte| core::mem::replace(byte, *byte | mask) & mask != 0)
    }

    fn darken(&mut self, row: i32, column: i32) {
        let framed = |at: i32| at as usize + if (at as usize) < self.region { 1 } else { 3 };
        self.modules.darken(framed(column), framed(row));
    }
}
