//! Reads `#[template(..)]`.

#[cfg(feature = "askama")]
pub mod askama;

use proc_macro2::Span;
use syn::meta::ParseNestedMeta;
use syn::spanned::Spanned;
use syn::{Attribute, Error, LitStr, Path, Result};

use template_compiler::{Escape, Input, SYNTAXES, Syntax, closest};

use crate::case::{self, Case};

/// Where an attribute stands.
#[derive(Clone, Copy)]
pub enum Place {
    Type,
    Variant,
    Field,
}

impl Place {
    fn options(self) -> Vec<&'static str> {
        const OF_TEMPLATES: &[&str] = &[
            "path",
            "source",
            "syntax",
            "escape",
            "undefined",
            "block",
            "helpers",
            "minify",
            "write_code",
            "rename_all",
        ];
        match self {
            Self::Type => [OF_TEMPLATES, &["crate"]].concat(),
            Self::Variant => [OF_TEMPLATES, &["rename"]].concat(),
            Self::Field => vec!["rename", "skip", "flatten"],
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Type => "a type",
            Self::Variant => "a variant",
            Self::Field => "a field",
        }
    }
}

/// The options of one type, variant or field.
#[derive(Clone, Default)]
pub struct Options {
    pub input: Option<(Input, Span)>,
    pub syntax: Option<&'static Syntax>,
    pub escape: Option<Escape>,
    pub lenient: Option<bool>,
    pub block: Option<String>,
    pub helpers: Option<Path>,
    pub write_code: Option<LitStr>,
    pub minify: bool,
    pub rename_all: Option<Case>,
    pub runtime: Option<Path>,
    pub rename: Option<String>,
    pub skip: bool,
    pub flatten: bool,
    #[cfg(feature = "askama")]
    pub askama: template_compiler::AskamaOptions,
}

impl Options {
    pub fn read(attributes: &[Attribute], place: Place) -> Result<Self> {
        let mut options = Self {
            #[cfg(feature = "askama")]
            askama: askama::read(attributes)?,
            ..Self::default()
        };
        let mut seen = Vec::new();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("template")) {
            attribute.parse_nested_meta(|meta| {
                let name = meta.path.get_ident().map(ToString::to_string).unwrap_or_default();
                if !place.options().contains(&name.as_str()) {
                    let what = format!("`{name}` is no option of {}", place.name());
                    return Err(unknown(meta.path.span(), &what, &name, place.options().into_iter()));
                }
                if seen.contains(&name) {
                    return Err(meta.error(format!("`{name}` is given twice")));
                }
                options.set(&name, &meta)?;
                seen.push(name);
                Ok(())
            })?;
            if u8::from(options.skip) + u8::from(options.flatten) + u8::from(options.rename.is_some()) > 1 {
                return Err(Error::new_spanned(attribute, "a field takes only one of `rename`, `skip` and `flatten`"));
            }
        }
        Ok(options)
    }

    fn set(&mut self, name: &str, meta: &ParseNestedMeta<'_>) -> Result<()> {
        let text = || meta.value()?.parse::<LitStr>();
        match name {
            "path" | "source" if self.input.is_some() => return Err(meta.error("give either `path` or `source`")),
            "path" => self.input = Some(text().map(|path| (Input::Path(path.value()), path.span()))?),
            "source" => self.input = Some(text().map(|source| (Input::Inline(source.value()), source.span()))?),
            "syntax" => {
                self.syntax = Some(choice(meta, &SYNTAXES.iter().map(|it| (it.name, *it)).collect::<Vec<_>>())?)
            }
            "escape" => {
                self.escape =
                    Some(choice(meta, &[("html", Escape::Html), ("xml", Escape::Xml), ("none", Escape::None)])?)
            }
            "undefined" => self.lenient = Some(choice(meta, &[("error", false), ("empty", true)])?),
            "block" => self.block = Some(text()?.value()),
            "helpers" => self.helpers = Some(path(meta)?),
            "write_code" => self.write_code = Some(text()?),
            "rename_all" => self.rename_all = Some(choice(meta, case::ALL)?),
            "crate" => self.runtime = Some(path(meta)?),
            "rename" => self.rename = Some(text()?.value()),
            "minify" => self.minify = true,
            "skip" => self.skip = true,
            _ => self.flatten = true,
        }
        Ok(())
    }

    /// A variant's options, with those of its enum where it gives none.
    pub fn or(self, outer: &Self) -> Self {
        let outer = outer.clone();
        Self {
            input: self.input.or(outer.input),
            syntax: self.syntax.or(outer.syntax),
            escape: self.escape.or(outer.escape),
            lenient: self.lenient.or(outer.lenient),
            block: self.block.or(outer.block),
            helpers: self.helpers.or(outer.helpers),
            minify: self.minify || outer.minify,
            #[cfg(feature = "askama")]
            askama: askama::or(self.askama, outer.askama),
            ..self
        }
    }
}

/// The path of the runtime crate. It is found even if another option is wrong, so that a stub can be emitted.
pub fn runtime_path(attributes: &[Attribute]) -> Path {
    let mut found = None;
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("template")) {
        // Any mistake here is reported by `Options::read`.
        let _ = attribute.parse_nested_meta(|meta| {
            if meta.path.is_ident("crate") {
                found = Some(path(&meta)?);
            }
            while !meta.input.is_empty() && !meta.input.peek(syn::Token![,]) {
                meta.input.parse::<proc_macro2::TokenTree>()?;
            }
            Ok(())
        });
    }
    found.unwrap_or_else(|| syn::parse_quote!(::template_runtime))
}

/// A path, bare or in quotes.
fn path(meta: &ParseNestedMeta<'_>) -> Result<Path> {
    let value = meta.value()?;
    if value.peek(LitStr) { value.parse::<LitStr>()?.parse_with(Path::parse_mod_style) } else { value.parse() }
}

fn choice<T: Copy>(meta: &ParseNestedMeta<'_>, choices: &[(&str, T)]) -> Result<T> {
    let literal: LitStr = meta.value()?.parse()?;
    let given = literal.value();
    choices.iter().find(|(name, _)| *name == given).map(|(_, value)| *value).ok_or_else(|| {
        unknown(
            literal.span(),
            &format!("`{given}` is no value of this option"),
            &given,
            choices.iter().map(|choice| choice.0),
        )
    })
}

fn unknown<'a>(span: Span, what: &str, given: &str, known: impl Iterator<Item = &'a str> + Clone) -> Error {
    let advice = match closest(given, known.clone()) {
        Some(similar) => format!("did you mean `{similar}`?"),
        None => format!("write one of {}", known.map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")),
    };
    Error::new(span, format!("{what}; {advice}"))
}
