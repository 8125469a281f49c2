//! Sly's built-ins and operators, most of which are PHP's.

mod array;
mod format;
mod number;
mod string;
mod types;

use super::args::{Args, Outcome};
use super::quick::{self, cutters};
use super::writing::writers;
use crate::rules::{Arithmetic, Rules, Sly};
use crate::value::{Number, Scalar, Value};

cutters!(markup string: substr => quick::span, substring => quick::span, trim => string::trimmed);
writers!(markup string: nl2br, spaceless, str_repeat, str_replace => quick::replace_in, truncate);
writers!(case string: strtolower => quick::lower, strtoupper => quick::upper, title, ucfirst);
writers!(string: json_encode);
writers!(markup format: number_format => quick::grouped, sprintf);
writers!(markup array: implode => quick::implode, join => quick::join);
shells!(string: explode);
shells!(number: abs, ceil, floor, intval, max, min, power, range, round);
shells!(array: array_keys, array_reverse, array_slice, array_sum, first, in_array, is_in, last);
shells!(types: is_array, is_int, is_numeric, is_string);

/// Writes shells that settle one kind of argument inline, because loops and conditions call them.
macro_rules! quick_shells {
    ($($module:ident::$name:ident: $quick:pat => $result:expr;)*) => {$(
        #[doc = concat!("The built-in `", stringify!($name), "`.")]
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name<'a, R: Rules>(values: &[Value<'a>]) -> Outcome<'a> {
            match values.first().map_or(Scalar::Other, Value::scalar) {
                $quick => Ok($result),
                _ => apart($module::$name, values.first().cloned().unwrap_or_default()),
            }
        }
    )*};
}

quick_shells! {
    array::count: Scalar::Items(len) => len.into();
    array::length: Scalar::Items(len) => len.into();
    number::odd: Scalar::Number(Number::Int(int)) => Value::Bool(int % 2 != 0);
    number::even: Scalar::Number(Number::Int(int)) => Value::Bool(int % 2 == 0);
    number::increment: Scalar::Number(number) => Value::Number(Sly::calculate(Arithmetic::Add, number, Number::Int(1))?);
    number::decrement: Scalar::Number(number) => Value::Number(Sly::calculate(Arithmetic::Add, number, Number::Int(-1))?);
}

/// Takes a clone, so that the shell's argument can stay in registers.
#[inline(never)]
fn apart<'a>(body: fn(Args<'_, 'a>) -> Outcome<'a>, value: Value<'a>) -> Outcome<'a> {
    body(Args::new::<Sly>(&[value]))
}
