//! Template names as Rust sees them.

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else", "enum",
    "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move",
    "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// The Rust identifier for a name, raw if need be. Some names have none.
pub fn identifier(name: &str) -> Option<String> {
    let mut characters = name.chars();
    let well_formed = characters.next().is_some_and(|first| first == '_' || unicode_ident::is_xid_start(first))
        && characters.all(unicode_ident::is_xid_continue);
    if !well_formed || matches!(name, "_" | "self" | "Self" | "super" | "crate") {
        return None;
    }
    Some(if KEYWORDS.binary_search(&name).is_ok() { format!("r#{name}") } else { name.to_owned() })
}

/// The constant that stands for a field's name in types: a position is itself, and any other name its FNV-1a hash.
pub fn code(name: &str) -> u64 {
    let position = name.parse::<u64>().ok().filter(|position| position.to_string() == name);
    let hash = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    position.unwrap_or_else(|| name.bytes().fold(0xcbf2_9ce4_8422_2325, hash))
}
