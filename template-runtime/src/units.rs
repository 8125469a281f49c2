//! Spreads a crate's templates over codegen units.
//!
//! rustc compiles a method with the module of its type, and recompiles a whole module when one function in it changes.
//! So a template's body is a method of one of these types, and an edit recompiles only its share of the templates. A
//! unit for each template would cost a full build more than it saves.

use crate::buffer::Sink;
use crate::error::Error;

/// The generated code of the template `T`.
pub trait Body<T: ?Sized> {
    /// Writes the output to `sink`.
    fn render(template: &T, sink: &mut Sink<'_>) -> Result<(), Error>;
}

macro_rules! units {
    ($($name:ident)*) => {$(
        /// One unit.
        pub mod $name {
            /// The type that stands for it.
            pub struct Unit;
        }
    )*};
}

units!(u0 u1 u2 u3 u4 u5 u6 u7 u8 u9 ua ub uc ud ue uf);
