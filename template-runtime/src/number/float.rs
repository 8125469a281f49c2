//! Floats in each syntax's style, laid out from their shortest digits.

use std::fmt::{self, Write};

/// How a syntax prints a float. No style prints a trailing `.0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatStyle {
    /// The shortest digits, with an exponent from `1e+21` up and `1e-7` down.
    JavaScript,
    /// 14 significant digits, with an exponent from `1.0E+14` up and `1.0E-5` down.
    Php,
    /// Rounded to five decimals.
    FiveDecimals,
    /// The shortest digits, never with an exponent.
    Shortest,
    /// As `Shortest`, with Rust's `inf` and `-0`.
    Rust,
}

impl FloatStyle {
    /// Whether a float of an everyday size prints as its shortest digits.
    #[inline]
    pub(crate) fn is_shortest(self) -> bool {
        matches!(self, Self::JavaScript | Self::Shortest | Self::Rust)
    }
}

/// Writes `x` in `style`.
pub fn write_float(x: f64, style: FloatStyle, to: &mut dyn Write) -> fmt::Result {
    if !x.is_finite() {
        let [nan, infinity] = match style {
            FloatStyle::JavaScript | FloatStyle::Shortest => ["NaN", "-Infinity"],
            FloatStyle::Rust => ["NaN", "-inf"],
            FloatStyle::Php => ["NAN", "-INF"],
            FloatStyle::FiveDecimals => ["nan", "-inf"],
        };
        return to.write_str(if x.is_nan() { nan } else { &infinity[usize::from(x > 0.0)..] });
    }
    if x == 0.0 {
        let is_signed = matches!(style, FloatStyle::Php | FloatStyle::Rust);
        return to.write_str(if is_signed && x.is_sign_negative() { "-0" } else { "0" });
    }
    let mut buffer = zmij::Buffer::new();
    let shortest = buffer.format_finite(x);
    let size = x.abs();
    if (1e-4..1e15).contains(&size) {
        let plain = shortest.strip_suffix(".0").unwrap_or(shortest);
        if style.is_shortest() || style == FloatStyle::Php && plain.len() <= 14 {
            return to.write_str(plain);
        }
    }

    // Rounding the shortest digits gives what rounding the exact value would, provided that the halfway point has at
    // most 15 digits, is not the shortest form itself, and `x` has full precision.
    let mut decimal = Decimal::parse(shortest);
    match style {
        FloatStyle::Php if !(x.is_normal() && decimal.round(14)) => decimal = Decimal::of(format_args!("{x:.13e}"))?,
        FloatStyle::FiveDecimals if size >= 1e17 => return write!(to, "{x:.0}"),
        FloatStyle::FiveDecimals if !(size < 1e9 && decimal.round(decimal.point + 5)) => {
            decimal = Decimal::of(format_args!("{x:.5}"))?;
        }
        _ => {}
    }
    if decimal.len == 0 {
        return to.write_str("0");
    }
    if x < 0.0 {
        to.write_str("-")?;
    }
    let exponent = decimal.point - 1;
    let (first, rest) = decimal.digits().split_at(1);
    match style {
        FloatStyle::JavaScript if !(-6..21).contains(&exponent) => {
            write!(to, "{first}{}{rest}e{exponent:+}", if rest.is_empty() { "" } else { "." })
        }
        FloatStyle::Php if !(-4..14).contains(&exponent) => {
            write!(to, "{first}.{}E{exponent:+}", if rest.is_empty() { "0" } else { rest })
        }
        _ => decimal.write_plain(to),
    }
}

/// Room for the longest text that [`Decimal`] is made from: a sign, 17 digits, a point and 5 decimals.
const ROOM: usize = 32;

/// The number `0.digits` times ten to the power `point`. The digits neither start nor end with a zero.
struct Decimal {
    digits: [u8; ROOM],
    len: usize,
    point: i32,
}

impl Decimal {
    /// Reads the size of a formatted float.
    fn parse(text: &str) -> Self {
        let mut decimal = Self { digits: [0; ROOM], len: 0, point: 0 };
        let mut in_fraction = false;
        for (at, byte) in text.bytes().enumerate() {
            match byte {
                b'-' => {}
                b'.' => in_fraction = true,
                b'e' => {
                    decimal.point += text[at + 1..].parse::<i32>().unwrap_or(0);
                    break;
                }
                b'0' if decimal.len == 0 => decimal.point -= i32::from(in_fraction),
                _ => {
                    decimal.digits[decimal.len] = byte;
                    decimal.len += 1;
                    decimal.point += i32::from(!in_fraction);
                }
            }
        }
        decimal.trim(b'0');
        decimal
    }

    fn of(float: fmt::Arguments<'_>) -> Result<Self, fmt::Error> {
        let mut text = [0; ROOM];
        let mut rest = &mut text[..];
        std::io::Write::write_fmt(&mut rest, float).map_err(|_| fmt::Error)?;
        let len = ROOM - rest.len();
        str::from_utf8(&text[..len]).map(Self::parse).map_err(|_| fmt::Error)
    }

    fn digits(&self) -> &str {
        str::from_utf8(&self.digits[..self.len]).unwrap_or_default()
    }

    fn trim(&mut self, digit: u8) {
        while self.digits[..self.len].last() == Some(&digit) {
            self.len -= 1;
        }
    }

    /// Rounds to `keep` digits. Declines, with `false`, when the digits lie exactly halfway.
    fn round(&mut self, keep: i32) -> bool {
        let Ok(keep) = usize::try_from(keep) else {
            self.len = 0;
            return true;
        };
        if keep >= self.len {
            return true;
        }
        if self.digits[keep..self.len] == *b"5" {
            return false;
        }
        self.len = keep;
        if self.digits[keep] < b'5' {
            self.trim(b'0');
            return true;
        }
        self.trim(b'9');
        match self.len.checked_sub(1) {
            Some(last) => self.digits[last] += 1,
            None => (self.digits[0], self.len, self.point) = (b'1', 1, self.point + 1),
        }
        true
    }

    fn write_plain(&self, to: &mut dyn Write) -> fmt::Result {
        let (whole, fraction) = self.digits().split_at(self.point.clamp(0, self.len as i32) as usize);
        to.write_str(if whole.is_empty() { "0" } else { whole })?;
        if fraction.is_empty() {
            return (self.len as i32..self.point).try_for_each(|_| to.write_str("0"));
        }
        to.write_str(".")?;
        (self.point..0).try_for_each(|_| to.write_str("0"))?;
        to.write_str(fraction)
    }
}
