//! Lets a test make the code panic at a named point, to check that a panic never damages a user's file.

/// Marks a place at which a test can inject a panic. Outside of tests it does nothing.
#[cfg(not(test))]
pub fn point(_: &str) {}

#[cfg(test)]
thread_local! {
    /// The name of the point at which this thread is to panic.
    static ARMED: std::cell::Cell<&'static str> = const { std::cell::Cell::new("") };
}

#[cfg(test)]
pub fn point(name: &str) {
    assert!(ARMED.get() != name, "injected at {name}");
}

/// Calls `run`, and makes it panic if it reaches the point with this name on this thread.
#[cfg(test)]
pub fn inject<T>(name: &'static str, run: impl FnOnce() -> T) -> T {
    ARMED.set(name);
    let result = run();
    ARMED.set("");
    result
}
