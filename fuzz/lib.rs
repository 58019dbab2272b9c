//! What the fuzz targets share.

pub mod properties;

use std::sync::LazyLock;

use assignlint::Language;

/// Each language is fuzzed by itself, with its own corpus.
pub static LANGUAGE: LazyLock<Language> = LazyLock::new(|| match std::env::var("FUZZ_LANGUAGE").as_deref() {
    Ok("ion") => Language::Ion,
    Ok("spp") => Language::Spp,
    Ok("sin") => Language::Sin,
    Ok("san") => Language::San,
    _ => panic!("set FUZZ_LANGUAGE to ion, spp, sin or san"),
});
