use super::fails;
use crate::inline::check;

#[test]
fn an_integer_is_whatever_prints_as_one() {
    check!("minx": r#"[if.eq s 7]a[/if.eq][if.eq f "02"]b[/if.eq][if.gt half 10]c[/if.gt][if.lt big 2]d[/if.lt][if.eq "+7" 7]x[/if.eq]"#
        => "abcd", s: &'static str = "007", f: f64 = 2.0, half: f64 = 9.5, big: u64 = u64::MAX);
    check!("minx": "[calc.add a s half][calc.max b on -3][calc.min c s 9][var.a] [var.b] [var.c][if.odd half]x[/if.odd][if.even half]x[/if.even]"
        => "7 0 7", s: &'static str = "007", half: f64 = 9.5, on: bool = true);
}

#[test]
fn division_rounds_down() {
    check!("minx": "[calc.div a 7 -2][calc.mod b 7 -2][calc.div c -8 2][calc.mod d min -1][var.a] [var.b] [var.c] [var.d]"
        => "-4 -1 -4 0", min: i64 = i64::MIN);
    fails!("minx": "[calc.div a min -1][var.a]" => "overflow", min: i64 = i64::MIN);
    fails!("minx": "[calc.mod a 1 word][var.a]" => "division by zero");
}

#[test]
fn a_list_is_unequal_to_itself_and_fits_no_variable() {
    check!("minx": "[if.eq xs xs]x[/if.eq][if.ge xs xs]x[/if.ge][if.ne xs xs]y[/if.ne]" => "y", xs: Vec<u8> = vec![1]);
    fails!("minx": "[set a xs][var.a]" => "not a list", xs: Vec<u8> = vec![1]);
}
