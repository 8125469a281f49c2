//! Runs the benchmarks and prints their results.
//!
//! `cargo run --release -- [SECTION]... [--write]` runs the named sections, or all. `--write` also puts the results
//! into `docs/performance.md`.

mod chart;
mod speed;
mod timing;

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, thread};

use report::cargo;
use report::table::Table;

/// The result of one benchmark.
struct Section {
    text: String,
    chart: Option<String>,
}

impl From<String> for Section {
    fn from(text: String) -> Self {
        Self { text, chart: None }
    }
}

impl From<Table> for Section {
    fn from(table: Table) -> Self {
        table.to_string().into()
    }
}

type Benchmark = fn() -> Section;

const SECTIONS: [(&str, Benchmark); 11] = [
    ("machine", machine),
    ("peers", speed::peers),
    ("tags", speed::tags),
    ("vectors", speed::vectors),
    ("syntaxes", speed::syntaxes),
    ("askama", speed::moved),
    ("json", speed::json),
    ("scaling", speed::scaling),
    // A program of its own, so that its counting allocator slows nothing here.
    ("memory", || cargo(root(), &["run", "--release", "--bin", "memory"]).into()),
    ("site", || cargo(root(), &["run", "--package", "builds", "--", "site"]).into()),
    ("builds", || cargo(root(), &["run", "--package", "builds", "--", "copies"]).into()),
];

fn main() -> ExitCode {
    let (flags, wanted): (Vec<_>, Vec<_>) = env::args().skip(1).partition(|argument| argument == "--write");
    let names = SECTIONS.map(|(name, _)| name);
    if cfg!(debug_assertions) || wanted.iter().any(|name| !names.contains(&name.as_str())) {
        eprintln!("usage: cargo run --release -- [{}]... [--write]", names.join(" | "));
        return ExitCode::FAILURE;
    }
    for (name, run) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            let section = run();
            println!("## {name}\n\n{}", section.text);
            if !flags.is_empty() {
                publish(name, &section);
            }
        }
    }
    ExitCode::SUCCESS
}

/// Replaces what stands between `<!-- name -->` and `<!-- /name -->` in the manual.
fn publish(name: &str, section: &Section) {
    let path = root().join("../docs/performance.md");
    let manual = fs::read_to_string(&path).unwrap();
    let (open, close) = (format!("<!-- {name} -->"), format!("<!-- /{name} -->"));
    let (Some((before, _)), Some((_, after))) = (manual.split_once(&open), manual.split_once(&close)) else {
        panic!("{} has no {open} and {close}", path.display());
    };
    fs::write(&path, format!("{before}{open}\n{}\n{close}{after}", section.text)).unwrap();
    if let Some(chart) = &section.chart {
        fs::write(path.with_extension("svg"), chart).unwrap();
    }
}

fn machine() -> Section {
    let cpu_info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let cpu = |key: &str| {
        let mut entries = cpu_info.lines().filter_map(|line| line.split_once(':'));
        entries.find(|entry| entry.0.trim() == key).map_or("unknown", |entry| entry.1.trim())
    };
    let lock = fs::read_to_string(root().join("Cargo.lock")).unwrap();
    let peers = ["Sailfish", "Askama", "MiniJinja", "Tera"].map(|peer| {
        let (_, rest) = lock.split_once(&format!("name = \"{}\"\nversion = \"", peer.to_lowercase())).unwrap();
        format!("{peer} {}", rest.split_once('"').unwrap().0)
    });
    let rust = cargo(root(), &["--version"]);
    format!(
        "- {} (family {}, model {}), {} cores, {} on {}\n- Rust {}; {}\n",
        cpu("model name"),
        cpu("cpu family"),
        cpu("model"),
        thread::available_parallelism().map_or(1, usize::from),
        env::consts::OS,
        env::consts::ARCH,
        rust.split(' ').nth(1).unwrap(),
        peers.join(", "),
    )
    .into()
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}
