use super::{Row, rows};
use crate::inline::check;
use crate::rules::fails;

#[test]
fn positions_in_text_count_utf16_units() {
    check!("xtemplate": r#"{{s.slice(1, 3)}} {{s.substring(2, 0)}} {{s.substr(-2, 1)}} {{s.at(-1)}} {{s.charAt(2)}} [{{s.at(-9)}}]"#
        => "😀 a\u{FFFD} é a \u{FFFD} []", s: &'static str = "a😀éa");
    check!("xtemplate": r#"{{s.indexOf("a", 1)}} {{s.lastIndexOf("a", 3)}} {{s.charCodeAt(1)}} {{s.codePointAt(1)}} {{s.charCodeAt(9)}} {{s.startsWith("é", 3)}} {{s.endsWith("é", 4)}} {{s.includes("😀", 2)}} {{s.split("").length}}"#
        => "4 0 55357 128512 NaN true true false 5", s: &'static str = "a😀éa");
}

#[test]
fn text_is_built() {
    check!("xtemplate": r#"{{s.replace("x", "[$&$$$`]")}} {{s.replaceAll("x", "")}} {{s.split("x", 2)}} {{s.padEnd(8, "12")}} {{s.padStart(2)}} {{s.repeat(2.9)}} {{s.concat(1, null)}}"#
        => "a[x$a]bxc abc a,b axbxc121 axbxc axbxcaxbxc axbxc1null", s: &'static str = "axbxc");
    check!("xtemplate": "[{{s.trim().toUpperCase()}}|{{s.trimStart().toLowerCase()}}|{{s.trimEnd().valueOf()}}]"
        => "[SS ΟΣ|ß ος |\u{FEFF}ß ΟΣ]", s: &'static str = "\u{FEFF}ß ΟΣ ");
    fails!("xtemplate": r#"{{"a".repeat(-1)}}"# => "from 0 up");
}

#[test]
fn lists_change_in_place() {
    check!("xtemplate": "{{set(a = [3, 10, 2])}}{{set(b = a)}}{{a.push(7)}} {{a.unshift(0)}} {{a.pop()}} {{a.shift()}} \
                         {{void(a.sort())}}{{b}} {{void(a.reverse())}}{{b}} {{a.splice(1, 1, 5, 6)}} {{b}} \
                         {{void(a.copyWithin(0, 2))}}{{b}} {{void(a.fill(0, -2))}}{{b}}"
        => "4 5 7 0 10,2,3 3,2,10 2 3,5,6,10 6,10,6,10 6,10,0,0");
}

#[test]
fn lists_are_searched_and_copied() {
    check!("xtemplate": "{{a.toSorted()}} {{a.toReversed()}} {{a.toSpliced(0, 2, 9)}} {{a.with(-1, 0)}} {{a.lastIndexOf(2)}} \
                         {{a.indexOf(2, 1)}} {{a.hasOwnProperty(3)}} {{a.toString()}}"
        => "1,2,2 2,1,2 9,2 2,1,0 2 2 false 2,1,2", a: Vec<u8> = vec![2, 1, 2]);
    check!("xtemplate": r#"{{set(a = [1, [2, [3]], null, 0 / 0])}}{{a.flat().length}} {{a.join("-")}} {{a.includes(0 / 0)}} {{a.indexOf(0 / 0)}} {{a.concat([5], 6).length}}"#
        => "5 1-2,3--NaN true -1 6");
}

#[test]
fn picking_keeps_the_type_of_the_items() {
    check!("xtemplate": "{{#each(rows.slice(-3, -1).toReversed())}}{{this.id}}{{/each}} {{rows.at(-4).id}} [{{rows.at(-5).id}}]"
        => "32 1 []", rows: Vec<Row> = rows());
}

#[test]
fn numbers_round_from_their_exact_value() {
    check!("xtemplate": "{{#each([0.5, -1.5, 1.45, 8.345, 99.5, -0.04, 1e21, 0 / 0])}}{{this.toFixed()}}/{{this.toFixed(1)}} {{/each}}"
        => "1/0.5 -2/-1.5 1/1.4 8/8.3 100/99.5 -0/-0.0 1e+21/1e+21 NaN/NaN ");
    check!("xtemplate": "{{big.toFixed(1)}} {{tenth.toFixed(20)}} {{tie.toFixed(24)}}"
        => "18446744073709551615.0 0.10000000000000000555 0.000000029802322387695313",
        big: u64 = u64::MAX, tenth: f64 = 0.1, tie: f64 = 0.5f64.powi(25));
    check!("xtemplate": "{{n.toPrecision(2)}} {{n.toPrecision(7)}} {{n.toExponential()}} {{n.toLocaleString()}} {{(0.00025).toPrecision(1)}} {{(-2.75).toString(2)}}"
        => "1.0e+4 9999.500 9.9995e+3 9,999.5 0.0003 -10.11", n: f64 = 9999.5);
    fails!("xtemplate": "{{(1).toFixed(101)}}" => "0 to 100");
    fails!("xtemplate": "{{(1).toString(1)}}" => "radix");
}

#[test]
fn a_method_of_another_kind_fails() {
    fails!("xtemplate": "{{n.trim()}}" => "a number has no method `trim`", n: u8 = 1);
    fails!("xtemplate": "{{s.toFixed()}}" => "text has no method `toFixed`", s: &'static str = "1");
    fails!("xtemplate": "{{v.join()}}" => "null", v: serde_json::Value = serde_json::Value::Null);
}

#[test]
fn ranges_reach_the_ends_of_i64_and_add_up_floats() {
    check!("xtemplate": "{{range(min, max, max)}} {{range(0, 0.4, 0.1)}} {{range(5, 0, 2)}}"
        => "-9223372036854775808,-1,9223372036854775806 0,0.1,0.2,0.30000000000000004 5,3,1", min: i64 = i64::MIN, max: i64 = i64::MAX);
    fails!("xtemplate": r#"{{range("1", 3)}}"# => "numbers");
}
