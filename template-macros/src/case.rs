//! The `rename_all` option.

/// A way to write a name of several words.
#[derive(Clone, Copy)]
pub struct Case {
    separator: Option<&'static str>,
    first: Letters,
    rest: Letters,
}

#[derive(Clone, Copy)]
enum Letters {
    Lower,
    Upper,
    Capital,
}

/// The cases, by serde's names. Without a separator of its own, a case keeps the name's.
pub const ALL: &[(&str, Case)] = {
    use Letters::{Capital, Lower, Upper};
    &[
        ("lowercase", Case { separator: None, first: Lower, rest: Lower }),
        ("UPPERCASE", Case { separator: None, first: Upper, rest: Upper }),
        ("PascalCase", Case { separator: Some(""), first: Capital, rest: Capital }),
        ("camelCase", Case { separator: Some(""), first: Lower, rest: Capital }),
        ("snake_case", Case { separator: Some("_"), first: Lower, rest: Lower }),
        ("SCREAMING_SNAKE_CASE", Case { separator: Some("_"), first: Upper, rest: Upper }),
        ("kebab-case", Case { separator: Some("-"), first: Lower, rest: Lower }),
        ("SCREAMING-KEBAB-CASE", Case { separator: Some("-"), first: Upper, rest: Upper }),
    ]
};

impl Case {
    /// Renames a field, whose words are parted by `_`.
    pub fn field(self, name: &str) -> String {
        self.join(name.split('_'), "_")
    }

    /// Renames a variant, whose words start with a capital.
    pub fn variant(self, name: &str) -> String {
        let starts: Vec<usize> =
            name.char_indices().filter(|(at, c)| *at == 0 || c.is_uppercase()).map(|(at, _)| at).collect();
        let ends = starts.iter().skip(1).copied().chain([name.len()]);
        self.join(starts.iter().zip(ends).map(|(start, end)| &name[*start..end]), "")
    }

    fn join<'a>(self, words: impl Iterator<Item = &'a str>, own_separator: &str) -> String {
        let words =
            words.enumerate().map(|(position, word)| match if position == 0 { self.first } else { self.rest } {
                Letters::Lower => word.to_lowercase(),
                Letters::Upper => word.to_uppercase(),
                Letters::Capital => {
                    let mut characters = word.chars();
                    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
                }
            });
        words.collect::<Vec<_>>().join(self.separator.unwrap_or(own_separator))
    }
}
