//! Finds where a file declares its encoding: in `<?xml ..?>`, in `<meta>` or in `@charset`.

use std::ops::Range;

/// How each declaration starts, what ends it, and the word before its label.
const FORMS: [(&str, char, &str); 3] =
    [("<?xml", '>', "encoding"), ("<meta", '>', "charset"), ("@charset", ';', "@charset")];

/// The places of the labels, such as `Shift_JIS`, in order. Those in HTML comments do not count.
pub fn labels(text: &str) -> Vec<Range<usize>> {
    let text = text.to_ascii_lowercase();
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(skipped) = text[at..].find(['<', '@']) {
        at += skipped;
        let rest = &text[at..];
        // What a conditional comment holds is markup to some readers.
        if rest.starts_with("<!--") && !rest.starts_with("<!--[if") {
            at += rest[2..].find("-->").map_or(rest.len(), |end| end + 2);
        } else if let Some(&(_, closer, word)) = FORMS.iter().find(|form| rest.starts_with(form.0)) {
            let tag = &rest[..rest.find(closer).unwrap_or(rest.len())];
            found.extend(label(tag, word).map(|span| at + span.start..at + span.end));
            at += tag.len();
        } else {
            at += 1;
        }
    }
    found
}

/// The label after `word` in one declaration. One that the template prints is not found.
fn label(tag: &str, word: &str) -> Option<Range<usize>> {
    // Any other `content` is prose.
    if tag.contains("content") && tag.starts_with("<meta") && !tag.contains("content-type") {
        return None;
    }
    let rest = tag.split_once(word)?.1.trim_start();
    let rest = rest.strip_prefix('=').or(word.starts_with('@').then_some(rest))?;
    let rest = rest.trim_start().trim_start_matches(['"', '\'']);
    let after = rest.trim_start_matches(|next: char| next.is_ascii_alphanumeric() || "-_.:".contains(next));
    let is_whole = after.chars().next().is_none_or(|next| next.is_whitespace() || "\"';/".contains(next));
    (is_whole && after.len() < rest.len()).then_some(tag.len() - rest.len()..tag.len() - after.len())
}
