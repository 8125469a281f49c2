//! The methods of numbers.

use std::ops::RangeInclusive;

use super::lacks;
use crate::builtins::args::Args;
use crate::builtins::decimal::{Amount, Ties, push_exponential, push_fixed, push_grouped, significant};
use crate::builtins::digits::{Digits, Rounding};
use crate::builtins::writing::{Writer, Written, text_of};
use crate::error::Fault;
use crate::value::{Number, Value};

#[inline]
fn receiver<'a>(args: Args<'_, 'a>, method: &str) -> Result<Amount<'a>, Fault> {
    match args.get(0) {
        Value::Number(number) => Ok(Amount::Number(*number)),
        other if let Some(printed) = Amount::printed(other)? => Ok(printed),
        Value::Shown(_) => Err(Fault::new(format!("`{method}` needs a number, and this value does not print as one"))),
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

#[inline]
fn push_sign(out: &mut Writer<'_>, amount: &Amount<'_>) {
    if amount.is_negative() {
        out.push_char('-');
    }
}

/// The receiver, as it prints.
#[inline]
fn printed<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    args.write(args.get(0), out).map(|()| None)
}

#[inline]
pub fn to_fixed<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    let (amount, decimals) = (receiver(args, "toFixed")?, digit_count(args, "toFixed", 0..=100)?);
    if matches!(amount, Amount::Number(Number::Float(float)) if float.is_nan() || float.abs() >= 1e21) {
        return printed(args, out);
    }
    push_sign(out, &amount);
    push_fixed(out, &amount, decimals, Ties::AwayFromZero);
    Ok(None)
}

#[inline]
pub fn to_exponential<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    let amount = receiver(args, "toExponential")?;
    if amount.not_finite().is_some() {
        return printed(args, out);
    }
    let count = digit_count(args, "toExponential", 0..=100)? + 1;
    push_sign(out, &amount);
    push_exponential(out, &significant(&amount, args.has(1).then_some(count)));
    Ok(None)
}

#[inline]
pub fn to_precision<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    let amount = receiver(args, "toPrecision")?;
    if !args.has(1) || amount.not_finite().is_some() {
        return printed(args, out);
    }
    let rounded = significant(&amount, Some(digit_count(args, "toPrecision", 1..=100)?));
    let (digits, exponent) = (&rounded.0, rounded.1);
    push_sign(out, &amount);
    if !(-6..digits.len() as i32).contains(&exponent) {
        push_exponential(out, &rounded);
    } else if exponent < 0 {
        out.push("0.");
        out.repeat("0", exponent.unsigned_abs() as usize - 1);
        out.push(digits);
    } else {
        let (whole, fraction) = digits.split_at(exponent as usize + 1);
        out.format(format_args!("{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." }));
    }
    Ok(None)
}

/// As in the `en-US` locale: commas between thousands, and up to three decimals.
#[inline]
pub fn to_locale_string<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    let text = match args.get(0) {
        Value::Number(Number::Float(float)) if !float.is_finite() => {
            return Ok(Some(Value::text(if float.is_nan() { "NaN" } else { &"-∞"[usize::from(*float > 0.0)..] })));
        }
        // It is the shortest decimal that is rounded, and not the float's exact value.
        Value::Number(_) => args.text(0)?,
        other if let Some(Amount::Printed(text)) = Amount::printed(other)? => text,
        other if matches!(other.plain()?, Value::Text(_) | Value::Bool(_)) => return printed(args, out),
        other => return Err(lacks(other, "toLocaleString")),
    };
    if let Some(digits) = Digits::parse(&text) {
        let rounded = digits.rounded(3, Rounding::Nearest);
        push_grouped(out, digits.is_negative(), &text_of(|out| rounded.push(out, rounded.decimals()))?, ".", ",");
    }
    Ok(None)
}

/// `toString(radix)`.
#[inline]
pub fn in_radix<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    let radix @ 2..=36 = args.int_or(1, 10)? else {
        return Err(Fault::new("`toString` takes a radix from 2 to 36"));
    };
    let (amount, number) = (receiver(args, "toString")?, args.number(0)?);
    let (radix, float) = (radix as u32, number.to_f64().abs());
    if !float.is_finite() {
        return printed(args, out);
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
    push_sign(out, &amount);
    let symbol = |digit: &u32| char::from_digit(*digit, radix);
    let point = (!fraction.is_empty()).then_some('.');
    let symbols = whole.iter().rev().filter_map(symbol).chain(point).chain(fraction.iter().filter_map(symbol));
    symbols.for_each(|symbol| out.push_char(symbol));
    Ok(None)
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
