//! Signals that end the run. The unfinished file is deleted, and the process then dies of the signal
//! itself: a shell stops a loop only for that, and not for an exit code of 130.

#[cfg(unix)]
pub use self::unix::{end_if_interrupted, hold, listen};
#[cfg(windows)]
pub use self::windows::{end_if_interrupted, hold, listen};

#[cfg(unix)]
mod unix {
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::{fs, io, process, thread};

    use nix::sys::signal::Signal::{self, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
    use nix::sys::signal::{SigSet, raise};

    use crate::{output, watchdog};

    static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

    /// Without those that the caller had ignored, as `nohup` does. Linux would hand them to a
    /// thread that waits for them, where other systems discard them.
    fn ending() -> SigSet {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        let ignored = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0);
        let is_heeded = |&signal: &Signal| ignored >> (signal as i32 - 1) & 1 == 0;
        [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU].into_iter().filter(is_heeded).collect()
    }

    /// Keeps the signals for [`listen`]. Threads inherit this, so it comes before any is started.
    pub fn hold() {
        // With SIGXFSZ held, a write past the limit on file sizes fails as any other does.
        (ending() | SIGXFSZ).thread_block().expect("the signals are valid");
    }

    /// On Ctrl-C, `interrupt` first has its time to say what was being done.
    pub fn listen(interrupt: impl FnOnce() + Send + 'static) -> io::Result<()> {
        let wait = move || {
            let signal = ending().wait().expect("the signals are valid");
            if signal == SIGINT {
                IS_INTERRUPTED.store(true, Ordering::SeqCst);
                // Standard error may be stalled, and a second signal must still be heard.
                if thread::Builder::new().spawn(interrupt).is_ok() {
                    die_of(ending().wait().unwrap_or(signal));
                }
            }
            watchdog::clear_progress();
            die_of(signal)
        };
        thread::Builder::new().spawn(wait).map(drop)
    }

    pub fn end_if_interrupted() {
        if IS_INTERRUPTED.load(Ordering::SeqCst) {
            die_of(SIGINT);
        }
    }

    fn die_of(signal: Signal) -> ! {
        let _no_file = output::abandon();
        let _ = SigSet::from(signal).thread_unblock().and_then(|()| raise(signal));
        // The first process of a container does not die of its own signals.
        process::exit(128 + signal as i32)
    }
}

#[cfg(windows)]
mod windows {
    pub fn hold() {}

    pub fn listen(interrupt: impl Fn() + Send + 'static) -> std::io::Result<()> {
        // Without a handler, Ctrl-C still ends the process.
        let _ = ctrlc::set_handler(interrupt);
        Ok(())
    }

    pub fn end_if_interrupted() {}
}
