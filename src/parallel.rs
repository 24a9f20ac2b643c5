//! Runs two or three jobs at once, if their input is large enough to pay for a thread.

use std::panic::resume_unwind;
use std::sync::Mutex;

use crate::sides::Three;

/// Below this many bytes, starting a thread costs about as much as it saves.
const WORTH_A_THREAD: usize = 128 * 1024;

/// Runs two jobs and returns both results. `size` is the size of their input in bytes. A panic in either job
/// is passed on to the caller.
pub fn both<A: Send, B>(size: usize, first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B) -> (A, B) {
    if size < WORTH_A_THREAD {
        return (first(), second());
    }
    // The first job waits here for whichever thread gets to it first. So it still runs, on this thread, if
    // no other thread can be started.
    let waiting = Mutex::new(Some(first));
    let run_first = || {
        let job = waiting.lock().ok()?.take()?;
        Some(job())
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, run_first).ok();
        let second_result = second();
        let join = || thread?.join().unwrap_or_else(|panic| resume_unwind(panic));
        match run_first().or_else(join) {
            Some(first_result) => (first_result, second_result),
            // This cannot happen, since one of the two threads has taken the job.
            None => resume_unwind(Box::new("a job went missing")),
        }
    })
}

/// Like [`Three::map`], but the three calls run at once if `size` is large enough for [`both`].
pub fn each<T: Send, U: Send>(size: usize, items: Three<T>, job: impl Fn(T) -> U + Sync) -> Three<U> {
    let Three { base, ours, theirs } = items;
    let (base, (ours, theirs)) = both(size, || job(base), || both(size, || job(ours), || job(theirs)));
    Three { base, ours, theirs }
}
