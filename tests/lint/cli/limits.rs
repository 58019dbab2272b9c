//! Input past a limit gets a short refusal that names the limit, in bounded memory.

use std::fs::File;
use std::process::Command;

use super::{assert_fails, fields, run_beside_another};
use crate::support::{Folder, Run};

const NESTING: &str = "deeper than the limit of 256 levels";
const CAP_KIB: usize = 4 << 20;

/// Asserts a short refusal. On Linux, the process may map only 4 GiB.
#[track_caller]
fn assert_refused(folder: &Folder, arguments: &str, status: i32, limit: &str) {
    let mut command = folder.command(arguments);
    if cfg!(target_os = "linux") {
        let mut capped = Command::new("sh");
        capped.args(["-c", &format!(r#"ulimit -v {CAP_KIB} && exec "$0" "$@""#)]).current_dir(folder.path(""));
        capped.arg(command.get_program()).args(command.get_args());
        command = capped;
    }
    let run = Run::of(&mut command);
    assert!(run.status == status && run.stderr.contains(limit) && run.stderr.len() < 1000, "{arguments}: {run:#?}");
}

#[test]
fn a_file_past_the_size_limit_is_refused() {
    let folder = Folder::new(&[]);
    File::create(folder.path("a.ion")).unwrap().set_len((64 << 20) + 1).unwrap();
    for arguments in ["", "--exec a.ion"] {
        assert_refused(&folder, arguments, 2, "a.ion: larger than the limit of 64 MiB");
    }
}

#[test]
fn deep_brackets_and_blocks_are_refused_in_every_language_and_in_a_run() {
    let nest = |open: &str, inner: &str, close: &str| open.repeat(100_000) + inner + &close.repeat(100_000);
    for (name, source) in [
        ("brackets.ion", format!("let a = {}\n", nest("[", "1", "]"))),
        ("brackets.spp", format!("let a = {}\n", nest("(", "1", ")"))),
        ("brackets.sin", format!("alloc int a: {};\n", nest("(", "1", ")"))),
        ("brackets.san", format!("a = {}\n", nest("(", "1", ")"))),
        ("blocks.ion", nest("if true\n", "", "end\n")),
        ("blocks.spp", nest("loop true {\n", "", "}\n")),
        ("blocks.sin", nest("if (true) {\n", "", "}\n")),
        ("blocks.san", nest("begin loop i from [1]\n", "", "end loop\n")),
    ] {
        let folder = Folder::new(&[(name, &source)]);
        for flags in ["", "--exec"] {
            assert_refused(&folder, &format!("{flags} {name}"), 2, NESTING);
        }
    }
}

#[test]
fn a_run_that_would_take_all_memory_is_stopped() {
    for (name, source, limit) in [
        ("calls.ion", "fn f\n f\nend\nf\n", "1,000 nested calls"),
        ("calls.spp", "fun f() -> Void { f() }\nf()\n", "1,000 nested calls"),
        ("calls.sin", "def int f() { return @f(); }\ndef int main() { return @f(); }\n", "1,000 nested calls"),
        ("calls.san", "begin proc f\nreturn <f>\nend\n<f>\n", "1,000 nested calls"),
        ("range.ion", "let a = [1...1000000000000]\n", "100 million elements"),
        ("range.san", "v[] = [1...1000000000000]\n", "100 million elements"),
        ("array.spp", "let a = [0; 1000000000000]\n", "100 million elements"),
        ("braces.ion", &format!("echo {}\n", "{a,b}".repeat(40)), "100 million elements"),
    ] {
        assert_refused(&Folder::new(&[(name, source)]), &format!("--exec {name}"), 1, limit);
    }
}

#[test]
fn what_is_never_closed_counts_against_the_limits_too() {
    for (name, piece, limit) in [
        ("a.ion", "if true\n", NESTING),
        ("a.spp", "case a {\n", NESTING),
        ("a.sin", "if (a) {\n", NESTING),
        ("a.san", "begin loop i from [1]\n", NESTING),
        ("a.spp", "(", NESTING),
        ("a.sin", "/* ", "never closed"),
    ] {
        assert_refused(&Folder::new(&[(name, &piece.repeat(10_000))]), name, 2, limit);
    }
}

#[test]
fn only_the_file_that_is_nested_past_the_limit_is_refused() {
    let blocks = |depth| "if true\n".repeat(depth) + &"end\n".repeat(depth);
    let brackets = |depth| format!("let a = {}1{}\n", "[".repeat(depth), "]".repeat(depth));
    for nest in [blocks, brackets] {
        assert_eq!(fields(&run_beside_another(nest(250), "--format json --jobs 2"), "path"), ["b.ion"]);
        assert_fails(&run_beside_another(nest(300), "--jobs 2"), NESTING);
    }
}
