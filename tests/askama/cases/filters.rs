pub fn built_in_filters() -> Vec<Page> {
    let plain = text![
        r#"{{ t|upper }} {{ s|lower }} {{ t|uppercase }} {{ s|lowercase }} {{ t|title }} {{ "a-b  ßc\tD"|titlecase }} {{ s|capitalize }} {{ empty|capitalize }} {{ user|upper }} {{ n|lower }}"#,
        r#"[{{ "  a b \n"|trim }}] [{{ poem|trim }}] [{{ " "|trim }}] {{ s|wordcount }} {{ poem|wordcount }} {{ empty|wordcount + 1 }}"#,
        "{{ t|truncate(0) }} {{ t|truncate(1) }} {{ t|truncate(3) }} {{ t|truncate(9) }} {{ t|truncate(n) }} {{ empty|truncate(0) }} {{ \"aü\"|truncate(2) }} {{ s|truncate(length = 4) }}",
        "{{ t|truncate(i) }}",
        "[{{ t|center(13) }}] [{{ t|center(2) }}] [{{ n|center(4) }}] [{{ t|center(20000) }}]",
        r#"{{ poem|indent(2) }}|{{ poem|indent("> ", true) }}|{{ poem|indent(at, blank = true) }}|{{ poem|indent(40, yes, yes) }}|{{ t|indent(t, first = true) }}"#,
        r#"{{ numbers|join(", ") }} {{ words|join(c) }} {{ users|join(n) }} {{ user.roles|join("") }} {{ [1, 2]|join("+") }} {{ numbers[..0]|join("x") }}"#,
        "{% for k in numbers|unique %}{{ k }}{% endfor %} {% for k in numbers|reject(1) %}{{ k }}{% endfor %} {% for k in numbers|reject(util::is_odd) %}{{ k }}{% endfor %}",
        r#"{{ x|fmt("{:.2}") }} {{ level|fmt("{:?}") }} {{ "{}-{:>3}"|format(n, i) }} {{ "{{}}"|format }} {{ "{1}{0}"|format(s.len(), t|upper) }} {% let k = 2 %}{{ "{k}"|format }}"#,
        r#"{{ n|pluralize }}.{{ 1|pluralize }}.{{ at|pluralize("y", "ies") }} {{ (i + 2)|pluralize("one", 2) }} {{ numbers.len()|pluralize(plural = t) }}"#,
        "{% for b in [0u64, 999, 1000, 1005, 1024, 1100, 999999, 1234567, 7000000000000, 18446744073709551615] %}{{ b|filesizeformat }},{{ b|filesizeformat(0) }},{{ b|filesizeformat(precision = 5) }};{% endfor %}{{ x|filesizeformat }}",
        "{{ poem|linebreaks }} {{ poem|linebreaksbr }} {{ poem|paragraphbreaks }} {{ empty|linebreaks }} {{ poem|safe|linebreaksbr }}",
        r#"{{ s|urlencode }} {{ "a/ü~_.-"|urlencode }} {{ "a/b?"|urlencode_strict }} {{ i|urlencode }}"#,
        r#"{{ q|default("d") }} {{ empty|default("d") }} {{ empty|default("d", true) }} {{ q|defined_or(n) }} {{ n|defined_or(q) }} {% decl later %}{% if yes %}{{ later|default(1) }}{% endif %}{% let later = 2 %}{{ later|default(1) }}"#,
        r#"{{ none|assigned_or("-") }} {{ word|assigned_or(0) }} {{ some|assigned_or(5) }} {{ result|assigned_or(5) }} {{ (n - 7)|assigned_or("zero") }} {{ no|assigned_or(t) }} {{ q|assigned_or(x) }} {{ user.nick|assigned_or(user.name) }}"#,
        "{{ n|ref }} {% for k in numbers %}{% if k|deref == 4 %}!{% endif %}{% endfor %} {{ user.has(1|ref) }}",
        r#"{{ s|json }} {{ numbers|tojson }} {{ map|json(2) }} {{ pair|json("\t") }} {{ none|json }} {{ x|json }}"#,
        r#"{{ s|e }} {{ s|escape("html") }} {{ s|e("none") }} {{ s|safe }} {{ s|e("html")|upper }}"#,
        "{% filter upper %}a{{ t }}{% for k in 0..2 %}b{% endfor %}{% endfilter %} {% filter lower|truncate(n) %}ABC {{ s }}{% endfilter %} {% filter indent(t) %}a\nb{% endfilter %} {% filter wordcount %}a b{% endfilter %}",
    ];
    let escaped = html![
        r#"<p title="{{ s }}" class='{{ c }}'>{{ s }} {{ user }} {{ "<i>" }} {{ c }} {{ s|upper }} {{ words|join("<") }} {{ s ~ "<br>"|safe }}</p>"#,
        r#"{{ "<b>x</b>"|safe }} {{ s|safe }} {{ s|e }} {{ s|safe|e }} {{ s|e|safe }} {{ s|safe|upper }} {{ s|escape("txt") }} {% let raw = s|safe %}{{ raw }}"#,
        r#"{{ poem|linebreaks }} {{ poem|e|linebreaksbr }} {{ poem|paragraphbreaks|safe }} {{ n|pluralize("<", "<i>") }}"#,
        r#"<a href="/find?q={{ s|urlencode_strict }}&amp;n={{ n }}">a</a><a href="/{{ t|urlencode }}?r={{ "a/b c"|urlencode }}">b</a>{% let q = s|urlencode %}<a href="?q={{ q }}"></a>"#,
        r#"<div data-a="{{ words|json }}" data-b='{{ s|json|safe }}'></div><script>let a = {{ words|json|safe }}, n = {{ n }}, y = {{ yes }};</script>"#,
        "{% filter upper|safe %}<b>{{ t }}</b>{% endfilter %} {% filter escape %}<b>x</b>{% endfilter %} {% filter linebreaksbr %}<i>{{ poem }}</i>{% endfilter %}",
        "{% let body %}<b>{{ s }}</b>{% endlet %}{{ body|safe }} {{ body.is_empty() }}",
    ];
    [plain, escaped].concat()
}

pub mod filters {
    use std::fmt::Display;

    use super::askama::filters::{MaybeSafe, Safe};
    use super::askama::{self, Error, Result, Values};

    #[askama::filter_fn]
    pub fn quoted<T: Display>(value: T, _: &dyn Values) -> Result<String> {
        Ok(format!("'{value}'"))
    }

    #[askama::filter_fn]
    pub fn wrap(text: &str, _values: &dyn askama::Values, left: &str, times: usize) -> askama::Result<String> {
        Ok(left.repeat(times) + text)
    }

    #[askama::filter_fn]
    #[allow(clippy::needless_lifetimes, reason = "a filter may name one")]
    pub fn first_word<'a>(text: &'a str, _: &dyn Values) -> Result<&'a str> {
        text.split(' ').next().filter(|word| !word.is_empty()).ok_or_else(|| Error::custom("no word"))
    }

    #[askama::filter_fn]
    pub fn count<T>(items: &[T], _: &dyn Values) -> Result<usize> {
        Ok(items.len())
    }

    #[askama::filter_fn]
    pub fn shown<T, D: Display>(value: &Option<T>, _: &dyn Values, otherwise: D) -> Result<String>
    where
        T: Display,
    {
        Ok(value.as_ref().map_or(otherwise.to_string(), T::to_string))
    }

    #[askama::filter_fn]
    pub fn bold(value: impl Display, _: &dyn Values) -> Result<Safe<String>> {
        Ok(Safe(format!("<b>{value}</b>")))
    }

    #[askama::filter_fn]
    pub fn safe_if(value: &dyn Display, _: &dyn Values, trusted: bool) -> Result<MaybeSafe<String>> {
        Ok(if trusted { MaybeSafe::Safe(value.to_string()) } else { MaybeSafe::NeedsEscaping(value.to_string()) })
    }

    #[askama::filter_fn]
    pub fn number(text: &str, _: &dyn Values) -> Result<u8> {
        text.parse().map_err(|error| Error::Custom(Box::new(error)))
    }

    #[askama::filter_fn]
    pub fn half(value: &f64, _: &dyn Values) -> Result<f64> {
        let mut text = String::new();
        std::fmt::write(&mut text, format_args!("{value}"))?;
        if text.is_empty() { Err(Error::Fmt) } else { Ok(value / 2.0) }
    }
}

pub fn own_filters() -> Vec<Page> {
    html![
        r#"{{ n|quoted }} {{ s|quoted|quoted }} {{ user.name()|quoted }} {{ 1|quoted }} {{ (n + 1)|quoted }} {{ t|self::filters::quoted }} {{ s|upper|quoted }}"#,
        r#"{{ s|wrap("<", 2) }} {{ t|wrap(s, *at) }} {{ "x"|wrap(user.name, numbers.len()) }} {{ s|first_word }} {% let w = t|first_word %}{{ w }}"#,
        r#"{{ numbers|count }} {% if users|count > 1 %}many{% endif %} {{ some|shown("-") }} {{ none|shown(n) }} {{ x|half }} {{ users[1].name|number + 1 }}"#,
        "{{ n|bold }} {{ s|safe_if(true) }} {{ s|safe_if(*no) }} {{ n|bold|e }} {% filter bold %}<i>{{ s }}</i>{% endfilter %}",
        "{{ empty|first_word }}",
        "{{ t|number }}",
    ]
}
