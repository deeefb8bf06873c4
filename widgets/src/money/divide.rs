//! Dividing numbers that are wider than 32 bits.

/// The quotient and the remainder, or `None` for a divisor of zero.
///
/// This is long division, a bit at a time. A label needs only a few, and the compiler's faster
/// routines would cost a tag 2 KiB of flash.
#[inline(never)]
pub(super) fn divide(dividend: u128, divisor: u128) -> Option<(u128, u128)> {
    if divisor == 0 {
        return None;
    }
    let mut part = divisor;
    let mut doublings = 0;
    while part <= dividend >> 1 {
        part <<= 1;
        doublings += 1;
    }
    let mut quotient = 0;
    let mut remainder = dividend;
    for _ in 0..=doublings {
        quotient <<= 1;
        if remainder >= part {
            remainder -= part;
            quotient |= 1;
        }
        part >>= 1;
    }
    Some((quotient, remainder))
}

/// `number / 10`.
#[inline(never)]
pub(super) fn tenth_of(number: u64) -> u64 {
    match u32::try_from(number) {
        Ok(small) => (small / 10).into(),
        Err(_) => divide(number.into(), 10).map_or(0, |(tenth, _)| tenth as u64),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_compilers_division_around_every_power_of_two() {
        let around = |bit: u32| [(1 << bit) - 1, 1 << bit, (u128::MAX / 7) >> bit, !0 >> bit];
        let numbers = || (0..128).flat_map(around);
        for dividend in numbers() {
            assert_eq!(tenth_of(dividend as u64), dividend as u64 / 10);
            for divisor in numbers() {
                let expected = dividend
                    .checked_div(divisor)
                    .zip(dividend.checked_rem(divisor));
                assert_eq!(divide(dividend, divisor), expected);
            }
        }
    }
}
