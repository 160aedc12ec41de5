//! Arithmetic modulo a number of one word.

use core::fmt;

use dashu_int::IBig;

#[inline]
pub const fn add(a: u64, b: u64, p: u64) -> u64 {
    let (sum, carried) = a.overflowing_add(b);
    if carried || sum >= p { sum.wrapping_sub(p) } else { sum }
}

#[inline]
pub const fn neg(a: u64, p: u64) -> u64 {
    if a == 0 { 0 } else { p.wrapping_sub(a) }
}

#[inline]
pub const fn mul(a: u64, b: u64, p: u64) -> u64 {
    if p <= 1 << 32 { a * b % p } else { (a as u128 * b as u128 % p as u128) as u64 }
}

pub const fn pow(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power = mul(power, base, p);
        }
        (base, exponent) = (mul(base, base, p), exponent >> 1);
    }
    power
}

/// Euclid's algorithm. The cofactors alternate in sign, so only their sizes are kept.
pub fn inv(a: u64, p: u64) -> Option<u64> {
    let (mut remainders, mut cofactors, mut negative) = ((p, a), (0, 1), false);
    while remainders.1 > 1 {
        cofactors = (cofactors.1, cofactors.0 + remainders.0 / remainders.1 * cofactors.1);
        remainders = (remainders.1, remainders.0 % remainders.1);
        negative = !negative;
    }
    (remainders.1 == 1).then(|| if negative { p - cofactors.1 } else { cofactors.1 })
}

#[inline]
pub fn int(n: i64, p: u64) -> u64 {
    let size = n.unsigned_abs() % p;
    if n < 0 { neg(size, p) } else { size }
}

pub fn integer(n: &IBig, p: u64) -> u64 {
    (n % i128::from(p)).rem_euclid(p.into()) as u64
}

/// Miller–Rabin to the first twelve prime bases, which no composite below 2^64 passes.
pub const fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 {
        return false;
    }
    let twos = (n - 1).trailing_zeros();
    let mut i = 0;
    while i < BASES.len() {
        if n.is_multiple_of(BASES[i]) {
            return n == BASES[i];
        }
        let (mut x, mut squarings) = (pow(BASES[i], (n - 1) >> twos, n), 1);
        let mut passed = x == 1 || x == n - 1;
        while !passed && squarings < twos {
            x = mul(x, x, n);
            (passed, squarings) = (x == n - 1, squarings + 1);
        }
        if !passed {
            return false;
        }
        i += 1;
    }
    true
}

/// Decimal digits, without the formatting machinery: a basis has millions of coefficients.
pub fn write(mut n: u64, out: &mut dyn fmt::Write) -> fmt::Result {
    let (mut digits, mut start) = ([0; 20], 20);
    while n > 0 || start == digits.len() {
        start -= 1;
        (digits[start], n) = (b'0' + (n % 10) as u8, n / 10);
    }
    out.write_str(core::str::from_utf8(&digits[start..]).map_err(|_| fmt::Error)?)
}
