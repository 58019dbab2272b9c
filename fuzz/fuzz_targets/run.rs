#![no_main]

use assignlint_fuzz::{if_it_parses, properties};
use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|source: &[u8]| -> Corpus { if_it_parses(source, properties::run) });
