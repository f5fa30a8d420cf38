\\ Own curves, duals, composites, steps, paths and embeddings beside PARI's own. Run after deuring.gp, like test.gp.

expect(got, wanted) = if (got != wanted, error("got ", got, ", wanted ", wanted));
fails(action, words) = expect(iferr(action(); 0, e, #strsplit(Str(e), words) > 1), 1);

default(nbthreads, 2);
O0 = deuring_order(419);
A = deuring_ideal(O0, [29, 0, 0, 0; 22, 49/2, 1/2, 0]~);
g = ffgen([419, 2], 'z);
C0 = deuring_curveinit(O0, , g);

reduced_norm(y) = y~ * matdiagonal([1, 1, 419, 419]) * y;
\\ The matrix of multiplication by y on the left.
left(y) = my([a, b, c, d] = y); [a, -b, -419*c, -419*d; b, a, -419*d, 419*c; c, d, a, -b; d, -c, b, a];
conjugated(c, y) = left(left(c) * y) * concat(c[1], -c[2..4]) / reduced_norm(c);
is_in(order, y) = denominator(matsolve(order[2], y)) == 1;
\\ A parallel thread has no handles, and replays the recipe.
replays(phi, points) = expect(parapply(P -> deuring_map(phi, [P])[1], points), deuring_map(phi, points));

orders() =
{
  \\ The elements of discriminant -D are the primitive vectors of norm D in the Gross lattice.
  my(order = deuring_rightorder(A), vectors = Vec(qfminim(deuring_gram(order), 200)[3]));
  foreach([47, 48, 107, 144, 188], D,
    my(found = Vec(deuring_embeddings(order, -D)));
    expect(#found, #[v | v <- vectors, qfeval(deuring_gram(order), v) == D && content(v) == 1]);
    foreach(found, y, expect([4 * (y[1]^2 - reduced_norm(y)), is_in(order, y)], [-D, 1])));
  my(y = deuring_representinteger(O0, 10^6 + 3, 5));
  expect([reduced_norm(y), is_in(O0, y)], [10^6 + 3, 1]);
}

ideals() =
{
  my(three = deuring_idealsofprimenorm(O0, 3), pushed = deuring_idealpushforward(three[1], A));
  expect([#Set(three), Set(apply(deuring_idealnorm, three)), Set(apply(deuring_leftorder, three))], [4, [3], [O0]]);
  expect(deuring_idealmul(A, pushed), deuring_idealintersect(A, three[1]));
  expect(deuring_idealpullback(pushed, A), three[1]);
  my(B = deuring_idealpowernorm(A, 3), N = deuring_idealnorm(B));
  expect([29 * reduced_norm(deuring_idealisequiv(A, B)), factor(N)[, 1]], [N, [3]~]);
}

own_curves() =
{
  my(phi = deuring_isogeny(C0, A), E = ellchangecurve(phi[1][1], [g, 1, g, 2]), C = deuring_ellring(E, phi[1][2]));
  my(onto = deuring_onto(phi, E), [P, Q] = deuring_torsionbasis(C0, 60), [S, T] = deuring_map(onto, [P, Q]));
  expect([C[1][1..5], C[2], onto[1][1][1..5], deuring_findideal(onto)], [E[1..5], phi[1][2], E[1..5], A]);
  expect(ellweilpairing(E, S, T, 60), ellweilpairing(C0[1], P, Q, 60)^29);
  replays(onto, [P, Q]);
  replays(deuring_isogenyto(C, C0), [S, T]);

  my(far = deuring_isogeny(C0, deuring_idealrandom(O0, 11^9))[1], [near, c] = deuring_smallorder(far));
  my(alpha = far[2][2][, 4], points = deuring_torsionbasis(far, 60));
  expect([is_in(far[2], c), denominator(near[2][2]) < 419, denominator(far[2][2]) > 11^8], [1, 1, 1]);
  expect(deuring_apply(near, conjugated(c, alpha), points), deuring_apply(far, alpha, points));
  replays(deuring_kernelisogeny(near, points[1]), points);
}

kernels() =
{
  my(E = C0[1], [P, Q] = deuring_torsionbasis(C0, 60), K = [ellmul(E, P, 10), ellmul(E, Q, 30)]);
  my(phi = deuring_kernelisogeny(C0, K), lazy = deuring_kernelisogeny(C0, K, 1));
  expect([phi[2], deuring_map(phi, K), lazy[1][2], lazy[3]], [12, [[0], [0]], 0, 0]);
  expect([deuring_findorder(lazy[1]), deuring_findideal(lazy)], [phi[1][2], phi[3]]);
  expect(deuring_kernelisogeny(C0, deuring_kernel(deuring_isogeny(C0, phi[3])))[3], phi[3]);
  expect([deuring_kernelisogeny(C0, [])[2], deuring_kernel(deuring_isogeny(C0, A))], [1, []]);
  replays(lazy, [P, Q]);

  my(R = ellmul(E, P, 12), h = (x - R[1]) * (x - ellmul(E, R, 2)[1]), psi = deuring_kernelisogeny(C0, h));
  expect([psi[2], deuring_map(psi, [R]), deuring_kernelpolynomial(psi)], [5, [[0]], h]);
  replays(psi, [P, Q]);
}

\\ Each factor starts on the codomain of the composite so far, so the two recipes have most lines in common.
composites() =
{
  my(phi = deuring_isogeny(C0, A), points = deuring_torsionbasis(C0, 35), images = deuring_map(phi, points));
  for (n = 1, 40,
    my(C = if (n % 16, phi[1], deuring_smallorder(phi[1])[1]));
    my(step = deuring_kernelisogeny(C, deuring_torsionbasis(C, 3)[1], 1));
    images = deuring_map(step, images);
    phi = deuring_then(phi, step));
  my(loop = deuring_then(phi, deuring_dual(phi)));
  expect([phi[2], deuring_map(phi, points)], [29 * 3^40, images]);
  expect(deuring_map(loop, points), [ellmul(C0[1], P, phi[2]) | P <- points]);
  expect(deuring_findideal(loop), [O0[1], phi[2] * O0[2]]);
  replays(loop, points);
}

\\ The path of an isogeny from C, with each step checked by Velu's formulas and by the modular polynomial.
checked_path(C, phi) =
{
  my(E = C[1], steps = deuring_steps(phi));
  foreach(steps, step,
    my([l, F, h] = step);
    expect([ellinit(ellisogeny(E, h, 1)).j, substvec(polmodular(l), [x, y], [E.j, F.j])], [F.j, 0]);
    E = F);
  expect([vecprod([step[1] | step <- steps]), E[1..5]], [phi[2], phi[1][1][1..5]]);
  concat(C[1].j, [step[2].j | step <- steps]);
}

steps() =
{
  my(phi = deuring_isogeny(C0, deuring_idealrandom(O0, 2^5 * 3 * 11 * 13)), points = deuring_torsionbasis(C0, 35));
  expect(#checked_path(C0, phi), 9);
  my(whole = fold(deuring_then, [deuring_step(phi, n) | n <- [1..8]]));
  expect(deuring_map(whole, points), deuring_map(phi, points));
  replays(whole, points);
}

\\ Here KLPT finds the path, so it depends on the seed, which the recipe has to keep.
paths() =
{
  my(p = 2^61 - 1, C = deuring_curveinit(p), D = deuring_curveinit(deuring_random(p, 1)));
  my(first = deuring_pathbetween(C, D, 2), points = deuring_torsionbasis(C, 9), images = deuring_map(first, points));
  deuring_default("seed", 1);
  expect(deuring_pathbetween(C, D, 2)[3] == first[3], 0);
  expect(parapply(P -> deuring_map(first, [P])[1], points), images);
  deuring_default("seed", 0);
  my(phi = deuring_pathisogeny(C, checked_path(C, first), 2));
  expect([phi[2], phi[1][1].j, deuring_issametype(deuring_findorder(phi[1]), D[2])], [first[2], D[1].j, 1]);
  replays(phi, points);
}

\\ Curves and isogenies that were saved with the older record, [order, model, field, ideals].
saved_values() =
{
  my(F = ellinit([0, 6, 0, 1, 0], g), phi = deuring_isogeny(C0, A), psi = deuring_isogenyto(phi[1], F));
  my(old = psi, points = deuring_torsionbasis(phi[1], 35));
  old[1][3] = [O0, 0, g, [A, F[1..5]]];
  expect(deuring_map(old, points), deuring_map(psi, points));
  expect(deuring_findideal(deuring_then(phi, old)), deuring_idealmul(A, psi[3]));
  expect(deuring_findorder([F, 0, [F[1..5], 0, g, []]]), deuring_ellring(F)[2]);
}

refusals() =
{
  my(phi = deuring_isogeny(C0, A), elsewhere = deuring_curveinit(O0), damaged = C0);
  fails(() -> deuring_ellring(C0[1], phi[1][2]), "not the curve's ring");
  fails(() -> deuring_onto(phi, C0[1]), "[invalid_argument]");
  fails(() -> deuring_then(phi, phi), "ends on");
  fails(() -> deuring_pathbetween(C0, elsewhere, 2), "two fields");
  fails(() -> deuring_pathisogeny(C0, [1728, 5], 2), "step 1");
  fails(() -> deuring_pathisogeny(C0, 1728, 2), "expected a vector");
  fails(() -> deuring_kernelisogeny(C0, x - 5), "not that of a kernel");
  fails(() -> deuring_dual(C0), "expected an isogeny");
  foreach([0, 2], n, fails(() -> deuring_step(phi, n), Str("no step ", n, " among 1")));
  foreach([1, ["dual", Vecsmall([1]), []], ["dual", Vecsmall([]), []], ["from_equation", Vecsmall([]), [1]]], line,
    damaged[3][2] = [line];
    fails(() -> deuring_findorder(damaged), "deuring"));
}

{
  orders(); ideals(); own_curves(); kernels(); composites(); steps(); paths(); saved_values(); refusals();
  print("all passed");
}
