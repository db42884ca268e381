//! Timing a `shiq` binary on a shape at two sizes. A time counts only with the right answer.

use std::error::Error;
use std::path::PathBuf;
use std::process::{Command, Output};
use std::time::Instant;

use crate::shape::{Answer, Shape};

pub struct Trial {
    pub binary: PathBuf,
    pub runs: u32,
    pub timeout: u32,
}

impl Trial {
    /// Prints a row for each shape, and fails at the end if any run did.
    pub fn report(&self, shapes: &[Shape], size: u64) -> Result<(), Box<dyn Error>> {
        println!("{:<14} {:<9} {size:>11} {:>11} {:>6}", "shape", "command", 10 * size, "ratio");
        let mut failures = 0;
        for &shape in shapes {
            let times = self.time(shape, size).and_then(|t| Ok((t, self.time(shape, 10 * size)?)));
            print!("{:<14} {:<9} ", format!("{shape:?}").to_lowercase(), shape.command());
            match times {
                Ok((small, large)) => {
                    println!("{small:>9.3} s {large:>9.3} s {:>6.1}", large / small)
                }
                Err(error) => {
                    println!("{error}");
                    failures += 1;
                }
            }
        }
        if failures > 0 { Err(format!("{failures} of the shapes failed").into()) } else { Ok(()) }
    }

    /// The seconds that the fastest run took, from start to exit.
    fn time(&self, shape: Shape, size: u64) -> Result<f64, Box<dyn Error>> {
        let file = tempfile::Builder::new().suffix(".ttl").tempfile()?;
        let expected = shape.write(size, &file)?;
        let mut command = Command::new(&self.binary);
        command.arg(shape.command()).arg(file.path());
        command.args(["--format", "tsv", "--timeout", &self.timeout.to_string()]);
        let mut fastest = f64::INFINITY;
        for _ in 0..self.runs {
            let start = Instant::now();
            let output = command.output().map_err(|e| format!("{}: {e}", self.binary.display()))?;
            fastest = fastest.min(start.elapsed().as_secs_f64());
            let found = answer(&output).map_err(|error| format!("at size {size}: {error}"))?;
            if found != expected {
                return Err(format!("at size {size}: found {found:?}, not {expected:?}").into());
            }
        }
        Ok(fastest)
    }
}

fn answer(output: &Output) -> Result<Answer, String> {
    let rows = output.stdout.split(|&byte| byte == b'\n');
    match output.status.code() {
        Some(0) => Ok(Answer::UnderGoal(rows.filter(|row| row.ends_with(b"#Goal")).count() as u64)),
        Some(1) if output.stdout.starts_with(b"inconsistent") => Ok(Answer::Inconsistent),
        _ => {
            let message = String::from_utf8_lossy(&output.stderr);
            Err(format!("{} ({})", message.lines().next().unwrap_or("no message"), output.status))
        }
    }
}
