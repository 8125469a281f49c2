//! What the states tell the analysis as they read text and pass prints.

use super::escaper::{Check, Escaper};

/// A place in the program: a byte of a node's text, or the start of any other node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Region {
    pub node: usize,
    pub offset: usize,
}

/// A reason to fail the build, and how to mend it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Problem {
    pub message: &'static str,
    pub help: &'static str,
}

/// The escaper for a print in one state.
pub type Choice = Result<Escaper, &'static Problem>;

/// What is known of a print.
#[derive(Clone, Copy, Debug)]
pub struct Printing {
    pub raw: bool,
    /// Whether static text follows that cannot join the value's last characters into `-->` or `]]>`.
    pub quiet_after: bool,
    /// Whether a quote follows.
    pub quote_after: bool,
}

/// An end of a region: a name or an attribute value, which is known by the site where it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edge {
    Start,
    End,
}

#[derive(Default)]
pub struct Log {
    /// What is being read.
    pub at: Region,
    /// The checks that regions need.
    pub needs: Vec<(Region, Check)>,
    /// If wanted: the offset of each edge that was passed, with its region.
    pub edges: Option<Vec<(usize, Edge, Region)>>,
    /// Set by a print that stands inside a token, where an empty value leaves another state than a full one does.
    pub empty_differs: bool,
    pub problem: Option<&'static Problem>,
}

const NESTED_CHECK: Problem = Problem {
    message: "a name or URL that is made of several pieces cannot be checked inside `srcdoc`",
    help: "make the inner page a template of its own, and print that as the whole of `srcdoc`",
};

impl Log {
    /// Asks for a check of `region`. Only a page inside an attribute has no regions.
    pub fn need(&mut self, region: Option<Region>, check: Check) {
        match region {
            Some(region) => self.needs.push((region, check)),
            None => self.problem = Some(&NESTED_CHECK),
        }
    }

    pub fn edge(&mut self, offset: usize, edge: Edge, region: Region) {
        if let Some(edges) = &mut self.edges {
            edges.push((offset, edge, region));
        }
    }
}

impl Printing {
    pub const RAW: Self = Self { raw: true, quiet_after: false, quote_after: false };
}
