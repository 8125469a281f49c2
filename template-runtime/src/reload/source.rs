//! One template's files, and the last good version of it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use template_compiler::reload::{self as compiler, Embedded, Purpose, Recorder, Snapshot, Table};
use template_compiler::{Disk, Memory, Request};

use super::lock;
use super::problem::{self, Problem};

/// How long a save may take. Many editors empty a file before they write it, and an empty file is a sound template.
const SAVE_TIME: Duration = Duration::from_millis(500);

/// Every template that has been rendered.
static RENDERED: Mutex<Vec<&'static Source>> = Mutex::new(Vec::new());
/// Counts the edits that any template has seen.
pub static EDITS: AtomicUsize = AtomicUsize::new(0);

/// Tells whether a template has been edited in a way that only a rebuild can show.
///
/// It reads the files of every template that has been rendered so far. It is false after an edit that renders follow
/// by themselves, after one that would not build either, and always in a release build.
///
/// ```
/// // In a file watcher:
/// let action = if template_runtime::needs_rebuild() { "rebuild and restart" } else { "refresh the browser" };
/// # assert_eq!(action, "refresh the browser");
/// ```
pub fn needs_rebuild() -> bool {
    let rendered = lock(&RENDERED).clone();
    let mut states = rendered.into_iter().filter_map(|source| source.loaded().ok()).map(Loaded::refresh);
    states.any(|state| state.problem.as_ref().is_some_and(|problem| problem.needs_rebuild))
}

/// What a template was compiled from. Generated code holds one in a `static`.
pub struct Source {
    root: &'static str,
    files: &'static [Embedded],
    request: fn() -> Request,
    loaded: OnceLock<Result<Loaded, String>>,
}

/// A template that has been rendered.
pub(super) struct Loaded {
    disk: Disk,
    request: Request,
    compiled: Arc<Version>,
    state: Mutex<Arc<State>>,
    /// The templates that have been rendered inside it.
    pub nested: Mutex<Vec<&'static Loaded>>,
}

/// A table that fits the compiled code, and what it was made from.
pub(super) struct Version {
    pub table: Table,
    pub files: Snapshot,
}

/// What became of the latest edit.
pub(super) struct State {
    files: Snapshot,
    pub good: Arc<Version>,
    problem: Option<Problem>,
}

impl Source {
    /// A template that was compiled from `files`, below the folder `root`.
    pub const fn new(root: &'static str, files: &'static [Embedded], request: fn() -> Request) -> Self {
        Self { root, files, request, loaded: OnceLock::new() }
    }

    /// Fails only if this compiler lacks a feature that the derive's had.
    pub(super) fn loaded(&'static self) -> Result<&'static Loaded, &'static String> {
        let loaded = self.loaded.get_or_init(|| {
            let (request, files) = ((self.request)(), Snapshot::embedded(self.files));
            let table = compiler::table(&Recorder::new(vec![&files], &Memory(&[])), &request, Purpose::Compiled)
                .map_err(|reports| problem::listed(&reports))?;
            let compiled = Arc::new(Version { table, files: files.clone() });
            let state = Mutex::new(Arc::new(State { files, good: Arc::clone(&compiled), problem: None }));
            lock(&RENDERED).push(self);
            Ok(Loaded { disk: Disk(self.root.into()), request, compiled, state, nested: Mutex::default() })
        });
        loaded.as_ref()
    }
}

impl Loaded {
    /// Takes in what has been edited. Files are compared by their bytes, as times and sizes miss edits.
    pub fn refresh(&self) -> Arc<State> {
        let known = Arc::clone(&lock(&self.state));
        if known.files.holds(&self.disk) {
            return known;
        }
        let mut state = lock(&self.state);
        if let Some(next) = self.after(&state) {
            problem::report(state.problem.as_ref(), next.problem.as_ref());
            *state = Arc::new(next);
            EDITS.fetch_add(1, Ordering::SeqCst);
        }
        Arc::clone(&state)
    }

    /// What the files make of a state. None if another thread has taken the edit in, or if it is still being saved.
    fn after(&self, state: &State) -> Option<State> {
        let mut before = state.files.clone();
        before.add(&state.good.files);
        let mut questions = before.clone();
        loop {
            let saved = self.saved(&questions, &before).filter(|saved| !saved.agrees_with(&state.files))?;
            let (files, outcome) = self.compile(vec![&saved], &state.good);
            // A file that is new to the template may be half saved too.
            if questions.add(&files) {
                continue;
            }
            return Some(match outcome {
                Ok(table) => State { good: Arc::new(Version { table, files: files.clone() }), files, problem: None },
                Err(problem) => State { good: Arc::clone(&state.good), files, problem: Some(problem) },
            });
        }
    }

    /// Asks until the answers have stopped changing. None if they never do.
    fn saved(&self, questions: &Snapshot, before: &Snapshot) -> Option<Snapshot> {
        let deadline = Instant::now() + SAVE_TIME;
        let mut files = questions.again(&self.disk);
        let mut is_steady = true;
        while Instant::now() < deadline {
            let may_be_unwritten = files.has_emptied(before);
            if may_be_unwritten {
                thread::sleep(Duration::from_millis(1));
            }
            let again = questions.again(&self.disk);
            if again == files && !may_be_unwritten {
                return Some(files);
            }
            is_steady &= again == files;
            files = again;
        }
        is_steady.then_some(files)
    }

    /// The version for a render that has used the files `used` already, if there is one.
    pub fn version_with<'a>(&self, mut used: Vec<&'a Snapshot>, good: &'a Version) -> Option<Version> {
        used.push(&good.files);
        let (files, outcome) = self.compile(used, good);
        outcome.ok().map(|table| Version { table, files })
    }

    /// Compiles the files that are `known`, and any others from the disk.
    fn compile(&self, known: Vec<&Snapshot>, good: &Version) -> (Snapshot, Result<Table, Problem>) {
        let recorder = Recorder::new(known, &self.disk);
        let table = compiler::table(&recorder, &self.request, Purpose::Edited);
        let files = recorder.finish();
        let outcome = match table {
            Ok(mut table) => table.fit(&self.compiled.table).map(|()| table).map_err(Problem::rebuild),
            Err(reports) => Err(Problem::mistake(&reports, &self.disk, files.lost_since(&good.files))),
        };
        (files, outcome)
    }
}
