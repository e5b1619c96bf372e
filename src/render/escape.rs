//! Users' text, made safe for each place that it is written to.

use std::borrow::Cow;

fn is_unprintable(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}' | '\u{2028}' | '\u{2029}')
}

/// For a terminal or a line of text, where a control character could act.
pub(crate) fn printable(text: &str) -> String {
    text.replace(is_unprintable, "\u{fffd}")
}

pub(crate) fn xml(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// For the inside of a quoted DOT string. Graphviz reads HTML entities there too.
pub(crate) fn dot(text: &str) -> String {
    printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// For LaTeX. A character that pdfLaTeX's Cyrillic fonts lack is written so that it shows as its number
/// there, and as itself under XeLaTeX and LuaLaTeX.
pub(crate) fn latex(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in printable(text).chars() {
        let command = match letter {
            '\\' => "textbackslash",
            // `\&` separates the words of a tree.
            '&' => "char38",
            '~' => "textasciitilde",
            '^' => "textasciicircum",
            '`' => "textasciigrave",
            '"' => "textquotedbl",
            '<' => "textless",
            '>' => "textgreater",
            '|' => "textbar",
            _ => "",
        };
        match letter {
            _ if !command.is_empty() => out.extend(["\\", command, "{}"]),
            '%' | '$' | '#' | '_' | '{' | '}' => out.extend(['\\', letter]),
            // Two of these would make one sign.
            '-' | ',' | '\'' if out.ends_with(letter) => out.extend(['{', '}', letter]),
            '\u{301}' if out.ends_with(char::is_alphabetic) => {
                let stressed = out.pop().unwrap_or_default();
                out.extend(['\\', '\'', '{', stressed, '}']);
            }
            ' '..='~' | 'А'..='я' => out.push(letter),
            _ if "ёЁіІїЇєЄґҐўЎ«»„“”‘’–—…№§°±×".contains(letter) => {
                out.push(letter)
            }
            'À'..='ÿ' if !"ÐÞðþ".contains(letter) => out.push(letter),
            _ => {
                out += &format!("\\ifdefined\\Umathchar {letter}\\else[U+{:04X}]\\fi{{}}", u32::from(letter))
            }
        }
    }
    out
}

/// Whether a spreadsheet would run this as a formula, once any apostrophes before it are gone.
pub(crate) fn is_formula(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(['=', '@', '+', '-'])
}

/// Text for a spreadsheet's cell: on one line, and with an apostrophe before what would be a formula.
pub(crate) fn cell(text: &str) -> Cow<'_, str> {
    // Every unprintable character starts with one of these bytes, which are far quicker to look for.
    let is_suspect =
        text.bytes().fold(false, |any, byte| any | matches!(byte, ..0x20 | 0x7f | 0xc2 | 0xe2 | 0xef));
    let field = if is_suspect { Cow::Owned(text.replace(is_unprintable, " ")) } else { Cow::Borrowed(text) };
    if is_formula(field.trim_start()) { format!("'{field}").into() } else { field }
}

/// One TSV field: a [`cell`], quoted as spreadsheets and `csv` readers expect if it holds a quote.
pub(crate) fn tsv(text: &str) -> String {
    let field = cell(text);
    if field.contains('"') { format!("\"{}\"", field.replace('"', "\"\"")) } else { field.into_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(xml("<a b=\"&\">\u{1}"), "&lt;a b=&quot;&amp;&quot;&gt;\u{fffd}");
        assert_eq!(dot("\\N\"&lt;"), "\\\\N\\\"&amp;lt;");
        assert_eq!(
            [tsv("=1+1"), tsv("а\tб"), tsv("\"да\""), tsv("- да")],
            ["'=1+1", "а б", "\"\"\"да\"\"\"", "'- да"]
        );
    }
}
