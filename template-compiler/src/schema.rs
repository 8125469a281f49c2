//! What the compiler knows of the user's type.

use crate::position::Pos;
use crate::program::{Candidate, ExprKind};

/// The names that a template's type offers, and the options that bear on them.
#[derive(Clone, Debug, Default)]
pub struct Schema {
    /// The type's name, for messages.
    pub name: String,
    /// Its fields, but for those that are skipped.
    pub fields: Vec<Field>,
    /// The Rust path of the `helpers` module. It has a capital letter only if it names a type.
    pub helpers: Option<String>,
    /// Whether a name that the types lack is undefined, and no error.
    pub lenient: bool,
    /// The type as a Rust path, with its parameters.
    #[cfg(feature = "askama")]
    pub own_path: String,
    /// The fields that hold functions.
    #[cfg(feature = "askama")]
    pub closures: Vec<String>,
}

/// A field that templates can see.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name in templates. A flattened field has none.
    pub name: Option<String>,
    /// A Rust expression that borrows it.
    pub place: String,
}

impl Schema {
    /// The position of the field of this name.
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.name.as_deref() == Some(name))
    }

    /// The names of the fields.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().filter_map(|field| field.name.as_deref())
    }

    /// The places in the type that may hold a name.
    pub(crate) fn candidates(&self, name: &str, pos: Pos) -> Vec<Candidate> {
        let field = |position| ExprKind::Field(position).at(pos);
        match self.position(name) {
            Some(position) => vec![Candidate::Given(field(position))],
            None => self.flattened().map(|position| Candidate::Member(field(position))).collect(),
        }
    }

    /// The positions of the fields that hold further names.
    pub(crate) fn flattened(&self) -> impl Iterator<Item = usize> {
        (0..self.fields.len()).filter(|position| self.fields[*position].name.is_none())
    }
}
