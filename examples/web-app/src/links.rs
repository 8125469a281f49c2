//! The data, kept in memory. These are plain structs: the templates read them without any derive.

use serde::Deserialize;

const LONGEST_TITLE: usize = 80;

pub struct Link {
    pub id: usize,
    pub title: String,
    pub url: String,
    pub tags: Vec<String>,
    pub read: bool,
}

/// The form, as it was typed.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Draft {
    pub title: String,
    pub url: String,
    pub tags: String,
}

/// What is wrong with each field of a [`Draft`].
#[derive(Default)]
pub struct Errors {
    pub title: Option<String>,
    pub url: Option<String>,
}

pub struct Links(Vec<Link>);

impl Links {
    pub fn sample() -> Self {
        let mut links = Self(Vec::new());
        for (title, url, tags, read) in [
            ("The Rust Programming Language", "https://doc.rust-lang.org/book/", "rust, books", true),
            ("Parsing HTML documents", "https://html.spec.whatwg.org/multipage/parsing.html", "html, specs", true),
            ("URL Standard", "https://url.spec.whatwg.org/", "specs", false),
            ("Box<T> & the heap", "https://doc.rust-lang.org/std/boxed/", "rust", false),
        ] {
            links.push(title, url, tags, read);
        }
        links
    }

    /// The links whose title or tags hold `query`, newest first.
    pub fn search(&self, query: &str) -> Vec<&Link> {
        let query = query.to_lowercase();
        let holds = |text: &String| text.to_lowercase().contains(&query);
        self.0.iter().rev().filter(|link| holds(&link.title) || link.tags.iter().any(holds)).collect()
    }

    /// Adds the link if the draft is sound. Any scheme is let in, to show that a `javascript:` link comes out harmless.
    pub fn add(&mut self, draft: &Draft) -> Result<(), Errors> {
        let (title, url) = (draft.title.trim(), draft.url.trim());
        let mut errors = Errors::default();
        if title.is_empty() {
            errors.title = Some("Give the link a title.".into());
        } else if title.chars().count() > LONGEST_TITLE {
            errors.title = Some(format!("Keep the title within {LONGEST_TITLE} characters."));
        }
        if !url.contains(':') {
            errors.url = Some("Give a whole address, such as https://example.com/.".into());
        } else if let Some(known) = self.0.iter().find(|link| link.url == url) {
            errors.url = Some(format!("This is already on the list as “{}”.", known.title));
        }
        if errors.title.is_some() || errors.url.is_some() {
            return Err(errors);
        }
        self.push(title, url, &draft.tags, false);
        Ok(())
    }

    /// Marks a link as read, or as unread again.
    pub fn toggle(&mut self, id: usize) -> Option<&Link> {
        let link = self.0.get_mut(id)?;
        link.read = !link.read;
        Some(link)
    }

    fn push(&mut self, title: &str, url: &str, tags: &str, read: bool) {
        let tags = tags.split(',').map(str::trim).filter(|tag| !tag.is_empty()).map(String::from).collect();
        self.0.push(Link { id: self.0.len(), title: title.into(), url: url.into(), tags, read });
    }
}
