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
fn what_is_not_source_code_is_not_run() {
    let folder = Folder::new(&[("data.ion", "$ion_1_0\n{a: 1}"), ("binary.sin", "\x7fELF\0")]);
    assert_fails(&folder.run("--exec data.ion"), "looks like Amazon Ion data");
    assert_fails(&folder.run("--exec binary.sin"), "not a text file");
}

#[test]
fn an_empty_file_is_clean_and_runs() {
    for name in ["a.ION", "a.SPP", "a.SIN", "a.SAN"] {
        for flags in ["--quiet", "--exec"] {
            let run = Folder::new(&[(name, "")]).run(&format!("{flags} {name}"));
            assert_eq!(run, Run { status: 0, stdout: String::new(), stderr: String::new() }, "{flags} {name}");
        }
    }
}

#[test]
fn a_word_processor_s_characters_are_named() {
    for (name, source, cause) in [
        ("a.spp", "let\u{a0}a = 1\n", "a non-breaking space"),
        ("a.sin", "alloc\u{a0}int a: 1;\n", "a non-breaking space"),
        ("a.san", "a\u{a0}= 1\n", "a non-breaking space"),
        ("a.spp", "let a = “x”\n", "a curly quote"),
        ("a.sin", "alloc string a: “x”;\n", "a curly quote"),
        ("a.san", "a = “x”\n", "a curly quote"),
    ] {
        let folder = Folder::new(&[(name, source)]);
        assert!(folder.run(name).stdout.contains(cause), "{source}");
        assert!(folder.run(&format!("--exec {name}")).stderr.contains(cause), "{source}");
    }
}

#[test]
fn a_file_past_the_size_limit_is_refused() {
    let folder = Folder::new(&[]);
    File::create(folder.path("a.ion")).unwrap().set_len((64 << 20) + 1).unwrap();
    for flags in ["", "--exec a.ion"] {
        assert_fails(&folder.run(flags), "a.ion: larger than the limit of 64 MiB");
    }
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
fn deep_brackets_are_refused_in_every_language_and_in_a_run() {
    let nest = |open: &str, close: &str| format!("{}1{}", open.repeat(100_000), close.repeat(100_000));
    for (name, source) in [
        ("a.ion", format!("let a = {}\n", nest("[", "]"))),
        ("a.spp", format!("let a = {}\n", nest("(", ")"))),
        ("a.sin", format!("alloc int a: {};\n", nest("(", ")"))),
        ("a.san", format!("a = {}\n", nest("(", ")"))),
    ] {
        let folder = Folder::new(&[(name, &source)]);
        for flags in ["", "--exec"] {
            assert_fails(&folder.run(&format!("{flags} {name}")), "deeper than the limit of 256 levels");
        }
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
