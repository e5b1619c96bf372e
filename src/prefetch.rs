//! Asking for memory ahead of its use, so that the waits for several things overlap.

const CACHE_LINE: usize = 64;

/// Starts to load the line of the cache in which a value begins.
#[inline(always)]
pub(crate) fn prefetch_start<T: ?Sized>(value: &T) {
    line(std::ptr::from_ref(value).cast());
}

/// Starts to load all of it.
#[inline(always)]
pub(crate) fn prefetch<T: ?Sized>(value: &T) {
    let (start, size) = (std::ptr::from_ref(value).cast::<i8>(), size_of_val(value));
    (0..size).step_by(CACHE_LINE).for_each(|offset| line(start.wrapping_add(offset)));
    line(start.wrapping_add(size.saturating_sub(1)));
}

/// Stable Rust has the instruction for x86-64 only.
#[inline(always)]
fn line(_address: *const i8) {
    // SAFETY: every x86-64 has the instruction, and it is harmless at any address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address);
    }
}
