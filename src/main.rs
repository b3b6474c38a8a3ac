fn main() -> std::process::ExitCode {
    streamproof::command_line()
}
