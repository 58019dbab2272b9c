//! A linter and evaluator for assignments in the Ion shell, S++, SIN and San.
//!
//! ```
//! use assignlint::{Edition, Language, Linter, Runner};
//!
//! let source = "let name:str = world\necho hello $name\n";
//! let linter = Linter::new(Language::Ion).edition(Edition::Released);
//! assert_eq!(linter.lint(source).unwrap()[0].rule, "needless-annotation");
//! assert_eq!(linter.fix(source, false).unwrap(), b"let name = world\necho hello $name\n");
//! assert_eq!(Runner::new(Language::Ion).run(source).unwrap().stdout, "hello world\n");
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
