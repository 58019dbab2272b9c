//! Formats, order, colour and streams.

use super::{CLEAN, FAULTY, MIXED, fields};
use crate::support::{Folder, Run};

#[test]
fn concise_is_one_line_for_each_finding() {
    let run = Folder::new(&[("a.ion", FAULTY)]).run("--format concise");
    assert_eq!(run.stdout, "a.ion:1:7: error[use-before-init]: `missing` is not defined\n");
}

#[test]
fn json_has_the_documented_fields() {
    insta::assert_snapshot!(Folder::new(&[("a.ion", MIXED), ("b.ion", FAULTY)]).run("--format json").stdout);
}

#[test]
fn json_is_an_array_whatever_happens() {
    let folder = Folder::new(&[("a.ion", CLEAN), ("notes.txt", "")]);
    for path in ["a.ion", "notes.txt", "gone.ion"] {
        assert_eq!(folder.run(&format!("--format json {path}")).stdout, "[]\n");
    }
}

#[test]
fn the_order_is_the_same_at_any_number_of_jobs() {
    let folder = Folder::new(&[]);
    // More files than one batch holds, of uneven cost.
    let paths: Vec<_> = (0..600).map(|number| format!("{number:03}.ion")).collect();
    for (number, path) in paths.iter().enumerate().rev() {
        folder.write(path, CLEAN.repeat(if number % 50 == 0 { 100 } else { 0 }) + FAULTY);
    }
    let alone = folder.run("--format json --jobs 1");
    assert_eq!(fields(&alone, "path"), paths);
    for flags in ["", "--jobs 2", "-j 16 599.ion 300.ion ."] {
        assert_eq!(folder.run(&format!("--format json {flags}")), alone);
    }
}

#[test]
fn the_colour_flag_outranks_the_environment() {
    let folder = Folder::new(&[("a.ion", FAULTY)]);
    let has_colour = |flags: &str, set: &[&str]| {
        Run::of(folder.command(flags).envs(set.iter().map(|name| (name, "1")))).stdout.contains('\x1b')
    };
    assert!(!has_colour("", &[]), "a pipe is no terminal");
    assert!(has_colour("", &["CLICOLOR_FORCE"]));
    assert!(!has_colour("", &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(!has_colour("--color never", &["CLICOLOR_FORCE"]));
    assert!(has_colour("--color always", &["NO_COLOR"]));
    assert!(has_colour("--color always --format concise", &[]));
    assert!(!has_colour("--color always --format json", &[]));
}

#[test]
fn source_text_cannot_steer_the_terminal() {
    let run = Folder::new(&[("a.ion", "echo '\x1b[2J\u{202e}' $missing\n")]).run("");
    assert!(run.stdout.contains("echo '\u{fffd}[2J\u{fffd}' $missing"), "{run:#?}");
}

#[test]
fn a_huge_line_is_shown_as_an_excerpt() {
    let padding = "é ".repeat(5000);
    let run = Folder::new(&[("a.ion", &format!("echo {padding}$missing {padding}\n"))]).run("");
    assert!(run.stdout.contains("a.ion:1:10007") && run.stdout.contains("é $missing é"), "{run:#?}");
    assert!(run.stdout.len() < 1000, "{run:#?}");
}

#[test]
fn a_huge_name_is_cut_short_in_the_help_too() {
    let run = Folder::new(&[("a.ion", &format!("echo ${}\n", "n".repeat(5000)))]).run("");
    assert!(run.stdout.contains("nnn… = …`") && run.stdout.len() < 1000, "{run:#?}");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::new(&[("a.ion", FAULTY)]);
    for (flags, status) in [("", 1), ("--format json", 1), ("--list-rules", 0), ("--explain syntax-error", 0)] {
        let (_, writer) = std::io::pipe().unwrap();
        let run = Run::of(folder.command(&format!("--quiet {flags}")).stdout(writer));
        assert_eq!((run.status, &*run.stderr), (status, ""));
    }
    let (_, writer) = std::io::pipe().unwrap();
    assert_eq!(Run::of(folder.command("gone.ion").stderr(writer)).status, 2);
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = Run::of(Folder::new(&[("a.ion", FAULTY)]).command("").stdout(full));
    super::assert_fails(&run, "cannot write the output: no space left on device");
}
