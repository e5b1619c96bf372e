//! The allocator's settings.

/// Left to itself, glibc comes to keep in each thread all that its longest sentence took. This is for
/// streaming only: training frees large blocks all the time, and is faster if they are kept.
pub(super) fn give_large_blocks_back() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it only sets a number, under the allocator's own lock.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 256 << 10);
    }
}
