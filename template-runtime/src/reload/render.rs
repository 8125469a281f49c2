//! Holds one version of every template and file for the whole of a render, with the templates nested in it.

use std::cell::RefCell;
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::lock;
use super::source::{EDITS, Loaded, Source, Version};
use super::table::Table;
use crate::error::{Error, Fault};

/// How often a render looks again, at most, while files are being edited.
const MAX_LOOKS: usize = 4;

thread_local! {
    /// The versions of the render that this thread is in, the outermost template's first.
    static HELD: RefCell<Vec<Held>> = const { RefCell::new(Vec::new()) };
}

type Held = (&'static Loaded, Arc<Version>);

/// One template's part in a render.
pub struct Render {
    version: Arc<Version>,
    is_outermost: bool,
}

impl Source {
    /// Starts to render the template.
    pub fn enter(&'static self) -> Result<Render, Error> {
        let template =
            self.loaded().map_err(|why| Fault::new(format!("cannot be reloaded: {why}")).at("templates:1:1"))?;
        // A render in the destructor of another thread-local may find this one gone, and then stands alone.
        let mut held = HELD.try_with(RefCell::take).unwrap_or_default();
        let is_outermost = held.is_empty();
        if is_outermost {
            held = look(template);
        }
        let version = match held.iter().find(|(other, _)| ptr::eq(*other, template)) {
            Some((_, version)) => Arc::clone(version),
            None => {
                let mut nested = lock(&held[0].0.nested);
                if !nested.iter().any(|other| ptr::eq(*other, template)) {
                    nested.push(template);
                }
                drop(nested);
                hold(template, &mut held)
            }
        };
        let _ = HELD.try_with(|slot| slot.replace(held));
        Ok(Render { version, is_outermost })
    }
}

/// The versions, at one moment, of a template and of those that earlier renders have shown to be nested in it.
fn look(template: &'static Loaded) -> Vec<Held> {
    let nested = lock(&template.nested).clone();
    let mut held = Vec::new();
    for _ in 0..if nested.is_empty() { 1 } else { MAX_LOOKS } {
        let edits = EDITS.load(Ordering::SeqCst);
        held.clear();
        for template in [template].into_iter().chain(nested.iter().copied()) {
            hold(template, &mut held);
        }
        if edits == EDITS.load(Ordering::SeqCst) {
            break;
        }
    }
    held
}

/// Adds a template's last good version or, where it shares a file with others, one that has the file as they do.
fn hold(template: &'static Loaded, held: &mut Vec<Held>) -> Arc<Version> {
    let mut version = Arc::clone(&template.refresh().good);
    if !held.iter().all(|(_, other)| version.files.agrees_with(&other.files)) {
        let used = held.iter().map(|(_, other)| &other.files).collect();
        version = template.version_with(used, &version).map(Arc::new).unwrap_or(version);
    }
    held.push((template, Arc::clone(&version)));
    version
}

impl Render {
    /// The template's table.
    pub fn table(&self) -> Table<'_> {
        Table(&self.version.table)
    }
}

impl Drop for Render {
    fn drop(&mut self) {
        if self.is_outermost {
            let _ = HELD.try_with(RefCell::take);
        }
    }
}
