//! Mistakes in a template, as the stages find them.

use crate::position::Pos;

/// One mistake.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub pos: Option<Pos>,
    pub message: String,
    pub help: Option<String>,
    /// A second place, and the words that lead up to it.
    pub note: Option<(Pos, &'static str)>,
}

impl Diagnostic {
    pub fn new(pos: Pos, message: impl Into<String>) -> Self {
        Self { pos: Some(pos), ..Self::unplaced(message) }
    }

    pub fn unplaced(message: impl Into<String>) -> Self {
        Self { pos: None, message: message.into(), help: None, note: None }
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Names a second place, after words such as "the block opens at".
    pub fn note(mut self, words: &'static str, pos: Pos) -> Self {
        self.note = Some((pos, words));
        self
    }

    /// Sets the help to "did you mean", if one of `known` is close to `name`.
    pub fn suggest<'a>(self, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match closest(name, known.into_iter().filter(|known| *known != name)) {
            Some(similar) => self.help(format!("did you mean `{similar}`?")),
            None => self,
        }
    }
}

/// The one of `known` that `name` is most likely a slip for, if any is close. Letter case is no distance.
pub fn closest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let length = name.chars().count();
    let allowed = if length < 3 { 0 } else { length / 3 };
    known
        .into_iter()
        .filter(|known| known.chars().count().abs_diff(length) <= allowed)
        .map(|known| (strsim::osa_distance(&name, &known.to_lowercase()), known))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, known)| known)
}
