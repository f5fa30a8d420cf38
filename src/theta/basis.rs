//! Linear algebra on the four coordinates of a point.

use crate::arith::field::{Field, Fixed};

pub type Vector<K> = [<K as Field>::Elem; 4];
pub type Matrix<K> = [Vector<K>; 4];

pub fn apply<K: Fixed>(f: &K, matrix: &Matrix<K>, x: &Vector<K>) -> Vector<K> {
    let reversed = [x[3], x[2], x[1], x[0]];
    matrix.each_ref().map(|row| f.cross(row, &reversed))
}

/// H.
pub fn hadamard<K: Fixed>(f: &K, x: &Vector<K>) -> Vector<K> {
    let [a, b, c, d] = f.values(*x);
    let [first, second] = [[a + b, a - b], [c + d, c - d]];
    [first[0] + second[0], first[1] + second[1], first[0] - second[0], first[1] - second[1]]
        .map(|x| x.elem)
}

/// A linear form after a matrix.
fn compose<K: Fixed>(f: &K, form: &Vector<K>, matrix: &Matrix<K>) -> Vector<K> {
    apply(f, &[0, 1, 2, 3].map(|n| matrix.map(|row| row[n])), form)
}

/// The tensor product. The low bit of an index belongs to the first factor.
pub fn tensor<K: Fixed>(f: &K, first: [K::Elem; 2], second: [K::Elem; 2]) -> Vector<K> {
    [0, 1, 2, 3].map(|n| f.mul(&first[n % 2], &second[n / 2]))
}

/// The theta coordinates in which `signs[k]` negates the coordinates whose index has bit k, and `swaps[k]` flips
/// that bit. The four are involutions that commute, but for each sign with its own swap.
///
/// Coordinate 0 is a form that both signs fix, and the swaps make the others of it.
pub fn theta_basis<K: Fixed>(
    f: &K,
    signs: &[Matrix<K>; 2],
    swaps: &[Matrix<K>; 2],
) -> Option<Matrix<K>> {
    let average = |form: Vector<K>, sign| {
        let image = compose(f, &form, sign);
        [0, 1, 2, 3].map(|n| f.add(&form[n], &image[n]))
    };
    let axes = (0..4).map(|m| [0, 1, 2, 3].map(|n| if m == n { f.one() } else { f.zero() }));
    let fixed =
        axes.map(|axis| signs.iter().fold(axis, average)).find(|form| *form != [f.zero(); 4])?;
    let second = compose(f, &fixed, &swaps[0]);
    Some([fixed, second, compose(f, &fixed, &swaps[1]), compose(f, &second, &swaps[1])])
}

/// Σ xₙ·yₙ, where many of the xₙ are zero.
fn sparse_dot<K: Fixed>(f: &K, x: &[K::Elem], y: &[K::Elem]) -> K::Elem {
    let products = x.iter().zip(y).filter(|(x, _)| !f.is_zero(x)).map(|(x, y)| f.mul(x, y));
    products.reduce(|sum, product| f.add(&sum, &product)).unwrap_or(f.zero())
}

/// The solution of linear equations in five unknowns, if their rank is at least 4 and the first four
/// independent ones are taken. It is found without division, and so up to a factor.
fn solve<K: Fixed>(
    f: &K,
    equations: impl IntoIterator<Item = [K::Elem; 5]>,
) -> Option<[K::Elem; 5]> {
    // A basis of the solutions so far. Each equation that they do not all satisfy takes one away.
    let axis = |m: usize| std::array::from_fn(|n| if m == n { f.one() } else { f.zero() });
    let mut solutions: Vec<[K::Elem; 5]> = (0..5).map(axis).collect();
    for equation in equations {
        let mut values: Vec<_> = solutions.iter().map(|x| sparse_dot(f, x, &equation)).collect();
        let Some(pivot) = values.iter().position(|value| !f.is_zero(value)) else { continue };
        let removed = solutions.swap_remove(pivot);
        let weight = values.swap_remove(pivot);
        for (x, value) in solutions.iter_mut().zip(values) {
            let weights = [weight, f.neg(&value)];
            *x = std::array::from_fn(|n| sparse_dot(f, &[x[n], removed[n]], &weights));
        }
        if let [solution] = solutions[..] {
            return Some(solution);
        }
    }
    None
}

/// The preimage under an invertible matrix, up to a factor.
pub fn preimage<K: Fixed>(f: &K, matrix: &Matrix<K>, y: &Vector<K>) -> Option<Vector<K>> {
    let equations = matrix.iter().zip(y).map(|(&[a, b, c, d], &y)| [a, b, c, d, y]);
    solve(f, equations).map(|[a, b, c, d, _]| [a, b, c, d])
}

/// The factors of a tensor product, each up to a scalar.
pub fn factors<K: Fixed>(f: &K, x: &Vector<K>) -> [[K::Elem; 2]; 2] {
    let nonzero = |pair: [K::Elem; 2], other| if pair == [f.zero(); 2] { other } else { pair };
    [nonzero([x[0], x[1]], [x[2], x[3]]), nonzero([x[0], x[2]], [x[1], x[3]])]
}
