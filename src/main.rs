fn main() -> std::process::ExitCode {
    logres::run()
}
