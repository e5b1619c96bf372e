//! Columns of text, lined up.

use unicode_width::UnicodeWidthStr;

use super::escape::printable;

/// A line for each row. Columns whose cells below the first row are all numbers are set flush right.
pub(crate) fn align(rows: &[Vec<String>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let cells = |column: usize| rows.iter().filter_map(move |row| row.get(column));
    let is_number =
        |cell: &String| cell.is_empty() || cell == "-" || cell.trim_end_matches('%').parse::<f64>().is_ok();
    let layout: Vec<(usize, bool)> = (0..columns)
        .map(|column| {
            (
                cells(column).map(|cell| printable(cell).width()).max().unwrap_or(0).min(120),
                rows.len() > 1 && cells(column).skip(1).all(is_number),
            )
        })
        .collect();
    let mut out = String::new();
    for row in rows {
        let mut line = String::new();
        for (cell, &(width, flush_right)) in row.iter().map(|cell| printable(cell)).zip(&layout) {
            let padding = " ".repeat(width.saturating_sub(cell.width()));
            line.extend(if flush_right { [&*padding, &cell, "  "] } else { [&*cell, &padding, "  "] });
        }
        out.extend([line.trim_end(), "\n"]);
    }
    out
}

/// A row of cells from anything that can be displayed.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;
