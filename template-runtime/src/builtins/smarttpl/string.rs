//! The modifiers that measure, cut and lay out text. Lengths and positions count characters.

use crate::builtins::args::{Args, Outcome};
use crate::builtins::markup::{self, LINE_BREAK};
use crate::builtins::quick;
use crate::builtins::text::{self, push_capitalized, push_replaced, split_chars};
use crate::builtins::writing::{Writer, Written};
use crate::value::{Measure, Value};

/// What `trim` strips unless told otherwise.
const BLANKS: &str = " \t\n\r";

#[inline]
pub fn cat<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    if args.has(1) { markup::concat(args) } else { args.input() }
}

#[inline]
pub fn capitalize<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    for word in args.text(0)?.split_inclusive(char::is_whitespace) {
        if args.flag(1) || !word.bytes().any(|byte| byte.is_ascii_digit()) {
            push_capitalized(out, word);
        } else {
            out.push(word);
        }
    }
    Ok(None)
}

#[inline]
pub fn strlen<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    Ok(args.text(0)?.count(Measure::Characters).into())
}

#[inline]
pub fn count_characters<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let spaces = args.flag(1);
    Ok(args.text(0)?.chars().filter(|character| spaces || !character.is_whitespace()).count().into())
}

#[inline]
pub fn count_words<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let is_word = |piece: &&str| piece.bytes().any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii());
    Ok(args.text(0)?.split_whitespace().filter(is_word).count().into())
}

#[inline]
pub fn count_paragraphs<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    Ok(args.text(0)?.split(['\r', '\n']).filter(|line| !line.is_empty()).count().into())
}

#[inline]
pub fn indent<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    let (count, unit) = (args.size_or(1, 4)?, args.text_or(2, " ")?);
    for (index, line) in args.text(0)?.split('\n').enumerate() {
        out.push(if index > 0 { "\n" } else { "" });
        out.repeat(&unit, count);
        out.push(line);
    }
    Ok(None)
}

#[inline]
pub fn nl2br<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    markup::apply_as_markup(args, |args| text::replace(args.text(0)?, "\n", LINE_BREAK).map(Value::Text))
}

#[inline]
pub fn spacify<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    let separator = args.text_or(1, " ")?;
    let text = args.text(0)?;
    let mut rest = text.as_str();
    while !rest.is_empty() {
        // In HTML an entity or a tag is one character.
        let closer = [('&', ';'), ('<', '>')].into_iter().find(|pair| args.reads_html() && rest.starts_with(pair.0));
        let (unit, after) = match closer.and_then(|pair| rest.find(pair.1)) {
            Some(end) => rest.split_at(end + 1),
            None => split_chars(rest, 1),
        };
        out.push(unit);
        out.push(if after.is_empty() { "" } else { &separator });
        rest = after;
    }
    Ok(None)
}

#[inline]
pub fn replace<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    if !args.has(2) {
        return args.input().map(Some);
    }
    push_replaced(out, &args.text(0)?, &args.needle(args.get(1))?, &args.text(2)?);
    Ok(None)
}

#[inline]
pub fn trim<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let (text, set) = (args.text(0)?, if args.has(1) { args.pattern(1)? } else { BLANKS.into() });
    Ok(Value::Text(text.part(text.trim_matches(|character| set.contains(character)))))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn trimmed<'a>(values: &[Value<'a>]) -> Option<&'a str> {
    quick::trim(values, |character| BLANKS.contains(character))
}

#[inline]
pub fn truncate<'a>(args: Args<'_, 'a>, out: &mut Writer<'_>) -> Written<'a> {
    let (text, most, tail) = (args.text(0)?, args.size_or(1, 80)?, args.text_or(2, "...")?);
    if most == 0 {
        return Ok(None);
    }
    if split_chars(&text, most).1.is_empty() {
        return Ok(Some(Value::Text(text)));
    }
    let kept = most.saturating_sub(tail.chars().count());
    let mut head = split_chars(&text, kept + 1).0;
    if let Some(space) = head.rfind(char::is_whitespace).filter(|_| !args.flag(3)) {
        head = head[..space].trim_end();
    }
    out.push(split_chars(head, kept).0);
    out.push(&tail);
    Ok(None)
}

#[inline]
pub fn substr<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    let text = args.text(0)?;
    let start = usize::try_from(args.int_or(1, -1)?).ok().filter(|start| *start <= text.count(Measure::Characters));
    let Some(start) = start else { return args.input() };
    let len = usize::try_from(args.int_or(2, -1)?).unwrap_or(usize::MAX);
    Ok(Value::Text(text::characters(&text, start, len)))
}

#[inline]
pub fn strpos<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    if !args.has(1) {
        return args.input();
    }
    let text = args.text(0)?;
    Ok(text.find(&*args.text(1)?).map_or(Value::int(-1), |at| text.position(Measure::Characters, at).into()))
}

#[inline]
pub fn strstr<'a>(args: Args<'_, 'a>) -> Outcome<'a> {
    if !args.has(1) {
        return args.input();
    }
    let text = args.text(0)?;
    let Some(at) = text.find(&*args.needle(args.get(1))?) else { return Ok(Value::Null) };
    Ok(Value::Text(text.part(if args.flag(2) { &text[..at] } else { &text[at..] })))
}
