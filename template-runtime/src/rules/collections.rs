//! The operations on lists and maps that depend on a syntax's rules.

use super::Rules;
use crate::error::Fault;
use crate::value::{Entries, Looping, Rounds, Value};

impl<'a> Value<'a> {
    /// A map of these entries, in which an undefined key takes the next free integer. Fails past the limit on nesting.
    #[inline]
    pub fn map<R: Rules>(entries: impl Into<Entries<'a>>) -> Result<Self, Fault> {
        Self::map_by(R::key, entries.into())
    }

    /// The item or member with this key; undefined if there is none.
    #[inline]
    pub fn index<R: Rules>(&self, key: &Value<'_>) -> Value<'a> {
        R::index(self, &R::key(key))
    }

    /// This value with the member at `path` set: in place if it is shared, and otherwise in a copy.
    #[inline]
    pub fn assign<R: Rules>(self, path: &[Value<'a>], value: Value<'a>) -> Result<Value<'a>, Fault> {
        self.assign_by(R::key, R::ASSIGNMENT_CREATES, path, value)
    }

    /// The rounds of a loop over this value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rounds<R: Rules>(&self) -> Result<Rounds<'a>, Fault> {
        self.rounds_with(&Looping {
            order: R::KEY_ORDER,
            integer_keys: R::INTEGER_KEYS,
            text: R::LOOPS_OVER_TEXT,
            objects: R::LOOPS_OVER_OBJECTS,
            lists_only: R::LOOPS_OVER_LISTS_ONLY,
        })
    }
}
