#![no_main]

use assignlint_fuzz::{LANGUAGE, properties};

libfuzzer_sys::fuzz_target!(|source: &[u8]| properties::lint(*LANGUAGE, source));
