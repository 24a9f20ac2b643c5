//! Runs two jobs at once, where the input is large enough to pay for a thread.

use crate::sides::Three;

/// Below this many bytes, starting a thread costs about as much as it saves.
const WORTH_A_THREAD: usize = 64 * 1024;

pub fn both<A: Send, B>(size: usize, first: impl FnOnce() -> A + Send, second: impl FnOnce() -> B) -> (A, B) {
    if size < WORTH_A_THREAD {
        return (first(), second());
    }
    std::thread::scope(|scope| {
        let thread = scope.spawn(first);
        let second = second();
        (thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)), second)
    })
}

pub fn each<T: Send, U: Send>(size: usize, items: Three<T>, job: impl Fn(T) -> U + Sync) -> Three<U> {
    let Three { base, ours, theirs } = items;
    let (base, (ours, theirs)) = both(size, || job(base), || both(size, || job(ours), || job(theirs)));
    Three { base, ours, theirs }
}
