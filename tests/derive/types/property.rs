//! Each operator in a template gives what the same operator gives in Rust.

use chrono::{NaiveDate, TimeDelta};
use rust_decimal::Decimal;
use uuid::Uuid;

use crate::inline::check;

/// Pairs of small numbers, often equal, from a fixed seed.
fn pairs() -> impl Iterator<Item = [i64; 2]> {
    let mut state = 0x2545_f491_4f6c_dd1d_u64;
    let mut next = move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let bound = [3, 40, 90_000][(state >> 20) as usize % 3];
        (state >> 33) as i64 % (2 * bound) - bound
    };
    (0..400).map(move |_| [next(), next()])
}

fn decimal(seed: i64) -> Decimal {
    Decimal::new(seed * 10, seed.rem_euclid(4) as u32)
}

fn bit(truth: bool) -> u8 {
    truth.into()
}

/// Holds the six comparisons to Rust's, in the syntaxes that have them.
macro_rules! compare {
    ($left:ty = $a:expr, $right:ty = $b:expr, $rust:expr) => {{
        let (x, y) = $rust;
        let expected = [x == y, x != y, x < y, x <= y, x > y, x >= y].map(|truth| bit(truth).to_string()).concat();
        check!("xtemplate": "{{a === b ? 1 : 0}}{{a !== b ? 1 : 0}}{{a < b ? 1 : 0}}{{a <= b ? 1 : 0}}{{a > b ? 1 : 0}}{{a >= b ? 1 : 0}}"
            => expected, a: $left = $a, b: $right = $b);
        check!("sly": "@( a == b ? 1 : 0 )@( a != b ? 1 : 0 )@( a < b ? 1 : 0 )@( a <= b ? 1 : 0 )@( a > b ? 1 : 0 )@( a >= b ? 1 : 0 )"
            => expected, a: $left = $a, b: $right = $b);
        check!("smarttpl": "{if $a == $b}1{else}0{/if}{if $a != $b}1{else}0{/if}{if $a < $b}1{else}0{/if}{if $a <= $b}1{else}0{/if}{if $a > $b}1{else}0{/if}{if $a >= $b}1{else}0{/if}"
            => expected, a: $left = $a, b: $right = $b);
    }};
}

#[test]
fn comparisons() {
    for [m, n] in pairs() {
        let [a, b] = [m, n].map(decimal);
        compare!(Decimal = a, Decimal = b, (a, b));
        compare!(i64 = m, Option<Decimal> = Some(b), (Decimal::from(m), b));
        let [a, b] = [m, n].map(|seed| Uuid::from_u128(seed as u128));
        compare!(Uuid = a, Box<Uuid> = b.into(), (a, b));
        let [a, b] = [m, n].map(time::Duration::minutes);
        compare!(time::Duration = a, time::Duration = b, (a, b));
    }
}

#[test]
fn arithmetic() {
    for [m, n] in pairs().filter(|[_, n]| *n != 0) {
        let [a, b] = [m, n].map(decimal);
        let all = |b: Decimal| format!("{} {} {} {} {}", a + b, a - b, a * b, a / b, a % b);
        check!("xtemplate": "{{a + b}} {{a - b}} {{a * b}} {{a / b}} {{a % b}} {{-a}}" => format!("{} {}", all(b), -a), a: Decimal = a, b: Decimal = b);
        check!("sly": "@( a + b ) @( a - b ) @( a * b ) @( a / b ) @( a % b )" => all(n.into()), a: Decimal = a, b: i64 = n);
        check!("smarttpl": "{$a + $b} {$a - $b} {$a * $b} {$a / $b} {$a % $b}" => all(b), a: Decimal = a, b: Decimal = b);

        let (date, gap) = (NaiveDate::default() + TimeDelta::days(m), TimeDelta::days(n));
        let expected = format!("{} {} {}", date + gap, date - gap, (date + gap - date) * 3);
        check!([source = "{{date + gap}} {{date - gap}} {{(date + gap - date) * 3}}", escape = "none"] => expected, date: NaiveDate = date, gap: TimeDelta = gap);
    }
}
