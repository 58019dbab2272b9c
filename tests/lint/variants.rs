//! A file saved another way gives the same findings at the same places, and the same run.

use std::fs;
use std::path::Path;

use encoding_rs::WINDOWS_1252;
use ignore::WalkBuilder;
use serde_json::Value;

use crate::support::Folder;

/// Findings after text that is not ASCII, after a continued line and on the last line.
const AWKWARD_ION: &str = r#"#!/usr/bin/env ion
let sizes = [ 1 \
    2 ]
fn show label
    echo "café – 5 €" $lable
    let row = [a b
end
echo 'one
two' @sizes[2]
let x x = 1 2
"#;

/// Each sample's path and text: the one above and every example.
fn samples() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let examples = WalkBuilder::new(root.join("examples")).build().flatten().filter(|entry| entry.path().is_file());
    let examples = examples.map(|entry| {
        let name = entry.path().strip_prefix(root).unwrap().to_str().unwrap();
        (name.to_owned(), fs::read_to_string(entry.path()).unwrap())
    });
    examples.chain([("awkward.ion".to_owned(), AWKWARD_ION.to_owned())]).collect()
}

/// The samples' findings, and how the correct examples that need no other program run.
fn findings_and_runs(save: impl Fn(&str) -> Vec<u8>) -> (Vec<Value>, Vec<Value>) {
    let folder = Folder::new(&[]);
    for (path, text) in samples() {
        folder.write(path, save(&text));
    }
    let programs = ["ion/grades.ion", "spp/inventory.spp", "sin/ledger.sin", "sin/samples.sin", "san/trend.san"];
    let run = folder.run(&format!("--exec --format json examples/{}", programs.join(" examples/")));
    let runs: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(runs.len() == programs.len() && runs.iter().all(|run| run["stderr"] == ""), "{run:#?}");
    (folder.run("--format json").json(), runs)
}

#[track_caller]
fn assert_same(variant: impl Fn(&str) -> Vec<u8>) {
    let ((expected, expected_runs), (found, runs)) = (findings_and_runs(utf8), findings_and_runs(variant));
    assert_eq!(runs, expected_runs);
    assert_eq!(expected.iter().filter(|it| it["path"].as_str().unwrap().ends_with("awkward.ion")).count(), 4);
    for (found, expected) in found.iter().zip(&expected) {
        assert_eq!(found, expected);
    }
    assert_eq!(found.len(), expected.len());
}

fn utf8(text: &str) -> Vec<u8> {
    text.into()
}

fn each_line(text: &str, change: impl Fn(&str) -> String) -> Vec<u8> {
    text.lines().flat_map(|line| (change(line) + "\n").into_bytes()).collect()
}

#[test]
fn a_byte_order_mark() {
    assert_same(|text| format!("\u{feff}{text}").into());
}

#[test]
fn utf16_in_either_order() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_same(|text| format!("\u{feff}{text}").encode_utf16().flat_map(order).collect());
    }
}

#[test]
fn windows_1252() {
    assert_same(|text| match WINDOWS_1252.encode(text) {
        (bytes, _, false) => bytes.into(),
        // The code page cannot hold this text.
        _ => utf8(text),
    });
}

#[test]
fn crlf_and_cr() {
    for line_end in ["\r\n", "\r"] {
        assert_same(|text| text.replace('\n', line_end).into());
    }
}

#[test]
fn tabs_for_indentation() {
    // One tab a space, so that no column moves.
    let indent = |line: &str| {
        let code = line.trim_start_matches(' ');
        "\t".repeat(line.len() - code.len()) + code
    };
    assert_same(|text| each_line(text, indent));
}

#[test]
fn trailing_blanks() {
    // A blank after a backslash is another program: the backslash escapes it, and continues no line.
    let pad = |line: &str| if line.ends_with('\\') { line.to_owned() } else { format!("{line} \t ") };
    assert_same(|text| each_line(text, pad));
}

#[test]
fn no_final_newline() {
    assert_same(|text| text.trim_end().into());
}

#[test]
fn non_breaking_spaces_at_the_ends_of_ion_s_lines() {
    let source = "~if true~\n~~let n = 1~ ~\n~ let n += 1\n~~echo $n 'a~\n~b' \\~\nend~\n".replace('~', "\u{a0}");
    let folder = Folder::new(&[("a.ion", &source)]);
    assert_eq!(folder.run("--format json").json().len(), 0);
    assert_eq!(folder.run("--exec a.ion").stdout.replace('\u{a0}', "~"), "2 a~\n~b \\~\n");
}
