use std::collections::HashMap;

use crate::inline::check;

#[test]
fn only_six_values_are_false() {
    check!("xtemplate": r#"{{#each([0, 0 / 0, "", null, undefined, false, "0", [], {}, -1])}}{{ !this ? "n" : "y" }}{{/each}}"#
        => "nnnnnnyyyy");
}

#[test]
fn integers_stay_exact_beyond_i64_and_then_become_floats() {
    check!("xtemplate": "{{ max + 1 }} {{ big - 1 }} {{ big / 5 }} {{ min / -1 }} {{ -min }} {{ huge * 2 }} {{ max - big }}"
        => "9223372036854775808 18446744073709551614 3689348814741910323 9223372036854775808 9223372036854775808 \
            6.80564733841877e+38 -9223372036854775808",
        max: i64 = i64::MAX, min: i64 = i64::MIN, big: u64 = u64::MAX, huge: u128 = u128::MAX);
    check!("xtemplate": "{{ odd === float }} {{ odd > float }} {{ big < 1 / 0 }} {{ big >= 0 / 0 }}" => "false true true false",
        odd: i64 = (1 << 53) + 1, float: f64 = 9007199254740992.0, big: u64 = u64::MAX);
}

#[test]
fn arithmetic_converts_and_plus_joins() {
    check!("xtemplate": r#"{{ " 6 " * "0x10" }} {{ "6px" - 1 }} {{ "" - 1 }} {{ true + null }} {{ 1 + undefined }} {{ 1 / 0 }}"#
        => "96 NaN -1 1 NaN Infinity");
    check!("xtemplate": r#"{{ 1 + "1" }} {{ list + 1 }} {{ "" + none }} {{ "" + undefined }} {{ small + 0 }}"#
        => "11 4,51 null undefined 0.1", list: Vec<u8> = vec![4, 5], none: Option<u8> = None, small: f32 = 0.1);
}

#[test]
fn text_is_measured_and_ordered_by_utf16_units() {
    check!("xtemplate": r#"{{ face.length }} {{ face < "\uFFFD" }} {{ "10" < "9" }} {{ "10" < 9 }} {{ face[2] }}"#
        => "3 true true false é", face: &'static str = "😀é");
}

#[test]
fn a_collection_equals_only_itself() {
    check!("xtemplate": "{{ set(a = [1]) }}{{ set(b = a, c = [1]) }}{{ a === b }} {{ a === c }} {{ x === x }} {{ x === y }}"
        => "true false true false", x: Vec<u8> = vec![1], y: Vec<u8> = vec![1]);
}

#[test]
fn integer_keys_come_first() {
    check!("xtemplate": r#"{{#each({z: 0, "10": 0, a: 0, "9": 0, "01": 0})}}{{xindex}} {{/each}}"# => "9 10 z a 01 ");
    check!("xtemplate": r#"{{ map[7] }}{{ map["7"] }}{{ map[7.0] }}{{ map["07"] }}{{ map[-7] }}"# => "xxx",
        map: HashMap<u8, char> = [(7, 'x')].into());
}

#[test]
fn a_shared_list_grows_and_shrinks_by_assignment() {
    check!("xtemplate": "{{ set(a = [1]) }}{{ set(b = a) }}{{ set(a[3] = 4) }}{{ b }} {{ set(a.length = 1) }}{{ b }}" => "1,,,4 1");
}
