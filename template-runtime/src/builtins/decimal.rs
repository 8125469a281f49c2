//! Numbers with a set count of digits.

use super::args::Outcome;
use crate::error::Fault;
use crate::value::{Builder, Number, Text};

/// No `f64` has more decimals than this.
const EXACT_DECIMALS: usize = 1074;

/// Where a number goes that is exactly halfway between two results.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ties {
    AwayFromZero,
    ToEven,
}

/// Appends the magnitude of a finite number, with this many decimals.
#[inline]
pub fn push_fixed(out: &mut Builder, number: Number, decimals: usize, ties: Ties) {
    let float = number.to_f64().abs();
    if let Some((_, magnitude)) = number.parts() {
        out.format(format_args!("{magnitude}{}", if decimals > 0 { "." } else { "" }));
        out.repeat("0", decimals);
    } else if let Some(scaled) = scaled(float, decimals, ties) {
        push_scaled(out, scaled, decimals);
    } else {
        push_long(out, float, decimals, ties);
    }
}

/// `float` times ten to the `decimals`, rounded from its exact value, if integers are enough to tell.
#[inline]
fn scaled(float: f64, decimals: usize, ties: Ties) -> Option<u64> {
    if float == 0.0 && decimals < 20 {
        return Some(0);
    }
    let bits = float.to_bits();
    let shift = 1075u64.checked_sub(bits >> 52).filter(|shift| (1..128).contains(shift))?;
    let product =
        u128::from(bits & ((1 << 52) - 1) | 1 << 52) * u128::from(10u64.checked_pow(decimals.try_into().ok()?)?);
    let (whole, rest, half) = (product >> shift, product & ((1 << shift) - 1), 1 << (shift - 1));
    let up = rest > half || rest == half && (ties == Ties::AwayFromZero || whole % 2 == 1);
    u64::try_from(whole + u128::from(up)).ok()
}

/// `decimals` is below 20.
#[inline]
fn push_scaled(out: &mut Builder, mut scaled: u64, decimals: usize) {
    let mut digits = [b'.'; 22];
    let mut start = digits.len();
    for place in 0.. {
        start -= 1 + usize::from(place == decimals && place > 0);
        digits[start] = b'0' + (scaled % 10) as u8;
        scaled /= 10;
        if scaled == 0 && place >= decimals {
            break;
        }
    }
    out.push(std::str::from_utf8(&digits[start..]).unwrap_or_default());
}

/// Rust's own rounding sends ties to even.
#[inline]
fn push_long(out: &mut Builder, float: f64, decimals: usize, ties: Ties) {
    let shown = decimals.min(EXACT_DECIMALS);
    if ties == Ties::AwayFromZero && (float * 2f64.powi(shown as i32 + 1)) % 2.0 == 1.0 {
        let mut digits = format!("{float:.*}", shown + 1).into_bytes();
        digits.pop();
        digits.pop_if(|last| *last == b'.');
        out.push(if carry(&mut digits) { "1" } else { "" });
        digits.iter().for_each(|digit| out.push_char((*digit).into()));
    } else {
        out.format(format_args!("{float:.shown$}"));
    }
    out.repeat("0", decimals - shown);
}

/// Adds one in the last place, and says whether that needs a new first digit.
#[inline]
pub fn carry(digits: &mut [u8]) -> bool {
    for digit in digits.iter_mut().rev().filter(|digit| digit.is_ascii_digit()) {
        *digit = if *digit == b'9' { b'0' } else { *digit + 1 };
        if *digit != b'0' {
            return false;
        }
    }
    true
}

/// The first `count` digits of a finite number, at least one and with ties away from zero, and the power of ten of
/// the first. Without a count, as many as tell it from its neighbours.
#[inline]
pub fn significant(number: Number, count: Option<usize>) -> (String, i32) {
    let float = number.to_f64().abs();
    let text = match (number.parts(), count) {
        (Some((_, magnitude)), _) => format!("{magnitude:e}"),
        // No float is so near a tie that rounding this far down reaches the digit that decides.
        (None, Some(count)) => format!("{float:.*e}", count + 40),
        // Of two shortest forms that are equally near, only a set precision gives the even one.
        (None, None) => format!("{float:.*e}", format!("{float:e}").find('e').unwrap_or(0).saturating_sub(2)),
    };
    let (digits, exponent) = text.split_once('e').unwrap_or_default();
    let mut exponent = exponent.parse().unwrap_or(0);
    let mut digits: Vec<u8> = digits.bytes().filter(u8::is_ascii_digit).collect();
    let count = count.unwrap_or(digits.len()).max(1);
    let up = digits.get(count).is_some_and(|next| *next >= b'5');
    digits.resize(count, b'0');
    if up && carry(&mut digits) {
        digits[0] = b'1';
        exponent += 1;
    }
    (digits.into_iter().map(char::from).collect(), exponent)
}

/// `1.25e+3` for these digits and this exponent.
#[inline]
pub fn push_exponential(out: &mut Builder, (digits, exponent): &(String, i32)) {
    let (first, rest) = digits.split_at(1);
    out.format(format_args!("{first}{}{rest}e{exponent:+}", if rest.is_empty() { "" } else { "." }));
}

/// The magnitude of a finite number, with this many decimals.
#[inline]
pub fn fixed(number: Number, decimals: usize, ties: Ties) -> Result<Text<'static>, Fault> {
    let mut out = Builder::default();
    push_fixed(&mut out, number, decimals, ties);
    out.finish()
}

/// Lays out what [`fixed`] gave, with `group` between thousands. Zero gets no sign.
#[inline]
pub fn grouped(negative: bool, fixed: &str, point: &str, group: &str) -> Outcome<'static> {
    let mut out = Builder::default();
    out.push(if negative && fixed.bytes().any(|digit| digit > b'0') { "-" } else { "" });
    let (whole, fraction) = fixed.split_once('.').unwrap_or((fixed, ""));
    let mut done = 0;
    for end in (1..=whole.len()).filter(|end| (whole.len() - end) % 3 == 0) {
        out.push(if done > 0 { group } else { "" });
        out.push(&whole[done..end]);
        done = end;
    }
    out.push(if fraction.is_empty() { "" } else { point });
    out.push(fraction);
    out.into_value()
}
