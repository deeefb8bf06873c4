//! Embeds the files of `shelfink new`. The folder `starter` holds links to the examples, which
//! `cargo package` turns into copies.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=starter");
    let starter = Path::new(env!("CARGO_MANIFEST_DIR")).join("starter");
    let mut files = Vec::new();
    gather(&starter, "", &mut files)?;
    files.sort();

    let mut code = String::from("const FILES: &[(&str, &str)] = &[\n");
    for (name, path) in &files {
        code += &format!("    ({name:?}, include_str!({path:?})),\n");
    }
    code += "];\n";
    // The command draws the project's first snapshot with the project's own layout.
    let layout = follow(starter.join("project/src")).join("lib.rs");
    code += &format!("#[allow(unused)]\n#[path = {layout:?}]\nmod label;\n");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("starter.rs"), code)
}

fn gather(folder: &Path, prefix: &str, files: &mut Vec<(String, PathBuf)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!(
            "{prefix}{}",
            real_name(&entry.file_name().to_string_lossy())
        );
        let path = follow(entry.path());
        if path.is_dir() {
            gather(&path, &format!("{name}/"), files)?;
        } else {
            files.push((name, path));
        }
    }
    Ok(())
}

/// Cargo would leave out a folder with a `Cargo.toml`, and git would obey a `.gitignore`.
fn real_name(name: &str) -> String {
    let name = name.strip_suffix(".in").unwrap_or(name);
    name.strip_prefix("dot-")
        .map_or(name.to_owned(), |rest| format!(".{rest}"))
}

/// Where git makes no links, as on Windows, it writes a file that holds the link's target.
fn follow(path: PathBuf) -> PathBuf {
    match (fs::read_to_string(&path), path.parent()) {
        (Ok(target), Some(folder)) if target.starts_with("../") => folder.join(target),
        _ => path,
    }
}
