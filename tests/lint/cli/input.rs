//! Files as other tools save them, files that are not source code, and the limits.

use std::fs::File;

use super::{FAULTY, assert_fails, fields};
use crate::support::{Folder, Run};

/// Lints `bytes` as `a.ion`, beside a file whose finding must never be lost.
#[track_caller]
fn run_beside_another(bytes: impl AsRef<[u8]>, flags: &str) -> Run {
    let folder = Folder::new(&[("b.ion", FAULTY)]);
    folder.write("a.ion", bytes);
    let run = folder.run(flags);
    assert!(run.stdout.contains("b.ion"), "{run:#?}");
    run
}

#[test]
fn every_encoding_and_line_end_gives_the_same_output() {
    let source = "#!/bin/ion\nlet café = \"5 €\" \\\n  extra\n\necho € $cafe\n";
    let lint = |bytes: &[u8]| {
        // With no extension, the shebang must be readable too.
        let folder = Folder::new(&[]);
        folder.write("script", bytes);
        folder.run("")
    };
    let expected = lint(source.as_bytes());
    assert!(expected.stdout.contains("script:3:3") && expected.stdout.contains("script:5:9"), "{expected:#?}");
    for line_end in ["\n", "\r\n", "\r"] {
        let text = source.replace('\n', line_end);
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.as_bytes(),
            text.trim_end().as_bytes(),
            marked.as_bytes(),
            &marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
            &marked.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(),
            &encoding_rs::WINDOWS_1252.encode(&text).0,
        ] {
            assert_eq!(lint(bytes), expected, "{bytes:?}");
        }
    }
}

#[test]
fn columns_count_characters() {
    let found = &run_beside_another("\techo 𝄞é $x\n", "--format json").json()[0];
    assert_eq!([&found["column"], &found["end_column"]], [11, 12]);
}

#[test]
fn amazon_ion_data_is_skipped_with_a_note() {
    let data: [&[u8]; 5] =
        [b"$ion_1_0\n{a: 1}", b"\n{ name: \"x\" }", b"// data\n[1, 2]", b"order::{id: 7}", b"\xe0\x01\x00\xea\x0f"];
    for bytes in data {
        let run = run_beside_another(bytes, "--format json");
        assert_eq!(fields(&run, "path"), ["b.ion"]);
        assert!(run.stderr.starts_with("note: a.ion: skipped, because it looks like Amazon Ion data\n"), "{run:#?}");
    }
    assert_eq!(run_beside_another(data[0], "--quiet").stderr, "");
    assert!(run_beside_another(data[0], "--language ion a.ion b.ion").stdout.contains("a.ion"));
}

#[test]
fn choosing_a_folder_s_language_still_skips_its_namesakes() {
    assert_eq!(fields(&run_beside_another("$ion_1_0\n{a: 1}", "--format json --language ion"), "path"), ["b.ion"]);
}

#[test]
fn a_binary_file_is_refused() {
    assert_fails(&run_beside_another(b"\x7fELF\x02\0\0\0", ""), "a.ion: not a text file");
}

#[test]
fn a_file_past_the_size_limit_is_refused() {
    let folder = Folder::new(&[]);
    File::create(folder.path("a.ion")).unwrap().set_len((64 << 20) + 1).unwrap();
    assert_fails(&folder.run(""), "a.ion: larger than the limit of 64 MiB");
}

#[test]
fn what_is_never_closed_counts_against_the_limits_too() {
    for (name, piece, reason) in [
        ("a.ion", "if true\n", "256 levels"),
        ("a.spp", "case a {\n", "256 levels"),
        ("a.sin", "if (a) {\n", "256 levels"),
        ("a.san", "begin loop i from [1]\n", "256 levels"),
        ("a.spp", "(", "256 levels"),
        ("a.sin", "/* ", "never closed"),
    ] {
        assert_fails(&Folder::new(&[(name, &piece.repeat(10_000))]).run(""), reason);
    }
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let blocks = |depth| "if true\n".repeat(depth) + &"end\n".repeat(depth);
    let brackets = |depth| format!("let a = {}1{}\n", "[".repeat(depth), "]".repeat(depth));
    for nest in [blocks, brackets] {
        assert_eq!(fields(&run_beside_another(nest(250), "--format json --jobs 2"), "path"), ["b.ion"]);
        for depth in [300, 20_000] {
            assert_fails(&run_beside_another(nest(depth), "--jobs 2"), "deeper than the limit of 256 levels");
        }
    }
}
