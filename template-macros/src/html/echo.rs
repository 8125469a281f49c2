//! Template tags that come out as written, which is how a syntax may show that a name is missing.
//!
//! Such a tag in the middle of an HTML tag or of a script's code breaks it, so that nothing there is an attribute or
//! a script any more. Following that path would only make the page that the author meant ambiguous.

use super::log::{Log, Printing};
use super::state::State;

/// Moves `state` past `text` as if it were the tag at work, if it is an echoed tag in such a place.
pub fn passes(text: &str, state: &mut State, log: &mut Log) -> bool {
    let Some(inside) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else { return false };
    let name = inside.strip_prefix('/').unwrap_or(inside);
    if !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        || !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._ \t".contains(&byte))
    {
        return false;
    }
    if inside.contains(['/', ' ', '\t']) {
        return state.expects_syntax();
    }
    let names_a_tag = state.expects_tag_name();
    if names_a_tag {
        // A raw print has no escaper to choose.
        let _ = state.print(Printing::RAW, log);
    }
    names_a_tag
}
