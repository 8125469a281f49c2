//! Looks into tokens that are not parsed.

use proc_macro2::{TokenStream, TokenTree};

/// Counts the angle brackets that are open.
#[derive(Default)]
pub struct Angles {
    depth: i32,
    after_minus: bool,
}

impl Angles {
    /// Takes the next token, and tells whether none is open after it.
    pub fn are_closed(&mut self, token: &TokenTree) -> bool {
        self.depth += i32::from(is_sign(token, '<')) - i32::from(is_sign(token, '>') && !self.after_minus);
        self.after_minus = is_sign(token, '-');
        self.depth <= 0
    }
}

pub fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// Cuts tokens at the commas that are in no brackets.
pub fn split(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut items, mut angles) = (vec![Vec::new()], Angles::default());
    for token in tokens {
        let divides = angles.are_closed(&token) && is_sign(&token, ',');
        match items.last_mut() {
            Some(item) if !divides => item.push(token),
            _ => items.push(Vec::new()),
        }
    }
    items.retain(|item| !item.is_empty());
    items
}

/// Whether any word passes `test`. A lifetime comes with its quote.
pub fn mentions(tokens: impl IntoIterator<Item = TokenTree>, test: &dyn Fn(&str) -> bool) -> bool {
    let mut quote = "";
    tokens.into_iter().any(|token| {
        let before = std::mem::replace(&mut quote, if is_sign(&token, '\'') { "'" } else { "" });
        match token {
            TokenTree::Ident(ident) => test(&format!("{before}{ident}")),
            TokenTree::Group(group) => mentions(group.stream(), test),
            _ => false,
        }
    })
}
