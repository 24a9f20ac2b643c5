//! Gives freed memory back between two stages that each need much.

/// After a stage that made fewer bytes than this, all that could be given back is a few megabytes.
const MIN_BYTES: usize = 1 << 19;

/// The allocator would keep it for a while, in pieces too small for the next stage's buffers.
pub fn give_back(made_bytes: usize) {
    if made_bytes >= MIN_BYTES {
        #[cfg(feature = "cli")]
        mimalloc::collect(true);
    }
}
