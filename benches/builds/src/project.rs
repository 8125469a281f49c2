//! A generated crate, and the processor time that Cargo spends on it.

use std::fs;
use std::path::{Path, PathBuf};

use report::cargo;

/// How often each build is timed, with the crates taking turns. The best time counts, as one can be a third off.
pub const ROUNDS: usize = 5;

/// The folder of the benchmarks' workspace.
pub fn benches() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Engine {
    Ours,
    Askama,
    /// Ours, on Askama's files.
    Moved,
}

impl Engine {
    /// The line that brings the derive and its trait into scope.
    pub fn import(self) -> &'static str {
        match self {
            Self::Ours => "use template_runtime::Template;\n",
            Self::Askama => "use askama::Template;\n",
            Self::Moved => "use template_runtime::askama::Template;\n",
        }
    }

    /// The folder of the template files in its syntax.
    pub fn folder(self) -> &'static str {
        match self {
            Self::Ours => "ours",
            Self::Askama | Self::Moved => "jinja",
        }
    }
}

/// A binary crate. All share one target folder, so that their dependencies are built once.
pub struct Project {
    name: String,
    folder: PathBuf,
}

impl Project {
    pub fn new(name: &str, engine: Engine, json: bool) -> Self {
        let project = Self { name: name.into(), folder: benches().join("target/builds").join(name) };
        let runtime = benches().join("../template-runtime");
        let dependencies = match engine {
            Engine::Ours if json => {
                format!("template-runtime = {{ path = {runtime:?}, features = [\"json\"] }}\nserde_json = \"1\"")
            }
            Engine::Ours => format!("template-runtime = {{ path = {runtime:?} }}"),
            Engine::Moved => format!("template-runtime = {{ path = {runtime:?}, features = [\"askama\"] }}"),
            Engine::Askama => r#"askama = "0.16""#.into(),
        };
        let package = format!("[workspace]\n\n[package]\nname = {name:?}\nedition = \"2024\"");
        project.write("Cargo.toml", &format!("{package}\n\n[dependencies]\n{dependencies}\n"));
        project.write("Cargo.lock", &fs::read_to_string(benches().join("Cargo.lock")).unwrap());
        project.write(".cargo/config.toml", "[build]\ntarget-dir = \"../target\"\n");
        project
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.folder.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// The seconds of processor time that a Cargo command takes, with all that it starts.
    pub fn cargo(&self, arguments: &[&str]) -> f64 {
        let before = clock();
        cargo(&self.folder, arguments);
        clock() - before
    }

    /// Builds the dependencies for a later `command`, which must follow a new `src/main.rs`.
    pub fn prepare(&self, command: &str, profile: &str) {
        self.write("src/main.rs", "fn main() {}\n");
        self.cargo(&[command, "--profile", profile]);
    }

    /// Times `command` on the whole crate, with nothing left of its earlier builds.
    pub fn afresh(&self, command: &str, profile: &str) -> f64 {
        self.cargo(&["clean", "--profile", profile, "--package", &self.name]);
        self.cargo(&[command, "--profile", profile])
    }

    /// What the program prints.
    pub fn run(&self) -> String {
        cargo(&self.folder, &["run"])
    }
}

/// The processor time of all child processes that have ended.
#[cfg(unix)]
fn clock() -> f64 {
    // SAFETY: `rusage` holds only integers, so zeros are a valid one, and `getrusage` writes only within it.
    let (status, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage), usage)
    };
    assert_eq!(status, 0, "getrusage failed");
    [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum()
}

/// Other systems keep no such sum, so the wall clock stands in.
#[cfg(not(unix))]
fn clock() -> f64 {
    std::time::UNIX_EPOCH.elapsed().unwrap().as_secs_f64()
}
