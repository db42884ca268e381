//! The `shiq` command, for its binary and for the Python package. This is not a stable interface.

mod arguments;
mod commands;
mod failure;
mod output;
mod render;
mod session;
mod signals;
mod warnings;
mod watchdog;

use std::ffi::OsString;
use std::io::Write;

use clap::{CommandFactory, FromArgMatches};
use log::{Level, LevelFilter};

use crate::arguments::{Arguments, Options};
use crate::failure::Failure;
#[doc(hidden)]
pub use crate::failure::{Wording, describe};
use crate::session::Session;

/// Ample for the deepest expression that the readers accept, in any build.
#[doc(hidden)]
pub const STACK_BYTES: usize = 16 << 20;

/// Runs the command, and returns its exit code. It takes over the process's signals, log and threads.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let matches = Arguments::command().get_matches_from(arguments);
    let Arguments { command, options } =
        Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    start_logging(&options);
    arguments::warn_of_text_under_another_name(&matches, &options);
    signals::hold();
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
    let result = match threads.stack_size(STACK_BYTES).use_current_thread().build_global() {
        Ok(()) => Session::new(options).and_then(|session| command.run(&session)),
        Err(error) => {
            Err(Failure::Limit(format!("cannot start the threads: {error}; try --threads 1")))
        }
    };
    watchdog::finish();
    let code = result.map_or_else(Failure::report, |is_yes| u8::from(!is_yes));
    signals::end_if_interrupted();
    code
}

fn start_logging(options: &Options) {
    let level = match options.verbose {
        _ if options.quiet => LevelFilter::Off,
        0 => LevelFilter::Warn,
        1 => LevelFilter::Info,
        _ => LevelFilter::Debug,
    };
    env_logger::Builder::new()
        .filter_module("shiq", level)
        .format(|out, record| {
            watchdog::clear_progress();
            let kind = if record.level() == Level::Warn { "warning: " } else { "" };
            writeln!(out, "{kind}{}", render::harmless_lines(&record.args().to_string()))
        })
        .init();
}
