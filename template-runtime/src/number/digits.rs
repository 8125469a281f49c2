//! Decimal digits, four at a time from a table.
//!
//! The `put` functions write at a pointer and return the length of the number. They store whole words, so they may
//! also overwrite bytes after it, within [`NUMBER_ROOM`].
#![allow(unsafe_code)]

/// The bytes that a `put` function may write.
pub(crate) const NUMBER_ROOM: usize = 24;

const ZEROS: u32 = u32::from_le_bytes(*b"0000");

/// Adding it rounds a float to an integer, and leaves that in the low bits.
const ROUNDER: f64 = (1u64 << 52) as f64;

/// The text of each number below 10,000.
struct Groups {
    /// Four digits each, and a spare entry so that a word can be read from within the last.
    digits: [[u8; 4]; 10_001],
    /// How many of the four are leading zeros. 0 itself has three.
    zeros: [u8; 10_000],
}

static GROUPS: Groups = {
    let (mut digits, mut zeros) = ([*b"0000"; 10_001], [3; 10_000]);
    let mut n = 1;
    while n < 10_000 {
        let [_, a, b, c] = digits[n / 10];
        digits[n] = [a, b, c, b'0' + (n % 10) as u8];
        if n >= 10 {
            zeros[n] = zeros[n / 10] - 1;
        }
        n += 1;
    }
    Groups { digits, zeros }
};

/// The four digits of `n < 10_000`, the first in the lowest byte.
#[inline(always)]
fn padded(n: u64) -> u32 {
    u32::from_le_bytes(GROUPS.digits[n as usize])
}

/// The last `count` digits of `n`, with leading zeros. `count` is at most 4.
#[inline(always)]
pub(crate) fn last_digits(n: u64, count: u32) -> &'static str {
    // SAFETY: the table holds only ASCII digits.
    unsafe { str::from_utf8_unchecked(&GROUPS.digits[(n % 10_000) as usize][4 - count as usize..]) }
}

/// # Safety
/// `to` has room for 4 bytes.
#[inline(always)]
unsafe fn put_word(to: *mut u8, word: u32) {
    // SAFETY: `to` has room for 4 bytes, and the store needs no alignment.
    unsafe { to.cast::<u32>().write_unaligned(word.to_le()) }
}

/// Writes `n < 10_000`.
///
/// # Safety
/// `to` has room for 4 bytes.
#[inline(always)]
unsafe fn put_leading(to: *mut u8, n: u64) -> usize {
    let zeros = usize::from(GROUPS.zeros[n as usize]);
    // SAFETY: `n` has an entry, another follows it, and `zeros` is at most 3. `to` has room for the 4 bytes.
    unsafe { *to.cast::<[u8; 4]>() = *GROUPS.digits.as_ptr().add(n as usize).byte_add(zeros) };
    4 - zeros
}

/// Writes the groups of `n` that come before its last with `put_high`, and then the last.
///
/// # Safety
/// `to` has room for the digits of `n >= 10_000`. A short leading group overwrites only what the next then fills.
#[inline(always)]
unsafe fn put_groups(to: *mut u8, n: u64, put_high: impl FnOnce(u64) -> usize) -> usize {
    let low = padded(n % 10_000);
    let len = put_high(n / 10_000);
    // SAFETY: these 4 bytes are the last digits of `n`, for all of which there is room.
    unsafe { put_word(to.add(len), low) };
    len + 4
}

/// Writes `n < 100_000_000`.
///
/// # Safety
/// `to` has room for the digits of `n`, and for 4 bytes at least.
#[inline(always)]
unsafe fn put_eight(to: *mut u8, n: u64) -> usize {
    // SAFETY: `to` has room for 4 bytes and for the digits, and `high` is below 10,000 as `n` is below 10^8.
    unsafe { if n < 10_000 { put_leading(to, n) } else { put_groups(to, n, |high| put_leading(to, high)) } }
}

/// # Safety
/// As for [`put_int`].
#[inline(never)]
unsafe fn put_any(to: *mut u8, offset: usize, n: i64) -> usize {
    let (sign, n) = (usize::from(n < 0), n.unsigned_abs());
    // SAFETY: a sign and 19 digits fit.
    unsafe {
        to.add(offset).write(b'-');
        let to = to.add(offset + sign);
        sign + match n {
            ..100_000_000 => put_eight(to, n),
            100_000_000..10_000_000_000_000_000 => put_groups(to, n, |n| put_groups(to, n, |n| put_eight(to, n))),
            _ => put_groups(to, n, |n| put_groups(to, n, |n| put_groups(to, n, |n| put_eight(to, n)))),
        }
    }
}

/// Writes `n` at `offset` bytes after `to`. Keeping the two apart lets a constant offset fold into the stores.
///
/// # Safety
/// There is room for [`NUMBER_ROOM`] bytes at that place.
#[inline(always)]
pub(crate) unsafe fn put_int(to: *mut u8, offset: usize, n: i64) -> usize {
    // SAFETY: there are `NUMBER_ROOM` bytes at `offset`, which is enough for each of the three.
    unsafe {
        if (n as u64) < 10_000 {
            return put_leading(to.add(offset), n as u64);
        }
        // Not rare, but this keeps the rest out of the straight line of a tight loop.
        std::hint::cold_path();
        if (n as u64) < 100_000_000 { put_eight(to.add(offset), n as u64) } else { put_any(to, offset, n) }
    }
}

/// Writes the shortest form of a float from 10^-4 to 10^7 that [`put_short_float`] has declined, if it has at most
/// eight decimals, as a coordinate does. It returns 0 for any other. With 15 digits at most, the same reasoning holds.
///
/// # Safety
/// `to` has room for [`NUMBER_ROOM`] bytes.
#[inline]
pub(crate) unsafe fn put_longer_float(to: *mut u8, x: f64) -> usize {
    let size = x.abs();
    let rounded = size * 1e8 + ROUNDER;
    if !(1e-4..1e7).contains(&size) || (rounded - ROUNDER) / 1e8 != size {
        return 0;
    }
    let scaled = rounded.to_bits() - ROUNDER.to_bits();
    let last = padded(scaled % 10_000);
    // SAFETY: a sign, 7 digits, a point and 8 decimals fit.
    unsafe {
        to.write(b'-');
        let sign = usize::from(x.is_sign_negative());
        let point = sign + put_eight(to.add(sign), scaled / 100_000_000);
        to.add(point).write(b'.');
        put_word(to.add(point + 1), padded(scaled / 10_000 % 10_000));
        put_word(to.add(point + 5), last);
        point + 9 - (last ^ ZEROS).leading_zeros() as usize / 8
    }
}

/// Writes a float below 10^8 that has at most four decimals, such as a price, and returns 0 for any other.
///
/// No two decimals of 15 digits or fewer round to the same float, so one of 12 digits that rounds to `x` is its
/// shortest form, and is also `x` rounded to 14 digits or to 5 decimals. Every style prints it alike.
///
/// # Safety
/// `to` has room for [`NUMBER_ROOM`] bytes.
#[inline(never)]
pub(crate) unsafe fn put_short_float(to: *mut u8, x: f64) -> usize {
    let size = x.abs();
    let rounded = size * 1e4 + ROUNDER;
    let scaled = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
    if scaled >= 1_000_000_000_000 || (rounded - ROUNDER) / 1e4 != size || x.to_bits() == (-0f64).to_bits() {
        return 0;
    }
    let decimals = padded(scaled % 10_000);
    let zeros = (decimals ^ ZEROS).leading_zeros() / 8;
    // SAFETY: a sign, 8 digits, a point and 4 decimals fit.
    unsafe {
        to.write(b'-');
        let sign = usize::from(x.is_sign_negative());
        let point = sign + put_eight(to.add(sign), scaled / 10_000);
        to.add(point).write(b'.');
        put_word(to.add(point + 1), decimals);
        point + if zeros == 4 { 0 } else { 5 - zeros as usize }
    }
}
