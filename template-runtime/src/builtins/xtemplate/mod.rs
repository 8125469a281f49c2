//! XTemplate's `range`, and JavaScript's methods of strings, arrays and numbers.

mod array;
mod common;
mod number;
mod string;

use super::args::{Args, Outcome};
use super::quick::{self, cutters};
use super::text::list_of;
use super::writing::writers;
use crate::error::Fault;
use crate::rules::Rules;
use crate::value::limits::check_items;
use crate::value::{List, Number, Shape, Value};

shells!(common: at, has_own_property, includes, index_of, last_index_of, value_of);
shells!(string: char_code_at, code_point_at, ends_with, split, starts_with);
shells!(array: copy_within, fill, flat, pop, push, reverse, shift, sort, splice, unshift, with);
shells!(array: to_reversed, to_sorted, to_spliced);
cutters!(common: slice => quick::between);
cutters!(string: char_at => quick::character, substr => quick::span, substring => quick::between);
cutters!(string: trim => string::trimmed, trim_end => string::trimmed_end, trim_start => string::trimmed_start);
writers!(common: concat, joined, to_string => quick::integer);
writers!(string: pad_end, pad_start => quick::pad_start, repeat, replace, replace_all => quick::replace);
writers!(string: to_lower_case => quick::lower, to_upper_case => quick::upper);
writers!(array: join => quick::join);
writers!(number: to_exponential, to_fixed => quick::to_fixed, to_locale_string => quick::whole, to_precision);

/// The numbers from a start, by a step, that stop short of an end. A range of integers is computed as it is read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn range<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
    match *values {
        [Value::Number(Number::Int(start)), Value::Number(Number::Int(end))] => integers(start, end, 1),
        _ => any_range(Args::new::<R>(values)),
    }
}

#[inline]
fn integers(start: i64, end: i64, stride: u64) -> Outcome<'static> {
    let step = if start > end { (stride as i64).wrapping_neg() } else { stride as i64 };
    List::range(start, step, start.abs_diff(end).div_ceil(stride)).map(Value::List)
}

#[inline]
fn any_range<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let (&Value::Number(start), &Value::Number(end)) = (args.get(0), args.get(1)) else {
        return Err(Fault::new("both ends of a `range` must be numbers"));
    };
    let step = if args.flag(2) { args.number(2)? } else { Number::Int(1) };
    let step = if step.is_zero() { Number::Int(1) } else { step };
    if let (Some(start), Some(end), Some(step)) = (start.as_i64(), end.as_i64(), step.as_i64()) {
        return integers(start, end, step.unsigned_abs());
    }
    // Each float is the one before plus the step, rounding and all, so it cannot be computed from its index.
    let (start, end) = (start.to_f64(), end.to_f64());
    let step = step.to_f64().copysign(end - start);
    check_items(((end - start) / step) as usize)?;
    let floats = std::iter::successors(Some(start), |float| Some(float + step));
    list_of(&mut floats.take_while(|&float| if start < end { float < end } else { float > end }).map(Value::float))
}

/// The failure of calling a method on a receiver that lacks it.
#[cold]
fn lacks(receiver: &Value<'_>, method: &str) -> Fault {
    match receiver {
        Value::Opaque(_) => Shape::fault(),
        _ => Fault::new(format!("{} has no method `{method}`", receiver.kind())),
    }
}
