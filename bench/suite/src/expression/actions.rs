//! The actions that every expression parser shares. None can fail.

#[inline]
pub fn number(digits: &str) -> i64 {
    digits
        .bytes()
        .fold(0, |value, digit| value.wrapping_mul(10).wrapping_add((digit - b'0').into()))
}

#[inline]
pub fn variable(name: &str) -> i64 {
    name.len() as i64 + name.bytes().next().map_or(0, i64::from)
}

#[inline]
pub fn divide(dividend: i64, divisor: i64) -> i64 {
    dividend.checked_div(divisor).unwrap_or(0)
}

/// Folds one more value into a checksum of all.
#[inline]
pub fn digest(digest: i64, value: i64) -> i64 {
    digest.wrapping_mul(31).wrapping_add(value)
}
