//! Compiles the committed tree-sitter parsers.

use std::path::Path;

const PARSERS: [(&str, &str); 4] =
    [("ion_shell", "src"), ("spp", "parsers/spp/src"), ("sin", "parsers/sin/src"), ("san", "parsers/san/src")];

fn main() {
    for (name, folder) in PARSERS {
        let folder = Path::new(folder);
        let mut build = cc::Build::new();
        build.std("c11").include(folder).warnings(false);
        build.flag_if_supported("-utf-8");
        for file in ["parser.c", "scanner.c"].map(|file| folder.join(file)) {
            if file.exists() {
                println!("cargo::rerun-if-changed={}", file.display());
                build.file(file);
            }
        }
        build.compile(&format!("tree-sitter-{name}"));
    }
}
