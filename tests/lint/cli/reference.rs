//! `--completions` and `--man`. `scripts/test-shell-help` tries them in the real programs.

use super::assert_fails;
use crate::manual::{rules, run};
use crate::support::{Folder, Run};

#[test]
fn completions_offer_every_rule() {
    let rules = rules();
    for shell in ["bash", "zsh", "fish"] {
        let script = run(&format!("--completions {shell}")).stdout;
        assert!(rules.iter().all(|rule| script.contains(&rule.name)), "{script}");
    }
    assert_fails(&run("--completions tcsh"), "possible values: bash");
    assert_fails(&run("--completions bash examples"), "cannot be used with");
}

#[test]
fn the_man_page_has_every_flag_and_rule() {
    let (page, help) = (run("--man").stdout.replace("\\-", "-"), run("--help").stdout);
    let flags = help.split_whitespace().filter(|word| word.starts_with("--")).map(str::to_owned);
    for word in flags.chain(rules().into_iter().map(|rule| rule.name)) {
        assert!(page.contains(&word), "the man page lacks {word}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    for flags in ["--man", "--completions bash"] {
        let (_, writer) = std::io::pipe().unwrap();
        let run = Run::of(Folder::new(&[]).command(flags).stdout(writer));
        assert_eq!((run.status, &*run.stderr), (0, ""));
    }
}
