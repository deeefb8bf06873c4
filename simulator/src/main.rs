//! The `shelfink` command.

fn main() -> std::process::ExitCode {
    shelfink_simulator::Program::new(&[]).run()
}
