//! Places at which a test can make the code panic. Outside of tests they are nothing.

#[cfg(not(test))]
pub fn point(_: &str) {}

#[cfg(test)]
thread_local! {
    static ARMED: std::cell::Cell<&'static str> = const { std::cell::Cell::new("") };
}

#[cfg(test)]
pub fn point(name: &str) {
    assert!(ARMED.get() != name, "injected at {name}");
}

#[cfg(test)]
pub fn inject<T>(name: &'static str, run: impl FnOnce() -> T) -> T {
    ARMED.set(name);
    let result = run();
    ARMED.set("");
    result
}
