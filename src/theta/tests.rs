//! Each step against the group law of the curves that it starts from.

use std::sync::Arc;

use rug::Integer;

use super::basis::{Vector, apply, preimage, tensor};
use super::chain::{Chain, Generators};
use super::gluing::{Couple, Gluing};
use super::splitting::{Splitting, vanishing_quadrics};
use super::surface::{Divisors, Surface};
use super::three::ThreeStep;
use super::two::{TwoStep, map_back};
use crate::arith::field::tests::random_elements;
use crate::arith::field::{Field, Quadratic, Word};
use crate::arith::kernels::Kernels;
use crate::arith::quad::{Quad, Quads};
use crate::arith::random::Random;
use crate::curve::torsion::Torsion;
use crate::curve::twists::Group;
use crate::curve::weierstrass::Weierstrass;
use crate::error::ErrorKind;
use crate::runtime::job::Job;

type K = Quadratic<Word>;

const P: u64 = 3u64.pow(7) * (1 << 30) - 1;

/// 66³, the j of Z\[2i\].
const J: i64 = 287_496;

/// The square of a curve, glued along the graph of the map that exchanges two points of a basis.
struct Glued {
    group: Group<Word>,
    q: Quads,
    gluing: Gluing<K>,
}

impl Glued {
    fn under_all_kernels() -> impl Iterator<Item = Self> {
        Kernels::all().map(|kernels| {
            let f = Arc::new(Quadratic::new(Word::new(&P.into()).unwrap().with_kernels(kernels)));
            let group = Group::of_curve(Weierstrass::of_j(&f, &f.int(J)));
            let gluing = Gluing::new(&group.curve, &graph(&group, 2, 3)).unwrap();
            Self { q: Quads::new(&f.base), group, gluing }
        })
    }

    fn field(&self) -> &K {
        &self.group.curve.field
    }

    fn surface(&self) -> Surface {
        Surface::new(
            &self.q,
            &self.q.load::<Word>(&self.gluing.codomain()),
            &mut Divisors::default(),
        )
    }

    fn image(&self, couple: Couple<K>) -> Quad {
        self.q.load::<Word>(&self.gluing.image(&couple).unwrap())
    }

    /// The image of n times one arbitrary point.
    fn multiple(&self, n: u32) -> Quad {
        let mut points = self.group.points();
        self.image([(); 2].map(|()| self.group.curve.mul(&n.into(), points.next().unwrap())))
    }

    #[track_caller]
    fn assert_same(&self, x: &Quad, y: &Quad) {
        let [x, y] = [x, y].map(|x| normalised(self.field(), self.q.store(&self.field().base, x)));
        assert_eq!(x, y);
    }
}

/// (P, Q) and (Q, P), which are isotropic, for the multiples of order ℓⁿ of one basis.
fn graph(group: &Group<Word>, ell: u32, n: u32) -> [Couple<K>; 2] {
    let basis = Torsion::new(group, vec![(2, 30), (3, 7)]).basis(&Job::plain()).unwrap();
    let [p, q] =
        basis.map(|point| group.curve.mul(&Integer::from((P + 1) / u64::from(ell.pow(n))), point));
    [[p, q], [q, p]]
}

fn normalised(f: &K, x: Vector<K>) -> Vector<K> {
    let first = x.iter().find(|c| !f.is_zero(c)).expect("a point is not zero");
    x.map(|c| f.div(&c, first))
}

#[test]
fn a_surface_doubles_and_triples_as_the_curves_do() {
    for glued in Glued::under_all_kernels() {
        let q = &glued.q;
        let surface = glued.surface();
        let mut divisors = Divisors::default();
        glued.assert_same(&surface.double(q, glued.multiple(1)), &glued.multiple(2));
        glued.assert_same(&surface.triple(q, glued.multiple(1), &mut divisors), &glued.multiple(3));
        assert!(divisors.are_nonzero(q, &glued.field().base));
        divisors.include(q, &q.load::<Word>(&[[1, 0], [0, 1], [0, 0], [1, 1]]));
        assert!(!divisors.are_nonzero(q, &glued.field().base));
    }
}

#[test]
fn a_gluing_kills_its_kernel_and_doubles_with_its_dual() {
    for Glued { group, gluing, .. } in Glued::under_all_kernels() {
        let f = &*group.curve.field;
        let point = group.points().next().unwrap();
        let [kernel, _] = graph(&group, 2, 1);
        let shifted = [0, 1].map(|n| group.curve.add(point, kernel[n]));
        let [image, same] = [[point; 2], shifted].map(|couple| gluing.image(&couple).unwrap());
        assert_eq!(normalised(f, image), normalised(f, same));

        let image = gluing.image_of_first(group.abscissa(point));
        let [x, z] = gluing.first_of_preimage(&image).unwrap();
        assert_eq!(Some(f.div(&x, &z)), group.abscissa(group.curve.add(point, point)));
    }
}

#[test]
fn a_two_step_kills_its_kernel_and_doubles_with_its_dual() {
    for glued in Glued::under_all_kernels() {
        let q = &glued.q;
        let null = glued.surface().null;
        let [above, kernel] =
            [4, 2].map(|n| graph(&glued.group, 2, n).map(|couple| glued.image(couple)));
        let (step, codomain) = TwoStep::new(q, null.clone(), above, &mut Divisors::default());
        kernel.into_iter().for_each(|point| glued.assert_same(&step.map(q, point), &codomain));
        let inverse = q.prepare(&q.others(null));
        let image = q.load::<Word>(&q.store(&glued.field().base, &step.map(q, glued.multiple(1))));
        glued.assert_same(&map_back(q, &inverse, image), &glued.multiple(2));
    }
}

#[test]
fn a_three_step_kills_its_kernel_and_commutes_with_doubling() {
    for glued in Glued::under_all_kernels() {
        let q = &glued.q;
        let surface = glued.surface();
        let kernel = graph(&glued.group, 3, 1).map(|couple| glued.image(couple));
        let step =
            |kernel| ThreeStep::new(q, glued.field(), &surface, kernel, &Divisors::default());
        let no_kernel = [kernel[0].clone(), glued.multiple(1)];
        assert!(step(&no_kernel).is_err());
        let step = step(&kernel).unwrap().unwrap();
        let codomain = Surface::new(q, &step.map(q, surface.null), &mut Divisors::default());
        kernel.into_iter().for_each(|point| glued.assert_same(&step.map(q, point), &codomain.null));
        let [image, double] = [1, 2].map(|n| step.map(q, glued.multiple(n)));
        glued.assert_same(&codomain.double(q, image), &double);
    }
}

/// The curve with the null point (a : b) has λ = 4a²b²/(a² + b²)².
#[test]
fn a_product_splits_into_its_curves_in_any_coordinates() {
    let glued = Glued::under_all_kernels().next().unwrap();
    let f = glued.field();
    let mut random = Random::new(26);
    let nulls =
        [(); 2].map(|()| [f.one(), random_elements(&f.base, 2, &mut random).try_into().unwrap()]);
    let mut expected = nulls.map(|null| {
        let [a, b, one] = f.values([null[0], null[1], f.one()]);
        let lambda = 4 * (a * b / (a.sqr() + b.sqr())).sqr();
        let above = lambda.sqr() - lambda + one;
        (f.value(f.int(256)) * above * above.sqr() / (lambda * (lambda - one)).sqr()).elem
    });
    expected.sort();
    // Exchanges of coordinates, a change of sign and H all take theta coordinates to theta coordinates.
    let mut null = tensor(f, nulls[0], nulls[1]);
    for _ in 0..40 {
        null.swap(1 + random.word() as usize % 3, 1 + random.word() as usize % 3);
        null[3] = f.neg(&null[3]);
        null = glued.q.store(&f.base, &glued.q.hadamard(glued.q.load::<Word>(&null)));
        let splitting = Splitting::new(&glued.group.curve, &null).unwrap();
        let mut js = splitting.factors.each_ref().map(|factor| factor.curve.j_invariant());
        js.sort();
        assert_eq!(js, expected);
        for factor in &splitting.factors {
            let torsion = factor.four_torsion();
            for (n, [e, s]) in torsion.map(|pair| f.values(pair)).into_iter().enumerate() {
                assert!(
                    f.is_zero(&factor.curve.cubic(e.elem)) && e.elem != torsion[(n + 1) % 3][0]
                );
                assert!(s.sqr() == 3 * e.sqr() + f.value(factor.curve.a));
            }
        }
        let [x, z] = splitting.component(1, &splitting.inclusion(1, Some(f.int(5))).unwrap());
        assert_eq!(f.div(&x, &z), f.int(5));
    }
    assert!(vanishing_quadrics(f, &glued.gluing.codomain()).is_empty());
}

#[test]
fn a_chain_that_does_not_split_is_an_internal_error() {
    let Glued { group, .. } = Glued::under_all_kernels().next().unwrap();
    let generators = Generators {
        curve: group.curve.clone(),
        twos: 20,
        threes: 7,
        even: graph(&group, 2, 22),
        eights: graph(&group, 2, 3),
        odd: graph(&group, 3, 7),
        three_torsion: [None; 2],
    };
    let error = Chain::new(&generators, 0.0, &Job::plain()).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::Internal);
}

#[test]
fn preimages_are_found_past_zero_pivots() {
    let f = &Quadratic::new(Word::new(&P.into()).unwrap());
    let mut random = Random::new(27);
    let mut vector = || -> Vector<K> {
        random_elements(&f.base, 8, &mut random).as_chunks().0.try_into().unwrap()
    };
    let mut matrix = [(); 4].map(|()| vector());
    let x = vector();
    for (row, column) in [(0, 0), (0, 1), (1, 0), (2, 3), (3, 2)] {
        matrix[row][column] = f.zero();
        let found = preimage(f, &matrix, &apply(f, &matrix, &x)).unwrap();
        assert_eq!(normalised(f, found), normalised(f, x));
    }
    assert_eq!(preimage(f, &[matrix[0]; 4], &[f.one(); 4]), None);
}
