//! Follows edits: refreshes the browser after one that needs no rebuild, and rebuilds and restarts after any other.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant, SystemTime};
use std::{env, io, iter, thread};

use axum::Router;
use axum::extract::Request;
use axum::middleware::map_response;
use axum::response::Response;
use notify::{Event, RecursiveMode, Watcher};
use tower_livereload::{LiveReloadLayer, Reloader};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// One save is several events.
const QUIET_TIME: Duration = Duration::from_millis(15);

#[derive(PartialEq)]
enum News {
    Template,
    Code,
    /// A page was served. It may be the first render of a template that was edited long before.
    Visit,
}

/// Starts to watch the app's files, and adds the script that refreshes a page.
pub fn follow_edits(app: Router) -> Result<Router, Box<dyn Error>> {
    let (edits, news) = mpsc::channel();
    let visits = edits.clone();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        let paths = event.into_iter().filter(|event| !event.kind.is_access()).flat_map(|event| event.paths);
        for edit in paths.filter_map(|path| classify(&path)) {
            let _ = edits.send(edit);
        }
    })?;
    watcher.watch(Path::new(ROOT), RecursiveMode::NonRecursive)?;
    for folder in ["src", "static", "templates"] {
        watcher.watch(&Path::new(ROOT).join(folder), RecursiveMode::Recursive)?;
    }

    let refresh = LiveReloadLayer::new()
        .reload_interval(Duration::from_millis(100))
        .request_predicate(|request: &Request| !request.headers().contains_key("x-fragment"));
    let (browser, program) = (refresh.reloader(), Program::running()?);
    thread::spawn(move || {
        let _watcher = watcher;
        follow(&news, &browser, &program);
    });
    let note_visit = map_response(move |response: Response| {
        let _ = visits.send(News::Visit);
        async { response }
    });
    Ok(app.layer(note_visit).layer(refresh))
}

/// None for an editor's own files.
fn classify(path: &Path) -> Option<News> {
    let name = path.file_name()?.to_string_lossy();
    let is_template = path.starts_with(Path::new(ROOT).join("templates"));
    (!name.starts_with(['.', '#']) && !name.ends_with('~')).then_some(if is_template {
        News::Template
    } else {
        News::Code
    })
}

fn follow(news: &Receiver<News>, browser: &Reloader, program: &Program) {
    let mut has_failed = false;
    while let Ok(first) = news.recv() {
        let all: Vec<News> = iter::once(first).chain(iter::from_fn(|| next_edit(news))).collect();
        let is_edit = all.iter().any(|news| *news != News::Visit);
        // After a failed build, any edit may be the cure, and nothing else is.
        let is_stale =
            if has_failed { is_edit } else { all.contains(&News::Code) || template_runtime::needs_rebuild() };
        if all.contains(&News::Template) && (has_failed || !is_stale) {
            browser.reload();
        }
        if is_stale {
            has_failed = !build();
            while next_edit(news).is_some() {
                while next_edit(news).is_some() {}
                has_failed = !build();
            }
            if !has_failed && let Err(error) = program.restart_if_rebuilt() {
                eprintln!("cannot restart: {error}");
            }
        }
    }
}

/// Waits a moment for a further edit.
fn next_edit(news: &Receiver<News>) -> Option<News> {
    let deadline = Instant::now() + QUIET_TIME;
    let next = || news.recv_timeout(deadline.checked_duration_since(Instant::now())?).ok();
    iter::from_fn(next).find(|news| *news != News::Visit)
}

/// The app goes on serving while this runs, and after it has failed.
fn build() -> bool {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--features", "reload", "--manifest-path"]).arg(Path::new(ROOT).join("Cargo.toml"));
    cargo.status().inspect_err(|error| eprintln!("cannot run cargo: {error}")).is_ok_and(|status| status.success())
}

struct Program {
    path: PathBuf,
    built: SystemTime,
}

impl Program {
    fn running() -> io::Result<Self> {
        let path = env::current_exe()?;
        Ok(Self { built: path.metadata()?.modified()?, path })
    }

    /// Becomes the new program. The browser refreshes when it finds the server again.
    fn restart_if_rebuilt(&self) -> io::Result<()> {
        if self.path.metadata()?.modified()? == self.built {
            return Ok(());
        }
        cfg_select! {
            unix => Err(std::os::unix::process::CommandExt::exec(Command::new(&self.path).args(env::args_os().skip(1)))),
            _ => Err(io::ErrorKind::Unsupported.into()),
        }
    }
}
