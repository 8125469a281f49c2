//! The derives of `template-runtime`, which documents and re-exports them.
//!
//! They read the type and its attributes, hand the rest to `template-compiler`, and write the `impl`s.

#[cfg(feature = "askama")]
mod askama;
mod attrs;
mod case;
mod fields;
mod json;
mod model;
mod template;
mod tokens;

use proc_macro::TokenStream;
use syn::parse_macro_input;

/// Implements `Template` and `Display` from a template that is compiled at build time.
///
/// | `#[template(..)]` on a struct, an enum or a variant | Meaning |
/// | --- | --- |
/// | `path = ".."` or `source = ".."` | A file below `templates/`, or the template itself. |
/// | `syntax = ".."` | `xtemplate`, `sly`, `smarttpl`, `symple`, `minx` or `askama`. By default the extension decides, or else the first. |
/// | `escape = ".."` | `html`, `xml` or `none`. By default the extension decides, or else the first. |
/// | `undefined = ".."` | `error`, the default, or `empty`: what a name that the types lack is. |
/// | `block = ".."` | Renders only that block. |
/// | `minify` | Shortens the template's own white space, and drops its comments. |
/// | `helpers = a::module` | Where your own functions, filters and modifiers are. |
/// | `write_code = ".."` | Writes the generated code, formatted, to this file, from the folder of your `Cargo.toml`. |
/// | `rename_all = ".."` | How fields are spelt in the template, with serde's names for the cases. |
/// | `crate = a::path` | Where `template_runtime` is, if it is renamed or re-exported. |
///
/// A field takes `rename = ".."`, `skip`, or `flatten`, which makes it hold the names that the type lacks.
#[proc_macro_derive(Template, attributes(template))]
pub fn template(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input);
    #[cfg(feature = "askama")]
    let input = askama::translate(input, false);
    template::derive(&input).into()
}

/// Implements `Template` and `Display` from a template in Askama's syntax.
///
/// It takes the options of the ordinary derive, and Askama's `ext`, `whitespace`, `askama` and `print`. `escape` may also
/// be an extension.
#[cfg(feature = "askama")]
#[proc_macro_derive(AskamaTemplate, attributes(template))]
pub fn askama_template(input: TokenStream) -> TokenStream {
    template::derive(&askama::translate(parse_macro_input!(input), true)).into()
}

/// Makes a filter of Askama's a plain function, by removing its second parameter, `&dyn Values`.
#[cfg(feature = "askama")]
#[proc_macro_attribute]
pub fn filter_fn(_: TokenStream, item: TokenStream) -> TokenStream {
    askama::filter_fn(item.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Lets templates ask a nested type which fields it has.
///
/// That is needed for a bare name in a loop that an outer scope could supply too, for a field that may be missing, for
/// `row[column]`, and for `rename`, `skip` and `flatten` on the type's fields. An enum then equals the name of its
/// variant, and has that variant's fields. The type takes `#[template(rename_all = "..", crate = ..)]`.
#[proc_macro_derive(Fields, attributes(template))]
pub fn fields(input: TokenStream) -> TokenStream {
    fields::derive(&parse_macro_input!(input)).into()
}
