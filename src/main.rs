//! The `logres` command.

fn main() -> std::process::ExitCode {
    logres::run()
}
