//! Loops in which a map yields entries in place of its values.

use super::call::Once;
use super::operand::{Dynamic, IntoValue, Ref};
use super::{Keep, Probe};
use crate::error::Fault;
use crate::value::Value;

/// A key and its value.
#[derive(template_macros::Fields)]
#[template(crate = crate, rename_all = "PascalCase")]
pub struct Entry<'a, K, V> {
    key: &'a K,
    value: &'a V,
}

type Iter<'a, T, K, V> = Once<std::iter::Map<<&'a T as IntoIterator>::IntoIter, fn((&'a K, &'a V)) -> Entry<'a, K, V>>>;

/// The probe.
pub trait Entries<'k, Kept, O> {
    /// A map as a list of entries; any other operand unchanged.
    fn __entries(&self, keep: &'k Keep<Kept>) -> Result<O, Fault>;
}

impl<'a: 'k, 'k, T, K: 'a, V: 'a> Entries<'k, Iter<'a, T, K, V>, Ref<'k, Iter<'a, T, K, V>>> for &&Probe<'_, Ref<'a, T>>
where
    &'a T: IntoIterator<Item = (&'a K, &'a V)>,
{
    #[inline]
    fn __entries(&self, keep: &'k Keep<Iter<'a, T, K, V>>) -> Result<Ref<'k, Iter<'a, T, K, V>>, Fault> {
        let entry: fn((&'a K, &'a V)) -> Entry<'a, K, V> = |(key, value)| Entry { key, value };
        Ok(self.0.then(|map| Ref::Found(keep.keep(Once::new(map.into_iter().map(entry))))))
    }
}

impl<'a, O: Dynamic + IntoValue<'a>> Entries<'_, (), Value<'a>> for &Probe<'_, O> {
    #[inline]
    fn __entries(&self, _: &Keep<()>) -> Result<Value<'a>, Fault> {
        self.0.to_value().entries()
    }
}

impl<O: Clone> Entries<'_, (), O> for Probe<'_, O> {
    #[inline]
    fn __entries(&self, _: &Keep<()>) -> Result<O, Fault> {
        Ok(self.0.clone())
    }
}
