//! The NEON path.

use std::arch::aarch64::*;

use super::Set;
use super::patch::{BY_HIGH_BITS, by_low_bits, has_many};
use super::table::SEPARATOR_END;
use super::unmasked::{self, Lanes, skipping};

struct Neon;

impl Lanes for Neon {
    #[inline(always)]
    unsafe fn hits<const SET: usize>(block: uint8x16_t) -> u64 {
        // SAFETY: this module is compiled only for targets that always have NEON.
        unsafe {
            // An index past the table gives zero, so keeping the top bit gives zero for a byte that is not ASCII.
            let entries = vqtbl1q_u8(const { by_low_bits(SET) }, vandq_u8(block, vdupq_n_u8(0x8f)));
            let hits = if const { has_many(SET) } {
                let bits = vqtbl1q_u8(vreinterpretq_u8_s64(vdupq_n_s64(BY_HIGH_BITS)), vshrq_n_u8::<4>(block));
                let hits = vceqzq_u8(vandq_u8(entries, bits));
                if SET == Set::Script as usize {
                    let ends = vceqq_u8(vorrq_u8(block, vdupq_n_u8(1)), vdupq_n_u8(SEPARATOR_END));
                    vorrq_u8(vandq_u8(hits, vcgezq_s8(vreinterpretq_s8_u8(block))), ends)
                } else {
                    hits
                }
            } else {
                vceqq_u8(entries, block)
            };
            // No instruction gathers one bit from each byte. A narrowing shift gathers four, of which one is kept.
            let nibbles = vshrn_n_u16::<4>(vreinterpretq_u16_u8(hits));
            vget_lane_u64::<0>(vreinterpret_u64_u8(nibbles)) & 0x1111_1111_1111_1111
        }
    }

    #[inline(always)]
    unsafe fn skip(block: uint8x16_t, offset: usize) -> uint8x16_t {
        // SAFETY: the target always has NEON, and `Lanes` is used only with an offset of at most 16.
        unsafe { vqtbl1q_u8(block, skipping(offset)) }
    }
}

/// # Safety
/// As for [`super::put`].
pub(super) unsafe fn escape<const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
    // SAFETY: the target always has NEON, and the callee asks for the room that `put` does.
    unsafe { unmasked::escape::<Neon, SET>(to, text) }
}
