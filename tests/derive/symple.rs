//! Symple's forms, escapes and conditions.

use std::collections::BTreeMap;

use crate::inline::check;

#[test]
fn signs_that_start_nothing_are_text() {
    check!("symple": r"a@b $9 ? [ #x ${n} } D:\tmp \" => r"a@b $9 ? [ #x ${n} } D:\tmp \");
    check!("symple": r"\$n \\$n \#$n \?[ \@[ ?[1]{{\}}" => r"$n \1 #1 ?[ @[ {}", n: u8 = 1);
}

#[test]
fn a_path_ends_where_no_name_follows() {
    check!("symple": "$größe. $größe.2 $[größe].cm" => "4. 4.2 4.cm", größe: u8 = 4);
}

#[test]
fn space_is_dropped_only_before_a_body() {
    check!("symple": "?[ 0 ]\n{a}\n{ b } {c} ?[1] {d} e @[ $x : $xs ] {$x} {f}" => " b  {c} d e 1 {f}", xs: [u8; 1] = [1]);
}

#[test]
fn equality_compares_text_and_order_compares_numbers() {
    check!("symple": r#"?[$n == "3"]{a}?[$n == 3.0]{b}?[$n >= 3.0]{c}?["$n" > 1]{d}?[-00.50 == "-0.50"]{e}?[03 == $n]{f}"# => "acef", n: u8 = 3);
    check!("symple": r#"?[!$n == "False"]{a}?[3 > 2 > 0]{b}?[1 || 0 && 0]{c}?["$zero"]{d}?[$zero]{e}"# => "acd", n: u8 = 3, zero: u8 = 0);
}

#[test]
fn a_nested_conditional_has_a_truth_and_a_text() {
    check!("symple": r#"?[?[1]{$off}]{a}?[?[1]{$off.}]{b}?[?[1]{$off} == "False"]{c}?[?[0]{x}]{d}?[?[1]{?[1]{$off}}]{e}"# => "bc", off: bool = false);
    check!("symple": "?[?[1]{$n} > 0]{a}{b}" => "b", n: u8 = 1);
}

#[test]
fn a_loop_in_an_operand_is_compared_unescaped() {
    check!(
        "symple": r#"@[$row:$rows]{?[?[1]{@[$x:$row]{$x}} == "<&"]{y}{n}?[?[1]{?[?[1]{@[$x:$row]{.}}]{$row}}]{+}}"# => "y+n+n",
        rows: [&'static str; 3] = ["<&", "a", ""],
    );
}

#[test]
fn maps_and_strings_can_be_counted_and_looped_over() {
    check!(
        "symple": "#$m @[$m:$m]{$m.Key:@[$c:$m.Value]{$c.}} #$m.ö [#$n]" => "1 ö:ä.b. 2 []",
        m: BTreeMap<&'static str, &'static str> = [("ö", "äb")].into(),
        n: u8 = 1,
    );
}
