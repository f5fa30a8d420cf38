//! Definite quaternion algebras over Q, their maximal orders and ideals, and norm equations.
//!
//! An element is always given by its coordinates in 1, i, j, k, and a basis is a list of elements.

mod algebra;
mod element;
mod embeddings;
pub(crate) mod extremal;
mod families;
mod gram;
mod gross;
pub(crate) mod ideal;
pub(crate) mod isomorphism;
pub(crate) mod klpt;
pub(crate) mod lattice;
pub(crate) mod neighbours;
pub(crate) mod norm_equation;
pub(crate) mod norm_form;
mod order;
mod standard;
mod validate;

pub use algebra::Algebra;
pub use element::Quaternion;
pub use families::IbukiyamaFamily;
pub use gross::{GrossLattice, ShortVector};
pub use ideal::Ideal;
pub use order::MaximalOrder;

#[cfg(test)]
pub mod tests {
    use rug::Integer;

    use super::MaximalOrder;

    /// Random orders of tiny and of large primes, each in two presentations.
    pub fn orders() -> impl Iterator<Item = MaximalOrder> {
        let large = (20..140u32).step_by(7).map(|bits| (Integer::from(1) << bits).next_prime());
        let primes = crate::arith::integer::primes_up_to(80).into_iter().map(Integer::from);
        primes.chain(large).flat_map(|p| {
            let order = MaximalOrder::random(&p, 1).unwrap();
            [MaximalOrder::from_gross_gram(order.gross_lattice().gram(), None).unwrap(), order]
        })
    }
}
