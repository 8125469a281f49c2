//! Each syntax's built-ins.

mod decimals;
mod markup;
mod sly;
mod smarttpl;
mod xtemplate;

/// An item without `Fields`.
struct Row {
    id: u8,
}

fn rows() -> Vec<Row> {
    (1..=4).map(|id| Row { id }).collect()
}
