//! An argument coerces as it would in Rust.

use std::fmt::Display;

use chrono::NaiveDate;
use compact_str::CompactString;
use rust_decimal::Decimal;

use super::dec;
use crate::inline::check;

trait Named {
    fn name(&self) -> &str;
}

struct Ship;

impl Named for Ship {
    fn name(&self) -> &str {
        "Argo"
    }
}

mod helpers {
    use super::{Decimal, Display, Named};

    pub fn hail(named: &dyn Named) -> String {
        format!("ahoy {}", named.name())
    }

    pub fn quote(text: &dyn Display) -> String {
        format!("«{text}»")
    }

    pub fn scale(by: f32, times: i128) -> f32 {
        by * times as f32
    }

    pub fn first(text: &str) -> &str {
        &text[..1]
    }

    pub fn money(amount: Decimal, sign: Option<&str>) -> String {
        format!("{}{amount:.2}", sign.unwrap_or("$"))
    }
}

#[test]
fn a_value_becomes_a_trait_object_and_a_literal_any_number() {
    check!([source = "{{hail(ship)}} {{quote(n)}} {{scale(0.5, 3)}} {{first(name)}}", helpers = helpers] => "ahoy Argo «8» 1.5 K",
        ship: Ship = Ship, n: u8 = 8, name: CompactString = "Kai".into());
}

#[test]
fn a_trailing_option_may_be_left_out() {
    check!([source = "{{money(a)}} {{money(a * 2, '€')}}", helpers = helpers] => "$1.50 €3.00", a: Decimal = dec("1.5"));
}

#[test]
fn a_crates_own_methods_take_literals() {
    check!("xtemplate": "{{date.format('%d.%m.')}} {{amount.round_dp(1)}}" => "05.11. 2.7",
        date: NaiveDate = NaiveDate::from_ymd_opt(2030, 11, 5).unwrap(), amount: Decimal = dec("2.66"));
}
