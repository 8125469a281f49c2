//! `serde_json`'s types as values.

use serde_json::Value as Json;

use super::map::{Entries, Mapping, Repr};
use super::{Data, Map, Value};

impl Data for Json {
    #[inline]
    fn value(&self) -> Value<'_> {
        match self {
            Json::Null => Value::Null,
            Json::Bool(flag) => Value::Bool(*flag),
            Json::Number(number) => number.value(),
            Json::String(text) => Value::text(text),
            Json::Array(items) => items.value(),
            Json::Object(map) => map.value(),
        }
    }
}

impl Data for serde_json::Number {
    fn value(&self) -> Value<'_> {
        let integer = self.as_i64().map(Value::int).or_else(|| self.as_u64().map(|big| Value::unsigned(big.into())));
        integer.unwrap_or_else(|| Value::float(self.as_f64().unwrap_or(f64::NAN)))
    }
}

impl Data for serde_json::Map<String, Json> {
    #[inline]
    fn value(&self) -> Value<'_> {
        Value::Map(Map::light(Repr::Mapping(self)))
    }
}

impl Mapping for serde_json::Map<String, Json> {
    fn len(&self) -> usize {
        self.len()
    }

    fn get(&self, key: &str) -> Option<Value<'_>> {
        self.get(key).map(Json::value)
    }

    fn entries(&self) -> Entries<'_> {
        self.iter().map(|(key, value)| (Value::text(key), value.value())).collect()
    }
}
