//! Lists the parts of the built-in grammar, so that a new file in `grammars/ru` needs no change in Rust.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=grammars");
    let mut names = vec!["ru.yaml".to_owned()];
    if Path::new("grammars/ru").is_dir() {
        for entry in fs::read_dir("grammars/ru")? {
            names.extend(
                entry?
                    .file_name()
                    .to_str()
                    .filter(|name| name.ends_with(".yaml"))
                    .map(|name| format!("ru/{name}")),
            );
        }
    }
    names.sort();
    let entry = |name: &String| {
        format!(
            "({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/grammars/\", {name:?}))),\n"
        )
    };
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    fs::write(out.join("grammar_files.rs"), format!("&[\n{}]", names.iter().map(entry).collect::<String>()))
}
