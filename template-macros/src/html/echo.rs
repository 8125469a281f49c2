//! Template tags that come out as written, which is how a syntax may show that a name is missing.
//!
//! Such a tag in the middle of an HTML tag or of a script's code breaks it, so that nothing there is an attribute or
//! a script any more. Following that path would only make the page that the author meant ambiguous.

use super::log::{Log, Printing};
use super::state::State;

/// Reads the text of a branch, which may start with an echoed tag, and may hold echoed closing tags.
pub fn feed(text: &str, state: &mut State, log: &mut Log) {
    let mut read = 0;
    if let Some(tag) = tag_at(text).filter(|tag| !tag.starts_with("[/")) {
        if tag.contains([' ', '\t']) {
            read = if state.expects_syntax() { tag.len() } else { 0 };
        } else if state.expects_tag_name() {
            // It stands for a print, and a raw one has no escaper to choose.
            let _ = state.print(Printing::RAW, log);
            read = tag.len();
        }
    }
    let mut sought = read;
    while let Some(start) = text[sought..].find('[').map(|found| sought + found) {
        sought = start + 1;
        if let Some(tag) = tag_at(&text[start..]).filter(|tag| tag.starts_with("[/")) {
            state.feed(&text[..start], read, log);
            read = if state.expects_syntax() { start + tag.len() } else { start };
        }
    }
    state.feed(text, read, log);
}

/// The tag that `text` starts with.
fn tag_at(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('[')?;
    let name = inside.strip_prefix('/').unwrap_or(inside);
    let after = name.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || "._= \t".contains(c));
    let is_tag = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && after.starts_with(']');
    is_tag.then(|| &text[..=text.len() - after.len()])
}
