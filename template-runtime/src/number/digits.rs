//! Decimal digits, four at a time from a table.
//!
//! The `put` functions write at a pointer and return the end of the number. They store whole words, so they may
//! also overwrite bytes after that end, within [`NUMBER_ROOM`].
#![allow(unsafe_code)]

/// The bytes that a `put` function may write.
pub(crate) const NUMBER_ROOM: usize = 24;

const ZEROS: u32 = u32::from_le_bytes(*b"0000");
const LENGTH_SHIFT: u32 = 30;
const DIGITS: u32 = (1 << LENGTH_SHIFT) - 1;

/// The digits of each number below 10,000, first digit in the lowest byte, with no leading zeros. The top two bits,
/// which no digit uses, hold the length less one.
static GROUPS: [u32; 10_000] = {
    let mut groups = [0; 10_000];
    let mut n = 0;
    while n < 10_000 {
        let digit = b'0' as u32 + (n % 10) as u32;
        groups[n] = if n < 10 {
            digit
        } else {
            let head = groups[n / 10];
            (head + (1 << LENGTH_SHIFT)) | digit << (8 + 8 * (head >> LENGTH_SHIFT))
        };
        n += 1;
    }
    groups
};

/// The four digits of `n < 10_000`, with leading zeros.
#[inline(always)]
fn padded(n: u64) -> u32 {
    let group = GROUPS[n as usize];
    (group & DIGITS) << (24 - 8 * (group >> LENGTH_SHIFT)) | ZEROS
}

/// # Safety
/// `to` has room for 4 bytes.
#[inline(always)]
unsafe fn put_word(to: *mut u8, word: u32, len: u32) -> *mut u8 {
    // SAFETY: the caller gives 4 bytes, and no caller in this file passes a `len` above 4.
    unsafe {
        to.cast::<u32>().write_unaligned(word.to_le());
        to.add(len as usize)
    }
}

/// Writes `n < 10_000`.
///
/// # Safety
/// `to` has room for 4 bytes.
#[inline(always)]
unsafe fn put_leading(to: *mut u8, n: u64) -> *mut u8 {
    let group = GROUPS[n as usize];
    // SAFETY: the caller's.
    unsafe { put_word(to, group & DIGITS, (group >> LENGTH_SHIFT) + 1) }
}

/// # Safety
/// `to` has room for the digits of `n`, and for 4 bytes at least.
#[inline(always)]
unsafe fn put_unsigned(to: *mut u8, n: u64) -> *mut u8 {
    // SAFETY: a leading group that is short overwrites only what the group after it then fills.
    unsafe {
        if n < 10_000 {
            return put_leading(to, n);
        }
        let high = n / 10_000;
        let to = if n < 100_000_000 { put_leading(to, high) } else { put_long(to, high) };
        put_word(to, padded(n % 10_000), 4)
    }
}

/// # Safety
/// As for [`put_unsigned`].
unsafe fn put_long(to: *mut u8, n: u64) -> *mut u8 {
    // SAFETY: the caller's.
    unsafe { put_unsigned(to, n) }
}

/// # Safety
/// `to` has room for [`NUMBER_ROOM`] bytes.
#[inline(always)]
pub(crate) unsafe fn put_int(to: *mut u8, n: i64) -> *mut u8 {
    // SAFETY: the caller's.
    unsafe { if (n as u64) < 10_000 { put_leading(to, n as u64) } else { put_signed(to, n) } }
}

/// # Safety
/// As for [`put_int`].
#[inline(never)]
unsafe fn put_signed(to: *mut u8, n: i64) -> *mut u8 {
    // SAFETY: a sign and 19 digits fit.
    unsafe {
        to.write(b'-');
        put_unsigned(to.add(usize::from(n < 0)), n.unsigned_abs())
    }
}

/// Writes a float below 10^10 that has at most four decimals, such as a price, and declines any other.
///
/// No two decimals of 15 digits or fewer round to the same float, so one of 14 digits that rounds to `x` is its
/// shortest form, and is also `x` rounded to 14 digits or to 5 decimals. Every style prints it alike.
///
/// # Safety
/// `to` has room for [`NUMBER_ROOM`] bytes.
#[inline(never)]
pub(crate) unsafe fn put_short_float(to: *mut u8, x: f64) -> Option<std::ptr::NonNull<u8>> {
    // Adding 2^52 rounds to an integer, and leaves it in the low bits.
    const ROUNDER: f64 = (1u64 << 52) as f64;
    let size = x.abs();
    let rounded = size * 1e4 + ROUNDER;
    let scaled = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
    if scaled >= 100_000_000_000_000 || (rounded - ROUNDER) / 1e4 != size || x.to_bits() == (-0f64).to_bits() {
        return None;
    }
    let decimals = padded(scaled % 10_000);
    let zeros = (decimals ^ ZEROS).leading_zeros() / 8;
    // SAFETY: a sign, 10 digits, a point and 4 decimals fit.
    unsafe {
        to.write(b'-');
        let point = put_unsigned(to.add(usize::from(x.is_sign_negative())), scaled / 10_000);
        point.write(b'.');
        let end = put_word(point.add(1), decimals, 4 - zeros);
        Some(std::ptr::NonNull::new_unchecked(if zeros == 4 { point } else { end }))
    }
}
