//! Lists the parts of the built-in grammar, so that a new file in `grammars/ru` needs no change in Rust,
//! and reads their YAML, so that a start need not.

#![allow(dead_code, reason = "it shares two modules with the library")]

#[path = "src/grammar/source/packed.rs"]
mod packed;
#[path = "src/grammar/source/yaml.rs"]
mod yaml;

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
    let (out, mut entries) = (PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()), String::new());
    for (number, name) in names.iter().enumerate() {
        let (text, mut tree) =
            (yaml::plain(&fs::read_to_string(Path::new("grammars").join(name))?), Vec::new());
        if let Ok(root) = yaml::parse(&text) {
            packed::pack(&root, &mut tree);
        }
        fs::write(out.join(format!("{number}.yaml")), text)?;
        fs::write(out.join(format!("{number}.tree")), tree)?;
        entries +=
            &format!("({name:?}, include_str!(\"{number}.yaml\"), include_bytes!(\"{number}.tree\")),\n");
    }
    fs::write(out.join("grammar_files.rs"), format!("&[\n{entries}]"))
}
