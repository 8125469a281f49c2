//! A decimal number of any length, read from its text and rounded exactly.

use std::cmp::Ordering;

use super::writing::Writer;

/// The largest power of ten that a text may name, which bounds the zeros that it stands for.
const MAX_EXPONENT: i64 = 10_000;

/// Where the digits that are dropped send a number.
#[derive(Clone, Copy)]
pub enum Rounding {
    /// With ties away from zero.
    Nearest,
    Up,
    Down,
    TowardZero,
}

/// The digits stay in the text, so that rounding allocates nothing.
#[derive(Clone, Copy)]
pub struct Digits<'t> {
    negative: bool,
    whole: &'t [u8],
    fraction: &'t [u8],
    exponent: i64,
    /// The power of ten below which every digit counts as zero.
    last: i64,
    /// Whether the digit at `last` counts as one more.
    raised: bool,
}

impl<'t> Digits<'t> {
    /// Reads `-12.50` or `1.25E+7`.
    #[inline]
    pub fn parse(text: &'t str) -> Option<Self> {
        let size = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (size, exponent) = match size.split_once(['e', 'E']) {
            Some((size, exponent)) => {
                (size, exponent.parse().ok().filter(|it| (-MAX_EXPONENT..=MAX_EXPONENT).contains(it))?)
            }
            None => (size, 0),
        };
        let (whole, fraction) = size.split_once('.').unwrap_or((size, ""));
        let (whole, fraction) = (whole.as_bytes(), fraction.as_bytes());
        let is_number = whole.len() + fraction.len() > 0 && whole.iter().chain(fraction).all(u8::is_ascii_digit);
        let last = exponent - fraction.len() as i64;
        is_number.then_some(Self { negative: text.starts_with('-'), whole, fraction, exponent, last, raised: false })
    }

    /// The digit for this power of ten.
    #[inline]
    fn at(&self, power: i64) -> u8 {
        let written = match usize::try_from(power - self.exponent) {
            Ok(from_end) => self.whole.iter().nth_back(from_end),
            Err(_) => self.fraction.get((self.exponent - power - 1) as usize),
        };
        let digit = written.map_or(0, |digit| digit - b'0');
        if power < self.last { 0 } else { digit + u8::from(self.raised && power == self.last) }
    }

    /// The powers whose digits are not zero, upward.
    #[inline]
    fn powers(&self) -> impl DoubleEndedIterator<Item = i64> {
        let end = self.last.max(self.exponent + self.whole.len() as i64);
        (self.last..=end).filter(|&power| self.at(power) > 0)
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.negative && self.powers().next().is_some()
    }

    #[inline]
    pub fn magnitude(self) -> Self {
        Self { negative: false, ..self }
    }

    /// How many decimals it takes.
    #[inline]
    pub fn decimals(&self) -> usize {
        self.powers().next().map_or(0, |lowest| lowest.min(0).unsigned_abs() as usize)
    }

    /// Rounds a number as it was read to so many decimals, or to tens and hundreds if that is negative.
    #[inline]
    pub fn rounded(self, places: i64, rounding: Rounding) -> Self {
        let mut last = places.saturating_neg().min(i64::MAX / 2);
        if self.powers().next().is_none_or(|lowest| lowest >= last) {
            return self;
        }
        let raised = match rounding {
            Rounding::Nearest => self.at(last - 1) >= 5,
            Rounding::Up => !self.negative,
            Rounding::Down => self.negative,
            Rounding::TowardZero => false,
        };
        while raised && self.at(last) == 9 {
            last += 1;
        }
        Self { last, raised, ..self }
    }

    /// Appends the magnitude, with this many decimals.
    #[inline]
    pub fn push(&self, out: &mut Writer<'_>, decimals: usize) {
        let shown = decimals.min(self.decimals());
        let digit = |power| char::from(b'0' + self.at(power));
        (0..=self.powers().next_back().unwrap_or(0).max(0)).rev().for_each(|power| out.push_char(digit(power)));
        out.push(if decimals > 0 { "." } else { "" });
        (1..=shown as i64).for_each(|place| out.push_char(digit(-place)));
        out.repeat("0", decimals - shown);
    }

    /// The first `count` digits, or all of them, and the power of ten of the first.
    #[inline]
    pub fn significant(self, count: Option<usize>) -> (String, i32) {
        let first = |digits: &Self| digits.powers().next_back().unwrap_or(0);
        let count = count.map_or(first(&self) - self.powers().next().unwrap_or(0) + 1, |count| count.max(1) as i64);
        let rounded = self.rounded(count - 1 - first(&self), Rounding::Nearest);
        let first = first(&rounded);
        ((0..count).map(|place| char::from(b'0' + rounded.at(first - place))).collect(), first as i32)
    }

    #[inline]
    pub fn order(&self, other: &Digits<'_>) -> Ordering {
        let (ours, theirs) = (self.powers().rev(), other.powers().rev());
        let sizes = ours.map(|power| (power, self.at(power))).cmp(theirs.map(|power| (power, other.at(power))));
        other.is_negative().cmp(&self.is_negative()).then(if self.is_negative() { sizes.reverse() } else { sizes })
    }
}
