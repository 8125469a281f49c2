//! All of a template that can change without a rebuild, and how an edit's table is fitted to the compiled code.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Mutex, PoisonError};

use crate::program::escaping::{Escaper, Guard};

/// A place in a template, as `file:line:column`.
pub type Site = &'static str;

/// The runs of a template, or of one piece in it.
#[derive(Debug, Default)]
pub struct Table {
    /// In reading order.
    pub(super) runs: Vec<Run>,
    /// The places in its statements, in reading order.
    pub(super) sites: Vec<Site>,
    /// The same places, as the code has them. Empty if the table is the code's own.
    compiled_sites: Vec<Site>,
    /// The fingerprint of what the template changes in place.
    pub(super) shared: String,
}

/// What lies between two statements that cannot move, or between one and an end of its body.
#[derive(Debug, Default)]
pub(super) struct Run {
    pub steps: Vec<Step>,
    /// Pieces that the code has after those of the steps, for an edit to use.
    pub spares: Vec<(Key, Table)>,
    /// The statement after it. None at the end of a body.
    pub end: Option<Key>,
    /// How that statement prints, if it does.
    pub print: Option<(Escaper, Site)>,
}

/// One thing to do in a run.
#[derive(Debug)]
pub enum Step {
    /// Writes static text.
    Text(String),
    /// Takes a guard's step.
    Guard(Guard, Site),
    /// Runs a tag that changes nothing for the tags after it, and so can be moved, repeated or left out.
    Piece {
        /// Which of the run's pieces in the code it is.
        number: usize,
        /// What it does.
        key: Key,
        /// What is inside it.
        table: Table,
    },
}

/// What a tag does, and where it stands.
#[derive(Clone, Debug)]
pub struct Key {
    pub(super) fingerprint: String,
    pub(super) site: Site,
    /// Whether it only starts a scope, and so is not what a message should point to.
    pub(super) opens_scope: bool,
}

/// An edit that needs a rebuild.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// The code lacks the tag that is here.
    New(Site),
    /// The code cannot do without the tag that was here.
    Gone(Site),
    /// The code copies other lists than it would have to, and this is the template's first tag.
    Shared(Site),
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::New(site) => write!(f, "{site}: this tag is new or changed, or has moved too far"),
            Self::Gone(site) => write!(f, "{site}: the tag that was compiled from here is changed or gone"),
            Self::Shared(site) => write!(f, "{site}: the lists that this template changes in place are others now"),
        }
    }
}

impl Table {
    /// The steps of a run.
    pub fn steps(&self, run: usize) -> &[Step] {
        &self.runs[run].steps
    }

    /// The escaper and the place of the print that follows a run.
    pub fn print(&self, run: usize) -> Option<&(Escaper, Site)> {
        self.runs[run].print.as_ref()
    }

    /// Where a place that the code names is now.
    pub fn site(&self, compiled: Site) -> Site {
        self.compiled_sites.iter().position(|site| *site == compiled).map_or(compiled, |found| self.sites[found])
    }

    /// Points the table of an edit at the code whose own table is `compiled`.
    pub fn fit(&mut self, compiled: &Self) -> Result<(), Change> {
        self.check_ends(compiled)?;
        for (run, compiled) in self.runs.iter_mut().zip(&compiled.runs) {
            run.fit(compiled)?;
        }
        if self.shared != compiled.shared {
            return Err(Change::Shared(compiled.first_site()));
        }
        self.compiled_sites.clone_from(&compiled.sites);
        Ok(())
    }

    /// Whether this has the statements of another form of its tag, and prints wherever that does.
    pub(super) fn has_statements_of(&self, other: &Self) -> bool {
        let prints = |(own, other): (&Run, &Run)| own.print.is_some() || other.print.is_none();
        other.check_ends(self).is_ok() && self.runs.iter().zip(&other.runs).all(prints)
    }

    /// Requires the same statements around the runs. A statement's fingerprint tells how many bodies it has.
    fn check_ends(&self, compiled: &Self) -> Result<(), Change> {
        let same = |a: &Run, b: &Run| a.end.as_ref().map(Key::text) == b.end.as_ref().map(Key::text);
        let equal = self.runs.iter().zip(&compiled.runs).take_while(|(a, b)| same(a, b)).count();
        if equal == self.runs.len() && equal == compiled.runs.len() {
            return Ok(());
        }
        let [new, old] = [self, compiled].map(|table| {
            let ends = table.runs[equal..].iter().filter_map(|run| run.end.as_ref());
            ends.filter(|key| !key.opens_scope)
        });
        Err(match (new.clone().next(), old.clone().next()) {
            (Some(new), _) if old.clone().all(|old| old.text() != new.text()) => Change::New(new.site),
            (_, Some(old)) if new.clone().all(|new| old.text() != new.text()) => Change::Gone(old.site),
            (new, old) => Change::New(new.or(old).map_or(self.first_site(), |key| key.site)),
        })
    }

    fn first_site(&self) -> Site {
        let mut keys = self.runs.iter().flat_map(|run| run.pieces().map(|(key, _)| key).chain(&run.end));
        keys.next().map_or("", |key| key.site)
    }
}

impl Key {
    fn text(&self) -> &str {
        &self.fingerprint
    }
}

impl Run {
    pub(super) fn pieces(&self) -> impl Iterator<Item = (&Key, &Table)> {
        let used = self.steps.iter().filter_map(|step| match step {
            Step::Piece { key, table, .. } => Some((key, table)),
            _ => None,
        });
        used.chain(self.spares.iter().map(|(key, table)| (key, table)))
    }

    fn fit(&mut self, compiled: &Self) -> Result<(), Change> {
        // Code that prints can leave its value unwritten, but not the other way round.
        if let (Some((_, site)), None) = (&self.print, &compiled.print) {
            return Err(Change::New(site));
        }
        let pieces: Vec<_> = compiled.pieces().collect();
        // Most pieces follow the one that they followed before, so the search starts there.
        let mut next = 0;
        for step in &mut self.steps {
            let Step::Piece { number, key, table } = step else { continue };
            let mut first_change = None;
            let mut alike = (next..pieces.len()).chain(0..next).filter(|found| pieces[*found].0.text() == key.text());
            let found = alike.find(|found| {
                let change = table.fit(pieces[*found].1).err();
                first_change = first_change.or(change);
                change.is_none()
            });
            *number = found.ok_or(first_change.unwrap_or(Change::New(key.site)))?;
            next = *number + 1;
        }
        Ok(())
    }
}

/// Keeps a place for the rest of the process, as an error may outlive the version that made it.
pub(super) fn keep(site: String) -> Site {
    static KEPT: Mutex<BTreeSet<Site>> = Mutex::new(BTreeSet::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    kept.get(site.as_str()).copied().unwrap_or_else(|| {
        let site = site.leak();
        kept.insert(site);
        site
    })
}
