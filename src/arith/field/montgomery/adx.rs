//! [`Chains`] with mulx, which leaves the flags alone, and adcx and adox, which carry in one flag each.
//!
//! The low halves of a row's products go through one chain of carries, and the high halves through the other. The
//! assembler unrolls each chain, since the compiler would spill its words and break it.

use std::arch::asm;

use super::chains::{Chains, chains, clear_by_rows};

/// The most words of a factor that one `strip!` takes: the registers r8 to r15.
const STRIP: usize = 8;

/// What a strip does with the word of t that each row finishes.
const WRITE: u8 = 0;
const ADD: u8 = 1;
/// It clears that word, by a multiplier that is the word times the one at x.
const CLEAR: u8 = 2;

pub struct Adx;

/// Repeats instructions `{count}` times, with `.Lat` going through the offsets of the words.
macro_rules! for_each_word {
    ($count:literal: $($instruction:expr),+) => {
        concat!(".set .Lat, 0\n.rept ", $count, "\n", $($instruction, "\n",)+ ".set .Lat, .Lat + 8\n.endr")
    };
}

/// Instructions for each of the first `{count}` registers of a strip, with its index and the register before it.
macro_rules! for_each_register {
    ($instructions:ident) => {
        for_each_register!($instructions: 0 "{first}" "r8", 1 "r8" "r9", 2 "r9" "r10", 3 "r10" "r11", 4 "r11" "r12",
            5 "r12" "r13", 6 "r13" "r14", 7 "r14" "r15")
    };
    ($instructions:ident: $($index:literal $before:literal $register:literal),+) => {
        concat!($(".if ", $index, " < {count}\n", $instructions!($index, $before, $register), "\n.endif\n"),+)
    };
}

macro_rules! zero {
    ($index:literal, $before:literal, $register:literal) => {
        concat!("xor ", $register, ", ", $register)
    };
}

/// The pending words move down by one register. The last takes in both carries.
macro_rules! multiply {
    ($index:literal, $before:literal, $register:literal) => {
        concat!(
            ".if ",
            $index,
            " > 0\nadox ",
            $before,
            ", ",
            $register,
            "\n.endif\n",
            "mulx ",
            $register,
            ", {low}, [{y} + 8 * ",
            $index,
            "]\n",
            "adcx ",
            $before,
            ", {low}\n",
            ".if ",
            $index,
            " + 1 == {count}\n",
            "mov {low:e}, 0\nadox ",
            $register,
            ", {low}\nadcx ",
            $register,
            ", {low}\n",
            ".endif"
        )
    };
}

macro_rules! finish {
    ($index:literal, $before:literal, $register:literal) => {
        concat!(
            ".if {adds_last}\nadc ",
            $register,
            ", [{t} + 8 * ({rows} + ",
            $index,
            ")]\n.endif\n",
            "mov [{t} + 8 * ({rows} + ",
            $index,
            ")], ",
            $register
        )
    };
}

/// The product of so many words of x and of y goes to t. Each row takes a word of x, finishes a word of t, and leaves
/// the words above that pending in registers. Those are written in the end, or added, with a carry that is returned.
macro_rules! strip {
    ($t:expr, $x:expr, $rows:expr, $y:expr, $count:expr, $mode:expr, $adds_last:expr) => {{
        let carry: u64;
        asm!(
            for_each_register!(zero),
            for_each_word!("{rows}":
                "xor {low:e}, {low:e}",
                "mov {first}, r8",
                ".if {mode} != {write}\nadox {first}, [{t} + .Lat]\n.endif",
                ".if {mode} == {clear}\nmov rdx, {first}\nmulx {low}, rdx, [{x}]",
                ".else\nmov rdx, [{x} + .Lat]\n.endif",
                for_each_register!(multiply),
                ".if {mode} != {clear}\nmov [{t} + .Lat], {first}\n.endif"
            ),
            "xor {low:e}, {low:e}",
            for_each_register!(finish),
            "setc {low:l}",
            t = in(reg) $t,
            x = in(reg) $x,
            y = in(reg) $y,
            first = out(reg) _,
            low = out(reg) carry,
            rows = const $rows,
            count = const $count,
            mode = const $mode,
            adds_last = const $adds_last as u8,
            write = const WRITE,
            clear = const CLEAR,
            out("rdx") _, out("r8") _, out("r9") _, out("r10") _, out("r11") _,
            out("r12") _, out("r13") _, out("r14") _, out("r15") _,
            options(nostack),
        );
        carry != 0
    }};
}

macro_rules! sum {
    ($instruction:literal, $out:ident, $x:ident, $y:ident, $count:expr) => {{
        let carry: u8;
        asm!(
            "xor {word:e}, {word:e}",
            for_each_word!("{count}": "mov {word}, [{x} + .Lat]", $instruction, "mov [{out} + .Lat], {word}"),
            "setc {carry}",
            out = in(reg) $out,
            x = in(reg) $x,
            y = in(reg) $y,
            word = out(reg) _,
            carry = lateout(reg_byte) carry,
            count = const $count,
            options(nostack),
        );
        carry != 0
    }};
}

/// The words of y in a product's first strip. The second has the rest.
const fn first_strip(words: usize) -> usize {
    assert!(words <= 2 * STRIP);
    if words <= STRIP { words } else { words / 2 }
}

impl Chains for Adx {
    chains! {
        fn add[const W: usize, const WIDE: bool](out: *mut u64, x: *const u64, y: *const u64, _: usize) -> bool {
            sum!("adc {word}, [{y} + .Lat]", out, x, y, if WIDE { 2 * W + 1 } else { W })
        }

        fn sub[const W: usize, const WIDE: bool](out: *mut u64, x: *const u64, y: *const u64, _: usize) -> bool {
            sum!("sbb {word}, [{y} + .Lat]", out, x, y, if WIDE { 2 * W + 1 } else { W })
        }

        fn add_multiple[const W: usize, const SKIPPED: usize](
            t: *mut u64, m: u64, y: *const u64, mut carry: u64, _: usize
        ) -> u64 {
            asm!(
                "xor {low:e}, {low:e}",
                for_each_word!("{count}":
                    "adox {high}, [{t} + .Lat]",
                    "mulx {next}, {low}, [{y} + .Lat]",
                    "adcx {low}, {high}",
                    "mov [{t} + .Lat], {low}",
                    "mov {high}, {next}"
                ),
                "mov {low:e}, 0",
                "adox {high}, {low}",
                "adcx {high}, {low}",
                t = in(reg) t,
                y = in(reg) y,
                in("rdx") m,
                high = inout(reg) carry,
                next = out(reg) _,
                low = out(reg) _,
                count = const W - SKIPPED,
                options(nostack),
            );
            carry
        }

        fn product[const W: usize](t: *mut u64, x: *const u64, y: *const u64, _: usize) {
            let _ = strip!(t, x, W, y, first_strip(W), WRITE, false);
            if const { W > STRIP } {
                let _ = strip!(t.add(first_strip(W)), x, W, y.add(first_strip(W)), W - first_strip(W), ADD, false);
            }
        }

        // With zeros, the multipliers are the words of t itself, each finished before its row.
        fn clear[const W: usize, const ZEROS: usize](
            t: *mut u64, c: *const u64, minus_inverse: &u64, lengths: [usize; 2]
        ) -> bool {
            if const { W - ZEROS == 1 || W - ZEROS > STRIP } {
                clear_by_rows::<Self, W, ZEROS>(t, c, minus_inverse, lengths)
            } else if const { ZEROS == 0 } {
                strip!(t, std::ptr::from_ref(minus_inverse), W + 1, c, W, CLEAR, true)
            } else {
                strip!(t.add(ZEROS), t, W + 1, c, W - ZEROS, ADD, true)
            }
        }

        // A load of two words stalls if they were just stored one by one, as these were.
        fn copy[const W: usize](out: *mut u64, x: *const u64, _: usize) {
            asm!(
                for_each_word!("{count}": "mov {word}, [{x} + .Lat]", "mov [{out} + .Lat], {word}"),
                out = in(reg) out,
                x = in(reg) x,
                word = out(reg) _,
                count = const W,
                options(nostack, preserves_flags),
            );
        }
    }
}
