//! Escapes HTML, URLs and the strings of scripts while copying, with the widest vectors that the processor has.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")))]
mod patch;
mod portable;
mod table;
#[cfg(test)]
mod tests;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")))]
mod unmasked;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// Which characters are replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Set {
    /// `& < >`, which is enough in element text.
    Text,
    /// `& < > " '`.
    All,
    /// What a URL in an attribute cannot hold: `& '` become entities, and the rest is percent-encoded.
    Href,
    /// All but letters, digits and `-._~`, which is percent-encoded.
    Component,
    /// What could end a string, a template literal, a comment or the script around it. It gets an escape that JSON has too.
    Script,
}

impl Set {
    /// In the order of their numbers, which stand for them as constant parameters.
    const EACH: [Self; 5] = [Self::Text, Self::All, Self::Href, Self::Component, Self::Script];
}

/// The length of the longest replacement.
const GROWTH: usize = 6;
/// How far past the end of its output an escaper may write.
pub(crate) const OVERSHOOT: usize = 64;
/// The longest text that [`with_escaped_short`] takes.
pub(crate) const SHORT: usize = 128;

/// The most that `text` can become.
#[inline(always)]
pub(crate) fn longest(text: &str) -> u64 {
    text.len() as u64 * GROWTH as u64
}

/// The length of the longest text for which `room` is enough.
pub(crate) fn longest_input(room: usize) -> usize {
    room.saturating_sub(OVERSHOOT) / GROWTH
}

/// Escapes at most [`SHORT`] bytes on the stack.
pub(crate) fn with_escaped_short(set: Set, text: &str, then: impl FnOnce(&str)) {
    assert!(text.len() <= SHORT);
    let mut room = std::mem::MaybeUninit::<[u8; SHORT * GROWTH + OVERSHOOT]>::uninit();
    let start = room.as_mut_ptr().cast::<u8>();
    // SAFETY: the array is the room that `put` asks for, and it writes whole characters up to the end it returns.
    then(unsafe {
        let len = put(start, set, text).addr() - start.addr();
        str::from_utf8_unchecked(std::slice::from_raw_parts(start, len))
    });
}

/// Writes `text` escaped, and returns the end of it.
///
/// # Safety
/// `to` has room for the [`longest`] result and the [`OVERSHOOT`].
#[inline(always)]
pub(crate) unsafe fn put(to: *mut u8, set: Set, text: &str) -> *mut u8 {
    // SAFETY: `CHOSEN` only ever holds kernels that this processor can run, and each asks for the room that `to` has.
    unsafe { std::mem::transmute::<*mut (), Kernel>(CHOSEN[set as usize].load(Relaxed))(to, text) }
}

/// Like [`put`], for text that may have just been written, as the small pieces from a `Display` are. A vector load
/// would have to wait for those stores.
///
/// # Safety
/// As for [`put`].
#[inline]
pub(crate) unsafe fn put_piece(to: *mut u8, set: Set, text: &str) -> *mut u8 {
    // SAFETY: `to` has the room that `put` asks for, and the table asks for no more.
    unsafe { if text.len() <= 8 { table::escape(to, set, text) } else { put(to, set, text) } }
}

/// An escaper with the contract of [`put`].
type Kernel = unsafe fn(*mut u8, &str) -> *mut u8;

/// The kernel for each [`Set`].
static CHOSEN: [AtomicPtr<()>; 5] = [
    AtomicPtr::new(choose::<0> as _),
    AtomicPtr::new(choose::<1> as _),
    AtomicPtr::new(choose::<2> as _),
    AtomicPtr::new(choose::<3> as _),
    AtomicPtr::new(choose::<4> as _),
];

/// The kernel of the first call, which replaces itself with the best one.
unsafe fn choose<const SET: usize>(to: *mut u8, text: &str) -> *mut u8 {
    Simd::ALL.into_iter().any(Simd::select);
    // SAFETY: as a `Kernel`, this is called with the room that `put` asks for.
    unsafe { put(to, Set::EACH[SET], text) }
}

/// The instructions that escaping runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simd {
    /// AVX-512, on Ice Lake, Zen 4 and later. Earlier processors slow their clock for it.
    Avx512,
    /// AVX2.
    Avx2,
    /// SSE2, which every x86-64 processor has.
    Sse2,
    /// NEON, on 64-bit ARM.
    Neon,
    /// None of ours.
    Portable,
}

impl Simd {
    /// The best first.
    pub const ALL: [Self; 5] = [Self::Avx512, Self::Avx2, Self::Sse2, Self::Neon, Self::Portable];

    /// Makes the whole process use this path, if the processor has it. Only tests and benchmarks need to.
    pub fn select(self) -> bool {
        let Some(kernels) = self.kernels() else { return false };
        for (chosen, kernel) in CHOSEN.iter().zip(kernels) {
            chosen.store(kernel as _, Relaxed);
        }
        true
    }

    fn kernels(self) -> Option<[Kernel; 5]> {
        #[cfg(target_arch = "x86_64")]
        macro_rules! has {
            ($($feature:tt),*) => { $(is_x86_feature_detected!($feature))&&* };
        }
        macro_rules! each {
            ($module:ident::$kernel:ident) => {
                each!($module::$kernel, $module::$kernel::<4>)
            };
            ($module:ident::$kernel:ident, $script:expr) => {
                Some([
                    $module::$kernel::<0>,
                    $module::$kernel::<1>,
                    $module::$kernel::<2>,
                    $module::$kernel::<3>,
                    $script,
                ])
            };
        }
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 if has!("avx2", "avx512bw", "avx512vl", "avx512vbmi2", "bmi1", "bmi2") => {
                each!(avx512::escape, x86::avx2::<4>)
            }
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 if has!("avx2", "bmi1") => each!(x86::avx2),
            #[cfg(target_arch = "x86_64")]
            Self::Sse2 => each!(x86::sse2),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Self::Neon => each!(neon::escape),
            Self::Portable => each!(portable::escape),
            _ => None,
        }
    }
}
