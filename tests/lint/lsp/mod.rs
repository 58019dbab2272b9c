//! The language server, spoken to as an editor would.

mod actions;
mod client;
mod editing;
mod names;
mod protocol;
mod rename;
mod settings;
