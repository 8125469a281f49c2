//! The tests of a value's type.

use crate::builtins::args::{Args, Outcome};
use crate::rules::sly::numeric;
use crate::value::Value;

#[inline]
pub fn is_array<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    Ok(Value::Bool(matches!(args.get(0), Value::Opaque(_)) || args.get(0).plain()?.count().is_some()))
}

#[inline]
pub fn is_int<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    Ok(Value::Bool(matches!(args.get(0), Value::Number(number) if number.parts().is_some())))
}

#[inline]
pub fn is_numeric<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    Ok(Value::Bool(numeric(&args.get(0).plain()?).is_some()))
}

#[inline]
pub fn is_string<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    Ok(Value::Bool(args.get(0).plain()?.as_str().is_some()))
}
