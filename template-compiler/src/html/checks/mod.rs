//! What the tests and the fuzz targets check the analysis with.

#[cfg(test)]
pub(super) mod minified;
pub(super) mod oracle;
pub(super) mod sketch;

pub use oracle::check as compare_with_html5ever;

/// Runs the analysis on a program in the notation of its tests. An error must have a place and advice.
pub fn analyse(sketch: &str) {
    assert!(sketch::analyse(sketch).err().is_none_or(|error| error.pos.is_some() && error.help.is_some()));
}
