//! Turns a program into the body of a Rust function.
//!
//! The macro cannot see types, so the code asks rustc: each step calls a probe of the runtime's `access` module, whose
//! result depends on the type at hand. An expression is emitted as a `bool`, as a `Value`, or as an *operand*: a typed
//! reference that may be null, or again a `Value`. An operand is *peeled* once pointers and `Option`s are off it.
//!
//! The code is built as text and lexed once, by rustc, so that the unoptimised macro builds no tokens.

mod call;
mod control;
mod counters;
mod direct;
mod escaping;
mod expr;
mod growth;
mod kinds;
mod layout;
mod locate;
mod parts;
mod path;
#[cfg(feature = "askama")]
mod rust;
mod unknown;
mod variables;
mod witness;
mod write;

use crate::diagnostic::Diagnostic;
use crate::position::Pos;
use crate::program::{Label, Program, VarId};
use crate::schema::Schema;
use crate::sorted::Sorted;
use crate::source::Sources;

pub use layout::layout;

/// Appends formatted text to a `String`.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        let text = format!($($format)*);
        $out.push_str(&text);
    }};
}
use put;

/// The statements of a function that renders `program` for `__self` to `__sink`.
pub fn emit(program: &Program, schema: &Schema, sources: &Sources<'_>) -> Result<String, Vec<Diagnostic>> {
    let mut emitter = Emitter {
        program,
        schema,
        sources,
        kinds: kinds::Kinds::new(program, schema),
        counters: counters::find(program, sources),
        pins: growth::pins(program, sources),
        #[cfg(feature = "askama")]
        locals: rust::Locals::new(program),
        prelude: locate::Prelude::default(),
        targets: direct::Targets::default(),
        is_large: parts::is_large(program, &program.body),
        lasting: false,
        is_dead: false,
        taken: None,
        keeps: String::new(),
        name_count: 0,
        stepped_loops: Sorted::default(),
        members: Sorted::default(),
        methods: Sorted::default(),
        unknown: unknown::Unknown::default(),
        errors: Vec::new(),
    };
    let mut shared = String::new();
    for field in &program.shared_fields {
        emitter.share_field(*field, &mut shared);
    }
    let body = emitter.function_body(&program.body);
    if !emitter.errors.is_empty() {
        return Err(emitter.errors);
    }
    Ok(format!("use __rt::probes::*;\n{}{shared}{body}", emitter.stand_ins()))
}

struct Emitter<'a> {
    program: &'a Program,
    schema: &'a Schema,
    sources: &'a Sources<'a>,
    kinds: kinds::Kinds<'a>,
    /// For each variable: whether it only holds numbers.
    counters: Vec<bool>,
    pins: growth::Pins<'a>,
    #[cfg(feature = "askama")]
    locals: rust::Locals,
    prelude: locate::Prelude,
    targets: direct::Targets,
    /// Whether long bodies are split into parts.
    is_large: bool,
    /// Whether temporaries must last to the end of the function.
    lasting: bool,
    /// The declarations of such temporaries.
    keeps: String,
    /// Whether the code is only there for its types.
    is_dead: bool,
    /// The variable whose slot is about to be overwritten, and so can be emptied by a read.
    taken: Option<VarId>,
    name_count: usize,
    /// The loops in which the end of the body is not the start of the next round.
    stepped_loops: Sorted<Label>,
    /// The fields, and the methods by their argument counts, that the stand-ins need.
    members: Sorted<String>,
    methods: Sorted<usize, Sorted<String>>,
    unknown: unknown::Unknown,
    errors: Vec<Diagnostic>,
}

impl Emitter<'_> {
    fn fresh(&mut self) -> usize {
        self.name_count += 1;
        self.name_count
    }

    /// The rules type for a position.
    fn rules(&self, pos: Pos) -> String {
        format!("__rt::rules::{}", self.sources.rules(pos.file).runtime)
    }

    /// Unwraps the result of an operation, or ends the render with its place.
    fn attempt(&self, result: &str, pos: Pos) -> String {
        // A `?` would cost rustc several trait calls.
        format!(
            "(match {result} {{ __rt::Ok(__value) => __value, __rt::Err(__fault) => return __rt::Err(__fault.at({})) }})",
            site(self.sources, pos)
        )
    }

    /// Where a field or a method of the user's type is not what the template means, the code that would use it must
    /// still compile. It then gets one of these types, and never runs.
    fn stand_ins(&self) -> String {
        let fields: String = self.members.entries().iter().map(|(member, ())| format!("{member}: (), ")).collect();
        let mut code = self.unknown.items.clone();
        if !fields.is_empty() {
            put!(
                code,
                "struct __Fields {{ {fields} }} impl __rt::StandIn for __Fields {{}} let __fields = &__Fields {{ {fields} }};\n"
            );
        }
        for (arity, names) in self.methods.entries() {
            put!(code, "struct __Methods{arity};\nimpl __Methods{arity} {{ ");
            for (name, ()) in names.entries() {
                put!(code, "fn {name}(&self, {}) {{}} ", "_: __rt::Unused, ".repeat(*arity));
            }
            code.push('}');
        }
        code
    }
}

/// A string literal that names a position, for errors at render time.
pub fn site(sources: &Sources<'_>, pos: Pos) -> String {
    let place = sources.locate(pos);
    format!("{:?}", format!("{}:{}:{}", place.file, place.line, place.column))
}

/// Calls a probe. Method lookup tries the implementation for the most references first; `levels` is their number.
fn probe(levels: usize, operand: &str, call: &str) -> String {
    format!("({}__rt::Probe(&{operand})).{call}", &"&&&&&&&&&&"[..levels])
}

fn peel(operand: &str) -> String {
    probe(5, operand, "__peel()")
}

/// The `Value` of what the Rust expression `place` borrows, which is opaque if need be.
pub fn any_value(place: &str) -> String {
    expr::convert(&format!("__rt::Found({place})"), expr::Purpose::Shape)
}
