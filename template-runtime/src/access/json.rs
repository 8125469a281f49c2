//! JSON keeps its own type along a path, so that it can be passed to the user's functions as it is.

use std::sync::OnceLock;

use serde_json::{Map, Value as Json};

use super::argument::{Boolean, Numeric, Textual};
use super::index::{InJson, KeyValue};
use super::ladder::Way;
use super::member::{Answers, ByKey, Given, HasMembers, Perhaps, Question};
use super::operand::{Absence, Dynamic, Operand, Ref};
use super::primitive::{Innermost, Native, Primitive, Unsettled};
use super::rounds::{Buffered, OfJson, Rounds, Start, ordered};
use crate::error::Fault;
use crate::rules::Rules;
use crate::value::{Data, Keyed, Value};

impl Primitive for Json {
    type Kind = Unsettled;
}

impl Primitive for serde_json::Number {
    type Kind = Unsettled;
}

impl HasMembers for Json {
    type Kind = Self;
}

impl HasMembers for Map<String, Json> {
    type Kind = ByKey;
}

impl Innermost for Json {}
impl Innermost for Map<String, Json> {}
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

impl<'a> Answers<'a, Json> for Json {
    type Answer = Perhaps<Ref<'a, Json>>;

    #[inline]
    fn answer(holder: Ref<'a, Json>, question: Question) -> Self::Answer {
        question.of(holder, |json| match json {
            Json::Object(map) => Ref::or(map.get(question.name), Absence::Undefined),
            Json::Null => Ref::absent(question.of_null),
            _ => Ref::Missing(Absence::Undefined),
        })
    }
}

/// One character as JSON. A string has no node to borrow for it, so those in use are made once, 256 at a time.
fn character(character: char) -> &'static Json {
    static PAGES: [OnceLock<Vec<Json>>; 0x1100] = [const { OnceLock::new() }; 0x1100];
    let (page, offset) = (character as u32 / 256, character as usize % 256);
    let make = |offset| char::from_u32(page * 256 + offset).map_or(Json::Null, |it| Json::String(it.into()));
    &PAGES[page as usize].get_or_init(|| (0..256).map(make).collect())[offset]
}

impl<'a, R: Rules, K: KeyValue> Way<(Ref<'a, Json>, K), ()> for InJson<R> {
    type Output = Given<Ref<'a, Json>>;

    fn go((json, key): &(Ref<'a, Json>, K)) -> Self::Output {
        let key = &key.key();
        Given(json.then(|json| {
            let found = match json {
                Json::Array(items) => R::key(key).as_index().and_then(|index| items.get(index)),
                Json::Object(map) => map.find(&R::key(key)),
                Json::Null => return Ref::Missing(Absence::Null),
                _ => json.value().index::<R>(key).as_str().and_then(|text| text.chars().next()).map(character),
            };
            Ref::or(found, Absence::Undefined)
        }))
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

impl<'a, R: Rules> Way<Ref<'a, Json>, ()> for OfJson<R> {
    type Output = Start<Rounds<JsonRounds<'a>>>;

    fn go(json: &Ref<'a, Json>) -> Self::Output {
        Start(rounds::<R>(*json))
    }
}

fn rounds<R: Rules>(json: Ref<'_, Json>) -> Result<Rounds<JsonRounds<'_>>, Fault> {
    let Some(json) = json.get() else { return Rounds::list(None) };
    let source = match json {
        Json::Null => return Rounds::list(None),
        Json::Array(items) => return Rounds::list(Some(JsonRounds::Items(items.iter().enumerate()))),
        Json::Object(map) => JsonRounds::Entries(ordered::<_, String, Json>(map, R::KEY_ORDER), R::INTEGER_KEYS),
        Json::String(text) if R::LOOPS_OVER_TEXT => JsonRounds::Characters(text.chars().enumerate()),
        _ => JsonRounds::Items([].iter().enumerate()),
    };
    Rounds::other::<R>(Some(source), json.value().kind())
}
