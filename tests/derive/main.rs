//! Tests through the derive, as a user would write them.

mod escaping;
mod encodings;
mod inline;
mod minx;
mod mixing;
mod sly;
mod smarttpl;
mod symple;
mod xtemplate;
//! The derive, as a user meets it.
#![forbid(unsafe_code)]

mod calls;
mod data;
mod enums;
mod fields;
mod fragments;
mod inline;
mod linking;
mod recursion;
mod variables;
mod output;
