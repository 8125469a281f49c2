//! Sly's built-ins and operators, most of which are PHP's.

mod array;
mod format;
mod number;
mod string;
mod types;

use super::args::{Args, Outcome};
use crate::rules::{Rules, Sly};
use crate::value::{Number, Scalar, Value};

shells!(markup string: nl2br, spaceless, str_repeat, str_replace, strtolower, strtoupper, substr, substring);
shells!(markup string: title, trim, truncate, ucfirst);
shells!(string: explode, json_encode);
shells!(markup format: number_format, sprintf);
shells!(number: abs, ceil, floor, intval, max, min, power, range, round);
shells!(markup array: implode, join);
shells!(array: array_keys, array_reverse, array_slice, array_sum, first, in_array, is_in, last);
shells!(types: is_array, is_int, is_numeric, is_string);

/// Writes shells that settle one kind of argument inline, because loops and conditions call them.
macro_rules! quick_shells {
    ($($module:ident::$name:ident: $quick:pat $(if $guard:expr)? => $result:expr;)*) => {$(
        #[doc = concat!("The built-in `", stringify!($name), "`.")]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
            match values.first().map_or(Scalar::Other, Value::scalar) {
                $quick $(if $guard)? => Ok($result),
                _ => $module::$name(Args::new::<Sly>(values)),
            }
        }
    )*};
}

quick_shells! {
    array::count: Scalar::Items(len) => len.into();
    array::length: Scalar::Items(len) => len.into();
    number::odd: Scalar::Number(Number::Int(int)) => Value::Bool(int % 2 != 0);
    number::even: Scalar::Number(Number::Int(int)) => Value::Bool(int % 2 == 0);
    number::increment: Scalar::Number(Number::Int(int)) if int < i64::MAX => Value::int(int + 1);
    number::decrement: Scalar::Number(Number::Int(int)) if int > i64::MIN => Value::int(int - 1);
}
