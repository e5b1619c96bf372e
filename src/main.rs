//! The `hurma` command.

fn main() -> std::process::ExitCode {
    hurma::cli::main()
}
