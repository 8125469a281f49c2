//! Every limit on what a build accepts. Each is far above real use, and keeps bad input from overflowing the stack or
//! hanging the build.

/// Blocks open at once in one file.
pub const MAX_NESTING: usize = 100;

/// Statements inside one another, counting through includes, layouts and macros.
pub const MAX_LINKED_DEPTH: usize = 400;

/// Levels in one expression. A bracket is a level, and so is each link of a chain such as `a + b + c` or `a.b.c`.
pub const MAX_EXPRESSION_DEPTH: usize = 200;

/// Bytes in one file.
pub const MAX_FILE_SIZE: usize = 16 << 20;

/// Statements in a template once its includes, layouts and macros are put in place.
pub const MAX_EXPANSION: usize = 200_000;

/// Bytes of text in a template once its includes, layouts and macros are put in place.
pub const MAX_EXPANDED_TEXT: usize = 64 << 20;

/// Includes, layouts and macro calls inside one another, not counting recursion at render time.
pub const MAX_INCLUDE_DEPTH: usize = 100;
