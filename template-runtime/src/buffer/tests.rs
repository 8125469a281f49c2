//! The cursor at the edges of its allocation. Under valgrind or AddressSanitizer, a stray byte fails these too.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{Out, Sink};
use crate::escape::Set;
use crate::number::FloatStyle;

/// Makes the write at every distance from the end of the allocation, and expects no growth where the result fits.
fn check(expected: &str, write: impl Fn(&mut Out<'_, '_>)) {
    for capacity in 0..6 * expected.len() + 200 {
        let mut sink = Sink::new(String::with_capacity(capacity), "test");
        let mut out = Out::new(&mut sink);
        write(&mut out);
        out.finish().unwrap();
        let text = sink.take();
        assert_eq!(text, expected);
        assert!(capacity < text.len() || text.capacity() == capacity, "{capacity} grew for {expected:?}");
    }
}

fn constant(len: usize) -> String {
    ('a'..='z').cycle().take(len).collect()
}

#[test]
fn constants() {
    for text in (0..20).chain(115..135).map(constant) {
        check(&text, |out| out.text(&text));
        check(&text, |out| out.raw(&text));
    }
}

#[test]
fn values_between_constants() {
    let quotes = "\"".repeat(40) + &"é🦀".repeat(30);
    for (before, after) in [(0, 0), (1, 9), (3, 3), (4, 5), (5, 0), (130, 9), (9, 130)] {
        let (before, after) = (&constant(before), &constant(after));
        let around = |value: &str| format!("{before}{value}{after}");
        #[cfg(all(feature = "askama", feature = "json"))]
        check(&around("key"), |out| out.joined(before, "key", after));
        for n in [0, 42, 9999, 10_000, i64::MIN] {
            check(&around(&n.to_string()), |out| out.int(before, n, after));
        }
        for text in ["", "\"", &quotes[..40], &quotes] {
            check(&around(&text.replace('"', "&quot;")), |out| out.escaped(before, Set::All, text, after));
        }
    }
    for x in [-99_999_999.999_9, 0.1 + 0.2] {
        check(&x.to_string(), |out| out.float(x, FloatStyle::Shortest));
    }
}

#[test]
fn one_of_two_constants() {
    for (yes, no) in [(0, 1), (7, 8), (9, 0), (17, 32), (33, 2)] {
        let (yes, no) = (constant(yes), constant(no).to_uppercase());
        check(&yes, |out| out.either(true, &yes, &no));
        check(&no, |out| out.either(false, &yes, &no));
    }
}

#[test]
fn case_changed_in_place() {
    for set in [None, Some(Set::All)] {
        for text in [0, 1, 31, 32, 33, 70].map(constant) {
            let upper = text.to_uppercase();
            check(&upper, |out| {
                if !out.try_changed(set, &text, |byte| byte.to_ascii_uppercase()) {
                    out.raw(&upper);
                }
            });
            check("", |out| assert!(!out.try_changed(set, &format!("{text}é"), |byte| byte.to_ascii_uppercase())));
        }
    }
    check("", |out| assert!(!out.try_changed(Some(Set::Text), "a<", |byte| byte.to_ascii_uppercase())));
}

#[test]
#[cfg(all(feature = "askama", feature = "json"))]
fn text_that_needs_no_escape() {
    for text in [0, 1, 31, 32, 33, 70].map(constant) {
        let whole = format!("({text})");
        check(&whole, |out| {
            if !out.try_kept("(", Set::Script, &text, ")") {
                out.raw(&whole);
            }
        });
        check("", |out| assert!(!out.try_kept("(", Set::Script, &format!("{text}\u{2028}"), ")")));
    }
}

#[test]
fn a_cursor_is_harmless_after_a_panic_has_moved_its_buffer() {
    let long = constant(100_000);
    let mut sink = Sink::new(String::with_capacity(200), "test");
    let mut out = Out::new(&mut sink);
    out.text("before ");
    let grow_and_panic = |sink: &mut Sink<'_>| {
        sink.push(&long);
        panic!("on purpose");
    };
    assert!(catch_unwind(AssertUnwindSafe(|| out.with(grow_and_panic))).is_err());
    out.int(" after ", 1, ".");
    out.escaped("", Set::All, &long[..500], "");
    out.finish().unwrap();
    assert!(sink.take() == format!("before {long} after 1.{}", &long[..500]));
}
