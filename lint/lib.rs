//! A linter and evaluator for assignments in the Ion shell, S++, SIN and San.
//!
//! ```
//! use assignlint::{Language, Linter};
//!
//! let found = Linter::new(Language::Ion).lint("let a b = 1 2 3\n")?;
//! assert_eq!(found[0].rule, "count-mismatch");
//! assert_eq!((found[0].location.line, found[0].location.column), (1, 15));
//! # Ok::<(), assignlint::Error>(())
//! ```

mod cli;
mod config;
mod directives;
mod finding;
mod fix;
mod lang;
mod limits;
mod linter;
mod lsp;
mod model;
mod query;
mod report;
mod rules;
mod runner;
mod runtime;
mod source;
mod syntax;
mod wording;

pub use cli::run_command_line;
pub use finding::{Change, Diagnostic, Location, Note, Severity, Suggestion};
pub use lang::{Edition, Language};
pub use limits::Error;
pub use linter::Linter;
pub use query::QueryKind;
pub use runner::{Outcome, Runner};
pub use runtime::Variable;

#[cfg(doctest)]
#[doc = include_str!("../docs/usage.md")]
struct UsagePage;
