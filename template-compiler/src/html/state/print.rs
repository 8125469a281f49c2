//! The escaper for a print in each state, and the state after it.

use std::mem;

use super::{Comment, Mode, State};
use crate::html::content::Content;
use crate::html::entity::Entity;
use crate::html::escaper::{Check, Core, Escaper, Layer, Subject};
use crate::html::log::{Choice, Log, Printing, Problem};
use crate::html::names;
use crate::html::raw_text::RawText;
use crate::html::word::Word;

const AFTER_AMPERSAND: Problem = Problem {
    message: "this value follows an `&`, and the two could spell a character reference that undoes its escaping",
    help: "write `&amp;` for the ampersand",
};
const AFTER_LESS_THAN: Problem = Problem {
    message: "this value follows a `<`, and the two could spell the end tag of the element that they are in",
    help: "put a space between them, or spell the `<` as an escape",
};

impl State {
    /// Moves past a print whose value is not empty. The result means nothing for a raw print.
    pub fn print(&mut self, printing: Printing, log: &mut Log) -> Choice {
        let first_line = mem::take(&mut self.first_line);
        let plain = self.body == Content::Plain;
        let core = match self.mode {
            Mode::Data if plain && first_line => Core::FirstLine,
            Mode::Data if plain => Core::Text,
            Mode::Data => {
                let escaper = self.print_decoded(printing, log)?;
                let writes_ampersands = matches!(escaper.core, Core::CssUrl | Core::CssPath);
                return Ok(if writes_ampersands { escaper.within(Layer::Quoted) } else { escaper });
            }
            Mode::Raw(raw) => return self.print_in_raw_text(raw, first_line, printing, log),
            Mode::Cdata(_) if plain => {
                log.empty_differs |= printing.raw;
                self.mode = Mode::Cdata(0);
                Core::Cdata
            }
            Mode::Cdata(brackets) => {
                log.empty_differs |= brackets > 0;
                self.flush_brackets(log);
                let escaper = self.body.print(printing, None, log)?;
                return Ok(if printing.quiet_after { escaper } else { strict(&escaper).unwrap_or(escaper) });
            }
            Mode::Comment(comment) => {
                log.empty_differs |= comment != Comment::Inside;
                self.mode = Mode::Comment(Comment::Inside);
                if printing.quiet_after { Core::TextOnly } else { Core::Comment }
            }
            Mode::Declaration(..) => {
                log.empty_differs = true;
                self.mode = Mode::Bogus;
                Core::Leading
            }
            Mode::Bogus => Core::Attribute,
            Mode::Lost(problem) => return Err(problem),
            Mode::BeforeValue | Mode::MaybeValue | Mode::Value(_) => return self.print_in_value(printing, log),
            Mode::TagOpen | Mode::EndTagOpen | Mode::TagName => {
                self.print_in_tag_name(printing, log);
                Core::Name
            }
            Mode::BeforeName | Mode::Name | Mode::AfterName | Mode::SelfClosing => {
                self.print_in_name(printing, log);
                Core::Name
            }
        };
        Ok(core.into())
    }

    fn print_in_tag_name(&mut self, printing: Printing, log: &mut Log) {
        if self.mode != Mode::TagName {
            self.start_tag_name(log);
        }
        if !printing.raw && !mem::replace(&mut self.tag.printed, true) {
            let start = self.tag.name.as_bytes();
            let refused = names::refused_elements(start, self.foreign);
            if !refused.is_empty() {
                log.need(self.region, Check { subject: Subject::Element, filled: true, refused });
            }
        }
    }

    fn print_in_name(&mut self, printing: Printing, log: &mut Log) {
        if self.mode == Mode::AfterName {
            // After `a {{x}}` with an empty `x`, an `=` would belong to `a`: the name is then blank, and refused.
            self.end_bare_attribute();
        }
        if self.mode != Mode::Name {
            self.start_name(log);
        }
        if !printing.raw && !mem::replace(&mut self.tag.printed, true) {
            let refused = names::refused_attributes(self.tag.name.as_bytes(), self.tag.attribute.as_bytes());
            if !refused.is_empty() {
                log.need(self.region, Check { refused, ..Check::of(Subject::Attribute) });
            }
        }
    }

    fn print_in_value(&mut self, printing: Printing, log: &mut Log) -> Choice {
        if self.mode == Mode::BeforeValue {
            self.mode = Mode::MaybeValue;
        }
        if self.tag.in_content {
            self.tag.printed_content = Some(self.region);
        }
        let quoted = self.in_value() == Some(true);
        let escaper = self.print_decoded(Printing { quote_after: printing.quote_after && quoted, ..printing }, log)?;
        let is_url = matches!(self.value, Content::Url(_) | Content::UrlList(_)) && escaper.layers.is_empty();
        Ok(match (escaper.core, quoted) {
            _ if is_url => escaper,
            (Core::Plain, true) if escaper.layers.is_empty() => Core::Attribute.into(),
            (_, true) => escaper.within(Layer::Quoted),
            (_, false) => escaper.within(Layer::Unquoted),
        })
    }

    /// Prints in an attribute's value, or in the text of an SVG script or style: where entities are decoded first.
    fn print_decoded(&mut self, printing: Printing, log: &mut Log) -> Choice {
        let (entity, in_scheme) = (self.entity, self.in_scheme());
        let content = if self.mode == Mode::Data { &mut self.body } else { &mut self.value };
        self.entity.flush(&mut |c| content.feed(c, self.region, log));
        let escaper = content.print(printing, self.region, log)?;
        if entity == Entity::None {
            return Ok(escaper);
        }
        if in_scheme {
            log.need(self.region, Check::of(Subject::Url));
        }
        match escaper.core {
            // No literal starts with the name of an entity.
            Core::JsValue if entity == Entity::Named(Word::EMPTY) => Ok(escaper),
            Core::Plain | Core::Url | Core::Href | Core::Component | Core::Candidate
                if !matches!(content, Content::Css(_) | Content::Html(_)) =>
            {
                Ok(escaper)
            }
            _ if matches!(entity, Entity::Numeric { .. }) => Err(&AFTER_AMPERSAND),
            _ => {
                log.empty_differs = true;
                strict(&escaper).ok_or(&AFTER_AMPERSAND)
            }
        }
    }

    fn print_in_raw_text(&mut self, raw: RawText, first_line: bool, printing: Printing, log: &mut Log) -> Choice {
        let mut after = raw;
        after.interrupt();
        self.mode = Mode::Raw(after);
        let mut escaper = self.body.print(printing, None, log)?;
        // A name in a script that holds HTML is never empty, and is refused if it is `script`.
        if escaper.core == Core::Name && escaper.layers.is_empty() && self.region().is_some() {
            return Ok(escaper);
        }
        log.empty_differs |= after != raw;
        match escaper.core {
            Core::Plain if self.body == Content::Plain => {
                return Ok(match raw.pending() {
                    [] if first_line => Core::FirstLineOnly.into(),
                    [] => Core::TextOnly.into(),
                    _ => Core::Leading.into(),
                });
            }
            // Markup could hold `</script>`.
            Core::Text if escaper.layers.is_empty() => escaper.core = Core::TextOnly,
            Core::FirstLine if escaper.layers.is_empty() => escaper.core = Core::FirstLineOnly,
            _ => {}
        }
        match (raw.pending(), escaper.core) {
            ([], _) if raw.is_escaped() && !printing.quiet_after => Ok(strict(&escaper).unwrap_or(escaper)),
            ([], _) => Ok(escaper),
            // No literal continues a tag, and none is empty.
            (_, Core::JsValue | Core::JsSpaced | Core::Json) if escaper.layers.is_empty() => {
                log.empty_differs = false;
                Ok(escaper)
            }
            _ => strict(&escaper).ok_or(&AFTER_LESS_THAN),
        }
    }
}

/// The escaper that writes the same value so that no character of it can join those around it, if there is one.
fn strict(escaper: &Escaper) -> Option<Escaper> {
    let core = match escaper.core {
        Core::JsString | Core::JsPattern | Core::JsStrict => Core::JsStrict,
        Core::CssString | Core::CssStrict => Core::CssStrict,
        _ => return None,
    };
    Some(Escaper { core, ..escaper.clone() })
}
