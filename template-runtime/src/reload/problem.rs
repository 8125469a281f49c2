//! Why an edit does not show, and saying so once.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Mutex;

use template_compiler::reload::Change;
use template_compiler::{Disk, Files, Report};

use super::lock;

/// The causes that were reported and are not yet mended.
static REPORTED: Mutex<Vec<String>> = Mutex::new(Vec::new());

pub struct Problem {
    message: String,
    /// The same for all the templates that have the problem, by whichever way they reach its file.
    cause: String,
    pub needs_rebuild: bool,
}

impl Problem {
    pub fn rebuild(change: Change) -> Self {
        Self { message: format!("an edit needs a rebuild: {change}"), cause: change.to_string(), needs_rebuild: true }
    }

    /// What would fail a build too. `lost` is a file that has gone, perhaps with its folder and many others.
    pub fn mistake(reports: &[Report], disk: &Disk, lost: Option<&Path>) -> Self {
        let cause = match lost.and_then(|file| file.ancestors().filter(|path| disk.entry(path).is_none()).last()) {
            Some(gone) => format!("{:?}", disk.0.join(gone)),
            None => format!("{:?}", reports.first().map(|report| (&report.message, &report.place))),
        };
        Self { message: listed(reports), cause, needs_rebuild: false }
    }
}

pub fn listed(reports: &[Report]) -> String {
    reports.iter().map(Report::to_string).collect::<Vec<_>>().join("\n")
}

/// Notes that a template's problem has changed, and says the new one unless another template has.
pub fn report(before: Option<&Problem>, now: Option<&Problem>) {
    let mended = before.map(|problem| &problem.cause);
    if mended == now.map(|problem| &problem.cause) {
        return;
    }
    let mut reported = lock(&REPORTED);
    reported.retain(|cause| Some(cause) != mended);
    if let Some(Problem { message, cause, .. }) = now.filter(|problem| !reported.contains(&problem.cause)) {
        reported.push(cause.clone());
        // A closed stderr is no reason to fail a render.
        let _ = io::stderr().write_all(format!("template reload, keeping the last good page: {message}\n").as_bytes());
    }
}
