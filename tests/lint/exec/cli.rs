//! The flags of `--exec`, which all languages share.

use serde_json::{Value, json};

use crate::support::Folder;

#[test]
fn a_program_that_cannot_print_shows_its_variables() {
    let folder =
        Folder::new(&[("a.spp", "let mut n = 1\nn += 2\nlet unset: Str\n"), ("b.spp", "let n = 1\nprintln(n)\n")]);
    assert_eq!(folder.run("--exec a.spp").stdout, "n = 3\n");
    assert_eq!(folder.run("--exec b.spp").stdout, "1\n");
    assert_eq!(folder.run("--exec --show-vars b.spp").stdout, "1\nn = 1\n");
}

#[test]
fn a_trace_has_the_place_and_both_values() {
    let run = Folder::new(&[("a.spp", "let mut n = 1\nn += 2\n")]).run("--exec --trace a.spp");
    assert_eq!(run.stderr, "a.spp:1:9: n: (unset) -> 1\na.spp:2:1: n: 1 -> 3\n");
}

#[test]
fn each_file_gets_a_line_and_the_first_failure_is_the_status() {
    let folder = Folder::new(&[("bad.spp", "let n = 1\nn = 2\n"), ("good.spp", "let t = (1, \"a\")\n")]);
    let run = folder.run("--exec --format json bad.spp gone.spp good.spp");
    let lines: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((run.status, &lines[0]["status"], &lines[1]["status"]), (1, &json!(1), &json!(2)));
    assert!(lines[0]["stderr"].as_str().unwrap().contains("bad.spp:2:1"));
    assert_eq!(
        lines[2],
        json!({"path": "good.spp", "status": 0, "stdout": "", "stderr": "", "variables": {"t": [1, "a"]}})
    );
}

#[test]
fn a_timeout_ends_an_endless_loop() {
    let run = Folder::new(&[("a.spp", "loop true { }\n")]).run("--exec --timeout 0.05 a.spp");
    assert!(run.status == 1 && run.stderr.contains("error[timeout]"), "{run:?}");
}

#[test]
fn running_flags_need_exec_and_exec_needs_files() {
    let folder = Folder::new(&[("a.spp", "let n = 1\n"), ("-b.spp", "n = 1\n")]);
    for arguments in ["--exec", "--trace a.spp", "--exec --timeout 0 a.spp", "--exec ."] {
        assert_eq!(folder.run(arguments).status, 2, "{arguments}");
    }
    assert_eq!(folder.run("-- -b.spp").status, 1);
}
