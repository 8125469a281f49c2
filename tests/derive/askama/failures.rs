//! What would panic in Rust ends the render, with its place.

use std::collections::HashMap;
use std::error::Error as _;
use std::io;

use template_runtime::askama::{Error, Template};

use crate::inline::try_render;

macro_rules! fails {
    ($source:tt => $message:expr $(, $($fields:tt)*)?) => {
        let error = try_render!([syntax = "askama", source = $source] $(, $($fields)*)?).unwrap_err();
        assert_eq!(error.to_string(), concat!("Page.source:", $message));
    };
}

fn small(n: u8) -> u8 {
    n
}

#[test]
fn arithmetic_is_checked() {
    fails!("\n{{ 1 / n }}" => "2:6: division by zero", n: u8 = 0);
    fails!("{{ n % 0 }}" => "1:6: division by zero", n: i64 = 1);
    fails!("{{ n - 1 }}" => "1:6: the result does not fit its number type", n: usize = 0);
    fails!("{{ -n }}" => "1:4: the result does not fit its number type", n: i8 = i8::MIN);
    fails!("{{ self::small(n) }}" => "1:16: the number does not fit the type that is needed here", n: u16 = 256);
}

#[test]
fn indexes_are_checked() {
    fails!("{{ list[2] }}" => "1:8: there is no item at the index 2 in a list of length 2", list: Vec<u8> = vec![1, 2]);
    fails!("{{ list[n] }}" => "1:8: there is no item at the index -1 in a list of length 1", list: Box<[u8]> = [1].into(), n: i8 = -1);
    fails!("{{ list[1..].len() }}" => "1:8: the range does not lie in a list of length 0", list: &'static [u8] = &[]);
    fails!("{{ word[..1] }}" => "1:8: the range does not lie between the characters of a text of 2 bytes", word: String = "é".into());
    fails!(r#"{{ map["a"] }}"# => "1:7: the map has no such key", map: HashMap<String, u8> = HashMap::new());
    fails!("{% for _ in 0..1 %}{{ loop.cycle(list) }}{% endfor %}" => "1:23: there are no items to cycle through", list: Vec<u8> = vec![]);
}

#[test]
fn unwrapping_is_checked() {
    fails!("{{ n.unwrap() }}" => "1:6: there is no value to unwrap: it is `None`", n: Option<u8> = None);
    fails!(r#"{{ list.first().expect("one") }}"# => "1:17: there is no value to unwrap: it is `None`", list: [u8; 0] = []);
    fails!("{{ n.unwrap() }}" => r#"1:6: there is no value to unwrap: it is `Err("no")`"#, n: Result<String, &'static str> = Err("no"));
    fails!("{{ n? }}" => "1:5: no", n: Result<String, String> = Err("no".into()));
}

#[derive(Template)]
#[template(source = "a{{ word.parse::<u8>()? }}")]
struct Parsed {
    word: &'static str,
}

#[test]
fn an_error_keeps_its_place_and_its_cause() {
    let error = Parsed { word: "x" }.render().unwrap_err();
    assert!(matches!(&error, Error::Render(inner) if inner.line() == 1));
    assert!(error.source().unwrap().is::<std::num::ParseIntError>());

    let full = Parsed { word: "1" }.write_into(&mut &mut [0u8; 1][..]).unwrap_err();
    assert_eq!(full.kind(), io::ErrorKind::WriteZero);
}
