//! A struct or an enum, as a list of variants with named fields.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Error, Ident, Result, Type};
use template_compiler::names;

use crate::attrs::{Options, Place};
use crate::case::Case;

/// A variant of an enum, or a whole struct.
pub struct Variant<'a> {
    /// None for a struct.
    pub ident: Option<&'a Ident>,
    pub options: Options,
    pub fields: Vec<Field<'a>>,
}

/// A field.
pub struct Field<'a> {
    /// Its name or position in Rust, without `r#`.
    pub rust_name: String,
    pub ty: &'a Type,
    pub role: Role,
    /// A Rust expression that borrows it, after its variant's pattern has matched.
    pub place: String,
}

/// What a field is to templates.
#[derive(PartialEq)]
pub enum Role {
    Named(String),
    Flattened,
    Skipped,
}

impl Field<'_> {
    pub fn name(&self) -> Option<&str> {
        if let Role::Named(name) = &self.role { Some(name) } else { None }
    }

    fn member(&self) -> String {
        names::identifier(&self.rust_name).unwrap_or_else(|| self.rust_name.clone())
    }
}

impl Variant<'_> {
    /// The pattern that a `&Self` of this variant matches.
    pub fn pattern(&self, owner: &Ident) -> String {
        let Some(ident) = self.ident else { return "__self".to_owned() };
        let bindings: String = self.fields.iter().map(|field| format!("{}:{},", field.member(), field.place)).collect();
        let spelt = |ident: &Ident| names::identifier(&ident.unraw().to_string()).unwrap_or_default();
        format!("{}::{}{{{bindings}}}", spelt(owner), spelt(ident))
    }
}

/// Reads a type's options and variants. `enum_case` is whether an enum's `rename_all` is for its variants' fields.
pub fn read(input: &DeriveInput, enum_case: bool) -> Result<(Options, Vec<Variant<'_>>)> {
    let options = Options::read(&input.attrs, Place::Type)?;
    let variants = match &input.data {
        Data::Struct(data) => {
            vec![Variant {
                ident: None,
                options: options.clone(),
                fields: fields(&data.fields, options.rename_all, false)?,
            }]
        }
        Data::Enum(data) => {
            let variants = data.variants.iter().map(|variant| {
                let own = Options::read(&variant.attrs, Place::Variant)?;
                let case = own.rename_all.or(options.rename_all.filter(|_| enum_case));
                Ok(Variant {
                    ident: Some(&variant.ident),
                    options: own.or(&options),
                    fields: fields(&variant.fields, case, true)?,
                })
            });
            variants.collect::<Result<_>>()?
        }
        Data::Union(data) => {
            return Err(Error::new(data.union_token.span, "a template cannot read the fields of a union"));
        }
    };
    Ok((options, variants))
}

fn fields(declared: &syn::Fields, case: Option<Case>, in_enum: bool) -> Result<Vec<Field<'_>>> {
    let mut fields: Vec<Field<'_>> = Vec::new();
    for (position, field) in declared.iter().enumerate() {
        let options = Options::read(&field.attrs, Place::Field)?;
        let rust_name = field.ident.as_ref().map_or(position.to_string(), |ident| ident.unraw().to_string());
        let role = match options.rename {
            Some(name) => Role::Named(name),
            None if options.skip => Role::Skipped,
            None if options.flatten => Role::Flattened,
            None => Role::Named(case.map_or(rust_name.clone(), |case| case.field(&rust_name))),
        };
        if let Role::Named(name) = &role
            && fields.iter().any(|earlier| earlier.role == role)
        {
            return Err(Error::new_spanned(
                field.to_token_stream(),
                format!("two fields are named `{name}` in templates"),
            ));
        }
        let mut field = Field { rust_name, ty: &field.ty, role, place: format!("__field{position}") };
        if !in_enum {
            field.place = format!("&__self.{}", field.member());
        }
        fields.push(field);
    }
    Ok(fields)
}

/// A `match` on `subject`, a reference to an `owner`, from each variant's code.
pub fn match_on<'a>(subject: &str, owner: &Ident, arms: impl IntoIterator<Item = (&'a Variant<'a>, String)>) -> String {
    let arms: String =
        arms.into_iter().map(|(variant, code)| format!("{}=>{{{code}}}", variant.pattern(owner))).collect();
    if arms.is_empty() { format!("match *{subject}{{}}") } else { format!("match {subject}{{{arms}}}") }
}
