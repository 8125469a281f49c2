//! Build times against Askama, on crates that are generated in `benches/target/builds/` and left there.
//!
//! `cargo run --package builds -- site [CRATE]...` builds a site of a real size, as the crates named or as all.
//! `cargo run --package builds -- copies` builds copies of the shop page.

mod copies;
mod project;
mod site;

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    let crates = site::CRATES.map(|site| site.name);
    match arguments[..] {
        ["site"] => print!("{}", site::measure(&crates)),
        ["site", ref wanted @ ..] if wanted.iter().all(|name| crates.contains(name)) => {
            print!("{}", site::measure(wanted));
        }
        ["copies"] => print!("{}", copies::measure()),
        _ => {
            eprintln!("usage: cargo run --package builds -- site [{}]... | copies", crates.join(" | "));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
