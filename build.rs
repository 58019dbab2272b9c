//! Compiles the committed tree-sitter parsers.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const PARSERS: [(&str, &str); 4] =
    [("ion_shell", "src"), ("spp", "parsers/spp/src"), ("sin", "parsers/sin/src"), ("san", "parsers/san/src")];
const DENSE_TABLES: &str = "lint/syntax/dense.c";
const DIRECT_WALK: &str = "lint/syntax/walk.c";

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    for (name, folder) in PARSERS {
        let (parser, scanner) = (Path::new(folder).join("parser.c"), Path::new(folder).join("scanner.c"));
        let optimisable = out.join(format!("{name}.c"));
        fs::write(&optimisable, without_optimiser_pragmas(&fs::read_to_string(watched(&parser))?))?;
        compiler(folder)
            .file(optimisable)
            .files(scanner.exists().then(|| watched(&scanner)))
            .compile(&format!("tree-sitter-{name}"));
    }
    compiler("src").file(watched(Path::new(DENSE_TABLES))).compile("dense-tables");
    println!("cargo::rustc-check-cfg=cfg(direct_walk)");
    match compile_direct_walk() {
        Ok(()) => println!("cargo::rustc-cfg=direct_walk"),
        Err(error) => println!("cargo::warning=using the slower cursor, as {DIRECT_WALK} does not compile: {error}"),
    }
    Ok(())
}

/// It needs the runtime's private headers, which another version may move or change.
fn compile_direct_walk() -> Result<(), cc::Error> {
    let public = PathBuf::from(env::var_os("DEP_TREE_SITTER_INCLUDE").unwrap_or_default());
    let mut build = cc::Build::new();
    build.std("c11").include(&public).include(public.join("../src")).define("_DEFAULT_SOURCE", None).warnings(false);
    build
        .flag_if_supported("-Werror=implicit-function-declaration")
        .flag_if_supported("-Werror=incompatible-pointer-types");
    build.file(watched(Path::new(DIRECT_WALK))).try_compile("direct-walk")
}

fn compiler(headers: &str) -> cc::Build {
    let mut build = cc::Build::new();
    build.std("c11").include(headers).warnings(false).flag_if_supported("-utf-8");
    build
}

fn watched(path: &Path) -> &Path {
    println!("cargo::rerun-if-changed={}", path.display());
    path
}

/// tree-sitter turns the optimiser off for a large lexer, which saves seconds of a build and slows every run.
fn without_optimiser_pragmas(source: &str) -> String {
    source.split_inclusive('\n').filter(|line| !(line.starts_with("#pragma") && line.contains("optimize"))).collect()
}
