//! The methods of numbers.

use std::ops::RangeInclusive;

use super::lacks;
use crate::builtins::args::{Args, Outcome};
use crate::builtins::decimal::{Ties, carry, grouped, push_exponential, push_fixed, significant};
use crate::error::Fault;
use crate::rules::xtemplate::string;
use crate::value::{Builder, Number, Value};

#[inline]
fn receiver(args: Args<'_, '_>, method: &str) -> Result<Number, Fault> {
    match args.get(0) {
        Value::Number(number) => Ok(*number),
        other => Err(lacks(other, method)),
    }
}

#[inline]
fn digit_count(args: Args<'_, '_>, method: &str, allowed: RangeInclusive<i64>) -> Result<usize, Fault> {
    match args.int_or(1, 0)? {
        count if allowed.contains(&count) => Ok(count as usize),
        _ => Err(Fault::new(format!("`{method}` takes from {} to {} digits", allowed.start(), allowed.end()))),
    }
}

/// A text that so far holds the number's sign.
#[inline]
fn signed(number: Number) -> Builder {
    let mut out = Builder::default();
    if number.to_f64() < 0.0 {
        out.push("-");
    }
    out
}

#[inline]
fn printed(number: Number) -> Outcome<'static> {
    string(&Value::Number(number)).map(Value::Text)
}

#[inline]
pub fn to_fixed<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let (number, decimals) = (receiver(args, "toFixed")?, digit_count(args, "toFixed", 0..=100)?);
    if matches!(number, Number::Float(float) if float.is_nan() || float.abs() >= 1e21) {
        return printed(number);
    }
    let mut out = signed(number);
    push_fixed(&mut out, number, decimals, Ties::AwayFromZero);
    out.into_value()
}

#[inline]
pub fn to_exponential<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let number = receiver(args, "toExponential")?;
    if !number.to_f64().is_finite() {
        return printed(number);
    }
    let count = digit_count(args, "toExponential", 0..=100)? + 1;
    let mut out = signed(number);
    push_exponential(&mut out, &significant(number, args.has(1).then_some(count)));
    out.into_value()
}

#[inline]
pub fn to_precision<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let number = receiver(args, "toPrecision")?;
    if !args.has(1) || !number.to_f64().is_finite() {
        return printed(number);
    }
    let rounded = significant(number, Some(digit_count(args, "toPrecision", 1..=100)?));
    let (digits, exponent) = (&rounded.0, rounded.1);
    let mut out = signed(number);
    if !(-6..digits.len() as i32).contains(&exponent) {
        push_exponential(&mut out, &rounded);
    } else if exponent < 0 {
        out.push("0.");
        out.repeat("0", exponent.unsigned_abs() as usize - 1);
        out.push(digits);
    } else {
        let (whole, fraction) = digits.split_at(exponent as usize + 1);
        out.format(format_args!("{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." }));
    }
    out.into_value()
}

/// As in the `en-US` locale: commas between thousands, and up to three decimals.
#[inline]
pub fn to_locale_string<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let number = match args.get(0).plain()? {
        Value::Number(number) => number,
        Value::Text(_) | Value::Bool(_) => return args.text(0).map(Value::Text),
        other => return Err(lacks(&other, "toLocaleString")),
    };
    let (negative, float) = (number.to_f64() < 0.0, number.to_f64().abs());
    if !float.is_finite() {
        return Ok(Value::text(if float.is_nan() { "NaN" } else { &"-∞"[usize::from(!negative)..] }));
    }
    // It is the shortest decimal that is rounded, and not the float's exact value.
    let shortest = number.parts().map_or_else(|| float.to_string(), |(_, magnitude)| magnitude.to_string());
    let (whole, fraction) = shortest.split_once('.').unwrap_or((&shortest, ""));
    let mut digits = format!("{whole}.{fraction:.3}").into_bytes();
    if fraction.as_bytes().get(3).is_some_and(|next| *next >= b'5') && carry(&mut digits) {
        digits.insert(0, b'1');
    }
    grouped(negative, String::from_utf8_lossy(&digits).trim_end_matches('0'), ".", ",")
}

/// `toString(radix)`.
#[inline]
pub fn in_radix(number: Number, radix: i64) -> Outcome<'static> {
    if !(2..=36).contains(&radix) {
        return Err(Fault::new("`toString` takes a radix from 2 to 36"));
    }
    let (radix, float) = (radix as u32, number.to_f64().abs());
    if !float.is_finite() {
        return printed(number);
    }
    let (fraction, carries) =
        if number.parts().is_some() { (Vec::new(), false) } else { fraction_digits(float, radix) };
    // Last digit first. Those that a float beyond 128 bits cannot tell are zeros.
    let (mut whole, mut large) = (Vec::new(), float);
    while number.parts().is_none() && large >= u128::MAX as f64 {
        large /= f64::from(radix);
        whole.push(0);
    }
    let mut magnitude = number.parts().map_or(large as u128 + u128::from(carries), |(_, magnitude)| magnitude);
    while magnitude > 0 || whole.is_empty() {
        whole.push((magnitude % u128::from(radix)) as u32);
        magnitude /= u128::from(radix);
    }
    let mut out = signed(number);
    let symbol = |digit: &u32| char::from_digit(*digit, radix);
    let point = (!fraction.is_empty()).then_some('.');
    let symbols = whole.iter().rev().filter_map(symbol).chain(point).chain(fraction.iter().filter_map(symbol));
    symbols.for_each(|symbol| out.push_char(symbol));
    out.into_value()
}

/// The digits after the point that tell `float` from its neighbours, and whether rounding them adds to the whole part.
#[inline]
fn fraction_digits(float: f64, radix: u32) -> (Vec<u32>, bool) {
    let mut digits = Vec::new();
    let (mut rest, mut margin) = (float.fract(), ((float.next_up() - float) / 2.0).max(0f64.next_up()));
    while rest >= margin {
        (rest, margin) = (rest * f64::from(radix), margin * f64::from(radix));
        let digit = rest as u32;
        digits.push(digit);
        rest = rest.fract();
        if (rest > 0.5 || rest == 0.5 && digit % 2 == 1) && rest + margin > 1.0 {
            while digits.pop_if(|last| *last + 1 == radix).is_some() {}
            let Some(last) = digits.last_mut() else { return (digits, true) };
            *last += 1;
            break;
        }
    }
    (digits, false)
}
