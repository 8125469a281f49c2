//! Prints an invoice whose sums and dates the template works out, on `rust_decimal`'s and `chrono`'s own types.

use chrono::{NaiveDate, TimeDelta};
use rust_decimal::Decimal;
use template_runtime::{Error, Template};

struct Line {
    description: &'static str,
    quantity: u32,
    unit_price: Decimal,
}

#[derive(Template)]
#[template(path = "invoice/invoice.html")]
struct Invoice {
    number: u32,
    customer: &'static str,
    lines: Vec<Line>,
    discount: Decimal,
    tax_percent: u8,
    issued: NaiveDate,
    terms: TimeDelta,
    today: NaiveDate,
}

fn invoice() -> Invoice {
    let issued = NaiveDate::from_ymd_opt(2031, 1, 20).unwrap_or_default();
    Invoice {
        number: 1042,
        customer: "Example & Co",
        lines: vec![
            Line { description: "Hosting, a month", quantity: 3, unit_price: Decimal::new(1990, 2) },
            Line { description: "Messages, a hundred", quantity: 7, unit_price: Decimal::new(10, 2) },
        ],
        discount: Decimal::ZERO,
        tax_percent: 19,
        issued,
        terms: TimeDelta::days(30),
        today: issued + TimeDelta::days(34),
    }
}

fn main() -> Result<(), Error> {
    invoice().write_to(std::io::stdout().lock())
}

#[test]
fn the_sums_are_exact_and_the_invoice_is_late() {
    let page = invoice().render().unwrap();
    for expected in [">59.70<", ">0.70<", ">60.40<", ">11.48<", ">71.88<", "19 February 2031", "4 days overdue"] {
        assert!(page.contains(expected), "no {expected} in {page}");
    }
    assert!(!page.contains("Discount"));
}
