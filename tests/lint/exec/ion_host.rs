//! Running Ion: files, programs, time and what the command line reports.

use serde_json::{Value, json};

use crate::support::{Folder, Run};

fn run(flags: &str, source: &str) -> Run {
    let files = [("box/main.ion", source), ("box/lib.ion", "let shared = 1\n"), ("outside.txt", "secret\n")];
    Folder::new(&files).run(&format!("--exec {flags} box/main.ion"))
}

#[test]
fn the_sandbox_guards_every_way_out() {
    for source in [
        "read v < outside.txt",
        "mapfile -u box/../outside.txt",
        "source ../../outside.txt",
        "test -f outside.txt",
        "exists -d ..",
        "echo *.txt",
        "cd ..",
        "echo v > box/new.txt",
        "let v = $(./box/lib.ion)",
    ] {
        let run = run("", source);
        assert!(run.status == 1 && run.stderr.contains("--allow-run") && run.stdout.is_empty(), "{source}: {run:?}");
    }
}

#[test]
fn the_scripts_own_folder_can_be_read() {
    let run = run("", "source lib.ion\ncd box\ntest -f lib.ion && echo $shared *.ion what? {l*,x*}n");
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("1 lib.ion main.ion what? lib.ion\n", ""));
}

#[test]
fn a_file_that_sources_itself_meets_the_limit() {
    assert!(run("", "source main.ion").stderr.contains("1,000 nested calls"));
}

#[test]
fn one_script_leaves_nothing_to_the_next() {
    let first = "cd sub\nexport LEFT = behind\nread line\necho $line";
    let folder = Folder::new(&[("a.ion", first), ("b.ion", "read line\necho $line ${env::LEFT}b.*"), ("sub/x", "")]);
    assert_eq!(folder.pipe("--exec -q a.ion b.ion", "one\ntwo\n").stdout, "one\ntwo b.ion\n");
}

#[test]
fn variables_and_changes_are_reported() {
    let source = "let n a m:hmap[int] = 1 [x 2] [k=3]\nlet n += 1\nfn f\nend\nif true\n let gone = 1\nend\n";
    let entry: Value = serde_json::from_str(&run("--format json", source).stdout).unwrap();
    assert_eq!(entry["variables"], json!({"n": "2", "a": ["x", "2"], "m": {"k": "3"}}));
    assert!(run("--trace", source).stderr.contains("main.ion:2:5: n: \"1\" -> \"2\"\n"));
    assert_eq!(run("", "let a = [1 b]").stdout, "a = [\"1\", \"b\"]\n");
}

#[test]
fn a_timeout_ends_loops_and_sleep() {
    for source in ["while true\nend", "for _ in 0..1000000000000\nend", "sleep 600"] {
        assert!(run("--timeout 0.1", source).stderr.contains("timeout"), "{source}");
    }
}

#[test]
fn a_timeout_ends_one_long_statement() {
    for source in [
        "match [{1..100000}]\ncase [{1..100000}]\nend",
        "fn f n\ntest $n = 0 && echo\ntest $n = 0 || f $((n - 1)) > /dev/stdout > /dev/stdout\nend\nf 990 > /dev/null",
        "contains $repeat('12' 10000000) x{1..20000}",
        "export PATH = $repeat(':' 10000000)\n$repeat('a' 1000000)",
        &format!("let big = $repeat('a' 10000000)\nif true\n{}end", "let v = $escape(big)\n".repeat(10_000)),
    ] {
        assert!(run("--timeout 0.5", source).stderr.contains("timeout"), "{source}");
    }
}

#[test]
fn a_very_long_path_is_judged_like_any_other() {
    let run = run("", "let deep = $repeat('a/' 400000)\ntest -f box/$deep\necho $?\ntest -f $deep");
    assert!(run.stdout == "1\n" && run.stderr.contains("--allow-run"), "{run:?}");
}

#[test]
fn a_trace_shows_the_start_of_a_long_string() {
    let trace = run("--trace", "let s = a$repeat('é' 500)\nlet s ++= z").stderr;
    assert_eq!(trace.matches("é…").count(), 3, "{trace}");
}

#[test]
fn a_timeout_ends_a_blocked_read() {
    let (reader, _writer) = std::io::pipe().unwrap();
    let folder = Folder::new(&[("a.ion", "read line")]);
    assert!(Run::of(folder.command("--exec --timeout 0.1 a.ion").stdin(reader)).stderr.contains("timeout"));
}

#[cfg(unix)]
mod programs {
    use super::*;

    const ENDLESS: &str = "fn endless\n while true\n  echo y\n end\nend\nfn first\n read line\n echo $line\nend\n";

    #[test]
    fn a_timeout_ends_programs_and_their_children() {
        for source in ["sh -c 'sleep 600; true'", "echo $(sh -c 'sleep 600')", "endless | sh -c 'sleep 600'"] {
            assert!(run("--allow-run --timeout 0.2", &format!("{ENDLESS}{source}")).stderr.contains("timeout"));
        }
    }

    #[test]
    fn pipelines_end_when_their_reader_does() {
        for source in ["yes | head -1", "endless | head -1", "yes | first", "yes | cat | first | cat"] {
            assert_eq!(run("--allow-run --timeout 60", &format!("{ENDLESS}{source}")).stdout, "y\n", "{source}");
        }
    }

    #[test]
    fn more_than_a_pipe_holds_gets_through() {
        let source = "fn count\n mapfile -d ' ' all\n echo $len(@all)\nend\necho {0..100000} | cat | count | cat
echo $len($(cat <<< $repeat('x' 300000)))";
        assert_eq!(run("--allow-run --timeout 60", source).stdout, "100000\n300000\n");
    }

    #[test]
    fn programs_get_the_scripts_folder_environment_and_files() {
        let source = "cd box\nexport WHO = me\nsh -c 'echo $WHO; echo oops >&2' > log ^>> log2\necho more >> log
fn rest\n read skipped\n cat\nend\nrest < log\ncat log log2\nsh -c 'exit 3'";
        let entry: Value = serde_json::from_str(&run("--allow-run --format json", source).stdout).unwrap();
        assert_eq!((&entry["stdout"], &entry["status"]), (&json!("more\nme\nmore\noops\n"), &json!(3)));
    }
}
