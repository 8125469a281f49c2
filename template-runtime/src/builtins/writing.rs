//! Built-ins that make text. Each writes it to a [`Writer`], behind which is a new value or, where the result is only
//! printed, the output.

use super::args::{Args, Outcome};
use super::markup;
use super::quick::Quick;
use crate::buffer::Stack;
use crate::error::Fault;
pub use crate::value::Writer;
use crate::value::{Text, Value};

/// None if the result is the text that was written. Otherwise it is this value, and nothing was written.
pub type Written<'a> = Result<Option<Value<'a>>, Fault>;

pub type Body = for<'a> fn(Args<'_, 'a>, &mut Writer<'_>) -> Written<'a>;
pub type OnMarkup = for<'a> fn(Args<'_, 'a>, markup::Body) -> Outcome<'a>;

/// A built-in that makes text, as a type of the same name as its shell.
pub trait Writes: Sized {
    /// Runs it if an argument is markup, unless markup is plain text to it.
    const ON_MARKUP: Option<OnMarkup>;

    /// The body.
    fn write<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a>;

    /// What the body would write, if the arguments are of the usual kinds and inline code can.
    #[inline(always)]
    fn quick<'a>(_: &[Value<'a>]) -> Option<Quick<'a>> {
        None
    }
}

/// Writes the shells and the types of bodies in a module, as `shells!` does; those after `case` change only the case of
/// letters. `name => function` gives one its
/// [`Writes::quick`].
macro_rules! writers {
    (markup $($rest:tt)*) => { writers!(@all Some($crate::builtins::markup::apply_as_markup), $($rest)*); };
    (case $($rest:tt)*) => { writers!(@all Some($crate::builtins::markup::change_case), $($rest)*); };
    (@all $markup:expr, $module:ident: $($name:ident $(=> $quick:path)?),+) => {$(
        #[doc = concat!("The built-in `", stringify!($name), "`.")]
        #[inline]
        pub fn $name<'a, R: $crate::rules::Rules>(values: &[$crate::value::Value<'a>]) -> $crate::builtins::args::Outcome<'a> {
            $crate::builtins::writing::value::<$name>($crate::builtins::args::Args::new::<R>(values))
        }

        #[doc = concat!("The built-in `", stringify!($name), "`, for a print.")]
        #[allow(non_camel_case_types)]
        pub enum $name {}

        impl $crate::builtins::writing::Writes for $name {
            const ON_MARKUP: Option<$crate::builtins::writing::OnMarkup> = $markup;

            #[inline]
            fn write<'a>(
                args: $crate::builtins::args::Args<'_, 'a>,
                out: &mut $crate::builtins::writing::Writer<'_>,
            ) -> $crate::builtins::writing::Written<'a> {
                $module::$name(args, out)
            }

            $(
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn quick<'a>(values: &[$crate::value::Value<'a>]) -> Option<$crate::builtins::quick::Quick<'a>> {
                    $quick(values)
                }
            )?
        }
    )+};
    ($module:ident: $($rest:tt)*) => { writers!(@all None, $module: $($rest)*); };
}
pub(super) use writers;

/// The result of a built-in, as a value of its own.
#[inline]
pub fn value<'a, F: Writes>(args: Args<'_, 'a>) -> Outcome<'a> {
    match F::ON_MARKUP {
        Some(apply) if markup::is_among(args) => apply(args, |args| own(args, F::write)),
        _ => own(args, F::write),
    }
}

/// Runs a built-in on `out`, unless its result is markup, which has two texts.
#[inline]
pub fn write<'a, F: Writes>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    if F::ON_MARKUP.is_some() && markup::is_among(args) { value::<F>(args).map(Some) } else { F::write(args, out) }
}

/// The result of a body, as a value of its own.
#[inline]
pub fn own<'a>(args: Args<'_, 'a>, body: Body) -> Outcome<'a> {
    let mut stack = Stack::new();
    let (value, text) = Writer::kept(&mut stack, |out| body(args, out))?;
    Ok(value.unwrap_or_else(|| Value::Text(text.detach())))
}

/// The text that `write` makes.
#[inline]
pub fn text_of(write: impl FnOnce(&mut Writer<'_>)) -> Result<Text<'static>, Fault> {
    let write = |out: &mut Writer<'_>| {
        write(out);
        Ok(())
    };
    Writer::kept(&mut Stack::new(), write).map(|((), text)| text.detach())
}
