//! The derives of `template-runtime`, which documents and re-exports them.
//!
//! `derive` reads the user's type, and `compile` runs the stages: `source`, `syntax`, `link`, `scope`, `flow`, `html`
//! and `emit`.

mod compile;
mod derive;
mod diagnostic;
mod emit;
mod flow;
mod html;
mod limits;
mod link;
mod names;
mod program;
mod rules;
mod scope;
mod shape;
mod source;
mod syntax;
mod tree;

use proc_macro::TokenStream;
use syn::parse_macro_input;

/// Implements `Template` and `Display` from a template that is compiled at build time.
#[proc_macro_derive(Template, attributes(template))]
pub fn template(input: TokenStream) -> TokenStream {
    derive::template::derive(&parse_macro_input!(input)).into()
}

/// Lets templates ask a type which fields it has.
#[proc_macro_derive(Fields, attributes(template))]
pub fn fields(input: TokenStream) -> TokenStream {
    derive::fields::derive(&parse_macro_input!(input)).into()
}
