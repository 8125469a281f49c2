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
