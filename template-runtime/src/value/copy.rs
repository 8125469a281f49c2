//! Owned copies of values, and assignment into them.

use std::mem::take;
use std::rc::Rc;

use super::limits::{MAX_DEPTH, Walk, check_items, too_deep};
use super::shared::{SharedList, SharedMap};
use super::table::Table;
use super::{List, Map, Shape, Text, Value, list, map};
use crate::error::Fault;
use crate::rules::Rules;

impl<'a> Value<'a> {
    /// A copy that borrows nothing. What is shared stays shared.
    #[inline]
    pub fn detach(&self) -> Result<Value<'static>, Fault> {
        self.copy(false, &mut Walk::default())
    }

    /// Like [`detach`](Self::detach), but every list, map and object in it becomes shared, and so can change in place.
    #[inline]
    pub fn share(&self) -> Result<Value<'static>, Fault> {
        self.copy(true, &mut Walk::default())
    }

    fn copy(&self, share: bool, walk: &mut Walk) -> Result<Value<'static>, Fault> {
        Ok(match self {
            Value::Undefined => Value::Undefined,
            Value::Null => Value::Null,
            Value::Bool(flag) => Value::Bool(*flag),
            Value::Number(number) => Value::Number(*number),
            Value::Text(text) => Value::Text(text.detach()),
            Value::Markup(text) => Value::Markup(text.detach()),
            Value::Opaque(shape) => Value::Opaque(*shape),
            Value::Shown(_) => Value::Text(self.shown_text()?),
            Value::Safe(_) => Value::Markup(self.shown_text()?),
            Value::Template(template) if template.info().is_markup() => Value::Markup(self.shown_text()?),
            Value::Template(_) => Value::Text(self.shown_text()?),
            Value::List(list) => return copy_list(list, share, walk),
            Value::Map(map) => return copy_map(map, share, walk),
            // A copy is either a text or a map, so one that has no fields keeps its text.
            Value::Object(object) => match (object.names(), object.variant(), object.shown()) {
                ([], Some(variant), _) => Value::text(variant),
                ([], None, Some(shown)) => return shown.copy(share, walk),
                _ => return copy_map(&Map(map::Repr::Object(*object)), share, walk),
            },
        })
    }

    /// This value with the member at `path` set: in place if it is shared, and otherwise in a copy.
    #[inline]
    pub fn assign<R: Rules>(self, path: &[Value<'a>], value: Value<'a>) -> Result<Value<'a>, Fault> {
        self.assign_by(R::key, R::ASSIGNMENT_CREATES, path, value)
    }

    fn assign_by(mut self, key: KeyOf, creates: bool, path: &[Self], value: Self) -> Result<Self, Fault> {
        if path.len() > MAX_DEPTH as usize {
            return Err(too_deep());
        }
        let path: Vec<_> = path.iter().map(key).collect();
        self.set(creates, &path, value)?;
        Ok(self)
    }

    fn set(&mut self, creates: bool, path: &[Self], value: Self) -> Result<(), Fault> {
        let Some((key, rest)) = path.split_first() else {
            *self = value;
            return Ok(());
        };
        let text = || key.key_text().ok_or_else(|| Fault::new(format!("{} cannot be a key", key.kind())));
        let changed = |mut member: Self, value| member.set(creates, rest, value).map(|()| member);
        match self {
            Value::List(List(list::Repr::Shared(shared))) => match key.as_index() {
                Some(index) if rest.is_empty() => shared.set(index, &value),
                Some(index) => changed(shared.get(index).unwrap_or_default(), value).map(drop),
                None if rest.is_empty() && key.as_str() == Some("length") => resize(shared, &value),
                None => Ok(()),
            },
            Value::Map(Map(map::Repr::Shared(shared))) if rest.is_empty() => shared.set(&text()?, &value),
            Value::Map(Map(map::Repr::Shared(shared))) => {
                changed(shared.get(&text()?).unwrap_or_default(), value).map(drop)
            }
            Value::Opaque(_) => Err(Shape::fault()),
            Value::List(_) | Value::Map(_) | Value::Object(_)
                if !creates && !rest.is_empty() && self.at(key).is_nothing() =>
            {
                Ok(())
            }
            Value::List(List(list::Repr::Owned { items, depth })) => match key.as_index() {
                Some(index) if index <= items.len() || !creates => {
                    check_items(index.saturating_add(1))?;
                    let items = Rc::make_mut(items);
                    items.resize(items.len().max(index + 1), Value::Undefined);
                    items[index] = changed(take(&mut items[index]), value)?;
                    deepen(depth, &items[index])
                }
                _ if creates => self.set_in_copy(self.pairs().map(Value::keyed), creates, path, value),
                _ => Ok(()),
            },
            Value::Map(Map(map::Repr::Owned { table, depth })) => {
                let slot = Rc::make_mut(table).slot(Some(text()?))?;
                *slot = changed(take(slot), value)?;
                deepen(depth, slot)
            }
            Value::List(list) => {
                let copy = Value::list(list.to_vec()?);
                self.set_in_copy(Some(copy), creates, path, value)
            }
            Value::Map(_) | Value::Object(_) => self.set_in_copy(self.pairs().map(Value::keyed), creates, path, value),
            _ if !creates => Ok(()),
            _ => self.set_in_copy(self.is_nothing().then(|| Value::list([])), creates, path, value),
        }
    }

    /// Goes on with `copy` in place of this value. Without one, this value has no members.
    fn set_in_copy(
        &mut self,
        copy: Option<Result<Self, Fault>>,
        creates: bool,
        path: &[Self],
        value: Self,
    ) -> Result<(), Fault> {
        *self = copy.ok_or_else(|| Fault::new(format!("cannot assign to a member of {}", self.kind())))??;
        self.set(creates, path, value)
    }

    /// The keys and members of a list, map or object.
    pub(crate) fn pairs(&self) -> Option<map::Entries<'a>> {
        match self {
            Value::List(list) => Some((0usize..).map(Value::from).zip(list.iter()).collect()),
            _ => self.as_map().map(|map| map.entries()),
        }
    }
}

/// A syntax's `Rules::key`.
type KeyOf = for<'v> fn(&Value<'v>) -> Value<'v>;

fn deepen(depth: &mut u32, member: &Value<'_>) -> Result<(), Fault> {
    *depth = (*depth).max(member.depth() + 1);
    if *depth > MAX_DEPTH { Err(too_deep()) } else { Ok(()) }
}

fn resize(list: &SharedList, len: &Value<'_>) -> Result<(), Fault> {
    match len.as_index() {
        Some(len) if len > list.len() => list.set(len - 1, &Value::Undefined),
        Some(len) => list.splice(len, usize::MAX, &[]).map(drop),
        None => Err(Fault::new("the length of a list must be a whole number from 0 up")),
    }
}

fn copy_list(list: &List<'_>, share: bool, walk: &mut Walk) -> Result<Value<'static>, Fault> {
    match list.0 {
        list::Repr::Shared(ref shared) => return Ok(Value::List(List(list::Repr::Shared(shared.clone())))),
        list::Repr::Range { start, step, len } if !share => {
            return Ok(Value::List(List(list::Repr::Range { start, step, len })));
        }
        _ => {}
    }
    walk.enter(list.len())?;
    let mut items = Vec::with_capacity(list.len());
    for item in list.iter() {
        items.push(item.copy(share, walk)?);
    }
    walk.leave();
    if share { Ok(SharedList::value(items)) } else { Value::list(items) }
}

fn copy_map(map: &Map<'_>, share: bool, walk: &mut Walk) -> Result<Value<'static>, Fault> {
    if let map::Repr::Shared(shared) = &map.0 {
        return Ok(Value::Map(Map(map::Repr::Shared(shared.clone()))));
    }
    walk.enter(map.len())?;
    let mut table = Table::default();
    table.variant = Value::Map(map.clone()).variant();
    let entries = map.entries();
    table.numbered = !entries.is_empty() && entries.iter().all(|(key, _)| matches!(key, Value::Number(_)));
    for (key, value) in entries {
        *table.slot(key.key_text().as_ref().map(Text::detach))? = value.copy(share, walk)?;
    }
    walk.leave();
    if share { Ok(SharedMap::value(table)) } else { Map::owned(table).map(Value::Map) }
}
