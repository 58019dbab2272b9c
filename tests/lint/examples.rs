//! Every language has clean examples, faulty ones and an input for the benchmark.

use assignlint::Language;
use clap::ValueEnum;

use crate::manual::{read, run};
use crate::support::{check, name_of};

#[test]
fn only_the_faulty_examples_have_findings() {
    for name in Language::value_variants().iter().copied().map(name_of) {
        let clean = run(&format!("examples/{name}"));
        assert!(clean.stderr.ends_with(": no findings.\n"), "{name}:\n{}{}", clean.stdout, clean.stderr);
        assert_eq!(run(&format!("examples/faulty --language {name}")).status, 1, "{name} has no faulty example");
    }
}

#[test]
fn the_benchmark_s_inputs_are_clean() {
    for &language in Language::value_variants() {
        let path = format!("benches/inputs/{}.txt", name_of(language));
        let template = read(&path);
        assert!(template.contains("NNN"), "{path} is missing, or numbers no name");
        check(language, &(template.replace("NNN", "1") + &template.replace("NNN", "2")));
    }
}
