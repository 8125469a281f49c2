//! The derives of `template-runtime`, which documents and re-exports them.
#![allow(dead_code)]

mod diagnostic;
mod limits;
mod program;
mod rules;
mod source;
mod syntax;
mod tree;

mod html;
