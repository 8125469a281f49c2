//! The bar chart of the manual.

const ENGINES: [(&str, &str); 3] = [("This engine", "#0b6bcb"), ("Sailfish", "#7a8694"), ("Askama", "#c3cad3")];
const LEFT: usize = 100;
const TOP: usize = 74;
const LONGEST_BAR: f64 = 540.0;
const BAR: usize = 17;
const GROUP: usize = 3 * BAR + 16;

/// Draws each page's speed relative to Sailfish, from the times of the [`ENGINES`].
pub fn draw(pages: &[(&str, [f64; 3])]) -> String {
    let speeds = |times: &[f64; 3]| times.map(|time| times[1] / time);
    let fastest = pages.iter().flat_map(|(_, times)| speeds(times)).fold(1.0, f64::max);
    let height = TOP + pages.len() * GROUP;
    let mut lines = vec![
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="700" height="{height}" viewBox="0 0 700 {height}" font-family="sans-serif" font-size="13" fill="#1c2530">"##
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.into(),
        format!(
            r#"<text x="{LEFT}" y="26" font-size="15" font-weight="bold">Renders per second, relative to Sailfish</text>"#
        ),
    ];
    for (position, (engine, colour)) in ENGINES.iter().enumerate() {
        let x = LEFT + 120 * position;
        lines.push(format!(r#"<rect x="{x}" y="42" width="12" height="12" fill="{colour}"/>"#));
        lines.push(format!(r#"<text x="{}" y="53">{engine}</text>"#, x + 18));
    }
    for (position, (page, times)) in pages.iter().enumerate() {
        let top = TOP + position * GROUP;
        lines.push(format!(r#"<text x="{}" y="{}" text-anchor="end">{page}</text>"#, LEFT - 10, top + BAR + 12));
        for (row, (speed, (_, colour))) in speeds(times).into_iter().zip(ENGINES).enumerate() {
            let (y, width) = (top + row * BAR, (speed / fastest * LONGEST_BAR) as usize);
            lines.push(format!(r#"<rect x="{LEFT}" y="{y}" width="{width}" height="{}" fill="{colour}"/>"#, BAR - 2));
            lines.push(format!(r#"<text x="{}" y="{}">{speed:.2}×</text>"#, LEFT + width + 6, y + 12));
        }
    }
    lines.join("\n") + "\n</svg>\n"
}
