use super::fails;
use crate::inline::check;

#[test]
fn loose_comparison_is_that_of_php_8() {
    check!("sly": "@for( pair in [['1e3', '1000'], [' 1', 1], [null, ''], [null, []], ['x', true], [1, 1.0], \
                   ['a', 0], [null, '0'], ['1x', 1], [[1], 1]] )@( pair[0] == pair[1] ? 'y' : 'n' )@endfor" => "yyyyyynnnn");
    check!("sly": "@( a == b ),@( a === b ),@( [1, 2] < [1, 3] ),@( [9] < [1, 1] ),@( nan == nan ),@( nan >= 0 )" => ",,1,1,,",
        a: &'static str = "abc", b: &'static str = "ABC", nan: f64 = f64::NAN);
    check!("sly": "@set( a = ['x' => 1, 'y' => 2] )@set( b = ['y' => '2', 'x' => 1] )@( a == b ),@( a === b ),@( a === a )" => "1,,1");
}

#[test]
fn integers_overflow_into_floats() {
    check!("sly": "@( max + 1 ) @( is_int(6 / 3) ) @( 7.9 % 2.9 ) @( min % -1 ) @( 2 ** 62 ) @( 2 ** 64 ) @( 2 ** -1 ) @( big - 1 )"
        => "9.2233720368548E+18 1 1 0 4611686018427387904 1.844674407371E+19 0.5 18446744073709551614",
        max: i64 = i64::MAX, min: i64 = i64::MIN, big: u64 = u64::MAX);
}

#[test]
fn arithmetic_refuses_zero_divisors_words_and_arrays() {
    fails!("sly": "@( 1 / n )" => "division by zero", n: f64 = -0.0);
    fails!("sly": "@( 1 % 0.5 )" => "division by zero");
    fails!("sly": "@( 'ten' * 2 )" => "no number");
    fails!("sly": "@( [1] - 1 )" => "a list");
}

#[test]
fn increments_follow_the_type() {
    check!("sly": "@for( v in [null, 1.5, '9', 'a9', 'Zz', true] )@( ++v ) @endfor|@for( v in [null, 'b', '9'] )@( --v ) @endfor"
        => "1 2.5 10 b0 AAa 1 | b 8 ");
}

#[test]
fn keys_are_normalised_and_keep_their_first_place() {
    check!("sly": "@raw( ['5' => 'a', 'b', true => 'c', 5.9 => 'd', null => 'e', '05' => 'f'] )"
        => r#"{"5":"d","6":"b","1":"c","":"e","05":"f"}"#);
    check!("sly": "@set( a = [1] )@do( b = a, a[1] = 2, b[5] = 2 )@raw( a, b )" => r#"[1,2]{"0":1,"5":2}"#);
    check!("sly": "@set( m = [] )@for( i in range(1, 80) )@do( m['k' ~ i % 40] = i )@endfor@( count(m) ) @( m.k1 ) @( m.k0 )"
        => "40 41 80");
}

#[test]
fn in_sees_the_keys_of_a_hash_only() {
    check!("sly": "@( 'k' in ['k' => 1] ),@( '1' in ['k' => 1] ),@( 0 in [5] ),@( 2 in '123' ),@( 1 in null )" => "1,1,,1,");
}

#[test]
fn plus_unites_arrays_and_the_left_one_wins() {
    use std::collections::BTreeMap;

    check!(
        "sly": "@raw( list + [7, 8, 9], given + ['b' => 1, 'a' => 2], list + given, [] + list )"
            => r#"[1,2,9]{"a":null,"b":1}{"0":1,"1":2,"a":null}[1,2]"#,
        list: Vec<u8> = vec![1, 2],
        given: BTreeMap<&'static str, Option<u8>> = [("a", None)].into(),
    );
    check!(
        "sly": "@for( row in rows )@if( loopCount > 1 )@set( all = last + row )@end@set( last = row )@end@do( all += ['z' => 0] )@raw( all )"
            => r#"{"x":1,"y":3,"z":0}"#,
        rows: serde_json::Value = serde_json::json!([{"x": 1}, {"x": 2, "y": 3}]),
    );
    check!("sly": "@if( c )@set( u = a + b )@end@raw( u )" => "[1,3]", c: bool = true, a: [u8; 1] = [1], b: [u8; 2] = [2, 3]);
    fails!("sly": "@( [1] + 1 )" => "a list");
}
