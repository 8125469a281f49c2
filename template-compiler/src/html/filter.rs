//! Filtered bodies.
//!
//! A body is mostly escaped where it stands, and the filter works on the result. But a filter can undo the escaping of
//! a script, a style or a URL. So there, a body that amounts to one value is filtered first and escaped afterwards.

use super::escaper::Core;
use super::log::{Log, Printing};
use super::state::State;
use crate::program::{Stmt, StmtKind};
use crate::tree::PrintMode;

/// What a body holds, each including those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Contents {
    /// Escaped prints.
    Prints,
    Blanks,
    /// Text that means itself in any string or URL.
    Words,
    Anything,
}

impl Contents {
    pub fn of(body: &[Stmt]) -> Self {
        let mut prints = false;
        let contents = Self::widest(body, &mut prints);
        if prints { contents } else { Self::Anything }
    }

    fn widest(body: &[Stmt], prints: &mut bool) -> Self {
        let mut contents = Self::Prints;
        for stmt in body {
            contents = contents.max(match &stmt.kind {
                StmtKind::Text(text) if text.trim_ascii().is_empty() => Self::Blanks,
                StmtKind::Text(text) if text.chars().all(|c| c.is_alphanumeric() || " -_.,".contains(c)) => Self::Words,
                StmtKind::Print(print) if print.mode != PrintMode::Raw => {
                    *prints = true;
                    Self::Prints
                }
                StmtKind::Silent(_) | StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Fail(_) => Self::Prints,
                StmtKind::If(arms, otherwise) => {
                    Self::widest_of(arms.iter().map(|arm| &arm.1).chain([otherwise]), prints)
                }
                StmtKind::Switch(_, arms) => Self::widest_of(arms.iter().map(|arm| &arm.1), prints),
                StmtKind::Loop(repeat) => Self::widest_of([&repeat.body, &repeat.otherwise].into_iter(), prints),
                StmtKind::Capture { body, then: Some(_), .. } => Self::widest(body, prints),
                _ => Self::Anything,
            });
            if contents == Self::Anything {
                break;
            }
        }
        contents
    }

    fn widest_of<'p>(bodies: impl Iterator<Item = &'p Vec<Stmt>>, prints: &mut bool) -> Self {
        bodies.map(|body| Self::widest(body, prints)).max().unwrap_or(Self::Prints)
    }

    /// Whether a body with these contents is one value in `state`.
    pub fn is_one_value(self, state: &State) -> bool {
        use Core::*;
        let Ok(escaper) = state.clone().print(Printing::ESCAPED, &mut Log::default()) else {
            return false;
        };
        self <= match escaper.core {
            Text | FirstLine | TextOnly | FirstLineOnly | Unsure | FirstLineUnsure | Attribute
                if escaper.layers.is_empty() =>
            {
                return false;
            }
            Comment | Cdata | Url | Image | Host | Href | Component | Query => Self::Words,
            CssUrl | CssImport | CssPath | CssQuery | CssParameters => Self::Words,
            JsString | JsStrict | CssString | CssStrict | CssValue => Self::Words,
            JsValue | JsSpaced | JsObject | Json => Self::Blanks,
            _ => Self::Prints,
        }
    }
}
