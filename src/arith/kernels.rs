//! The choice of instructions, from what the processor has and what `DEURING_KERNELS` allows.
//!
//! A field is given its kernels when it is made, and all that is built on the field follows them.

use once_cell::sync::Lazy;

use crate::error::{Result, brief, refuse};

const VARIABLE: &str = "DEURING_KERNELS";

/// In ascending order of speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kernels {
    /// Plain Rust.
    Portable,
    /// Products of words by mulx and adx.
    Scalar,
    /// [Lanes](super::lanes) in AVX2, beside those products.
    Avx2,
    /// Lanes in AVX-512 IFMA.
    Ifma,
    /// The lanes of either in plain Rust, with every bound checked.
    #[cfg(test)]
    Avx2Model,
    #[cfg(test)]
    IfmaModel,
}

const NAMES: [(&str, Kernels); 4] = [
    ("portable", Kernels::Portable),
    ("scalar", Kernels::Scalar),
    ("avx2", Kernels::Avx2),
    ("ifma", Kernels::Ifma),
];

/// The variable is read once, so that it cannot change between two parts of one computation.
static CAP: Lazy<Result<Kernels>> =
    Lazy::new(|| parse_cap(&std::env::var_os(VARIABLE).unwrap_or_default().to_string_lossy()));

fn parse_cap(text: &str) -> Result<Kernels> {
    match NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim())) {
        Some(&(_, kernels)) => Ok(kernels),
        None if text.trim().is_empty() => Ok(Kernels::Ifma),
        None => refuse!(
            InvalidArgument,
            "{VARIABLE} is {:?}, and must be portable, scalar, avx2 or ifma",
            brief(text)
        ),
    }
}

/// The name of the arithmetic kernels in use: `portable`, `scalar`, `avx2` or `ifma`.
///
/// They are the fastest that the processor has, up to the one that the variable `DEURING_KERNELS` names. No answer
/// depends on them. If the variable holds another word, this and every long call are refused.
pub fn kernels() -> Result<&'static str> {
    CAP.clone()?;
    let named = NAMES.iter().find(|(_, kernels)| *kernels == Kernels::in_use());
    Ok(named.expect("no model is ever in use").0)
}

impl Kernels {
    pub fn cap() -> Self {
        *CAP.as_ref().unwrap_or(&Self::Portable)
    }

    pub fn in_use() -> Self {
        let allowed = NAMES.iter().map(|(_, kernels)| *kernels).filter(|&k| k <= Self::cap());
        allowed.rev().find(|kernels| kernels.is_available()).unwrap_or(Self::Portable)
    }

    /// Whether this processor has their instructions.
    pub fn is_available(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Scalar => is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("adx"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
            #[cfg(target_arch = "x86_64")]
            Self::Ifma => {
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma")
            }
            #[cfg(not(target_arch = "x86_64"))]
            Self::Scalar | Self::Avx2 | Self::Ifma => false,
            _ => true,
        }
    }

    /// All that run here, and the models.
    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> {
        let real = NAMES.into_iter().map(|(_, kernels)| kernels).filter(|k| k.is_available());
        real.chain([Self::Avx2Model, Self::IfmaModel])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cap_is_one_of_four_words_or_nothing() {
        assert_eq!(parse_cap(" AVX2\n"), Ok(Kernels::Avx2));
        assert_eq!(parse_cap(""), Ok(Kernels::Ifma));
        assert!(parse_cap("avx512").unwrap_err().to_string().contains("\"avx512\""));
    }
}
