//! Generated ontologies that show how `shiq` scales, and the tools to time it on them.

mod baseline;
mod data;
mod dl;
mod scaling;
mod schema;
mod shape;
mod update;

use std::error::Error;
use std::fs::File;
use std::io::{self, BufReader};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use clap::{Parser, ValueEnum, value_parser};

use shape::Shape;

/// Generated ontologies that show how shiq scales
#[derive(Parser)]
enum Command {
    /// Write a shape as Turtle to standard output
    Generate {
        shape: Shape,
        #[arg(value_parser = value_parser!(u64).range(shape::SIZES))]
        size: u64,
    },
    /// Time shiq on each shape at one size and at ten times that size, and check its answers
    Scaling {
        /// The shiq binary
        binary: PathBuf,
        /// The shapes to run [default: all]
        shapes: Vec<Shape>,
        /// The smaller size
        #[arg(long, default_value_t = 100_000)]
        #[arg(value_parser = value_parser!(u64).range(shape::SIZES))]
        size: u64,
        /// Report the median of this many runs
        #[arg(long, default_value_t = 5, value_parser = value_parser!(u32).range(1..))]
        runs: u32,
        /// Seconds allowed for each run
        #[arg(long, default_value_t = 60)]
        timeout: u32,
    },
    /// Time adding an assertion and asking again, beside loading anew and asking
    Update {
        /// About how many triples
        #[arg(long, default_value_t = 1_000_000)]
        #[arg(value_parser = value_parser!(u64).range(shape::SIZES))]
        size: u64,
        /// Report the median of this many runs
        #[arg(long, default_value_t = 5, value_parser = value_parser!(u32).range(1..))]
        runs: u32,
    },
    /// Time parsing a Turtle file on one thread, and nothing else
    Parse { file: PathBuf },
}

fn run(command: Command) -> Result<(), Box<dyn Error>> {
    match command {
        Command::Generate { shape, size } => match shape.write(size, io::stdout().lock()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            written => Ok(written.map(drop)?),
        },
        Command::Scaling { binary, shapes, size, runs, timeout } => {
            let shapes = if shapes.is_empty() { Shape::value_variants() } else { &shapes };
            scaling::Trial { binary, runs, timeout }.report(shapes, size)
        }
        Command::Update { size, runs } => update::report(size, runs),
        Command::Parse { file } => {
            let start = Instant::now();
            let input =
                File::open(&file).map_err(|error| format!("{}: {error}", file.display()))?;
            let triples = baseline::count_triples(BufReader::with_capacity(1 << 16, input))?;
            println!("{triples} triples in {:.3} s", start.elapsed().as_secs_f64());
            Ok(())
        }
    }
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
