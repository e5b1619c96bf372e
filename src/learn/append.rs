//! Adding entries to a grammar's text, leaving the rest of it as it is.

use crate::error::{Error, Result};

/// Entries for one section of a grammar, as the lines of a YAML list with no indentation.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Addition {
    pub section: &'static str,
    pub yaml: String,
}

impl Addition {
    /// The place in `source` after the section's last entry, and the text to put there.
    pub(crate) fn placed(&self, source: &str, name: &str) -> Result<(usize, String)> {
        let mut offset = 0;
        let mut lines = source.split_inclusive('\n').map(|line| {
            offset += line.len();
            (offset, line.trim_start_matches('\u{feff}').trim_end())
        });
        let after_key = |line: &'_ str| {
            Some(line.strip_prefix(self.section)?.trim_start().strip_prefix(':')?.trim_start().to_owned())
        };
        let (mut at, mut indent, mut text) = (source.len(), None, String::new());
        match lines.find_map(|(end, line)| Some((end, after_key(line)?))) {
            Some((end, rest)) if rest.is_empty() || rest.starts_with('#') => {
                at = end;
                for (end, line) in lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#')) {
                    if !line.starts_with([' ', '-']) || line.starts_with("---") {
                        break;
                    }
                    at = end;
                    indent = indent.or(line.find('-').filter(|&dash| line[..dash].trim().is_empty()));
                }
            }
            Some(_) => {
                let cause =
                    format!("to be added to, `{}` must be a list with each entry after a `-`", self.section);
                return Err(Error::file(name, cause));
            }
            None => text = format!("\n{}:\n", self.section),
        }
        if !source[..at].ends_with('\n') {
            text.insert(0, '\n');
        }
        text.extend(self.yaml.lines().map(|line| format!("{:1$}{line}\n", "", indent.unwrap_or(2))));
        Ok((at, if source.contains("\r\n") { text.replace('\n', "\r\n") } else { text }))
    }

    pub(crate) fn added_to(&self, source: &str, name: &str) -> Result<String> {
        if self.yaml.is_empty() {
            return Ok(source.to_owned());
        }
        let (at, text) = self.placed(source, name)?;
        Ok([&source[..at], &text, &source[at..]].concat())
    }
}

#[cfg(test)]
mod tests {
    use super::Addition;

    #[test]
    fn an_entry_goes_after_the_last_of_its_section_in_the_files_own_style() {
        let add = |source| {
            Addition { section: "rewrites", yaml: "# c\n- a: 1\n".into() }.added_to(source, "my.yaml")
        };
        assert_eq!(add("extends: ru").unwrap(), "extends: ru\n\nrewrites:\n  # c\n  - a: 1\n");
        assert_eq!(
            add("rewrites: # mine\r\n- b: 2\r\n  c: 3\r\n\r\n# k\r\nk: {}\r\n").unwrap(),
            "rewrites: # mine\r\n- b: 2\r\n  c: 3\r\n# c\r\n- a: 1\r\n\r\n# k\r\nk: {}\r\n"
        );
        assert!(add("rewrites: [{b: 2}]").unwrap_err().to_string().starts_with("my.yaml: to be added to"));
    }
}
