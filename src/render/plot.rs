//! A small line chart.

use std::fmt::Write;

use super::escape::xml;

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 400.0;
const MARGIN: f64 = 56.0;
const COLOURS: [&str; 2] = ["#33506e", "#b4530a"];

/// Percentages against `xs`, which are spaced evenly whatever their values.
pub(crate) fn line_chart(x_title: &str, xs: &[String], lines: &[(&str, Vec<f64>)]) -> String {
    let values = || lines.iter().flat_map(|line| &line.1).copied();
    let (low, high) = (values().fold(100.0, f64::min), values().fold(0.0, f64::max));
    let step =
        [0.2, 0.5, 1.0, 2.0, 5.0, 10.0].into_iter().find(|step| (high - low) / step < 8.0).unwrap_or(20.0);
    let (low, ticks) = ((low / step).floor() * step, ((high / step).ceil() - (low / step).floor()).max(1.0));
    let x = |index: usize| MARGIN + (WIDTH - 2.0 * MARGIN) * index as f64 / (xs.len().max(2) - 1) as f64;
    let y = |value: f64| HEIGHT - MARGIN - (HEIGHT - 1.5 * MARGIN) * (value - low) / (ticks * step);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{HEIGHT}\" \
         font-family=\"sans-serif\" font-size=\"12\" text-anchor=\"middle\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
    );
    let text = |x: f64, y: f64, colour: &str, text: &str| {
        format!("<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"{colour}\">{}</text>\n", xml(text))
    };
    for value in (0..=ticks as usize).map(|tick| low + tick as f64 * step) {
        let _ = writeln!(svg, "<path d=\"M{MARGIN} {:.1}H{}\" stroke=\"#ddd\"/>", y(value), WIDTH - MARGIN);
        svg += &text(MARGIN - 26.0, y(value) + 4.0, "#444", &format!("{value:.1}%"));
    }
    svg.extend(
        xs.iter().enumerate().map(|(index, label)| text(x(index), HEIGHT - MARGIN + 18.0, "#444", label)),
    );
    svg += &text(WIDTH / 2.0, HEIGHT - 12.0, "#111", x_title);
    for ((name, values), colour) in lines.iter().zip(COLOURS.iter().cycle()) {
        let points: Vec<String> = values
            .iter()
            .enumerate()
            .map(|(index, &value)| format!("{:.1},{:.1}", x(index), y(value)))
            .collect();
        let _ = writeln!(
            svg,
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"/>",
            points.join(" ")
        );
        svg += &text(WIDTH - MARGIN + 24.0, y(values.last().copied().unwrap_or(low)) + 4.0, colour, name);
    }
    svg + "</svg>\n"
}
