//! All that one compilation has asked of the files. While the answers hold, so does its result.
//!
//! That covers the files that were sought and not found, so a new file that hides an included one is an edit too.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use crate::limits::MAX_FILE_SIZE;
use crate::source::{Entry, Files};

/// A method of [`Files`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ask {
    /// [`Files::read`].
    Read,
    /// [`Files::entry`].
    Entry,
    /// [`Files::names`].
    Names,
    /// [`Files::identity`].
    Identity,
}

/// A question and its answer, as generated code holds them.
pub type Embedded = (Ask, &'static str, Result<&'static [u8], &'static str>);

type Question = (Ask, String);
type Answer = Result<Arc<[u8]>, String>;

/// Questions and their answers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot(pub(super) BTreeMap<Question, Answer>);

const FOLDER: &[u8] = b"folder";

fn ask(files: &dyn Files, (ask, path): &Question) -> Answer {
    let path = Path::new(path);
    let bytes = match ask {
        Ask::Read => files.read(path, MAX_FILE_SIZE + 1),
        Ask::Entry => match files.entry(path) {
            Some(entry) => Ok(if entry == Entry::Folder { FOLDER.into() } else { Vec::new() }),
            None => Err(io::ErrorKind::NotFound.into()),
        },
        Ask::Names => {
            let names = BTreeSet::from_iter(files.names(path));
            Ok(names.into_iter().flat_map(|name| (name + "/").into_bytes()).collect())
        }
        Ask::Identity => files.identity(path).map(|path| path.to_string_lossy().as_bytes().into()),
    };
    bytes.map(Arc::from).map_err(|error| error.to_string())
}

impl Snapshot {
    /// What generated code holds.
    pub fn embedded(all: &[Embedded]) -> Self {
        let entry = |&(ask, path, answer): &Embedded| ((ask, path.into()), answer.map(Arc::from).map_err(String::from));
        Self(all.iter().map(entry).collect())
    }

    /// Whether `files` still give these answers.
    pub fn holds(&self, files: &dyn Files) -> bool {
        self.0.iter().all(|(question, answer)| ask(files, question) == *answer)
    }

    /// The same questions, as `files` answer them.
    pub fn again(&self, files: &dyn Files) -> Self {
        Self(self.0.keys().map(|question| (question.clone(), ask(files, question))).collect())
    }

    /// Whether no question has another answer in `other`.
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.0.iter().all(|(question, answer)| other.0.get(question).is_none_or(|other| other == answer))
    }

    /// Adds the questions of `other` that this lacks, and tells whether there were any.
    pub fn add(&mut self, other: &Self) -> bool {
        let before = self.0.len();
        for (question, answer) in &other.0 {
            self.0.entry(question.clone()).or_insert_with(|| answer.clone());
        }
        self.0.len() > before
    }

    /// Whether a file is empty that was not in `before`.
    pub fn has_emptied(&self, before: &Self) -> bool {
        self.0.iter().any(|(question, answer)| {
            question.0 == Ask::Read && answer.as_deref() == Ok(&[]) && before.0.get(question) != Some(answer)
        })
    }

    /// A file that was sought in vain, and that was read for `before`.
    pub fn lost_since(&self, before: &Self) -> Option<&Path> {
        let mut sought = self.0.iter().filter(|(_, answer)| answer.is_err()).map(|((_, path), _)| path);
        sought.find(|&path| before.0.get(&(Ask::Read, path.clone())).is_some_and(Result::is_ok)).map(Path::new)
    }
}

/// Files that answer from the first snapshot that can, or else from other files, and note what they were asked.
pub struct Recorder<'a> {
    known: Vec<&'a Snapshot>,
    otherwise: &'a dyn Files,
    asked: Mutex<Snapshot>,
}

impl<'a> Recorder<'a> {
    /// Starts with nothing asked.
    pub fn new(known: Vec<&'a Snapshot>, otherwise: &'a dyn Files) -> Self {
        Self { known, otherwise, asked: Mutex::default() }
    }

    /// What was asked.
    pub fn finish(self) -> Snapshot {
        self.asked.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn answer(&self, kind: Ask, path: &Path) -> io::Result<Arc<[u8]>> {
        let mut asked = self.asked.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = asked.0.entry((kind, path.to_string_lossy().into())).or_insert_with_key(|question| {
            let known = self.known.iter().find_map(|snapshot| snapshot.0.get(question));
            known.cloned().unwrap_or_else(|| ask(self.otherwise, question))
        });
        answer.clone().map_err(io::Error::other)
    }

    fn text(&self, kind: Ask, path: &Path) -> io::Result<String> {
        Ok(String::from_utf8_lossy(&self.answer(kind, path)?).into())
    }
}

impl Files for Recorder<'_> {
    fn read(&self, path: &Path, limit: usize) -> io::Result<Vec<u8>> {
        self.answer(Ask::Read, path).map(|bytes| bytes[..bytes.len().min(limit)].into())
    }

    fn entry(&self, path: &Path) -> Option<Entry> {
        self.answer(Ask::Entry, path).ok().map(|kind| if *kind == *FOLDER { Entry::Folder } else { Entry::File })
    }

    fn names(&self, folder: &Path) -> Vec<String> {
        self.text(Ask::Names, folder).unwrap_or_default().split_terminator('/').map(String::from).collect()
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        self.text(Ask::Identity, path).map(PathBuf::from)
    }
}
