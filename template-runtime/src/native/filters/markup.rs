//! Filters that decide on escaping, or make HTML.

use std::fmt::{self, Display, Write};

use super::super::print::printed;
use super::text::Indent;
use super::{Filtered, text_of};
use crate::escape::case;
use crate::rules::{Askama, Rules};
use crate::value::{Safe, Trusted, Value};

/// HTML that a filter has made. It is not escaped again, but is still protected in URLs, scripts and styles.
pub struct Html(String);

impl Display for Html {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

printed! { [] Html: |this| Value::Markup(this.0.as_str().into()); }

/// `safe`.
#[inline]
pub fn safe<T>(value: T) -> Filtered<Safe<T>> {
    Ok(Safe(value))
}

/// `trusted`.
#[inline]
pub fn trusted<T>(value: T) -> Filtered<Trusted<T>> {
    Ok(Trusted(value))
}

/// `escape`.
pub fn escape(text: &(impl Display + ?Sized)) -> Filtered<Html> {
    escaped(&text_of(text)?).map(Html)
}

/// The indent of a filtered block, escaped as the block's text is.
pub fn escape_indent(by: &(impl Indent + ?Sized)) -> Filtered {
    escaped(&by.text()?)
}

/// The HTML of a value.
pub fn escape_unless_safe(value: Value<'_>) -> Filtered<Html> {
    let text = value.to_text(Askama::write)?;
    let is_markup = match value {
        Value::Template(template) => template.info().is_markup(),
        _ => matches!(value, Value::Safe(_) | Value::Markup(_)),
    };
    if is_markup { Ok(text.as_str().to_owned()) } else { escaped(&text) }.map(Html)
}

fn escaped(text: &str) -> Filtered {
    let mut html = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' | '<' | '>' | '"' | '\'' => write!(html, "&#{};", u32::from(character))?,
            _ => html.push(character),
        }
    }
    Ok(html)
}

macro_rules! recasing {
    ($($name:ident $plain:ident),*) => {$(
        #[doc = concat!("`", stringify!($plain), "` on a rendered body, whose entities stay as they are.")]
        pub fn $name(html: &(impl Display + ?Sized), script: bool) -> Filtered {
            let html = text_of(html)?;
            Ok(case::restore(&html, &super::$plain(&case::shield(&html, script))?, script))
        }
    )*};
}

recasing!(upper_markup upper, lower_markup lower, title_markup title, capitalize_markup capitalize);

/// `linebreaksbr`.
pub fn lines(value: Value<'_>) -> Filtered<Html> {
    Ok(Html(escape_unless_safe(value)?.0.replace("\r\n", "\n").replace('\n', "<br/>")))
}

/// `linebreaks`.
pub fn paragraphs_and_lines(value: Value<'_>) -> Filtered<Html> {
    in_paragraphs(value, "<br/>")
}

/// `paragraphbreaks`.
pub fn paragraphs(value: Value<'_>) -> Filtered<Html> {
    in_paragraphs(value, "\n")
}

/// Empty lines part paragraphs, and count for nothing at either end.
fn in_paragraphs(value: Value<'_>, line_break: &str) -> Filtered<Html> {
    let html = escape_unless_safe(value)?.0;
    let lines: Vec<&str> = html.lines().collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    Ok(Html(format!("<p>{}</p>", paragraphs.map(|lines| lines.join(line_break)).collect::<Vec<_>>().join("</p><p>"))))
}
