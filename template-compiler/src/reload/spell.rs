//! Writes a request and its files as Rust, so that the running program can compile them again.

use super::snapshot::Snapshot;
use crate::compile::{Input, Request};
use crate::source::{Disk, Syntax};

/// This crate, as generated code reaches it.
const COMPILER: &str = "__rt::reload::compiler";

/// A constant expression for the runtime's `Source`.
pub fn source(disk: &Disk, request: &Request, files: &Snapshot) -> String {
    let root = std::path::absolute(&disk.0).unwrap_or_default();
    let mut embedded = String::new();
    for ((ask, path), answer) in &files.0 {
        let answer = match answer {
            Ok(bytes) => format!("__rt::Ok(b\"{}\")", bytes.escape_ascii()),
            Err(error) => format!("__rt::Err({error:?})"),
        };
        embedded += &format!("({COMPILER}::reload::Ask::{ask:?}, {path:?}, {answer}), ");
    }
    format!("__rt::reload::Source::new({:?}, &[{embedded}], || {})", root.to_string_lossy(), request.spell())
}

/// The syntax of this name. Generated code names no other than those that its compiler had.
pub fn syntax(name: &str) -> &'static Syntax {
    let all = crate::syntax::ALL;
    all.iter().find(|syntax| syntax.name == name).unwrap_or(&all[0])
}

trait Spell {
    /// An expression that makes an equal value.
    fn spell(&self) -> String;
}

/// Spells structs by their fields. A field that is not listed fails the build here.
macro_rules! structs {
    ($($(#[$only:meta])? $type:ident { $($(#[$when:meta])? $field:ident),* })*) => {$(
        $(#[$only])?
        impl Spell for crate::$type {
            fn spell(&self) -> String {
                let Self { $($(#[$when])? $field),* } = self;
                let fields = [$($(#[$when])? (stringify!($field), $field.spell())),*];
                let fields = fields.map(|(name, value)| format!("{name}: {value}"));
                format!("{COMPILER}::{} {{ {} }}", stringify!($type), fields.join(", "))
            }
        }
    )*};
}

/// Spells enums whose variants hold nothing.
macro_rules! choices {
    ($($(#[$only:meta])? $type:ident)*) => {$(
        $(#[$only])?
        impl Spell for crate::$type {
            fn spell(&self) -> String {
                format!("{COMPILER}::{}::{self:?}", stringify!($type))
            }
        }
    )*};
}

structs! {
    Request { input, syntax, escape, block, minify, #[cfg(feature = "askama")] askama, schema }
    Schema { name, fields, helpers, lenient, #[cfg(feature = "askama")] own_path, #[cfg(feature = "askama")] closures }
    Field { name, place }
    #[cfg(feature = "askama")]
    AskamaOptions { whitespace, extension, escaper, delimiters }
}

choices! {
    Escape
    #[cfg(feature = "askama")]
    Whitespace
}

impl Spell for Input {
    fn spell(&self) -> String {
        match self {
            Self::Path(path) => format!("{COMPILER}::Input::Path({})", path.spell()),
            Self::Inline(text) => format!("{COMPILER}::Input::Inline({})", text.spell()),
        }
    }
}

impl Spell for &Syntax {
    fn spell(&self) -> String {
        format!("{COMPILER}::reload::syntax({:?})", self.name)
    }
}

impl Spell for bool {
    fn spell(&self) -> String {
        self.to_string()
    }
}

impl Spell for String {
    fn spell(&self) -> String {
        format!("::core::convert::From::from({self:?})")
    }
}

impl<T: Spell> Spell for Option<T> {
    fn spell(&self) -> String {
        self.as_ref().map_or("__rt::None".into(), |value| format!("__rt::Some({})", value.spell()))
    }
}

impl<T: Spell> Spell for Vec<T> {
    fn spell(&self) -> String {
        format!("::core::convert::From::from([{}])", self.iter().map(T::spell).collect::<Vec<_>>().join(", "))
    }
}
