//! Prints that write their text directly, against the same text made first.
//!
//! In each template, a line holds a print, then `¦`, then the same value printed from a variable. The plain side reads
//! `t`, a copy of the data that the template has made, for which no inline path applies.

mod askama;
mod json;
mod numbers;
mod text;

/// Checks that both sides of each line are the same, and gives the left sides.
#[track_caller]
fn both_sides(page: &str) -> Vec<&str> {
    let lines = page.split_terminator("¶\n").map(|line| line.split_once('¦').unwrap());
    let lines: Vec<_> = lines.inspect(|(direct, plain)| assert_eq!(direct, plain)).map(|(direct, _)| direct).collect();
    assert!(!lines.is_empty());
    lines
}

/// Seeded numbers below a bound.
fn random() -> impl FnMut(usize) -> usize {
    let mut seed = 11_u64;
    move |bound| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 24) as usize % bound
    }
}

/// Texts of every length around the sizes of a vector and of the stack, from plain to full of special characters.
fn texts() -> Vec<String> {
    let mut below = random();
    let mut texts = Vec::new();
    for alphabet in ["aZ@[`{z", "ab Z  ", "aZ &<>\"'/%", "aZ éßΣİ🦀\u{A0}\u{2028}\u{FEFF}\t\n\\\0\u{7F}\u{8}"] {
        let alphabet: Vec<char> = alphabet.chars().collect();
        for len in (0..70).chain(250..260).chain([700]) {
            texts.push((0..len).map(|_| alphabet[below(alphabet.len())]).collect());
        }
    }
    texts
}
