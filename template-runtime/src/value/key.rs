//! Searching Rust's maps by a template's keys.

use std::borrow::{Borrow, Cow};
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;
use std::sync::Arc;

use super::map::{Entries, Mapping};
use super::{Data, Map, Value, map};

/// A type that can be the key of a map in a template: text, a character, a boolean or an integer.
pub trait Key: Data + Hash + Ord + Borrow<Self::Query> {
    /// What the map is searched by.
    type Query: ?Sized + Hash + Ord;

    /// Searches for the key that has this text, if there can be one.
    fn search<T>(text: &str, find: impl FnOnce(&Self::Query) -> Option<T>) -> Option<T>;

    /// The same for an integer, if that can be done without its text.
    #[inline]
    fn search_integer<T>(_integer: i64, _find: impl FnOnce(&Self::Query) -> Option<T>) -> Option<Option<T>> {
        None
    }
}

macro_rules! text_keys {
    ($($type:ty),*) => {$(
        impl Key for $type {
            type Query = str;

            #[inline]
            fn search<T>(text: &str, find: impl FnOnce(&str) -> Option<T>) -> Option<T> {
                find(text)
            }
        }
    )*};
}

text_keys!(String, &str, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);

macro_rules! parsed_keys {
    ($($type:ty),*) => {$(
        impl Key for $type {
            type Query = Self;

            fn search<T>(text: &str, find: impl FnOnce(&Self) -> Option<T>) -> Option<T> {
                find(&text.parse().ok()?)
            }
        }
    )*};
}

parsed_keys!(char, bool);

macro_rules! integer_keys {
    ($($type:ty),*) => {$(
        impl Key for $type {
            type Query = Self;

            fn search<T>(text: &str, find: impl FnOnce(&Self) -> Option<T>) -> Option<T> {
                if matches!(text.as_bytes(), [b'+', ..] | [b'0', _, ..] | [b'-', b'0', ..]) {
                    return None;
                }
                find(&text.parse().ok()?)
            }

            #[inline]
            fn search_integer<T>(integer: i64, find: impl FnOnce(&Self) -> Option<T>) -> Option<Option<T>> {
                Some(Self::try_from(integer).ok().and_then(|key| find(&key)))
            }
        }
    )*};
}

integer_keys!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

/// A map that a template can search, whatever the type of its values.
pub trait Keyed {
    /// The type of the keys.
    type Key: Key;
    /// The type of the values.
    type Item;

    /// The map's own `get`.
    fn query(&self, query: &<Self::Key as Key>::Query) -> Option<&Self::Item>;

    /// The value of the key with this text.
    #[inline]
    fn find_name(&self, name: &str) -> Option<&Self::Item> {
        Self::Key::search(name, |query| self.query(query))
    }

    /// The value of this key. For a syntax's own conversions, pass it through `Rules::key` first.
    #[inline]
    fn find(&self, key: &Value<'_>) -> Option<&Self::Item> {
        match key {
            Value::Text(text) => return self.find_name(text),
            Value::Number(super::Number::Int(integer)) => {
                if let Some(found) = Self::Key::search_integer(*integer, |query| self.query(query)) {
                    return found;
                }
            }
            _ => {}
        }
        self.find_name(&key.key_text()?)
    }
}

macro_rules! maps {
    ($($type:ty, [$($extra:tt)*];)*) => {$(
        impl<K: Key, V, $($extra)*> Keyed for $type {
            type Key = K;
            type Item = V;

            #[inline]
            fn query(&self, query: &K::Query) -> Option<&V> {
                self.get(query)
            }
        }

        impl<K: Key, V: Data, $($extra)*> Mapping for $type {
            fn len(&self) -> usize {
                self.len()
            }

            fn get(&self, key: &str) -> Option<Value<'_>> {
                self.find_name(key).map(V::value)
            }

            fn nth(&self, position: usize) -> Option<Value<'_>> {
                self.values().nth(position).map(V::value)
            }

            fn entries(&self) -> Entries<'_> {
                self.iter().map(|(key, value)| (key.value(), value.value())).collect()
            }
        }

        impl<K: Key, V: Data, $($extra)*> Data for $type {
            #[inline]
            fn value(&self) -> Value<'_> {
                Value::Map(Map::light(map::Repr::Mapping(self)))
            }
        }
    )*};
}

maps! {
    HashMap<K, V, S>, [S: BuildHasher];
    BTreeMap<K, V>, [];
}
