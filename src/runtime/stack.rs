//! Room on the stack, for a caller whose thread has little. A thread of musl's has 128 KiB.

/// Formulas that nest as deep as they may, and isogenies up to 512 bits, need less than this.
const DEEP_BYTES: usize = 1 << 20;

/// Runs deep work on the caller's stack if that has room, and otherwise on a new one.
///
/// The work must not call the host. Go and PARI, for two, check that they run on the stack that they know.
pub fn with_room<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(DEEP_BYTES, 2 * DEEP_BYTES, work)
}
