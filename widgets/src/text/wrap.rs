//! Where a line ends. A tag's fonts and a desktop's typefaces both break their lines here.

use core::ops::Range;

/// A word of up to this many letters that follows a number is taken for its unit.
pub(crate) const LONGEST_UNIT: usize = 6;

/// A place where a line could end.
#[derive(Clone, Copy, Debug, Default)]
struct End {
    length: usize,
    width_px: u32,
}

/// Fills one line with whole words, and keeps a number with its unit. It splits only a word that is
/// longer than the line. It counts in pieces: characters, or letters with their marks.
#[derive(Clone, Debug, Default)]
pub struct LineFiller {
    max_width_px: u32,
    /// The spaces before the line.
    skipped: usize,
    /// After the last piece that was added.
    read: End,
    /// After the last that fitted and was no space.
    end: End,
    before_word: End,
    /// Only while the word after that number is read.
    before_number: End,
    word_length: usize,
    follows_digit: bool,
    is_full: bool,
}

impl LineFiller {
    /// An empty line of this width.
    #[inline]
    pub fn new(max_width_px: u32) -> Self {
        Self {
            max_width_px,
            ..Self::default()
        }
    }

    /// Adds the next piece, which starts with `letter`. `may_start_line` tells whether its script
    /// allows a line to end before it. Returns whether more are wanted.
    #[inline]
    pub fn add(&mut self, letter: char, advance_px: u32, may_start_line: bool) -> bool {
        let is_blank = letter == ' ' || letter == '\n';
        if self.is_full {
            return !is_blank && !may_start_line && self.may_be_unit();
        }
        if letter == ' ' && self.read.length == 0 {
            self.skipped += 1;
            return true;
        }
        self.read.length += 1;
        self.read.width_px = self.read.width_px.saturating_add(advance_px);
        if is_blank {
            return letter == ' ';
        }
        if may_start_line {
            self.before_number = if self.follows_digit {
                self.before_word
            } else {
                End::default()
            };
            self.before_word = self.end;
            self.word_length = 0;
        }
        self.is_full = self.read.width_px > self.max_width_px;
        if self.is_full {
            return self.may_be_unit();
        }
        self.word_length += 1;
        self.follows_digit = letter.is_ascii_digit();
        self.end = self.read;
        true
    }

    /// Counts one more piece of the word that does not fit.
    fn may_be_unit(&mut self) -> bool {
        self.word_length += 1;
        if self.word_length > LONGEST_UNIT {
            self.before_number = End::default();
        }
        self.before_number.length != 0
    }

    fn chosen_end(&self) -> End {
        match (
            self.is_full,
            self.before_number.length,
            self.before_word.length,
        ) {
            (true, 1.., _) => self.before_number,
            (true, 0, 1..) => self.before_word,
            _ => self.end,
        }
    }

    /// The pieces that are on the line, without the spaces at its ends.
    #[inline]
    pub fn pieces(&self) -> Range<usize> {
        self.skipped..self.skipped + self.chosen_end().length
    }

    /// Their width.
    #[inline]
    pub fn width_px(&self) -> u32 {
        self.chosen_end().width_px
    }

    /// Whether it ended for lack of room, so that the next line starts where its pieces end.
    /// Otherwise that starts after the last piece that was added.
    #[inline]
    pub fn is_full(&self) -> bool {
        self.is_full
    }

    /// Whether it ends inside a word.
    #[inline]
    pub fn splits_word(&self) -> bool {
        self.is_full && self.before_word.length == 0
    }
}
