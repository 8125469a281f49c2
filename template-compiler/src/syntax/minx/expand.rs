//! Nests a file's tags, and pastes its includes and calls.

use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use super::tag::{self, Keyword, Tag, Test};
use super::text::Text;
use super::{SYNTAX, count_tag};
use crate::diagnostic::Diagnostic;
use crate::limits::{MAX_EXPANDED_TEXT, MAX_INCLUDE_DEPTH};
use crate::position::{FileId, Pos};
use crate::source::Sources;
use crate::syntax::Parsed;
use crate::syntax::nesting::check_depth;

/// Some text as it is written, and where.
pub struct Written {
    pub pos: Pos,
    pub text: String,
}

/// A bare word, or a string without its quotes.
pub struct Word {
    pub pos: Pos,
    pub text: String,
    pub is_quoted: bool,
}

/// A pair of tags, and what is between them.
pub struct Block {
    pub opener: Written,
    pub operands: Vec<Word>,
    pub body: Vec<Item>,
    pub closer: Written,
}

/// A part of a template.
pub enum Item {
    Text(Written),
    /// A path, and its tag.
    Field(String, Written),
    List(String, Block),
    /// A conditional, and whether it is reversed.
    Test(Test, bool, Block),
    Else(Block),
    /// `set`, `inc`, `dec` or a calculation.
    Assign(Pos, Keyword, Vec<Word>),
    /// An included file or a called function.
    Run(Vec<Item>),
    /// An include of a file in another syntax.
    Foreign(Pos, String),
}

/// What is being pasted.
#[derive(PartialEq)]
enum Source {
    File(FileId),
    /// By where it is defined.
    Function(Pos),
}

struct Expander<'s, 'f> {
    sources: &'s mut Sources<'f>,
    functions: HashMap<String, (Pos, Rc<Text>)>,
    running: Vec<Source>,
    nesting: usize,
    tags: usize,
    /// Bytes that may still be pasted.
    room: usize,
}

pub fn expand(sources: &mut Sources<'_>, file: FileId) -> Parsed<Vec<Item>> {
    let text = whole_file(sources, file);
    let running = vec![Source::File(file)];
    Expander { sources, functions: HashMap::new(), running, nesting: 0, tags: 0, room: MAX_EXPANDED_TEXT }.text(&text)
}

fn whole_file(sources: &Sources<'_>, file: FileId) -> Text {
    Text::new(&sources.text(file), Pos { file, offset: 0 })
}

fn written(text: &Text, span: Range<usize>) -> Written {
    Written { pos: text.pos(span.start), text: text.text[span].into() }
}

fn words(text: &Text, tag: &Tag<'_>) -> Vec<Word> {
    let word = |operand: &tag::Operand| {
        let Written { pos, text } = written(text, operand.span.clone());
        Word { pos, text, is_quoted: operand.is_quoted }
    };
    tag.operands.iter().map(word).collect()
}

impl Expander<'_, '_> {
    fn text(&mut self, text: &Text) -> Parsed<Vec<Item>> {
        let tags = tag::find(text)?;
        self.items(text, &tags, 0..tags.len())
    }

    /// The items that these tags make, with the text around them.
    fn items(&mut self, text: &Text, tags: &[Tag<'_>], mut range: Range<usize>) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        let mut done = range.start.checked_sub(1).map_or(0, |opener| tags[opener].span.end);
        while let Some(index) = range.next() {
            let tag = &tags[index];
            count_tag(&mut self.tags, text.pos(tag.span.start))?;
            if tag.keyword.is_none() && tag.closer.is_none() && (tag.closes || !tag.operands.is_empty()) {
                continue;
            }
            items.push(Item::Text(written(text, done..tag.span.start)));
            items.extend(self.item(text, tags, index)?);
            let last = tag.closer.unwrap_or(index);
            (done, range.start) = (tags[last].span.end, last + 1);
        }
        let end = tags.get(range.end).map_or(text.text.len(), |closer| closer.span.start);
        items.push(Item::Text(written(text, done..end)));
        Ok(items)
    }

    fn item(&mut self, text: &Text, tags: &[Tag<'_>], index: usize) -> Parsed<Option<Item>> {
        let tag = &tags[index];
        let pos = text.pos(tag.span.start);
        let Some(last) = tag.closer else {
            return Ok(Some(match tag.keyword {
                Some(Keyword::Include) => self.include(pos, text, tag)?,
                Some(Keyword::Call) => self.call(pos, text, tag)?,
                Some(keyword) => Item::Assign(pos, keyword, words(text, tag)),
                None => Item::Field(tag.name.into(), written(text, tag.span.clone())),
            }));
        };
        let closer = tags[last].span.clone();
        if matches!(tag.keyword, Some(Keyword::Def)) {
            let body = text.slice(tag.span.end..closer.start);
            self.functions.insert(text.text[tag.operands[0].span.clone()].into(), (pos, body.into()));
            return Ok(None);
        }
        check_depth(self.nesting, pos)?;
        self.nesting += 1;
        let body = self.items(text, tags, index + 1..last)?;
        self.nesting -= 1;
        let (opener, closer) = (written(text, tag.span.clone()), written(text, closer));
        let block = Block { opener, operands: words(text, tag), body, closer };
        Ok(Some(match tag.keyword {
            Some(Keyword::Test(test, reversed)) => Item::Test(test, reversed, block),
            Some(_) => Item::Else(block),
            None => Item::List(tag.name.into(), block),
        }))
    }

    fn include(&mut self, pos: Pos, text: &Text, tag: &Tag<'_>) -> Parsed<Item> {
        let path = &text.text[tag.operands[0].span.clone()];
        let file = self.sources.resolve(path, pos)?;
        if self.sources.syntax(file).name == SYNTAX.name {
            return self.run(Source::File(file), &whole_file(self.sources, file), text, tag);
        }
        if let Some(argument) = tag.operands.get(1) {
            let message = format!("`{path}` is not a Minx file, so arguments cannot be pasted into it");
            let help = "remove them: the file sees the data and the items that this one does";
            return Err(Diagnostic::new(text.pos(argument.span.start), message).help(help));
        }
        Ok(Item::Foreign(pos, path.into()))
    }

    fn call(&mut self, pos: Pos, text: &Text, tag: &Tag<'_>) -> Parsed<Item> {
        let name = &text.text[tag.operands[0].span.clone()];
        let Some((defined_at, body)) = self.functions.get(name).cloned() else {
            let error = Diagnostic::new(pos, format!("no function `{name}` is defined before this call"));
            let error =
                error.help(format!("put `[def {name}] .. [/def]`, or the include that holds it, before the call"));
            return Err(error.suggest(name, self.functions.keys().map(String::as_str)));
        };
        self.run(Source::Function(defined_at), &body, text, tag)
    }

    /// Expands `body` with the arguments of `tag`, which stands in `caller`.
    fn run(&mut self, source: Source, body: &Text, caller: &Text, tag: &Tag<'_>) -> Parsed<Item> {
        let refuse = |why: String, help: &str| Diagnostic::new(caller.pos(tag.span.start), why).help(help);
        if self.running.contains(&source) {
            let why = format!("`{}` leads back to itself", &caller.text[tag.span.clone()]);
            return Err(refuse(why, "Minx pastes text, and so cannot recurse: include an XTemplate macro for that"));
        }
        if self.running.len() > MAX_INCLUDE_DEPTH {
            let why = format!("includes and calls are nested more than {MAX_INCLUDE_DEPTH} deep");
            return Err(refuse(why, "put some of them side by side"));
        }
        let arguments: Vec<_> = tag.operands[1..].iter().map(|operand| caller.slice(operand.span.clone())).collect();
        let pasted = body.paste(&arguments, self.room).ok_or_else(|| {
            let why = format!("this template expands to more than {} MiB", MAX_EXPANDED_TEXT >> 20);
            refuse(why, "includes and calls multiply: use a list tag for what repeats")
        })?;
        self.room = self.room.saturating_sub(pasted.size().max(body.size()));
        self.running.push(source);
        let items = self.text(&pasted).map_err(|error| match (&error.note, self.running.last()) {
            (None, Some(Source::Function(_))) => error.note("called from", caller.pos(tag.span.start)),
            _ => error,
        });
        self.running.pop();
        items.map(Item::Run)
    }
}
