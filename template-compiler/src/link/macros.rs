//! Macros. A call gets the definition that ran last, which is chosen at render time only if the build cannot tell.

use std::rc::Rc;

use super::{Linked, Linker, UnitKey, global, set_global};
use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::sorted::Sorted;
use crate::syntax::make::literal;
use crate::tree::{Comparison, Expr, ExprKind, Literal, Macro, Node, NodeKind, Scope, ScopeKind};

/// The definitions read so far.
#[derive(Default)]
pub struct Macros {
    by_name: Sorted<String, Vec<Definition>>,
    /// A number for each place that defines one. Unlike the place, it stays when text is edited.
    ids: Sorted<Pos, u128>,
    /// Calls that came before any definition of their name.
    early_calls: Vec<(String, Pos)>,
}

#[derive(Clone)]
struct Definition {
    pos: Pos,
    /// What the macro's selector holds once this definition has run.
    id: u128,
    region: usize,
    source: Rc<Macro>,
}

impl Macros {
    /// The definitions of a name so far.
    pub fn sources(&self, name: &str) -> Vec<&Macro> {
        self.by_name.get(&name.to_owned()).into_iter().flatten().map(|definition| &*definition.source).collect()
    }

    /// Reports a call of a macro that is defined nowhere.
    pub fn check(&self) -> Linked {
        match self.early_calls.iter().find(|(name, _)| !self.by_name.contains(name)) {
            Some((name, pos)) => Err(Diagnostic::new(*pos, format!("there is no macro `{name}`"))
                .help("define it, or include the file that does, before this call")
                .suggest(name, self.by_name.entries().iter().map(|(name, _)| name.as_str()))),
            None => Ok(()),
        }
    }
}

impl Definition {
    fn default_name(&self, key: &str) -> String {
        format!("#default {} {key}", self.id)
    }

    fn scope(&self, positional: &[Expr], named: &[(String, Expr)], pos: Pos) -> Scope {
        let mut variables: Vec<(String, Expr)> = Vec::new();
        let mut set = |name: &String, value: Expr| {
            variables.retain(|(earlier, _)| earlier != name);
            variables.push((name.clone(), value));
        };
        for (key, _) in &self.source.defaults {
            set(key, global(&self.default_name(key), pos));
        }
        for (position, name) in self.source.parameters.iter().enumerate() {
            set(name, positional.get(position).cloned().unwrap_or_else(|| literal(pos, Literal::Undefined)));
        }
        for (name, value) in named {
            set(name, value.clone());
        }
        Scope { kind: ScopeKind::Closed, this: None, variables }
    }
}

fn selector(name: &str) -> String {
    format!("#macro {name}")
}

impl Linker<'_, '_> {
    pub(super) fn define(&mut self, source: &Macro, pos: Pos, out: &mut Vec<Node>) {
        self.macros.ids.add(pos, self.macros.ids.entries().len() as u128);
        let id = *self.macros.ids.slot(pos);
        let definition = Definition { pos, id, region: self.region(), source: Rc::new(source.clone()) };
        out.push(set_global(&selector(&source.name), literal(pos, Literal::Integer(definition.id))));
        out.extend(source.defaults.iter().map(|(key, value)| set_global(&definition.default_name(key), value.clone())));
        self.macros.by_name.slot(source.name.clone()).push(definition);
    }

    pub(super) fn call(
        &mut self,
        name: &str,
        positional: &[Expr],
        named: &[(String, Expr)],
        pos: Pos,
        out: &mut Vec<Node>,
    ) -> Linked {
        let expand = |linker: &mut Self, definition: &Definition, out: &mut Vec<Node>| {
            let scope = definition.scope(positional, named, pos);
            let key = UnitKey::Macro(definition.pos);
            linker.expand(key, scope, pos, out, |linker, out| linker.nodes(&definition.source.body, out))
        };
        let (possible, certain) = self.definitions_in_force(name);
        if possible.is_empty() && certain.is_none() {
            self.macros.early_calls.push((name.to_owned(), pos));
        }
        let fall_back = |linker: &mut Self, out: &mut Vec<Node>| match &certain {
            Some(definition) => expand(linker, definition, out),
            None => {
                out.push(NodeKind::Fail(format!("the macro `{name}` is called before it is defined")).at(pos));
                Ok(())
            }
        };
        if possible.is_empty() {
            return fall_back(self, out);
        }
        let mut arms = Vec::new();
        for definition in &possible {
            let selected = ExprKind::Optional(Box::new(global(&selector(name), pos))).at(pos);
            let id = literal(pos, Literal::Integer(definition.id));
            let test = ExprKind::Compare(Comparison::Identical, Box::new(selected), Box::new(id)).at(pos);
            arms.push((test, self.region_with(|linker, out| expand(linker, definition, out))?));
        }
        let otherwise = self.region_with(fall_back)?;
        out.push(NodeKind::If(arms, otherwise).at(pos));
        Ok(())
    }

    /// The definitions that may have run, and the last one before them that surely has.
    fn definitions_in_force(&self, name: &str) -> (Vec<Definition>, Option<Definition>) {
        let mut possible: Vec<Definition> = Vec::new();
        for definition in self.macros.by_name.get(&name.to_owned()).map_or(&[][..], Vec::as_slice).iter().rev() {
            possible.retain(|later| later.pos != definition.pos);
            if self.regions.contains(&definition.region) {
                return (possible, Some(definition.clone()));
            }
            possible.push(definition.clone());
        }
        (possible, None)
    }
}
