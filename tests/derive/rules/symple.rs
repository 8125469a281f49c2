use std::net::Ipv4Addr;

use crate::inline::check;

#[test]
fn equality_is_of_printed_text() {
    check!("symple": r#"?[$f == $n]{y}?[$ip == "10.0.0.1"]{y}?[$on == "True"]{y}?[$f == "3.0"]{y}{n}?[$ip == "10.0.0"]{y}{n}"#
        => "yyynn", f: f64 = 3.0, n: u8 = 3, on: bool = true, ip: Ipv4Addr = Ipv4Addr::new(10, 0, 0, 1));
}

#[test]
fn only_numbers_have_an_order() {
    check!("symple": "?[$s > 1]{y}{n}?[$s <= 1]{y}{n}?[$on >= 0]{y}{n}?[$big > 1.5]{y}{n}" => "nnny",
        s: &'static str = "5", on: bool = true, big: u128 = u128::MAX);
}

#[test]
fn the_nul_character_is_false_and_text_that_holds_it_is_true() {
    check!("symple": "?[$c]{y}{n}?[$s]{y}{n}" => "ny", c: char = '\0', s: &'static str = "\0");
}

#[test]
fn counting_needs_no_fields() {
    struct Plain;
    check!("symple": "#$list #$text [#$one]" => "2 2 []", list: Vec<Plain> = vec![Plain, Plain], text: &'static str = "😀é", one: Plain = Plain);
}
