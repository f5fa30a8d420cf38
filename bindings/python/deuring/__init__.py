"""From a maximal quaternion order to the supersingular elliptic curve with that endomorphism ring.

>>> import deuring
>>> order = deuring.Order.parse("a = -1, b = -419; 1, 29i, (49i + j)/2, (29 + 873i + 11j + k)/58")
>>> deuring.solve(order).minpoly
(418, 15, 1)

Given ints and fractions, every function returns ints, fractions and tuples. Given a Sage order, ideal or
number, it returns Sage objects. Nothing here is constant-time.
"""

from ._curve import Curve
from ._ideal import Ideal
from ._isogeny import Isogeny
from ._library import DeuringError
from ._options import Options
from ._order import Order
from ._reader import Item, read
from ._solve import Solution, Solver, class_polynomial, solve
from ._table import Row, Table, endomorphism_ring

__all__ = [
    "Curve",
    "DeuringError",
    "Ideal",
    "Isogeny",
    "Item",
    "Options",
    "Order",
    "Row",
    "Solution",
    "Solver",
    "Table",
    "class_polynomial",
    "endomorphism_ring",
    "read",
    "solve",
]
