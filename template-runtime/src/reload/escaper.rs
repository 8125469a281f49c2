//! From the compiler's description of an escaper to the code of the type that a rebuild would name.
//!
//! Layers nest without limit, so their types cannot be listed. `Quoted<Percent<JsString>>` runs as `Quoted<Inner>`,
//! where [`Inner`] looks up, in a thread-local, that it stands for `Percent<Inner>`, and so on down to the core.

use std::cell::RefCell;
use std::mem;
use std::sync::Mutex;

use template_compiler::reload::{self as compiler, Core, Layer};

use super::lock;
use crate::buffer::{Out, Sink};
use crate::error::{Fault, Site};
use crate::escape::{self, Check, Escaper, Guarded, Subject};
use crate::rules::{Rules, XTemplate};
use crate::value::Value;

/// An [`Escaper`] with some rules, as a value.
struct Erased {
    whole_values: bool,
    escapes_floats: bool,
    print: fn(&mut Out<'_, '_>, Value<'_>, Site),
    value: fn(&Value<'_>, &mut Sink<'_>) -> Result<(), Fault>,
    escape: fn(&str, &mut Sink<'_>) -> Result<(), Fault>,
}

fn erase<R: Rules, E: Escaper>() -> Erased {
    Erased {
        whole_values: E::WHOLE_VALUES,
        escapes_floats: E::ESCAPES_FLOATS,
        print: |out, value, site| out.print::<R, E>("", value, "", site),
        value: E::value::<R>,
        escape: E::escape,
    }
}

/// Defines a function from each listed variant to the runtime's item of the same name.
macro_rules! runtime_items {
    (core(Core): $($core:ident)*; layer(Layer): $($layer:ident)*; subject(Subject): $($subject:ident)*;) => {
        fn core<R: Rules>(core: Core) -> Erased {
            match core {
                $(Core::$core => erase::<R, escape::$core>(),)*
            }
        }

        /// A layer around `E` or, without one, a guard.
        fn around<R: Rules, E: Escaper>(layer: Option<Layer>) -> Erased {
            match layer {
                $(Some(Layer::$layer) => erase::<R, escape::$layer<E>>(),)*
                None => erase::<R, Guarded<E>>(),
            }
        }

        fn subject(subject: compiler::Subject) -> Subject {
            match subject {
                $(compiler::Subject::$subject => Subject::$subject,)*
            }
        }
    };
}

template_compiler::with_escaping_names!(runtime_items);

/// An escaper's description, as it is taken apart.
#[derive(Clone, Default)]
struct Nest {
    core: Core,
    /// As [`around`] takes them, the innermost first.
    layers: Vec<Option<Layer>>,
}

thread_local! {
    static INNER: RefCell<Nest> = RefCell::default();
}

impl Nest {
    fn erased<R: Rules>(&self) -> Erased {
        self.layers.iter().fold(core::<R>(self.core), |inner, &layer| {
            match (inner.whole_values, inner.escapes_floats) {
                (false, false) => around::<R, Inner<false, false>>(layer),
                (false, true) => around::<R, Inner<false, true>>(layer),
                (true, false) => around::<R, Inner<true, false>>(layer),
                (true, true) => around::<R, Inner<true, true>>(layer),
            }
        })
    }

    /// Runs `action` on the outermost type, while [`Inner`] stands for the rest.
    fn run<R: Rules, T>(mut self, action: impl FnOnce(Erased) -> T) -> T {
        struct Restore(Nest);

        impl Drop for Restore {
            fn drop(&mut self) {
                INNER.set(mem::take(&mut self.0));
            }
        }

        let erased = self.erased::<R>();
        let _restore = self.layers.pop().map(|_| Restore(INNER.replace(self)));
        action(erased)
    }
}

/// Stands for the escaper inside the layer that is running.
struct Inner<const WHOLE_VALUES: bool, const ESCAPES_FLOATS: bool>;

impl<const WHOLE_VALUES: bool, const ESCAPES_FLOATS: bool> Escaper for Inner<WHOLE_VALUES, ESCAPES_FLOATS> {
    const WHOLE_VALUES: bool = WHOLE_VALUES;
    const ESCAPES_FLOATS: bool = ESCAPES_FLOATS;

    fn escape(text: &str, sink: &mut Sink<'_>) -> Result<(), Fault> {
        escape_inner(text, sink)
    }

    fn value<R: Rules>(value: &Value<'_>, sink: &mut Sink<'_>) -> Result<(), Fault> {
        INNER.with_borrow(Nest::clone).run::<R, _>(|inner| (inner.value)(value, sink))
    }
}

/// Text is escaped alike under all rules.
fn escape_inner(text: &str, sink: &mut Sink<'_>) -> Result<(), Fault> {
    INNER.with_borrow(Nest::clone).run::<XTemplate, _>(|inner| (inner.escape)(text, sink))
}

/// As [`Out::print`].
pub fn print<R: Rules>(out: &mut Out<'_, '_>, escaper: &compiler::Escaper, value: Value<'_>, site: Site) {
    let layers = escaper.needed_layers().map(Some).chain(escaper.guarded.then_some(None)).collect();
    Nest { core: escaper.core, layers }.run::<R, _>(|erased| (erased.print)(out, value, site));
}

/// The runtime's form of a check, which a sink keeps by reference. There are few different ones.
pub fn check(check: &compiler::Check) -> &'static Check {
    static KEPT: Mutex<Vec<(compiler::Check, &'static Check)>> = Mutex::new(Vec::new());
    let mut kept = lock(&KEPT);
    if let Some((_, found)) = kept.iter().find(|(other, _)| other == check) {
        return found;
    }
    let (subject, filled, (refused, attributes)) = (subject(check.subject), check.filled, check.lists());
    let made = Box::leak(Box::new(Check { subject, filled, refused: refused.leak(), attributes: attributes.leak() }));
    kept.push((check.clone(), made));
    made
}
