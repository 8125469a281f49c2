//! Reads the options that only Askama's syntax has.

use syn::{Attribute, LitStr, Result};
use template_compiler::{AskamaOptions, Whitespace};

use super::choice;

/// The attribute that holds them, once they are moved out of `#[template(..)]`.
pub const OWN: &str = "__askama";

pub fn read(attributes: &[Attribute]) -> Result<AskamaOptions> {
    let mut options = AskamaOptions::default();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident(OWN)) {
        attribute.parse_nested_meta(|meta| {
            let text = || meta.value()?.parse::<LitStr>().map(|text| text.value());
            let lacks = |name: &str, advice: &str| Err(meta.error(format!("there is no option `{name}`; {advice}")));
            match meta.path.get_ident().map(ToString::to_string).unwrap_or_default().as_str() {
                "ext" => options.extension = Some(text()?),
                "escape" => options.escaper = Some(text()?),
                "whitespace" => options.whitespace = Some(choice(&meta, &Whitespace::NAMED)?),
                "config" => return lacks("config", "put the settings in `askama.toml`, beside `Cargo.toml`"),
                "in_doc" => return lacks("in_doc", "give the template as `source = \"..\"`"),
                "blocks" => return lacks("blocks", "derive a type for each block, with `block = \"..\"`"),
                _ => options.delimiters = Some(text()?).filter(|name| name != "askama"),
            }
            Ok(())
        })?;
    }
    Ok(options)
}

/// A variant's options, with those of its enum where it gives none.
pub fn or(own: AskamaOptions, outer: AskamaOptions) -> AskamaOptions {
    AskamaOptions {
        whitespace: own.whitespace.or(outer.whitespace),
        extension: own.extension.or(outer.extension),
        delimiters: own.delimiters.or(outer.delimiters),
        escaper: own.escaper.or(outer.escaper),
    }
}
