use std::collections::HashMap;

use super::fails;
use crate::inline::check;

#[test]
fn the_values_choose_how_equality_compares() {
    check!("smarttpl": "{'x' == true} {'5.0' == 5} {'5x' == 5} {'5.0' == '5'} {$none == 0} {$none == ''} {'' == 0}"
        => "true true false false true true false", none: Option<u8> = None);
    check!("smarttpl": "{'b' > 'a'} {'b' >= 'a'} {'2.5kg' > 2}" => "false true true");
}

#[test]
fn anything_counts_as_a_number() {
    check!("smarttpl": "{'1.5x' + '2'} {'x' + true} {$list + 1} {1 / 3} {-7.9 % 2} {-0.000001}[{$list}]" => "3.5 1 1 0.33333 -1 0[]",
        list: Vec<u8> = vec![4]);
}

#[test]
fn overflow_and_zero_divisors_fail() {
    fails!("smarttpl": "{$n * 2}" => "overflow", n: i64 = i64::MAX);
    fails!("smarttpl": "{1 / 'x'}" => "division by zero");
    fails!("smarttpl": "{1 % 0}" => "division by zero");
}

#[test]
fn maps_loop_in_key_order() {
    check!("smarttpl": "{foreach $a as $k => $v}{$k} {/foreach}{foreach $b as $k => $v}{$k} {/foreach}" => "-1 9 10 10 9 B a ",
        a: HashMap<i8, u8> = [(10, 0), (9, 0), (-1, 0)].into(),
        b: HashMap<&'static str, u8> = [("a", 0), ("B", 0), ("9", 0), ("10", 0)].into());
}
