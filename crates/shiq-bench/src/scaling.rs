//! Timing a `shiq` binary on a shape at two sizes. A time counts only with the right answer.

use std::error::Error;
use std::path::{Path, PathBuf};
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
            let times = self.times(shape, [size, 10 * size]);
            print!("{:<14} {:<9} ", format!("{shape:?}").to_lowercase(), shape.command());
            match times {
                Ok([small, large]) => {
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

    /// The median seconds at each size. The sizes take turns, so that both meet the same noise.
    fn times(&self, shape: Shape, sizes: [u64; 2]) -> Result<[f64; 2], Box<dyn Error>> {
        let mut inputs = Vec::new();
        for size in sizes {
            let file = tempfile::Builder::new().suffix(".ttl").tempfile()?;
            inputs.push((shape.write(size, &file)?, file));
        }
        let mut times = [Vec::new(), Vec::new()];
        for turn in (0..self.runs).flat_map(|_| 0..2) {
            let (expected, file) = &inputs[turn];
            let time = self.time(shape, file.path(), expected);
            times[turn].push(time.map_err(|error| format!("at size {}: {error}", sizes[turn]))?);
        }
        Ok(times.map(|mut times| {
            times.sort_by(f64::total_cmp);
            times[times.len() / 2]
        }))
    }

    /// The seconds from start to exit.
    fn time(&self, shape: Shape, file: &Path, expected: &Answer) -> Result<f64, String> {
        let mut command = Command::new(&self.binary);
        command.arg(shape.command()).arg(file).args(["--logic", shape.logic()]);
        command.args(["--format", "tsv", "--timeout", &self.timeout.to_string()]);
        let start = Instant::now();
        let output = command.output().map_err(|e| format!("{}: {e}", self.binary.display()))?;
        let seconds = start.elapsed().as_secs_f64();
        match answer(&output)? {
            found if found == *expected => Ok(seconds),
            found => Err(format!("found {found:?}, not {expected:?}")),
        }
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
