//! The ways to run a render, and what each leaves behind when the data or the writer fails.

use std::cell::Cell;
use std::error::Error as _;
use std::fmt::{self, Display};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use template_runtime::Template;

#[derive(Template)]
#[template(source = "<ul>\n{{#each(items)}}<li>{{this}}</li>{{/each}}\n</ul>")]
struct List<'a> {
    items: Vec<&'a dyn Display>,
}

/// Takes a few bytes at a time, up to its limit, and then fails.
struct Narrow {
    bytes: Vec<u8>,
    limit: usize,
    failures: usize,
}

impl Narrow {
    fn new(limit: usize) -> Self {
        Self { bytes: Vec::new(), limit, failures: 0 }
    }
}

impl io::Write for Narrow {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let len = bytes.len().min(7).min(self.limit - self.bytes.len());
        if len == 0 {
            self.failures += 1;
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        self.bytes.extend(&bytes[..len]);
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn every_way_to_render_gives_the_same_text() {
    for count in [0, 1, 50, 3000, 30_000] {
        let text = "é<🦀&".repeat(count);
        let item = format!("<li>{}</li>", "é&lt;🦀&amp;".repeat(count));
        let (list, expected) =
            (List { items: vec![&text, &1.5, &text] }, format!("<ul>\n{item}<li>1.5</li>{item}\n</ul>"));

        assert!(list.render().unwrap() == expected);
        assert!(list.to_string() == expected);

        let mut string = "kept ".to_owned();
        list.render_into(&mut string).unwrap();
        assert!(string == format!("kept {expected}"));

        let mut writer = Narrow::new(usize::MAX);
        list.write_to(&mut writer).unwrap();
        assert!(writer.bytes == expected.as_bytes());
    }
}

#[test]
fn display_honours_width_and_precision() {
    let list = List { items: vec![] };
    assert_eq!(format!("{list:*>13}|{list:.3}"), "**<ul>\n\n</ul>|<ul");
}

#[test]
fn a_failing_display_is_an_error_at_its_line_and_leaves_the_string_alone() {
    let failing = fmt::from_fn(|f| f.write_str(&"long".repeat(10_000)).and(Err(fmt::Error)));
    let list = List { items: vec![&"fine", &failing] };
    assert_eq!(list.render().unwrap_err().line(), 2);
    assert_eq!(list.write_to(io::sink()).unwrap_err().line(), 2);

    let mut string = "kept é".to_owned();
    assert!(list.render_into(&mut string).is_err());
    assert_eq!(string, "kept é");
}

#[test]
fn a_panicking_display_leaves_the_string_alone() {
    let panicking = fmt::from_fn(|f| {
        f.write_str(&"long".repeat(10_000))?;
        panic!("on purpose")
    });
    let mut string = "kept é".to_owned();
    assert!(catch_unwind(AssertUnwindSafe(|| List { items: vec![&panicking] }.render_into(&mut string))).is_err());
    assert_eq!(string, "kept é");
}

#[test]
fn a_failing_writer_gets_a_prefix_and_stops_the_render() {
    let printed = Cell::new(0);
    let item = fmt::from_fn(|f| {
        printed.set(printed.get() + 1);
        f.write_str("é & more")
    });
    let list = List { items: vec![&item; 50_000] };
    let whole = list.render().unwrap();
    for limit in [0, 1, 50_001, whole.len() - 1] {
        printed.set(0);
        let mut writer = Narrow::new(limit);
        let error = list.write_to(&mut writer).unwrap_err();
        assert_eq!(error.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(), io::ErrorKind::BrokenPipe);
        assert!(writer.bytes == whole.as_bytes()[..limit]);
        assert_eq!(writer.failures, 1);
        assert!(printed.get() < limit / 20 + 4000, "{} items for {limit} bytes", printed.get());
    }
}

#[test]
fn a_failing_writer_stops_a_display_without_end() {
    let endless = fmt::from_fn(|f| std::iter::repeat("<more>").try_for_each(|piece| f.write_str(piece)));
    assert!(List { items: vec![&endless] }.write_to(Narrow::new(100_000)).is_err());
}

#[test]
fn a_buffered_writer_that_is_given_away_still_reports_its_failure() {
    assert!(List { items: vec![] }.write_to(io::BufWriter::new(Narrow::new(3))).is_err());
}

#[test]
fn recursion_through_a_display_is_an_error() {
    struct Mirror;

    impl Display for Mirror {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            List { items: vec![&Mirror] }.fmt(f)
        }
    }

    let render = || List { items: vec![&Mirror] }.render();
    assert!(std::thread::Builder::new().stack_size(2 << 20).spawn(render).unwrap().join().unwrap().is_err());
}
