//! The RAM window and its address counter.

/// One direction of the window. Counting down, `start` is the higher address.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    pub start: usize,
    pub end: usize,
    pub counter: usize,
    pub counts_up: bool,
}

impl Axis {
    pub fn new(length: usize) -> Self {
        Self {
            start: 0,
            end: length - 1,
            counter: 0,
            counts_up: true,
        }
    }

    pub fn span(&self) -> (usize, usize) {
        (self.start.min(self.end), self.start.max(self.end))
    }

    fn holds_counter(&self) -> bool {
        let (low, high) = if self.counts_up {
            (self.start, self.end)
        } else {
            (self.end, self.start)
        };
        (low..=high).contains(&self.counter)
    }

    /// Returns whether the counter went back to the start.
    fn step(&mut self) -> bool {
        const COUNTER_MASK: usize = 0x1FF;
        let wraps = self.counter == self.end;
        self.counter = match (wraps, self.counts_up) {
            (true, _) => self.start,
            (false, true) => (self.counter + 1) & COUNTER_MASK,
            (false, false) => self.counter.wrapping_sub(1) & COUNTER_MASK,
        };
        wraps
    }
}

/// X is in bytes and Y in rows. Both RAMs share it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Address {
    pub x: Axis,
    pub y: Axis,
    pub y_first: bool,
}

impl Address {
    pub fn set_entry_mode(&mut self, mode: u8) {
        self.x.counts_up = mode & 1 != 0;
        self.y.counts_up = mode & 2 != 0;
        self.y_first = mode & 4 != 0;
    }

    pub fn is_inside_window(&self) -> bool {
        self.x.holds_counter() && self.y.holds_counter()
    }

    /// Returns the column and the row, and moves on.
    pub fn advance(&mut self) -> (usize, usize) {
        let at = (self.x.counter, self.y.counter);
        let (inner, outer) = if self.y_first {
            (&mut self.y, &mut self.x)
        } else {
            (&mut self.x, &mut self.y)
        };
        if inner.step() {
            outer.step();
        }
        at
    }
}
