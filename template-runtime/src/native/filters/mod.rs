//! The built-in filters. Each gives a `Result`, and takes what prints as its text.

mod choice;
mod encoding;
mod markup;
mod text;

pub use choice::*;
pub use encoding::*;
pub use markup::*;
pub use text::*;

use std::fmt::{Arguments, Write};

use crate::error::Fault;

type Filtered<T = String> = Result<T, Fault>;

/// `format`, `fmt` and `~`.
pub fn format(arguments: Arguments<'_>) -> Filtered {
    let mut text = String::new();
    text.write_fmt(arguments)?;
    Ok(text)
}

#[inline]
fn text_of(value: &(impl std::fmt::Display + ?Sized)) -> Filtered {
    format(format_args!("{value}"))
}
