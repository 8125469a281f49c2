//! `#[filter_fn]`.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use super::tokens::{Angles, is_sign, mentions, split};

/// Makes the parameter `&dyn Values` a variable of the body, so that its name and its import stay in use.
pub fn filter_fn(item: TokenStream) -> Result<TokenStream> {
    let tokens: Vec<TokenTree> = item.into_iter().collect();
    let start = tokens.iter().position(|token| matches!(token, TokenTree::Ident(word) if word == "fn"));
    let (head, rest) = tokens.split_at(start.map_or(tokens.len(), |start| tokens.len().min(start + 2)));
    let mut angles = Angles::default();
    let is_signature =
        |token: &TokenTree| matches!(token, TokenTree::Group(it) if it.delimiter() == Delimiter::Parenthesis);
    let end = rest.iter().position(|token| angles.are_closed(token) && is_signature(token));
    let (generics, [TokenTree::Group(signature), result @ .., TokenTree::Group(body)]) =
        rest.split_at(end.unwrap_or(rest.len()))
    else {
        return Err(Error::new(Span::call_site(), "`filter_fn` belongs on a function"));
    };

    let mut parameters = split(signature.stream());
    let is_optional = |parameter: &&Vec<TokenTree>| {
        is_sign(&parameter[0], '#') && mentions(parameter.iter().take(2).cloned(), &|word| word == "optional")
    };
    if let Some(parameter) = parameters.iter().find(is_optional) {
        return Err(Error::new(parameter[1].span(), "a filter has no optional arguments; pass this one at each use"));
    }
    let has_values = parameters.get(1).is_some_and(|second| mentions(second.clone(), &|word| word == "Values"));
    let values = has_values.then(|| parameters.remove(1)).map(|values| quote!(let #(#values)* = &();));

    // Askama declares this lifetime for every filter.
    let names_lifetime = |tokens: &[TokenTree]| mentions(tokens.to_vec(), &|word| word == "'filter");
    let generics = match generics {
        _ if !names_lifetime(rest) || names_lifetime(generics) => quote!(#(#generics)*),
        [_, others @ ..] => quote!(<'filter, #(#others)*),
        [] => quote!(<'filter>),
    };
    let statements = body.stream();
    let (signature, body) =
        (refilled(signature, quote!(#(#(#parameters)*),*)), refilled(body, quote!(#values #statements)));
    Ok(quote!(#(#head)* #generics #signature #(#result)* #body))
}

fn refilled(group: &Group, tokens: TokenStream) -> Group {
    let mut refilled = Group::new(group.delimiter(), tokens);
    refilled.set_span(group.span());
    refilled
}
