\\ deuring in PARI/GP. `make install-gp` fills in the plug-in's path. Type ?deuring for a list.

{
my(plugin = "@LIBDIR@/deuring/deuring_gp.so");

addhelp(deuring,
  "From a maximal quaternion order to its supersingular curve. Each of these has its own help, after "
  "the prefix deuring_. Orders: order, maximalorder, random, ibukiyama, read, prime, units, minima, "
  "gram, shortvectors, theta, embeddings, representinteger, isfp, issametype. Answers: solve, curve, "
  "field, classpoly, table, endring, default. Ideals: ideal, leftorder, rightorder, idealrandom, "
  "idealconnect, idealsofprimenorm, idealnorm, idealconj, idealmul, idealintersect, idealpushforward, "
  "idealpullback, idealisequiv, idealleast, idealprime, idealsmooth, idealpowernorm. Curves: curveinit,"
  " ellring, findorder, smallorder, apply, torsionbasis, matrix. Isogenies: isogeny, kernelisogeny, "
  "isogenyto, pathisogeny, pathbetween, onto, dual, then, findideal, map, kernel, kernelpolynomial, "
  "steps, step.");

install(deuring_gp_load, "vG", deuring_gp_load, plugin);

install(deuring_gp_order, "GDG", deuring_order, plugin);
addhelp(deuring_order,
  "deuring_order(x, {M}): a maximal order as [[a, b], basis], where i^2 = a, j^2 = b and the columns of"
  " basis are elements in 1, i, j, k. x is [a, b], and the columns of M span the order; or an algebra "
  "from alginit, with M on its integral basis (default: its maximal order); or the Gram matrix of a "
  "Gross lattice; or text; or a prime, for its standard order. Every function that takes an order takes"
  " x or [x, M] as well.");

install(deuring_gp_maximalorder, "GG", deuring_maximalorder, plugin);
addhelp(deuring_maximalorder,
  "deuring_maximalorder(a, b): a maximal order of the algebra i^2 = a, j^2 = b.");

install(deuring_gp_read, "GDG", deuring_read, plugin);
addhelp(deuring_read,
  "deuring_read(text, {side}): [line, label, order, side, ideal] for each order or ideal in a string, "
  "or in a vector of lines as from readstr. The order of a refused item is the error, and the ideal of "
  "an order is 0. side is the string left or right, for those ideals whose side the text does not give.");

install(deuring_gp_random, "GDGDG", deuring_random, plugin);
addhelp(deuring_random,
  "deuring_random(p, {seed = 0}, {fp = 0}): a random maximal order. If fp is 1, its j-invariant lies in"
  " F_p.");

install(deuring_gp_ibukiyama, "GDGDG", deuring_ibukiyama, plugin);
addhelp(deuring_ibukiyama,
  "deuring_ibukiyama(p, {family = 1}, {q}): Ibukiyama's order of family 1 or 2, by default with the "
  "least q.");

install(deuring_gp_solve, "GDG", deuring_solve, plugin);
addhelp(deuring_solve,
  "deuring_solve(order, {method}): the minimal polynomial in x of the order's j-invariant over F_p. "
  "method is the string auto, paper, hilbert or isogeny.");

install(deuring_gp_curve, "GDGDG", deuring_curve, plugin);
addhelp(deuring_curve,
  "deuring_curve(order, {method}, {g}): a curve over F_p(t) = F_{p^2} with this endomorphism ring, as "
  "from ellinit. If g is given, the curve is over its field.");

install(deuring_gp_field, "GDG", deuring_field, plugin);
addhelp(deuring_field,
  "deuring_field(p, {name}): a generator t of F_{p^2}, as from ffgen. name is the string standard, or "
  "conway for the field of Sage, Magma and Hecke.");

install(deuring_gp_prime, "G", deuring_prime, plugin);
addhelp(deuring_prime,
  "deuring_prime(order): the prime at which its algebra is ramified.");

install(deuring_gp_units, "G", deuring_units, plugin);
addhelp(deuring_units,
  "deuring_units(order): its elements of norm 1, as columns.");

install(deuring_gp_minima, "G", deuring_minima, plugin);
addhelp(deuring_minima,
  "deuring_minima(order): the successive minima of its Gross lattice.");

install(deuring_gp_gram, "G", deuring_gram, plugin);
addhelp(deuring_gram,
  "deuring_gram(order): the Gram matrix of its Gross lattice, with the minima on the diagonal.");

install(deuring_gp_shortvectors, "GG", deuring_shortvectors, plugin);
addhelp(deuring_shortvectors,
  "deuring_shortvectors(order, n): [norms, columns] for the first n primitive vectors of its Gross "
  "lattice, up to sign.");

install(deuring_gp_theta, "GGDG", deuring_theta, plugin);
addhelp(deuring_theta,
  "deuring_theta(order, n, {primitive = 0}): how many pairs y, -y of its Gross lattice have norm 0, 1, "
  "..., n.");

install(deuring_gp_embeddings, "GG", deuring_embeddings, plugin);
addhelp(deuring_embeddings,
  "deuring_embeddings(order, D): the optimal embeddings of the quadratic order of discriminant D < 0. "
  "They are the columns: elements of trace 0 or 1 and of discriminant D, one for each pair of "
  "conjugates.");

install(deuring_gp_representinteger, "GGDG", deuring_representinteger, plugin);
addhelp(deuring_representinteger,
  "deuring_representinteger(order, N, {seed = 0}): an element of norm N of the standard order, as a "
  "column. Every N well above p*log(p) has one. It is not for making secrets.");

install(deuring_gp_isfp, "G", deuring_isfp, plugin);
addhelp(deuring_isfp,
  "deuring_isfp(order): whether its j-invariant lies in F_p.");

install(deuring_gp_issametype, "GG", deuring_issametype, plugin);
addhelp(deuring_issametype,
  "deuring_issametype(order, other): whether they are isomorphic.");

install(deuring_gp_classpoly, "GG", deuring_classpoly, plugin);
addhelp(deuring_classpoly,
  "deuring_classpoly(D, p): the Hilbert class polynomial of discriminant D modulo p.");

install(deuring_gp_table, "GDGDG", deuring_table, plugin);
addhelp(deuring_table,
  "deuring_table(p, {fp = 0}, {method}): [order, minima, minimal polynomial] for each type. If fp is 1,"
  " only for those with j in F_p.");

install(deuring_gp_endring, "G", deuring_endring, plugin);
addhelp(deuring_endring,
  "deuring_endring(j): the endomorphism ring of a supersingular j, given as an intmod, an element of "
  "any finite field, a minimal polynomial, or a curve from ellinit.");

install(deuring_gp_ideal, "GG", deuring_ideal, plugin);
addhelp(deuring_ideal,
  "deuring_ideal(order, M): the left ideal of the order that the columns of M generate, such as N and "
  "alpha, as [[a, b], basis]. Every function that takes an ideal takes [x, M], where the columns of M "
  "span it over Z, and x is [a, b] or an algebra from alginit.");

install(deuring_gp_leftorder, "GDG", deuring_leftorder, plugin);
addhelp(deuring_leftorder,
  "deuring_leftorder(x, {M}): the left order of the ideal x or [x, M]. This is the one to solve for a "
  "right ideal.");

install(deuring_gp_rightorder, "GDG", deuring_rightorder, plugin);
addhelp(deuring_rightorder,
  "deuring_rightorder(x, {M}): the right order of the ideal x or [x, M]. This is the one to solve for a"
  " left ideal.");

install(deuring_gp_idealrandom, "GGDG", deuring_idealrandom, plugin);
addhelp(deuring_idealrandom,
  "deuring_idealrandom(order, N, {seed = 0}): a random integral left ideal of norm N.");

install(deuring_gp_idealconnect, "GG", deuring_idealconnect, plugin);
addhelp(deuring_idealconnect,
  "deuring_idealconnect(left, right): an integral ideal of least norm with these orders. If right is in"
  " another presentation, the ideal's right order is only isomorphic to it.");

install(deuring_gp_idealsofprimenorm, "GG", deuring_idealsofprimenorm, plugin);
addhelp(deuring_idealsofprimenorm,
  "deuring_idealsofprimenorm(order, l): the l + 1 integral left ideals of a prime norm l < 2^16, or the"
  " only one if l is p.");

install(deuring_gp_idealnorm, "G", deuring_idealnorm, plugin);
addhelp(deuring_idealnorm,
  "deuring_idealnorm(A): the reduced norm of an ideal.");

install(deuring_gp_idealconj, "G", deuring_idealconj, plugin);
addhelp(deuring_idealconj,
  "deuring_idealconj(A): the conjugate of an ideal.");

install(deuring_gp_idealmul, "GG", deuring_idealmul, plugin);
addhelp(deuring_idealmul,
  "deuring_idealmul(A, B): the product of two ideals.");

install(deuring_gp_idealintersect, "GG", deuring_idealintersect, plugin);
addhelp(deuring_idealintersect,
  "deuring_idealintersect(A, B): the intersection of two ideals with the same left order or the same "
  "right order.");

install(deuring_gp_idealpushforward, "GG", deuring_idealpushforward, plugin);
addhelp(deuring_idealpushforward,
  "deuring_idealpushforward(A, B): the pushforward of A through B, which is a left ideal of the right "
  "order of B. The two are integral, with the same left order and coprime norms.");

install(deuring_gp_idealpullback, "GG", deuring_idealpullback, plugin);
addhelp(deuring_idealpullback,
  "deuring_idealpullback(A, B): the pullback of A through B, which undoes deuring_idealpushforward.");

install(deuring_gp_idealisequiv, "GG", deuring_idealisequiv, plugin);
addhelp(deuring_idealisequiv,
  "deuring_idealisequiv(A, B): a column x with B = A*x, or 0 if there is none. The ideals have the same"
  " left order.");

install(deuring_gp_idealleast, "G", deuring_idealleast, plugin);
addhelp(deuring_idealleast,
  "deuring_idealleast(A): an equivalent integral left ideal of least norm.");

install(deuring_gp_idealprime, "G", deuring_idealprime, plugin);
addhelp(deuring_idealprime,
  "deuring_idealprime(A): an equivalent integral left ideal of odd prime norm.");

install(deuring_gp_idealsmooth, "GG", deuring_idealsmooth, plugin);
addhelp(deuring_idealsmooth,
  "deuring_idealsmooth(A, bound): an equivalent integral left ideal whose norm has no prime factor "
  "above the bound.");

install(deuring_gp_idealpowernorm, "GG", deuring_idealpowernorm, plugin);
addhelp(deuring_idealpowernorm,
  "deuring_idealpowernorm(A, l): an equivalent cyclic left ideal whose norm is a power of the prime l <"
  " 256. Past 32 bits of p, it varies with the seed of deuring_default.");

install(deuring_gp_curveinit, "GDGDG", deuring_curveinit, plugin);
addhelp(deuring_curveinit,
  "deuring_curveinit(order, {model}, {g}): the curve on which the order acts, as [E, order, recipe], "
  "where E is as from ellinit and has (p + 1)^2 points, and recipe is private. model is the string "
  "weierstrass or montgomery. If g is given, E is over its field. A point is [x, y], [0], or the column"
  " [x]~ for a point up to sign of E or of its twist.");

install(deuring_gp_ellring, "GDG", deuring_ellring, plugin);
addhelp(deuring_ellring,
  "deuring_ellring(E, {order}): like deuring_curveinit, for a supersingular curve from ellinit with (p "
  "+ 1)^2 points over a field of degree 2. If its ring is given, p may have any size. Otherwise the "
  "ring is found as by deuring_endring.");

install(deuring_gp_findorder, "G", deuring_findorder, plugin);
addhelp(deuring_findorder,
  "deuring_findorder(C): the order of the curve C, also where C[2] is 0. After a long walk from kernels"
  " or along a path, finding it can take minutes.");

install(deuring_gp_smallorder, "G", deuring_smallorder, plugin);
addhelp(deuring_smallorder,
  "deuring_smallorder(C): [D, c], where D is the same curve with the small order c*O*c^-1, and the "
  "column c lies in the order O of C. Each x of O acts on C as c*x*c^-1 does on D.");

install(deuring_gp_apply, "GGG", deuring_apply, plugin);
addhelp(deuring_apply,
  "deuring_apply(C, alpha, points): the images of a vector of points under an element of the order of "
  "the curve C, given as a column in 1, i, j, k.");

install(deuring_gp_torsionbasis, "GG", deuring_torsionbasis, plugin);
addhelp(deuring_torsionbasis,
  "deuring_torsionbasis(C, N): [P, Q, P - Q] for a basis of the N-torsion of the curve C, where N is "
  "smooth and divides p + 1. If it divides p - 1, they lie on the twist and come by x alone.");

install(deuring_gp_matrix, "GGGG", deuring_matrix, plugin);
addhelp(deuring_matrix,
  "deuring_matrix(C, alpha, N, basis): the matrix modulo N whose columns are the images of P and Q "
  "under alpha. basis is [P, Q], or [P, Q, P - Q], which may then be given by x alone.");

install(deuring_gp_isogeny, "GG", deuring_isogeny, plugin);
addhelp(deuring_isogeny,
  "deuring_isogeny(C, A): the isogeny of an integral left ideal A of the order of the curve C, as "
  "[codomain, degree, ideal, route]. The codomain is as from deuring_curveinit, and the route says how "
  "it was computed.");

install(deuring_gp_kernelisogeny, "GGDG", deuring_kernelisogeny, plugin);
addhelp(deuring_kernelisogeny,
  "deuring_kernelisogeny(C, K, {lazy = 0}): like deuring_isogeny, for the isogeny with the kernel K. "
  "That is a point of smooth order, a vector of such points, or the monic kernel polynomial of an "
  "isogeny of prime degree. If lazy is 1, the result is lazy: 0 stands for its ideal and for its "
  "codomain's order, which deuring_findideal and deuring_findorder give. Every function takes lazy "
  "curves and isogenies.");

install(deuring_gp_isogenyto, "GG", deuring_isogenyto, plugin);
addhelp(deuring_isogenyto,
  "deuring_isogenyto(C, E): like deuring_isogeny, for an isogeny of the least degree to a curve E in "
  "the field of C. E is as from deuring_curveinit, or as for deuring_ellring.");

install(deuring_gp_pathisogeny, "GGG", deuring_pathisogeny, plugin);
addhelp(deuring_pathisogeny,
  "deuring_pathisogeny(C, path, l): the cyclic isogeny along a vector of j-invariants, of which the "
  "first is that of C. Each step has the prime degree l. It is lazy: see ?deuring_kernelisogeny.");

install(deuring_gp_pathbetween, "GGG", deuring_pathbetween, plugin);
addhelp(deuring_pathbetween,
  "deuring_pathbetween(C, E, l): like deuring_isogenyto, where the degree is a power of the prime l, so"
  " that deuring_steps gives a path between the curves. Past 32 bits of p, it varies with the seed of "
  "deuring_default.");

install(deuring_gp_onto, "GG", deuring_onto, plugin);
addhelp(deuring_onto,
  "deuring_onto(phi, E): phi and then an isomorphism onto a curve E from ellinit, which has the j of "
  "the codomain and (p + 1)^2 points. It is lazy: see ?deuring_kernelisogeny.");

install(deuring_gp_dual, "G", deuring_dual, plugin);
addhelp(deuring_dual,
  "deuring_dual(phi): the dual isogeny. After phi, it is exactly multiplication by the degree. It is "
  "lazy: see ?deuring_kernelisogeny.");

install(deuring_gp_then, "GG", deuring_then, plugin);
addhelp(deuring_then,
  "deuring_then(phi, psi): the composite of phi and then psi, which starts on the equation where phi "
  "ends. It is lazy: see ?deuring_kernelisogeny.");

install(deuring_gp_findideal, "G", deuring_findideal, plugin);
addhelp(deuring_findideal,
  "deuring_findideal(phi): the ideal of an isogeny, also where phi[3] is 0. It may have to find both "
  "rings: see ?deuring_findorder.");

install(deuring_gp_map, "GG", deuring_map, plugin);
addhelp(deuring_map,
  "deuring_map(phi, points): the images of a vector of points under an isogeny. They share much of the "
  "work.");

install(deuring_gp_kernel, "G", deuring_kernel, plugin);
addhelp(deuring_kernel,
  "deuring_kernel(phi): a vector of points that generate the kernel. It is empty for degree 1, and "
  "where no such points have their x in F_{p^2}.");

install(deuring_gp_kernelpolynomial, "G", deuring_kernelpolynomial, plugin);
addhelp(deuring_kernelpolynomial,
  "deuring_kernelpolynomial(phi): the monic kernel polynomial in x of an isogeny of prime degree, as "
  "ellisogeny takes it.");

install(deuring_gp_steps, "G", deuring_steps, plugin);
addhelp(deuring_steps,
  "deuring_steps(phi): [degree, E, kernel polynomial] for each step of prime degree, with the least "
  "degrees first. E is as from ellinit. It is the curve where the step ends and the next one starts. No"
  " prime of the degree may be p or above 2^16.");

install(deuring_gp_step, "GG", deuring_step, plugin);
addhelp(deuring_step,
  "deuring_step(phi, n): the n-th of deuring_steps as an isogeny. The composite of them all is exactly "
  "phi. It is lazy: see ?deuring_kernelisogeny.");

install(deuring_gp_default, "GDG", deuring_default, plugin);
addhelp(deuring_default,
  "deuring_default(name, {value}): gets or sets threads, seed, max_seconds or max_bytes, named by a "
  "string. 0 is the library's default.");
}

deuring_gp_load('t);
