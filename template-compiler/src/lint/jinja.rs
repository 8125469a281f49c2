//! Jinja's tags in a file of another syntax.

use crate::diagnostic::Diagnostic;
use crate::position::{FileId, Pos};
use crate::rules::Jinja;
use crate::sorted::Sorted;
use crate::source::Sources;

const HELP: &str = "`{% .. %}` is Jinja's and Askama's syntax: for that, set `#[template(syntax = \"askama\")]` and turn on \
                    the feature `askama`";

/// Tags that are told by their closing tags, and those that have none.
const PAIRED: [&str; 8] = ["if", "for", "block", "macro", "match", "call", "filter", "raw"];
const SINGLE: [&str; 5] = ["extends", "include", "import", "let", "set"];

/// What starts and ends a stretch in which such tags are shown, or left for the browser, and not meant to run.
const QUOTES: [(&str, &str); 7] = [
    ("{{%", "%}}"),
    ("{{!", "}}"),
    ("{literal}", "{/literal}"),
    ("<code", "</code"),
    ("<pre", "</pre"),
    ("<textarea", "</textarea"),
    ("<script", "</script"),
];

/// Where the first tag is that seems meant to run. In a file that `has_errors`, it takes less to seem so.
fn first_tag(file: FileId, has_errors: bool, sources: &Sources<'_>) -> Option<Pos> {
    let text = sources.text(file);
    if !text.contains("{%") {
        return None;
    }
    let (mut opened, mut at) = (Sorted::default(), 0);
    while let Some(skipped) = text[at..].find(['{', '<']) {
        at += skipped;
        let (rest, pos) = (&text[at..], Pos { file, offset: at as u32 });
        if let Some((_, end)) = QUOTES
            .iter()
            .filter(|(start, _)| !has_errors || *start != "<script")
            .find(|(start, _)| rest.starts_with(start))
        {
            at += rest.find(end)?;
        } else if let Some(tag) = rest.strip_prefix("{%") {
            let tag = tag.trim_start_matches(['-', '+', '~']).trim_start();
            let word = &tag[..tag.find(|next: char| !next.is_ascii_alphabetic()).unwrap_or(tag.len())];
            let opens = PAIRED.contains(&word);
            if opens && !has_errors {
                opened.add(word, pos);
            } else if opens
                || SINGLE.contains(&word)
                || word.strip_prefix("end").is_some_and(|word| opened.contains(&word))
            {
                return tag.contains("%}").then(|| opened.entries().iter().map(|entry| entry.1).fold(pos, Ord::min));
            }
        }
        at += 1;
    }
    None
}

/// Warns of a file whose prints would run while the tags around them came out as text.
pub fn misleading_tags(file: FileId, sources: &Sources<'_>) {
    if sources.rules(file).advice.jinja == Jinja::Misleading
        && let Some(pos) = first_tag(file, false, sources)
    {
        sources.warn(Diagnostic::new(pos, "this tag of Jinja's or Askama's is printed, and not run").help(HELP));
    }
}

/// Leaves one error for each file with such tags, as the rest most likely has the same cause, and names that cause.
pub fn explain_errors(errors: Vec<Diagnostic>, sources: &Sources<'_>) -> Vec<Diagnostic> {
    let mut tags: Sorted<FileId, Option<Pos>> = Sorted::default();
    let explain = |error: Diagnostic| {
        let Some(Pos { file, .. }) = error.pos else { return Some(error) };
        if let Some(tag) = tags.get(&file) {
            return tag.is_none().then_some(error);
        }
        let tag = (sources.rules(file).advice.jinja != Jinja::Native).then(|| first_tag(file, true, sources)).flatten();
        tags.add(file, tag);
        Some(match tag {
            Some(tag) => error.help(HELP).note("the first such tag is at", tag),
            None => error,
        })
    };
    errors.into_iter().filter_map(explain).collect()
}
