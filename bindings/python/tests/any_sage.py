"""Starts Sage, and has the names of its prompt. The passagemath wheels have no sage.all."""

try:
    from sage.all import *  # noqa: F403
except ModuleNotFoundError:
    from sage.all__sagemath_schemes import *  # noqa: F403, I001
    from sage.algebras.quatalg.quaternion_algebra import QuaternionAlgebra  # noqa: F401
