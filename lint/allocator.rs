//! Parsing is mostly small allocations, which mimalloc serves faster than the system does.

use libmimalloc_sys::{mi_calloc, mi_free, mi_malloc, mi_realloc};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Rust's allocator does not reach C code. Call this before anything else uses tree-sitter.
#[allow(unsafe_code)]
pub fn share_with_tree_sitter() {
    let allocator = tree_sitter::Allocator { malloc: mi_malloc, calloc: mi_calloc, realloc: mi_realloc, free: mi_free };
    // SAFETY: the four functions belong together, and tree-sitter has allocated nothing yet.
    unsafe { tree_sitter::set_allocator(Some(allocator)) }
}

/// mimalloc asks for huge pages, and clearing a few of those takes longer than linting a small file.
/// So the start of the heap gets ordinary ones.
#[allow(unsafe_code)]
pub fn start_with_small_pages() {
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE_BYTES: usize = 2 << 20;
        let first = Box::new(0_u8);
        let start = (&raw const *first).cast_mut().map_addr(|address| address & !(HUGE_PAGE_BYTES - 1));
        // SAFETY: this advice changes no byte and no protection, and is refused for what is not mapped.
        let _ = unsafe { rustix::mm::madvise(start.cast(), 4 * HUGE_PAGE_BYTES, rustix::mm::Advice::LinuxNoHugepage) };
    }
}
