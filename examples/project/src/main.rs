//! The preview, and the whole `shelfink` command with this project's layouts.

use std::process::ExitCode;

use shelfink_simulator::Program;

fn main() -> ExitCode {
    Program::new(label::DESIGNS)
        .with_panel(label::PANEL)
        .with_sample_fields(label::SAMPLE_FIELDS)
        .run()
}
