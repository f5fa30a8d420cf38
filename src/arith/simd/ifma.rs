//! What all the kernels for AVX-512 IFMA share. Its instructions multiply the low 52 bits of eight pairs of words.

pub const LANES: usize = 8;
pub const LIMB_BITS: u32 = 52;
pub const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;

pub fn has_ifma() -> bool {
    is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma")
}
