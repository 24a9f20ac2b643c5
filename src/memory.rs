//! Returns freed memory to the system between two stages that each need a lot of it.

/// After a stage whose output is smaller than this, only a few megabytes could be returned.
const MIN_BYTES: usize = 1 << 19;

/// Call this after a stage that produced `made_bytes` of output. The allocator would otherwise keep the
/// stage's freed memory for a while, in pieces too small for the next stage's buffers. Without the `cli`
/// feature the allocator is not ours, and this does nothing.
pub fn give_back(made_bytes: usize) {
    if made_bytes >= MIN_BYTES {
        #[cfg(feature = "cli")]
        mimalloc::collect(true);
    }
}

/// Call this when the process is about to end. The allocator would otherwise return its memory piece by piece,
/// which is a noticeable part of a small merge, and which the end of the process does anyway.
#[cfg(feature = "cli")]
pub fn keep_until_exit() {
    const NEVER: std::ffi::c_long = -1;
    mimalloc::option_set(mimalloc::sys::mi_option_purge_delay, NEVER);
}
