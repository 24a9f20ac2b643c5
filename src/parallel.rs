//! Runs two jobs at once, where the input is large enough to pay for a thread.

use std::panic::resume_unwind;
use std::sync::Mutex;

use crate::sides::Three;

/// Below this many bytes, starting a thread costs about as much as it saves.
const WORTH_A_THREAD: usize = 128 * 1024;

pub fn both<A: Send, B>(size: usize, first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B) -> (A, B) {
    if size < WORTH_A_THREAD {
        return (first(), second());
    }
    // Whoever gets to it first runs it, so a thread that cannot be started loses nothing.
    let waiting = Mutex::new(Some(first));
    let run_first = || waiting.lock().ok().and_then(|mut job| job.take()).map(|job| job());
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, run_first).ok();
        let second = second();
        let joined = || thread?.join().unwrap_or_else(|panic| resume_unwind(panic));
        (run_first().or_else(joined).unwrap_or_else(|| resume_unwind(Box::new("a job went missing"))), second)
    })
}

pub fn each<T: Send, U: Send>(size: usize, items: Three<T>, job: impl Fn(T) -> U + Sync) -> Three<U> {
    let Three { base, ours, theirs } = items;
    let (base, (ours, theirs)) = both(size, || job(base), || both(size, || job(ours), || job(theirs)));
    Three { base, ours, theirs }
}
