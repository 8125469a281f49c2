//! `number_format` and `sprintf`.

use super::number::{loose, rounded, to_integer};
use crate::builtins::args::{Args, Outcome};
use crate::builtins::decimal::{Ties, fixed, grouped, push_exponential, push_fixed, significant};
use crate::error::Fault;
use crate::value::{Builder, Number, Text, Value};

/// PHP shows no more decimals than this in `sprintf`.
const MAX_PRECISION: usize = 53;

#[inline]
pub fn number_format<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let places = args.size_or(1, 0)?;
    let number = match args.number(0)? {
        Number::Float(float) if float.is_nan() => return Ok(Value::text("nan")),
        Number::Float(float) if float.is_infinite() => {
            return Ok(Value::text(if float < 0.0 { "-inf" } else { "inf" }));
        }
        Number::Float(float) => Number::Float(rounded(float, args.int_or(1, 0)?.max(0))),
        integer => integer,
    };
    let mark =
        |index, default: &'static str| if args.get(index).is_nothing() { Ok(default.into()) } else { args.text(index) };
    grouped(number.to_f64() < 0.0, &fixed(number, places, Ties::ToEven)?, &mark(2, ".")?, &mark(3, ",")?)
}

/// What stands between a `%` and its letter.
#[derive(Default)]
struct Spec {
    argument: Option<usize>,
    left: bool,
    plus: bool,
    filler: Option<char>,
    width: usize,
    precision: Option<usize>,
}

#[inline]
fn digits(rest: &mut &str) -> Option<usize> {
    let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
    *rest = after;
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
}

#[inline]
fn next_char(rest: &mut &str) -> Option<char> {
    let next = rest.chars().next()?;
    *rest = &rest[next.len_utf8()..];
    Some(next)
}

impl Spec {
    #[inline]
    fn read(rest: &mut &str) -> Self {
        let mut spec = Self::default();
        let mut ahead = *rest;
        if let (Some(position), Some('$')) = (digits(&mut ahead), next_char(&mut ahead)) {
            (spec.argument, *rest) = (Some(position), ahead);
        }
        while rest.starts_with(['-', '+', '0', ' ', '\'']) {
            match next_char(rest) {
                Some('-') => spec.left = true,
                Some('+') => spec.plus = true,
                Some('\'') => spec.filler = next_char(rest),
                filler => spec.filler = filler,
            }
        }
        spec.width = digits(rest).unwrap_or(0);
        if let Some(after) = rest.strip_prefix('.') {
            *rest = after;
            spec.precision = Some(digits(rest).unwrap_or(0));
        }
        spec
    }

    /// A number for the letter `d`, `f` or `e`.
    #[inline]
    fn signed(&self, letter: char, number: Number) -> Result<Text<'static>, Fault> {
        let (float, precision) = (number.to_f64(), self.precision.unwrap_or(6).min(MAX_PRECISION));
        let mut out = Builder::default();
        out.push(if float < 0.0 { "-" } else { &"+"[..usize::from(self.plus && !float.is_nan())] });
        match letter {
            _ if !float.is_finite() => out.push(if float.is_nan() { "NaN" } else { "INF" }),
            'd' => push_fixed(&mut out, number, 0, Ties::ToEven),
            'e' => push_exponential(&mut out, &significant(number, Some(precision + 1))),
            _ => push_fixed(&mut out, number, precision, Ties::ToEven),
        }
        out.finish()
    }

    /// Widths count bytes, as in PHP.
    #[inline]
    fn pad(&self, out: &mut Builder, text: &str, letter: char) {
        let filler = self.filler.filter(|filler| !(self.left && *filler == '0' && matches!(letter, 'd' | 'u')));
        let sign_first = filler == Some('0') && letter != 's' && text.starts_with(['-', '+']);
        let (before, after) = text.split_at(if self.left { text.len() } else { usize::from(sign_first) });
        out.push(before);
        out.repeat(filler.unwrap_or(' ').encode_utf8(&mut [0; 4]), self.width.saturating_sub(text.len()));
        out.push(after);
    }
}

/// A negative integer as its 64 bits.
#[inline]
fn unsigned(integer: Number) -> u128 {
    match integer.parts() {
        Some((false, magnitude)) => magnitude,
        _ => (integer.to_i64() as u64).into(),
    }
}

#[inline]
pub fn sprintf<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let (format, mut out, mut used) = (args.text(0)?, Builder::default(), 0);
    let mut rest = format.as_str();
    while let Some((before, after)) = rest.split_once('%') {
        out.push(before);
        rest = after;
        let spec = Spec::read(&mut rest);
        let letter = next_char(&mut rest).ok_or_else(|| Fault::new("the format of `sprintf` ends inside a `%`"))?;
        if letter == '%' {
            out.push("%");
            continue;
        }
        used += usize::from(spec.argument.is_none());
        let value = args.values.get(spec.argument.unwrap_or(used)).filter(|_| spec.argument != Some(0));
        let value = value.ok_or_else(|| Fault::new("`sprintf` has fewer values than its format needs"))?;
        let bits = || to_integer(value).map(unsigned);
        let text = match letter {
            's' if let Some(most) = spec.precision => {
                let text = args.text_of(value)?;
                text.part(&text[..text.floor_char_boundary(most)])
            }
            's' => args.text_of(value)?,
            'd' => spec.signed('d', to_integer(value)?)?,
            'f' | 'F' => spec.signed('f', loose(value)?)?,
            'e' => spec.signed('e', loose(value)?)?,
            'u' => bits()?.to_string().into(),
            'x' => format!("{:x}", bits()?).into(),
            'X' => format!("{:X}", bits()?).into(),
            'o' => format!("{:o}", bits()?).into(),
            'b' => format!("{:b}", bits()?).into(),
            _ => return Err(Fault::new(format!("`sprintf` has no `%{letter}`"))),
        };
        if text.len() >= spec.width { out.push_text(&text) } else { spec.pad(&mut out, &text, letter) }
    }
    out.push(rest);
    out.into_value()
}
