//! The `shiq` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(shiq_cli::run(std::env::args_os()))
}
