//! Macros that are found by their file, and the bodies that their calls are given.

use std::rc::Rc;

use super::{Linked, Linker, UnitKey};
use crate::diagnostic::{Diagnostic, closest};
use crate::position::{FileId, Pos};
use crate::syntax::make::literal;
use crate::tree::rust::{Call, Definition, Library, Op, Routine};
use crate::tree::{Expr, ExprKind, Literal, Node, NodeKind, Scope, ScopeKind};

/// A call's body, under a name that the macro being expanded can call.
#[derive(Clone)]
pub struct Body {
    name: String,
    definition: Rc<Definition>,
    /// How many bodies its own call could see.
    depth: usize,
}

type Variables = Vec<(String, Expr)>;

impl Linker<'_, '_> {
    pub(super) fn routine(&mut self, routine: &Routine, pos: Pos, out: &mut Vec<Node>) -> Linked {
        match routine {
            Routine::Library(library) => {
                library.imports.iter().try_for_each(|(_, path, pos)| self.imported(path, *pos).map(drop))
            }
            Routine::Alias { name, of } => {
                self.bodies.extend(self.body_named(of).map(|body| Body { name: name.clone(), ..body }));
                Ok(())
            }
            Routine::Call(call) => self.call_routine(call, pos, out),
        }
    }

    fn body_named(&self, name: &str) -> Option<Body> {
        self.bodies.iter().rfind(|body| body.name == name).cloned()
    }

    fn call_routine(&mut self, call: &Call, pos: Pos, out: &mut Vec<Node>) -> Linked {
        if let (None, Some(body)) = (&call.import, self.body_named(&call.name)) {
            return self.run_body(&body, call, pos, out);
        }
        let libraries = self.libraries_for(call, pos)?;
        let known = libraries.iter().flat_map(|library| library.macros.iter().rev());
        let Some(definition) = known.clone().find(|definition| definition.name == call.name) else {
            let names = known.map(|definition| definition.name.as_str());
            return match (&call.otherwise, &call.import) {
                (Some(otherwise), None) => self.node(otherwise, out),
                // A Rust module may have the name of an import.
                (Some(otherwise), Some(_)) if closest(&call.name, names.clone()).is_none() => self.node(otherwise, out),
                (_, Some(import)) if libraries.is_empty() => {
                    Err(Diagnostic::new(pos, format!("nothing is imported as `{import}`"))
                        .help("import the file of macros in this file"))
                }
                _ => Err(Diagnostic::new(pos, format!("there is no macro `{}`", call.name))
                    .help("define it in this file, or import the file that does")
                    .suggest(&call.name, names)),
            };
        };
        let (mut given, defaults) = arguments(definition, call, pos)?;
        let depth = self.bodies.len();
        if let Some(body) = &call.body {
            given.push((body.name.clone(), literal(pos, Literal::Bool(true))));
            self.bodies.push(Body { name: body.name.clone(), definition: Rc::clone(body), depth });
        }
        // A body is put in place inside the macro, so each call that has one needs a copy of its own.
        let key = UnitKey::Macro(if call.body.is_some() { pos } else { definition.pos });
        let mut inner = Vec::new();
        let scope = Scope::new(ScopeKind::Transparent);
        self.expand(key, scope, pos, &mut inner, |linker, out| linker.nodes(&definition.body, out))?;
        self.bodies.truncate(depth);
        let inner = defaults.into_iter().rfold(inner, |inner, default| vec![scoped(vec![default], inner, pos)]);
        out.push(scoped(given, inner, pos));
        Ok(())
    }

    fn run_body(&mut self, body: &Body, call: &Call, pos: Pos, out: &mut Vec<Node>) -> Linked {
        let (mut given, _) = arguments(&body.definition, call, pos)?;
        let hidden = self.bodies.split_off(body.depth);
        if self.body_named(&body.definition.name).is_none() {
            given.push((body.definition.name.clone(), literal(pos, Literal::Undefined)));
        }
        out.push(scoped(given, self.body(&body.definition.body)?, pos));
        self.bodies.truncate(body.depth);
        self.bodies.extend(hidden);
        Ok(())
    }

    /// Where a call's macro may be: in its own file and then in those around it, or in what one of them imports.
    fn libraries_for(&mut self, call: &Call, pos: Pos) -> Linked<Vec<Rc<Library>>> {
        let around = self.units.iter().rev().filter_map(|unit| match unit.key {
            UnitKey::File(file) | UnitKey::Layout(file) => Some(file),
            UnitKey::Macro(_) => None,
        });
        let libraries: Vec<_> = [pos.file].into_iter().chain(around).filter_map(|file| self.library(file)).collect();
        let Some(import) = &call.import else { return Ok(libraries) };
        match libraries.iter().flat_map(|library| library.imports.iter().rev()).find(|(name, ..)| name == import) {
            Some((_, path, pos)) => Ok(vec![self.imported(path, *pos)?]),
            None => Ok(Vec::new()),
        }
    }

    fn library(&self, file: FileId) -> Option<Rc<Library>> {
        match &self.parsed.get(&file)?.first()?.kind {
            NodeKind::Routine(routine) if let Routine::Library(library) = &**routine => Some(Rc::clone(library)),
            _ => None,
        }
    }

    fn imported(&mut self, path: &str, pos: Pos) -> Linked<Rc<Library>> {
        let file = self.sources.resolve(path, pos)?;
        self.parse(file)?;
        self.library(file).ok_or_else(|| {
            Diagnostic::new(pos, format!("`{path}` is in a syntax whose macros cannot be imported")).help("include it")
        })
    }
}

fn scoped(variables: Variables, body: Vec<Node>, pos: Pos) -> Node {
    NodeKind::Scoped(Scope { variables, ..Scope::new(ScopeKind::Transparent) }, body).at(pos)
}

/// The parameters that a call gives, and the defaults of the others.
fn arguments(definition: &Definition, call: &Call, pos: Pos) -> Linked<(Variables, Variables)> {
    let Definition { name, parameters, .. } = definition;
    let error = |pos, message: String| Diagnostic::new(pos, message).note("its parameters are at", definition.pos);
    let names = || parameters.iter().map(|(name, _)| name.as_str());
    let argument =
        |name: &str, value: &Expr| (name.to_owned(), ExprKind::Rust(Op::Argument, vec![value.clone()]).at(value.pos));
    if let Some(extra) = call.positional.get(parameters.len()) {
        let (most, given) = (parameters.len(), call.positional.len());
        let plural = if most == 1 { "" } else { "s" };
        return Err(error(extra.pos, format!("`{name}` takes {most} argument{plural}, but is given {given}")));
    }
    let mut given: Variables = names().zip(&call.positional).map(|(name, value)| argument(name, value)).collect();
    for (key, value) in &call.named {
        if !names().any(|name| name == key) {
            return Err(error(value.pos, format!("`{name}` has no parameter `{key}`")).suggest(key, names()));
        }
        if given.iter().any(|(name, _)| name == key) {
            return Err(error(value.pos, format!("`{key}` is given twice")));
        }
        given.push(argument(key, value));
    }
    let missing = parameters.iter().filter(|(key, _)| given.iter().all(|(name, _)| name != key));
    let defaults = missing.map(|(key, default)| match default {
        Some(value) => Ok(argument(key, value)),
        None => Err(error(pos, format!("`{name}` needs the argument `{key}`"))),
    });
    let defaults = defaults.collect::<Linked<_>>()?;
    Ok((given, defaults))
}
