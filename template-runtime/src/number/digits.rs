//! Decimal digits, four at a time from a table.
//!
//! The `put` functions write at a pointer and return the length of the number. They store whole words, so they may
//! also overwrite bytes after it, within [`NUMBER_ROOM`].
#![allow(unsafe_code)]

/// The bytes that a `put` function may write.
pub(crate) const NUMBER_ROOM: usize = 24;

const ZEROS: u32 = u32::from_le_bytes(*b"0000");

/// The text of each number below 10,000.
struct Groups {
    /// The first digit is the lowest byte. There are no leading zeros.
    digits: [u32; 10_000],
    lengths: [u8; 10_000],
}

static GROUPS: Groups = {
    let (mut digits, mut lengths) = ([0; 10_000], [0; 10_000]);
    let mut n = 0;
    while n < 10_000 {
        let (head, len) = if n < 10 { (0, 0) } else { (digits[n / 10], lengths[n / 10]) };
        digits[n] = head | (b'0' as u32 + n as u32 % 10) << (8 * len);
        lengths[n] = len + 1;
        n += 1;
    }
    Groups { digits, lengths }
};

/// The four digits of `n < 10_000`, with leading zeros.
#[inline(always)]
fn padded(n: u64) -> u32 {
    GROUPS.digits[n as usize] << (32 - 8 * GROUPS.lengths[n as usize]) | ZEROS
}

/// # Safety
/// `to` has room for 4 bytes.
#[inline(always)]
unsafe fn put_word(to: *mut u8, word: u32) {
    // SAFETY: the caller's.
    unsafe { to.cast::<u32>().write_unaligned(word.to_le()) }
}

/// Writes `n < 10_000`.
///
/// # Safety
/// `to` has room for 4 bytes.
#[inline(always)]
unsafe fn put_leading(to: *mut u8, n: u64) -> usize {
    let (digits, len) = (GROUPS.digits[n as usize], GROUPS.lengths[n as usize]);
    // SAFETY: the caller's.
    unsafe { put_word(to, digits) };
    len.into()
}

/// # Safety
/// `to` has room for the digits of `n`, and for 4 bytes at least.
#[inline(always)]
unsafe fn put_unsigned(to: *mut u8, n: u64) -> usize {
    // SAFETY: a leading group that is short overwrites only what the group after it then fills.
    unsafe {
        if n < 10_000 {
            return put_leading(to, n);
        }
        let (high, low) = (n / 10_000, padded(n % 10_000));
        let len = if n < 100_000_000 { put_leading(to, high) } else { put_long(to, high) };
        put_word(to.add(len), low);
        len + 4
    }
}

/// # Safety
/// As for [`put_unsigned`].
#[cold]
#[inline(never)]
unsafe fn put_long(to: *mut u8, n: u64) -> usize {
    // SAFETY: the caller's.
    unsafe { put_unsigned(to, n) }
}

/// Writes `n` at `offset` bytes after `to`. Keeping the two apart lets a constant offset fold into the stores.
///
/// # Safety
/// There is room for [`NUMBER_ROOM`] bytes at that place.
#[inline(always)]
pub(crate) unsafe fn put_int(to: *mut u8, offset: usize, n: i64) -> usize {
    if (n as u64) < 10_000 {
        // SAFETY: the caller's.
        return unsafe { put_leading(to.add(offset), n as u64) };
    }
    // Not rare, but this keeps the call out of the straight line of a tight loop.
    std::hint::cold_path();
    // SAFETY: the caller's.
    unsafe { put_signed(to, offset, n) }
}

/// # Safety
/// As for [`put_int`].
#[inline(never)]
unsafe fn put_signed(to: *mut u8, offset: usize, n: i64) -> usize {
    // SAFETY: a sign and 19 digits fit.
    unsafe {
        let to = to.add(offset);
        if n >= 0 {
            return put_unsigned(to, n as u64);
        }
        to.write(b'-');
        1 + put_unsigned(to.add(1), n.unsigned_abs())
    }
}

/// Writes a float below 10^10 that has at most four decimals, such as a price, and returns 0 for any other.
///
/// No two decimals of 15 digits or fewer round to the same float, so one of 14 digits that rounds to `x` is its
/// shortest form, and is also `x` rounded to 14 digits or to 5 decimals. Every style prints it alike.
///
/// # Safety
/// `to` has room for [`NUMBER_ROOM`] bytes.
#[inline(never)]
pub(crate) unsafe fn put_short_float(to: *mut u8, x: f64) -> usize {
    // Adding 2^52 rounds to an integer, and leaves it in the low bits.
    const ROUNDER: f64 = (1u64 << 52) as f64;
    let size = x.abs();
    let rounded = size * 1e4 + ROUNDER;
    let scaled = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
    if scaled >= 100_000_000_000_000 || (rounded - ROUNDER) / 1e4 != size || x.to_bits() == (-0f64).to_bits() {
        return 0;
    }
    let decimals = padded(scaled % 10_000);
    let zeros = (decimals ^ ZEROS).leading_zeros() / 8;
    // SAFETY: a sign, 10 digits, a point and 4 decimals fit.
    unsafe {
        to.write(b'-');
        let sign = usize::from(x.is_sign_negative());
        let point = sign + put_unsigned(to.add(sign), scaled / 10_000);
        to.add(point).write(b'.');
        put_word(to.add(point + 1), decimals);
        point + if zeros == 4 { 0 } else { 5 - zeros as usize }
    }
}
