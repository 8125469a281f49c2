use template_runtime::Template;

use super::{both_sides, random};

/// Amounts of every size, many of them at or next to a half of the last decimal.
pub fn floats() -> Vec<f64> {
    let mut below = random();
    let mut floats = vec![0.0, 1.005, 2.5, 0.125, 999.995, 999_999.999, 1e11, 1e21, 5e-324, f64::NAN, f64::INFINITY];
    for _ in 0..1500 {
        let size = 10_usize.pow(1 + below(12) as u32);
        let float = (below(size) as f64 + [0.0, 0.5, 0.4991, 0.5011][below(4)]) / 10_f64.powi(below(9) as i32);
        floats.extend([float, float.next_up(), float.next_down()]);
    }
    floats.iter().flat_map(|float| [*float, -float]).collect()
}

const INTEGERS: [i64; 9] = [0, 7, -999, 1000, -1_000_000, 999_999_999, 1 << 57, i64::MAX, i64::MIN];

#[test]
fn fixed_decimals_in_every_syntax() {
    #[derive(Template)]
    #[template(
        source = r#"{{x.toFixed(2)}} {{x.toFixed()}} {{x.toFixed(places)}}¦{{set(u = x.toFixed(2), v = x.toFixed(), w = x.toFixed(places))}}{{u}} {{v}} {{w}}¶
{{n.toFixed(places)}} {{n.toLocaleString()}}¦{{set(v = n.toFixed(places), w = n.toLocaleString())}}{{v}} {{w}}¶
"#
    )]
    struct XTemplate {
        x: f64,
        n: i64,
        places: usize,
    }

    #[derive(Template)]
    #[template(
        syntax = "sly",
        source = r#"@( x|number_format(2) ) @( x|number_format(places, "'", '<') )¦@set( v = x|number_format(2), w = x|number_format(places, "'", '<') )@( v ) @( w )¶
@( n|number_format ) <a href="/?n=@( n|number_format(1) )">¦@set( v = n|number_format, w = n|number_format(1) )@( v ) <a href="/?n=@( w )">¶
"#
    )]
    struct Sly {
        x: f64,
        n: i64,
        places: usize,
    }

    #[derive(Template)]
    #[template(
        syntax = "smarttpl",
        source = r#"{$x|number_format:3} {$n|number_format:2:',':'.'}¦{$v = $x|number_format:3}{$w = $n|number_format:2:',':'.'}{$v} {$w}¶
"#
    )]
    struct SmartTpl {
        x: f64,
        n: i64,
    }

    for (at, x) in floats().into_iter().enumerate() {
        let (n, places) = (INTEGERS[at % INTEGERS.len()], at / 6 % 11);
        both_sides(&XTemplate { x, n, places }.render().unwrap());
        both_sides(&Sly { x, n, places }.render().unwrap());
        let page = SmartTpl { x, n }.render().unwrap();
        // SmartTpl rounds as Rust does.
        if x.is_finite() && x > 0.0 {
            assert_eq!(both_sides(&page)[0].split_once(' ').unwrap().0, format!("{x:.3}"));
        } else {
            both_sides(&page);
        }
    }
}
