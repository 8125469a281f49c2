//! Askama's options, and its attribute for filters.
//!
//! The options that only this syntax has are moved out of `#[template(..)]` before that is read, so that they stay
//! unknown to the other syntaxes.

mod filter;
mod tokens;

pub use filter::filter_fn;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput, LitStr, Meta, parse_quote};
use template_compiler::SYNTAXES;

use crate::attrs::askama::OWN;
use crate::model::Variant;
use tokens::{mentions, split};

/// The options of `#[template(..)]` attributes: each name, and its tokens from the name on.
fn options(attributes: &[Attribute]) -> Vec<(String, Vec<TokenTree>)> {
    let lists = attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("template") => Some(split(list.tokens.clone())),
        _ => None,
    });
    lists.flatten().map(|option| (option[0].to_string(), option)).collect()
}

/// The string that an option is given.
fn text(option: &[TokenTree]) -> Option<String> {
    syn::parse2::<LitStr>(option.get(2)?.to_token_stream()).ok().map(|text| text.value())
}

/// Whether attributes choose this syntax, if they choose any.
fn chooses(attributes: &[Attribute]) -> Option<bool> {
    let options = options(attributes);
    let value = |key: &str| options.iter().find(|(name, _)| name == key).and_then(|(_, option)| text(option));
    let is_other = |name: &str| name != "askama" && SYNTAXES.iter().any(|syntax| syntax.name == name);
    match value("syntax") {
        Some(name) if name == "askama" || is_other(&name) => Some(name == "askama"),
        _ => value("path").filter(|path| path.to_lowercase().split('.').skip(1).any(|it| it == "askama")).map(|_| true),
    }
}

/// Rewrites the options of a type and its variants that are in this syntax. `is_default` is whether it needs no choosing.
pub fn translate(mut input: DeriveInput, is_default: bool) -> DeriveInput {
    let outer = chooses(&input.attrs).unwrap_or(is_default);
    if outer {
        rewrite(&mut input.attrs);
    }
    if let Data::Enum(data) = &mut input.data {
        let variants = data.variants.iter_mut().filter(|variant| chooses(&variant.attrs).unwrap_or(outer));
        variants.for_each(|variant| rewrite(&mut variant.attrs));
    }
    input
}

fn rewrite(attributes: &mut Vec<Attribute>) {
    let (mut shared, mut own) = (quote!(syntax = "askama",), TokenStream::new());
    for (name, option) in options(attributes) {
        let value = &option[1..];
        match name.as_str() {
            "askama" => shared.extend(quote!(crate #(#value)*,)),
            "print" => {}
            "syntax" | "ext" | "escape" | "whitespace" | "config" | "in_doc" | "blocks" => {
                own.extend(quote!(#(#option)*,))
            }
            _ => shared.extend(quote!(#(#option)*,)),
        }
    }
    attributes.retain(|attribute| !attribute.path().is_ident("template"));
    let name = syn::Ident::new(OWN, Span::call_site());
    attributes.extend([parse_quote!(#[template(#shared)]), parse_quote!(#[#name(#own)])]);
}

/// The fields whose types show that they can be called. Any other may have a method of the same name.
pub fn closures(input: &DeriveInput, variant: &Variant<'_>) -> Vec<String> {
    let is_function = |word: &str| matches!(word, "fn" | "Fn");
    let predicates =
        input.generics.where_clause.iter().flat_map(|clause| &clause.predicates).map(ToTokens::to_token_stream);
    let bounds = input.generics.type_params().map(ToTokens::to_token_stream).chain(predicates);
    let callable: Vec<String> = bounds
        .filter(|bound| mentions(bound.clone(), &is_function))
        .filter_map(|bound| bound.into_iter().next().map(|parameter| parameter.to_string()))
        .collect();
    let test = |word: &str| is_function(word) || callable.iter().any(|parameter| parameter == word);
    let fields = variant.fields.iter().filter(|field| mentions(field.ty.to_token_stream(), &test));
    fields.filter_map(|field| field.name().map(str::to_owned)).collect()
}

/// The type as a path in an expression.
pub fn own_path(input: &DeriveInput) -> String {
    let (name, (_, generics, _)) = (&input.ident, input.generics.split_for_impl());
    let generics = generics.as_turbofish();
    quote!(#name #generics).to_string()
}
