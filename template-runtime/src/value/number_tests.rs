//! Number writing against `std`'s formatting.

use crate::buffer::{Out, Sink};
use crate::number::{FloatStyle, write_float};
use crate::value::Number;

fn through_out(write: impl FnOnce(&mut Out<'_, '_>)) -> String {
    let mut sink = Sink::new(String::with_capacity(512), "test");
    let mut out = Out::new(&mut sink);
    write(&mut out);
    out.finish().unwrap();
    sink.take()
}

fn random() -> impl Iterator<Item = u64> {
    let next = |seed: &u64| Some(seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407));
    std::iter::successors(Some(7), next).map(|seed| seed ^ seed >> 29)
}

#[test]
fn integers() {
    let powers = (0..19).flat_map(|exponent| [-1, 0, 1].map(|step| 10i64.pow(exponent) + step));
    let others = random().take(20_000).map(|bits| bits as i64 >> (bits % 64));
    for n in (0..=20_000).chain(powers).chain(others).flat_map(|n| [n, n.wrapping_neg()]).chain([i64::MIN, i64::MAX]) {
        assert_eq!(through_out(|out| out.int("(", n, ")")), format!("({n})"));
    }
}

fn written(x: f64, style: FloatStyle) -> String {
    let mut text = String::new();
    write_float(x, style, &mut text).unwrap();
    assert_eq!(through_out(|out| out.float(x, style)), text, "{x:e} {style:?}");
    text
}

/// For a finite `x` other than zero.
fn reference(x: f64, style: FloatStyle) -> String {
    let trimmed = |fixed: &str| fixed.trim_end_matches('0').trim_end_matches('.').to_owned();
    match style {
        FloatStyle::JavaScript if x.abs() >= 1e21 => format!("{x:e}").replace('e', "e+"),
        FloatStyle::JavaScript if x.abs() < 1e-6 => format!("{x:e}"),
        FloatStyle::JavaScript | FloatStyle::Shortest | FloatStyle::Rust => x.to_string(),
        FloatStyle::FiveDecimals => match trimmed(&format!("{x:.5}")) {
            zero if zero == "-0" => "0".into(),
            text => text,
        },
        FloatStyle::Php => {
            let rounded = format!("{x:.13e}");
            let (digits, exponent) = rounded.split_once('e').unwrap();
            let (digits, exponent) = (trimmed(digits), exponent.parse::<i32>().unwrap());
            match exponent {
                -4..14 => rounded.parse::<f64>().unwrap().to_string(),
                _ => format!("{digits}{}E{exponent:+}", if digits.contains('.') { "" } else { ".0" }),
            }
        }
    }
}

const STYLES: [FloatStyle; 5] =
    [FloatStyle::JavaScript, FloatStyle::Php, FloatStyle::FiveDecimals, FloatStyle::Shortest, FloatStyle::Rust];

#[test]
fn floats() {
    let decimals =
        random().take(20_000).map(|bits| ((bits >> 8) >> (bits % 56)) as f64 / 10f64.powi((bits % 11) as i32));
    let powers = (-30..30).map(|exponent| format!("1e{exponent}").parse::<f64>().unwrap());
    let edges = powers.flat_map(|x| [x, x.next_up(), x.next_down(), x * 5.0, x * 1.5]);
    let any = random().take(2000).map(f64::from_bits).chain([f64::MAX, f64::MIN_POSITIVE, 5e-324, 0.015625]);
    for x in decimals.chain(edges).chain(any).filter(|x| x.is_finite() && *x != 0.0).flat_map(|x| [x, -x]) {
        for style in STYLES {
            let (text, expected) = (written(x, style), reference(x, style));
            // Of two shortest forms that are equally near, we take the even one as JavaScript does, and `std` does not.
            let is_tie = matches!(style, FloatStyle::JavaScript | FloatStyle::Shortest | FloatStyle::Rust)
                && (text.len(), text.parse()) == (expected.len(), Ok(x))
                && text.ends_with(['0', '2', '4', '6', '8']);
            assert!(text == expected || is_tie, "{x:e} {style:?}: {text} is not {expected}");
        }
    }
}

#[test]
fn floats_without_digits() {
    let all = |style| [0.0, -0.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY].map(|x| written(x, style)).join(" ");
    assert_eq!(
        STYLES.map(all),
        [
            "0 0 NaN Infinity -Infinity",
            "0 -0 NAN INF -INF",
            "0 0 nan inf -inf",
            "0 0 NaN Infinity -Infinity",
            "0 -0 NaN inf -inf"
        ]
    );
}

#[test]
fn an_f32_keeps_its_shortest_decimal() {
    let hundredths = random().take(20_000).map(|bits| (bits % 20_000_000) as f32 / 100.0);
    let any = random().take(2000).map(|bits| f32::from_bits((bits >> 32) as u32)).filter(|x| x.is_finite());
    for x in hundredths.chain(any).flat_map(|x| [x, -x, x.next_up()]) {
        let wide = Number::from_f32(x);
        let digits = |text: String| text.find('e');
        assert!(wide as f32 == x && digits(format!("{wide:e}")) == digits(format!("{x:e}")), "{x:e} gives {wide:e}");
    }
}
