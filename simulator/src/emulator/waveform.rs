//! The duration of a caller's waveform table on the SSD1680 and SSD1681.

use std::time::Duration;

const TABLE_BYTES: usize = 153;
const TIMINGS_AT: usize = 60;
const FRAME_RATES_AT: usize = 144;
const HZ_PER_RATE_CODE: u64 = 25;

/// Rate codes 2 and 4 are well supported by published timings; the others are taken to follow.
pub(super) fn duration(table: &[u8]) -> Option<Duration> {
    let table: &[u8; TABLE_BYTES] = table.first_chunk()?;
    let groups = table[TIMINGS_AT..FRAME_RATES_AT]
        .as_chunks::<7>()
        .0
        .iter()
        .enumerate();
    let micros = groups.map(|(group, timing)| {
        let [a, b, repeat_ab, c, d, repeat_cd, repeat] = timing.map(u64::from);
        let frames = (repeat + 1) * ((a + b) * (repeat_ab + 1) + (c + d) * (repeat_cd + 1));
        let rates = table[FRAME_RATES_AT + group / 2];
        let code = if group % 2 == 0 { rates >> 4 } else { rates } & 0x07;
        frames * 1_000_000 / (HZ_PER_RATE_CODE * u64::from(code.max(1)))
    });
    Some(Duration::from_micros(micros.sum()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_vendors_figure_for_a_grey_waveform() {
        // 54 frames at 50 Hz and 120 at 100 Hz, which Waveshare times at 2.28 s.
        let mut table = [0; TABLE_BYTES];
        table[60..67].copy_from_slice(&[10, 17, 1, 0, 0, 0, 0]);
        table[67..74].copy_from_slice(&[5, 5, 0, 4, 6, 2, 2]);
        table[144] = 0x24;
        assert_eq!(duration(&table), Some(Duration::from_millis(2280)));
    }
}
