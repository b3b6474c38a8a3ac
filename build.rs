//! Generates the parser, and embeds `proofs/` as the standard library.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    embed_standard_library()?;
    lalrpop::Configuration::new().set_in_dir("src").emit_rerun_directives(true).process()
}

/// Writes a list of the name and text of each file directly in `proofs/`.
fn embed_standard_library() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=proofs");
    let mut names = Vec::new();
    for entry in fs::read_dir("proofs")? {
        let file = entry?.file_name();
        let name = file.to_str().and_then(|file| file.strip_suffix(".sp"));
        names.extend(name.filter(|name| !name.starts_with('.')).map(String::from));
    }
    names.sort();
    let mut list = String::from("&[\n");
    for name in names {
        let path = format!("/proofs/{name}.sp");
        writeln!(
            list,
            "({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),"
        )?;
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    Ok(fs::write(folder.join("standard_library.rs"), list + "]")?)
}
