//! Reading numbers that do not start on whole bytes.

/// A place in some bytes. Numbers are stored lowest bit first, and past the end there are ones.
pub(super) struct Bits {
    bytes: &'static [u8],
    at_bit: u32,
}

/// The bits that come next: at least 17, as a place may be 7 bits into its byte.
pub(super) struct Window(u32);

impl Bits {
    pub fn new(bytes: &'static [u8]) -> Self {
        Self { bytes, at_bit: 0 }
    }

    /// Returns the bits that come next, and moves on by `bits`. One read serves several numbers.
    #[inline(always)]
    pub fn read(&mut self, bits: u32) -> Window {
        let at = (self.at_bit / 8) as usize;
        let shift = self.at_bit % 8;
        self.skip(bits);
        let word = match self.bytes.get(at..at + 3) {
            Some(&[low, middle, high]) => u32::from_le_bytes([low, middle, high, 0]),
            _ => last_bytes(self.bytes, at),
        };
        Window(word >> shift)
    }

    #[inline(always)]
    pub fn skip(&mut self, bits: u32) {
        self.at_bit += bits;
    }
}

#[cold]
fn last_bytes(bytes: &[u8], at: usize) -> u32 {
    let byte = |at: usize| bytes.get(at).copied().unwrap_or(u8::MAX);
    u32::from_le_bytes([byte(at), byte(at + 1), u8::MAX, 0])
}

impl Window {
    #[inline(always)]
    pub fn take(&mut self, bits: u32) -> u32 {
        let number = self.0 & ((1 << bits) - 1);
        self.0 >>= bits;
        number
    }

    /// The number is stored with half its range added.
    #[inline(always)]
    pub fn take_signed(&mut self, bits: u32) -> i32 {
        self.take(bits) as i32 - (1 << bits >> 1)
    }
}
