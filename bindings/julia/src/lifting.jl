# Points with their y. Only those tell an isogeny from its negative, and `torsion_basis` has none of a large order
# unless p + 1 is smooth.

"A point of the curve that depends on `n`, for about one `n` in four. Otherwise `nothing`."
function trial_point(curve::Curve, n)
    p = prime(curve)
    m0, m1, _ = field_modulus(curve)
    plus(terms...) = mod.(reduce(.+, terms), p)
    times((a, b), (c, d)) = mod.((a * c - m0 * b * d, a * d + b * c - m1 * b * d), p)

    # The equation is y² + b·y = c, so y = (√Δ − b)/2 for Δ = b² + 4c.
    a1, a2, a3, a4, a6 = equation(curve)
    x = reverse(divrem(n + p, p))
    b = plus(times(a1, x), a3)
    c = foldl((sum, a) -> plus(times(sum, x), a), (a2, a4, a6); init=(1, 0))
    Δ = plus(times(b, b), 4 .* c)

    # Cipolla: if w² = s² − Δ is no square, then √Δ = (s + w)^((p² + 1)/2).
    s = (big(n ÷ 2), big(1))
    w² = plus(times(s, s), .-Δ)
    product((e, f), (g, h)) = plus(times(e, g), times(times(f, h), w²)), plus(times(e, h), times(f, g))
    power = (s, (big(1), big(0)))
    for bit in string((p^2 + 1) ÷ 2; base=2)[2:end]
        power = product(power, power)
        bit == '1' && (power = product(power, (s, (1, 0))))
    end
    root = first(power)
    return times(root, root) == Δ ? (x, times(plus(root, .-b), ((p + 1) ÷ 2, 0))) : nothing
end
