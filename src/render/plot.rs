//! A small line chart.

use std::fmt::Write;

use super::escape::xml;

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 400.0;
const MARGIN: f64 = 56.0;
const COLOURS: [&str; 2] = ["#33506e", "#b4530a"];

/// A linear scale that starts and ends at round numbers.
struct Axis {
    low: f64,
    step: f64,
    steps: f64,
}

impl Axis {
    /// It holds all the values in about eight steps, of at least `finest` each.
    fn over(values: impl Iterator<Item = f64> + Clone, finest: f64) -> Self {
        let (low, high) = (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
        let least = ((high - low) / 8.0).max(finest);
        let power = 10f64.powf(least.log10().floor());
        let step = power * [1.0, 2.0, 5.0].into_iter().find(|&round| round * power >= least).unwrap_or(10.0);
        let first = (low / step).floor();
        Self { low: first * step, step, steps: ((high / step - 1e-6).ceil() - first).max(1.0) }
    }

    /// How far along it a value lies, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.steps * self.step)
    }

    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let digits = (-self.step.log10() - 1e-6).ceil().max(0.0) as usize;
        let values = (0..=self.steps as u32).map(|tick| self.low + f64::from(tick) * self.step);
        values.map(move |value| (value, format!("{value:.digits$}")))
    }
}

/// Percentages against `xs`, with the `chosen` x marked. There must be some.
pub(crate) fn line_chart(x_title: &str, xs: &[f32], chosen: f32, lines: &[(&str, Vec<f64>)]) -> String {
    let across = Axis::over(xs.iter().map(|&x| x.into()), 1e-9);
    let up = Axis::over(lines.iter().flat_map(|line| &line.1).copied(), 0.2);
    let x = |value: f64| MARGIN + (WIDTH - 2.0 * MARGIN) * across.share(value);
    let y = |value: f64| HEIGHT - MARGIN - (HEIGHT - 1.5 * MARGIN) * up.share(value);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{HEIGHT}\" \
         font-family=\"sans-serif\" font-size=\"12\" text-anchor=\"middle\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
    );
    let text = |x: f64, y: f64, colour: &str, text: &str| {
        format!("<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"{colour}\">{}</text>\n", xml(text))
    };
    let (top, bottom) = (MARGIN / 2.0, HEIGHT - MARGIN);
    for (value, label) in up.ticks() {
        let _ = writeln!(svg, "<path d=\"M{MARGIN} {:.1}H{}\" stroke=\"#ddd\"/>", y(value), WIDTH - MARGIN);
        svg += &text(MARGIN - 26.0, y(value) + 4.0, "#444", &(label + "%"));
    }
    for (value, label) in across.ticks() {
        let _ = writeln!(svg, "<path d=\"M{:.1} {bottom}v5\" stroke=\"#444\"/>", x(value));
        svg += &text(x(value), bottom + 18.0, "#444", &label);
    }
    svg += &text(WIDTH / 2.0, HEIGHT - 12.0, "#111", x_title);
    let mark = x(chosen.into());
    let _ = writeln!(svg, "<path d=\"M{mark:.1} {top}V{bottom}\" stroke=\"#111\" stroke-dasharray=\"4 3\"/>");
    svg += &text(mark, top - 8.0, "#111", &format!("chosen: {chosen}"));
    let mut last_label = f64::MIN;
    for ((name, values), colour) in lines.iter().zip(COLOURS.iter().cycle()) {
        let mut points = Vec::new();
        for (&own, &value) in xs.iter().zip(values) {
            let (x, y, radius) = (x(own.into()), y(value), if own == chosen { 5 } else { 3 });
            points.push(format!("{x:.1},{y:.1}"));
            let _ = writeln!(
                svg,
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{colour}\">\
                 <title>{own}: {value:.2}</title></circle>"
            );
        }
        let _ = writeln!(
            svg,
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\"/>",
            points.join(" ")
        );
        // The lines come highest first, and their names must not cover each other.
        last_label = (y(values.last().copied().unwrap_or(up.low)) + 4.0).max(last_label + 13.0);
        svg += &text(WIDTH - MARGIN + 24.0, last_label, colour, name);
    }
    svg + "</svg>\n"
}
