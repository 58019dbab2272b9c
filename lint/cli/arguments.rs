//! The command line, as clap reads it.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ColorChoice, Parser};

use crate::lang::{Edition, Language};
use crate::report::Format;
use crate::rules::{RULES, Rule, RuleSet};
use crate::wording::{closest, code};

const RUNNING: &str = "Running";

#[derive(Parser)]
#[command(
    version,
    about,
    args_override_self = true,
    after_help = "Exit status: 0 no findings, 1 findings, 2 bad usage or a file that could not be read."
)]
pub struct Arguments {
    /// Files, folders or globs to lint, or - for standard input [default: .]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,

    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Pretty)]
    pub format: Format,

    /// Run only these rules; `default` and `all` name groups
    #[arg(long, value_name = "RULE,...", value_delimiter = ',', value_parser = rule_set)]
    select: Vec<RuleSet>,

    /// Do not run these rules
    #[arg(long, value_name = "RULE,...", value_delimiter = ',', value_parser = rule_set)]
    ignore: Vec<RuleSet>,

    /// Skip the files and folders that match, written as in .gitignore
    #[arg(long, value_name = "PATTERN")]
    pub exclude: Vec<String>,

    /// Read the named files as this language, and only this language's files from folders
    #[arg(long, value_enum, ignore_case = true)]
    pub language: Option<Language>,

    /// Which version of Ion and S++ to follow
    #[arg(long, value_enum, default_value_t = Edition::Auto)]
    pub edition: Edition,

    /// The path that standard input stands for
    #[arg(long, value_name = "PATH")]
    pub stdin_filename: Option<PathBuf>,

    /// How many files to lint at once [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = jobs)]
    pub jobs: Option<NonZeroUsize>,

    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, value_name = "WHEN", value_enum, default_value_t = ColorChoice::Auto)]
    pub color: ColorChoice,

    /// Print findings and errors, but no summary and no notes
    #[arg(long, short)]
    pub quiet: bool,

    /// Print a rule's manual page
    #[arg(long, value_name = "RULE", value_parser = rule, conflicts_with_all = ["paths", "list_rules"])]
    pub explain: Option<&'static Rule>,

    /// List the rules
    #[arg(long, conflicts_with = "paths")]
    pub list_rules: bool,

    /// Run the files instead of linting them
    #[arg(long, help_heading = RUNNING, requires = "paths")]
    #[arg(conflicts_with_all = ["explain", "list_rules", "select", "ignore", "exclude"])]
    pub exec: bool,

    /// Leave the sandbox: start programs, write files, and read outside the script's folder
    #[arg(long, help_heading = RUNNING, requires = "exec")]
    pub allow_run: bool,

    /// Print the final top-level variables [default for a program that cannot print]
    #[arg(long, help_heading = RUNNING, requires = "exec")]
    pub show_vars: bool,

    /// Print each assignment to standard error as it happens
    #[arg(long, help_heading = RUNNING, requires = "exec")]
    pub trace: bool,

    /// Stop a file that runs for longer than this
    #[arg(long, help_heading = RUNNING, requires = "exec", value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,

    /// Arguments for the script
    #[arg(last = true, help_heading = RUNNING, value_name = "ARG")]
    pub script_arguments: Vec<OsString>,
}

impl Arguments {
    /// Reads this process's arguments. Without `--exec`, those after `--` are paths.
    pub fn read() -> Self {
        let mut arguments = Self::parse();
        if !arguments.exec {
            arguments.paths.extend(arguments.script_arguments.drain(..).map(PathBuf::from));
        }
        arguments
    }

    pub fn rules(&self) -> RuleSet {
        let selected = if self.select.is_empty() { RuleSet::default() } else { RuleSet::union(&self.select) };
        selected.without(RuleSet::union(&self.ignore))
    }
}

fn jobs(count: &str) -> Result<NonZeroUsize, &'static str> {
    count.parse().map_err(|_| "expected a whole number, 1 or more")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above 0, such as 5 or 0.5")
}

fn rule(name: &str) -> Result<&'static Rule, String> {
    RULES.iter().find(|rule| rule.name == name).ok_or_else(|| match closest(name, RULES.iter().map(|rule| rule.name)) {
        Some(similar) => format!("no such rule; did you mean {}?", code(similar)),
        None => "no such rule; `--list-rules` shows them all".to_owned(),
    })
}

fn rule_set(name: &str) -> Result<RuleSet, String> {
    match name.trim() {
        "all" => Ok(RuleSet::matching(|_| true)),
        "default" => Ok(RuleSet::default()),
        name => rule(name).map(|_| RuleSet::matching(|rule| rule.name == name)),
    }
}
