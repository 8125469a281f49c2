//! JSON keeps its own type along a path, so that it can be passed to the user's functions as it is.

use std::sync::OnceLock;

use serde_json::{Map, Value as Json};

use super::argument::{Boolean, Numeric, Textual};
use super::index::Index;
use super::ladder::Rung5;
use super::list::Native;
use super::member::{Answer, Ask, Perhaps};
use super::operand::{Absence, Dynamic, Ref};
use super::rounds::{Buffered, Loop, Rounds, ordered};
use super::{Probe, levels};
use crate::error::Fault;
use crate::rules::Rules;
use crate::value::{Data, Keyed, Value};

impl Native for Json {}
impl Numeric for Json {}
impl Boolean for Json {}

impl Textual for Json {
    fn text(&self) -> Option<&str> {
        self.as_str()
    }
}

impl Dynamic for Ref<'_, Json> {}

impl Keyed for Map<String, Json> {
    type Key = String;
    type Item = Json;

    #[inline]
    fn query(&self, name: &str) -> Option<&Json> {
        self.get(name)
    }
}

fn member<'a>(json: &'a Json, name: &str) -> Ref<'a, Json> {
    match json {
        Json::Object(map) => Ref::or(map.get(name), Absence::Undefined),
        Json::Null => Ref::Missing(Absence::Null),
        _ => Ref::Missing(Absence::Undefined),
    }
}

levels! {
    Answer::__ask;
    ['a, const NAME: u64] Ask<'_, Ref<'a, Json>, NAME> => Perhaps<Ref<'a, Json>>, |this| Perhaps(this.0.then(|json| member(json, this.1)));
}

/// One character as JSON. A string has no node to borrow for it, so those in use are made once, 256 at a time.
fn character(character: char) -> &'static Json {
    static PAGES: [OnceLock<Vec<Json>>; 0x1100] = [const { OnceLock::new() }; 0x1100];
    let (page, offset) = (character as u32 / 256, character as usize % 256);
    let make = |offset| char::from_u32(page * 256 + offset).map_or(Json::Null, |it| Json::String(it.into()));
    &PAGES[page as usize].get_or_init(|| (0..256).map(make).collect())[offset]
}

impl<'a, const NAME: u64> Index<Ref<'a, Json>> for &&Ask<'_, Ref<'a, Json>, NAME> {
    fn __index<R: Rules>(&self, key: &Value<'_>) -> Ref<'a, Json> {
        self.0.then(|json| {
            let found = match json {
                Json::Array(items) => R::key(key).as_index().and_then(|index| items.get(index)),
                Json::Object(map) => map.find(&R::key(key)),
                Json::Null => return Ref::Missing(Absence::Null),
                _ => json.value().index::<R>(key).as_str().and_then(|text| text.chars().next()).map(character),
            };
            Ref::or(found, Absence::Undefined)
        })
    }
}

/// The rounds of a loop over JSON.
pub enum JsonRounds<'a> {
    /// Over an array.
    Items(std::iter::Enumerate<std::slice::Iter<'a, Json>>),
    /// Over an object, and whether a key that spells an integer is one.
    Entries(Buffered<serde_json::map::Iter<'a>>, bool),
    /// Over a string.
    Characters(std::iter::Enumerate<std::str::Chars<'a>>),
}

impl<'a> Iterator for JsonRounds<'a> {
    type Item = (Value<'a>, Ref<'a, Json>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (key, item) = match self {
            Self::Items(items) => items.next().map(|(position, item)| (position.into(), item))?,
            Self::Entries(entries, integer_keys) => {
                let (key, item) = entries.next()?;
                let integer = integer_keys.then(|| crate::value::canonical_integer(key)).flatten();
                (integer.map_or(Value::text(key), Value::int), item)
            }
            Self::Characters(text) => text.next().map(|(position, it)| (position.into(), character(it)))?,
        };
        Some((key, Ref::Found(item)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        if let Self::Items(items) = self { items.size_hint() } else { (0, None) }
    }
}

impl<'a> Loop<Rounds<JsonRounds<'a>>> for Rung5<Probe<'_, Ref<'a, Json>>> {
    fn __rounds<R: Rules>(&self) -> Result<Rounds<JsonRounds<'a>>, Fault> {
        let Some(json) = self.0.get() else { return Rounds::list(None) };
        let source = match json {
            Json::Null => return Rounds::list(None),
            Json::Array(items) => return Rounds::list(Some(JsonRounds::Items(items.iter().enumerate()))),
            Json::Object(map) => JsonRounds::Entries(ordered::<_, String, Json>(map, R::KEY_ORDER), R::INTEGER_KEYS),
            Json::String(text) if R::LOOPS_OVER_TEXT => JsonRounds::Characters(text.chars().enumerate()),
            _ => JsonRounds::Items([].iter().enumerate()),
        };
        Rounds::other::<R>(Some(source), json.value().kind())
    }
}
