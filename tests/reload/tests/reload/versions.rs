//! A render never mixes two versions.

use std::fmt::{self, Display};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{fs, panic, thread};

use template_runtime::Template;

use crate::File;

/// Runs when it is printed, and prints nothing.
struct Action<'a>(&'a dyn Fn());

impl Display for Action<'_> {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0();
        Ok(())
    }
}

#[test]
fn an_edit_during_a_render_waits_for_the_next() {
    #[derive(Template)]
    #[template(path = "nested/outer.html")]
    struct Outer<'a> {
        first: First,
        editor: Action<'a>,
        second: Second,
    }

    #[derive(Template)]
    #[template(path = "nested/first.html")]
    struct First;

    #[derive(Template)]
    #[template(path = "nested/second.html")]
    struct Second;

    let [first, second, shared] = ["first", "second", "shared"].map(|name| File::at(&format!("nested/{name}.html")));
    let render = |edit: &dyn Fn()| Outer { first: First, editor: Action(edit), second: Second }.to_string();
    let edit_both = || {
        first.write("a2");
        shared.write("s2");
    };
    assert_eq!(render(&edit_both), "s1a1a1b1s1");
    assert_eq!(render(&|| second.replace("b1", "b2")), "s2a2a2b1s2");
    assert_eq!(render(&|| {}), "s2a2a2b2s2");
}

#[test]
fn a_page_that_keeps_its_last_good_version_has_one_version_of_a_shared_file() {
    #[derive(Template)]
    #[template(path = "stuck/outer.html")]
    struct Outer {
        inner: Inner,
    }

    #[derive(Template)]
    #[template(path = "stuck/inner.html")]
    struct Inner;

    let [outer, inner, shared] = ["outer", "inner", "shared"].map(|name| File::at(&format!("stuck/{name}.html")));
    outer.write("{{");
    shared.write("new");
    assert_eq!([Outer { inner: Inner }.to_string(), Inner.to_string()], ["oldold", "new"]);
    outer.replace("{{inner}}", " {{inner}}");
    inner.write("{{");
    shared.write("newer");
    assert_eq!([Outer { inner: Inner }.to_string(), Inner.to_string()], ["newer newer", "new"]);
}

#[test]
fn a_panic_ends_the_render() {
    #[derive(Template)]
    #[template(path = "panics/page.html")]
    struct Page<'a> {
        value: Action<'a>,
    }

    let page = File::at("panics/page.html");
    assert!(panic::catch_unwind(|| Page { value: Action(&|| panic::resume_unwind(Box::new(()))) }.render()).is_err());
    page.replace("old", "new");
    assert_eq!(Page { value: Action(&|| {}) }.to_string(), "new ");
}

#[test]
fn a_file_that_is_created_and_then_written_is_not_taken_for_empty() {
    #[derive(Template)]
    #[template(path = "saving/page.html")]
    struct Page;

    let page = File::at("saving/page.html");
    page.remove();
    assert_eq!(Page.to_string(), "old");
    page.write("");
    thread::scope(|scope| {
        let render = scope.spawn(|| Page.to_string());
        thread::sleep(Duration::from_millis(20));
        page.write("new");
        assert_eq!(render.join().unwrap(), "new");
    });
}

#[test]
fn many_threads_see_whole_versions_in_order() {
    #[derive(Template)]
    #[template(path = "threads/page.html")]
    struct Page {
        rows: [Row; 3],
    }

    #[derive(Template)]
    #[template(path = "threads/row.html")]
    struct Row;

    /// The version of the page, and that of its rows.
    fn versions() -> (u32, u32) {
        let text = Page { rows: [Row, Row, Row] }.to_string();
        let numbers: Vec<u32> = text.split(' ').map(|number| number.parse().expect(&text)).collect();
        let (page, row) = (numbers[0], numbers[2]);
        assert_eq!(numbers, [page, page, row, page, row, page, row, page]);
        (page, row)
    }

    let (page, row) = (File::at("threads/page.html"), File::at("threads/row.html"));
    let is_done = AtomicBool::new(false);
    assert_eq!(versions(), (0, 0));
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                let mut before = (0, 0);
                while !is_done.load(Ordering::Relaxed) {
                    let now = versions();
                    assert!(now.0 >= before.0 && now.1 >= before.1, "{now:?} after {before:?}");
                    before = now;
                }
            });
        }
        // One file is emptied and written again, and the other is replaced.
        let editor = scope.spawn(|| {
            for version in 1..100 {
                page.replace("0", &version.to_string());
                let saved = row.path.with_extension("saved");
                fs::write(&saved, version.to_string()).unwrap();
                fs::rename(saved, &row.path).unwrap();
                assert_eq!(versions(), (version, version));
            }
        });
        let edited = editor.join();
        is_done.store(true, Ordering::Relaxed);
        edited.unwrap();
    });
}
