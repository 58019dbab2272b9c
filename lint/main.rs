//! The `assignlint` command.

mod allocator;

fn main() -> std::process::ExitCode {
    allocator::start_with_small_pages();
    allocator::share_with_tree_sitter();
    assignlint::run_command_line()
}
