//! Field elements with operators, so that a formula reads as it does in its paper.
//!
//! A value of a fixed size is copied freely. One of an extension is lent by `&`, or is used up.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::Field;

/// A field whose elements have a fixed size.
pub trait Fixed: Field<Elem: Copy> + Sized {}

impl<K: Field<Elem: Copy>> Fixed for K {}

pub struct Value<'a, K: Field> {
    pub(super) field: &'a K,
    pub elem: K::Elem,
}

impl<K: Field> Clone for Value<'_, K> {
    fn clone(&self) -> Self {
        self.field.value(self.elem.clone())
    }
}

impl<K: Fixed> Copy for Value<'_, K> {}

impl<K: Field> PartialEq for Value<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        self.elem == other.elem
    }
}

impl<K: Field> Value<'_, K> {
    #[inline(always)]
    pub fn sqr(&self) -> Self {
        self.field.value(self.field.sqr(&self.elem))
    }

    /// The product with an element that is kept elsewhere.
    #[inline(always)]
    pub fn times(&self, elem: &K::Elem) -> Self {
        self.field.value(self.field.mul(&self.elem, elem))
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.field.is_zero(&self.elem)
    }
}

/// Each operator takes its second value whole or lent. A sum uses up the first, and a product only borrows it.
macro_rules! operators {
    ($($trait:ident $method:ident: $first:ty => |$x:ident, $y:ident| $result:expr;)+) => {$(
        impl<'a, K: Field> $trait<&Value<'a, K>> for $first {
            type Output = Value<'a, K>;

            #[inline(always)]
            fn $method(self, $y: &Value<'a, K>) -> Value<'a, K> {
                let $x = self;
                $x.field.value($result)
            }
        }

        impl<'a, K: Field> $trait for Value<'a, K> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $y: Self) -> Self {
                let $x = self;
                $x.field.value($result)
            }
        }
    )+};
}

operators! {
    Add add: Value<'a, K> => |x, y| x.field.add_to(x.elem, &y.elem);
    Sub sub: Value<'a, K> => |x, y| x.field.sub_from(x.elem, &y.elem);
    Mul mul: &Value<'a, K> => |x, y| x.field.mul(&x.elem, &y.elem);
    Div div: &Value<'a, K> => |x, y| x.field.div(&x.elem, &y.elem);
}

impl<K: Field> Neg for Value<'_, K> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.field.value(self.field.neg(&self.elem))
    }
}

/// A small multiple, by doubling and adding.
impl<'a, K: Field> Mul<Value<'a, K>> for u32 {
    type Output = Value<'a, K>;

    #[inline(never)]
    fn mul(self, x: Value<'a, K>) -> Value<'a, K> {
        let f = x.field;
        let Some(top) = self.checked_ilog2() else { return f.value(f.zero()) };
        let mut multiple = None;
        for bit in (0..top).rev() {
            let double = f.double(multiple.as_ref().unwrap_or(&x.elem));
            multiple = Some(if self >> bit & 1 == 1 { f.add_to(double, &x.elem) } else { double });
        }
        f.value(multiple.unwrap_or(x.elem))
    }
}
