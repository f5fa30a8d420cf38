#include <deuring.hpp>
#include <gmpxx.h>

#include <cstdlib>
#include <iostream>

#define CHECK(condition)                                                                                     \
    ((condition) ? void() : (std::cerr << "line " << __LINE__ << ": " #condition "\n", std::exit(1)))

using namespace deuring;

template <class F> static deuring_status status_of(F action) {
    try {
        action();
    } catch (const Error &error) {
        return error.status();
    }
    return DEURING_OK;
}

static const std::string answer = "X^2 + 15*X + 418";

static void orders(const Order &order) {
    CHECK(order.p().as<int>() == 419 && order.a().str() == "-1" && order.b().as<long>() == -419);
    CHECK(order.minima()[2].as<mpz_class>() == 144 && !order.is_j_in_fp());
    CHECK(order.basis()[2][1].as<mpq_class>() == mpq_class(49, 2));
    CHECK(status_of([&] { order.basis()[2][1].as<mpz_class>(); }) == DEURING_INVALID_ARGUMENT);
    CHECK(status_of([&] { order.b().as<unsigned>(); }) == DEURING_INVALID_ARGUMENT);
    const Quaternion y = order.short_vectors(2)[1];
    const mpq_class x1 = y[1].as<mpq_class>(), x2 = y[2].as<mpq_class>(), x3 = y[3].as<mpq_class>();
    CHECK(x1 * x1 + 419 * (x2 * x2 + x3 * x3) == 107 && order.gross_basis().size() == 3);
    CHECK(order.theta_series(188)[188].as<int>() == 1 + order.optimal_multiplicities(188)[188].as<int>());
    CHECK(Order::from_gross_gram(order.gross_gram()).has_same_type(order));
    CHECK(Order::parse(order.str(Format::magma)).str() == order.str());
    const std::vector<Quaternion> ideal = {
        {29, 0, 0, 0}, {0, 29, 0, 0}, {22, "49/2", "1/2", 0}, {"9/2", 22, 0, "1/2"}};
    CHECK(Order::from_left_ideal(-1, -419, ideal).has_same_type(order));
    CHECK(Order::standard(419).right_order(ideal).has_same_type(order));
    CHECK(Order::standard(419).units().size() == 4 && Order::ibukiyama(419, 2).is_j_in_fp());
    CHECK(status_of([&] { Order::from_basis(-1, -419, ideal); }) == DEURING_NOT_AN_ORDER);
}

static void solving(const Order &order) {
    Options options;
    options.method = Method::paper;
    const Solution solution = Solver().solve(order, options);
    CHECK(solution.minpoly().str() == answer && solution.method() == Method::paper);
    CHECK(solution.field().str() == "X^2 + 1" && solution.curve().size() == 5 &&
          solution.route() == Route::none);
    const Fp2 j = solution.j_invariants()[1];
    CHECK(Polynomial::minimal(419, j[0], j[1]).str() == answer);

    const mpz_class p = (mpz_class(1) << 127) - 1;
    const Polynomial f = solve(Order::standard(p)).minpoly();
    CHECK(f.degree() == 1 && f.p().as<mpz_class>() == p && f.coefficients()[0].as<mpz_class>() == p - 1728);
    CHECK(class_polynomial(-15, p).coefficients()[1].as<int>() == 191025);

    const Order large = Order::random(p, 1);
    options = Options();
    options.progress = [](double) { return false; };
    CHECK(status_of([&] { solve(large, options); }) == DEURING_CANCELLED);
    options.progress = [](double) -> bool { throw Error(-7, "ours"); };
    CHECK(status_of([&] { solve(large, options); }) == -7);
    options = Options();
    options.max_bytes = 1;
    CHECK(status_of([&] { solve(large, options); }) == DEURING_LIMIT_EXCEEDED);
}

static void tables(const Order &order) {
    const Table table(419);
    const Polynomial f(419, {418, 15, 1});
    CHECK(table.size() == 27 && Table(419, true).size() == 18 && table[0].minima()[0].as<int>() == 3);
    CHECK(table.find(order).minpoly().str() == answer && table.find(f).order().has_same_type(order));
    CHECK(endomorphism_ring(f).has_same_type(order) && table.dot().find("digraph") == 0);
    CHECK(table.dot(Options()) == table.dot());
    CHECK(status_of([&] { table[27]; }) == DEURING_INVALID_ARGUMENT);
    CHECK(status_of([&] { table.find(Polynomial::minimal(419, 1)); }) == DEURING_NOT_SUPERSINGULAR);
}

static const std::vector<Quaternion> generators = {{29, 0, 0, 0}, {22, "49/2", "1/2", 0}};

static std::string text(const std::vector<Fp2> &elements) {
    std::string joined;
    for (const Fp2 &x : elements) joined += "(" + x[0].str() + " " + x[1].str() + ")";
    return joined;
}

static void ideals(const Order &order) {
    const Order standard = Order::standard(419);
    const Ideal ideal = Ideal::from_generators(standard, generators);
    CHECK(ideal.norm().as<int>() == 29 && ideal.right_order().str() == order.str());
    CHECK(Ideal::from_basis(-1, -419, ideal.conjugate().basis()).left_order().str() == order.str());
    CHECK((ideal * ideal.conjugate()).norm().as<int>() == 841);
    CHECK(ideal.intersection(Ideal::random(standard, 10, 4)).norm().as<int>() == 290);
    for (const Ideal &other : {ideal.equivalent_of_least_norm(), ideal.equivalent_of_prime_norm(),
                               ideal.equivalent_of_smooth_norm(2), Ideal::connecting(standard, order)}) {
        CHECK(ideal.equivalence(other).size() == 1 && other.right_order().has_same_type(order));
    }
    CHECK(ideal.equivalence(Ideal::random(standard, 1, 0)).empty());
    CHECK(Order::of_algebra("-9/4", -838).p().as<int>() == 419);
    CHECK(Order::random(419, 3, false, Options()).str() == Order::random(419, 3).str());

    Reader reader(R"({"a": 1}
        {"a": -1, "b": -419, "name": "I", "ideal": [[29,0,0,0], [0,29,0,0], [22,"49/2","1/2",0], ["9/2",22,0,"1/2"]]})",
                  Side::right);
    CHECK(status_of([&] { reader.next(); }) == DEURING_PARSE && !reader.ideal());
    CHECK(reader.next()->str() == standard.str() && reader.ideal()->norm().as<int>() == 29);
    CHECK(reader.line() == 2 && reader.label() == "I" && reader.side() == Side::right && !reader.next());
}

static void isogenies(const Order &order) {
    const Curve curve(Order::standard(419), Model::montgomery);
    const Quaternion i = {0, 1, 0, 0};
    const auto images = curve.apply(i, {Point{Fp2{10, 0}, Fp2{163, 0}}, Point{Fp2{1, 2}}, Point()});
    CHECK(text(images[0]) == "(409 0)(0 163)" && text(images[1]) == "(418 417)" && images[2].empty());
    // i has no eigenvalue modulo 3 or 7, so P and i(P) are a basis.
    const Point point = curve.torsion_basis(21)[0];
    const auto matrix = curve.matrix(i, 21, {point, curve.apply(i, {point})[0]});
    CHECK(matrix[0][1].as<int>() == 20 && matrix[1][0].as<int>() == 1);

    const Isogeny phi = Isogeny::from_ideal(curve, Ideal::from_generators(curve.order(), generators));
    CHECK(phi.degree().as<int>() == 29 && phi.route() == Route::smooth &&
          phi.codomain().order().str() == order.str());
    CHECK(Polynomial::of_element(curve.field(), phi.codomain().j_invariant()).str() == answer);
    const Curve own = Curve::from_equation(curve.field(), phi.codomain().equation());
    CHECK(own.order().has_same_type(order));
    CHECK(Isogeny::between(own, Curve::from_j(curve.field(), own.j_invariant())).degree().as<int>() == 1);
    const Isogeny psi = Isogeny::from_kernel(phi.codomain(), phi.map({point})[0]);
    CHECK(psi.ideal().norm().as<int>() == 21 && psi.map(phi.map({point}))[0].empty());
}

static mpq_class norm(const Quaternion &x) {
    mpq_class sum = 0;
    for (int n = 0; n < 4; n++) sum += (n < 2 ? 1 : 419) * x[n].as<mpq_class>() * x[n].as<mpq_class>();
    return sum;
}

static void norms(const Order &order) {
    const Order standard = Order::standard(419);
    // The least norm in the Gross lattice is 47, so (1 + sqrt(-47))/2 embeds and i does not.
    const auto embeddings = order.optimal_embeddings(-47);
    CHECK(embeddings.size() == 1 && norm(embeddings[0]) == 12 && order.optimal_embeddings(-4).empty());
    CHECK(norm(standard.represent_integer(1000003, 1)) == 1000003);

    const Ideal ideal = Ideal::from_generators(standard, generators);
    const auto three = standard.ideals_of_prime_norm(3);
    CHECK(three.size() == 4);
    for (const Ideal &other : three) {
        const Ideal pushed = other.pushforward(ideal);
        CHECK(pushed.norm().as<int>() == 3 && pushed.left_order().str() == order.str());
        CHECK(pushed.pullback(ideal).right_order().str() == other.right_order().str());
    }
    const Ideal power = ideal.equivalent_of_power_norm(3);
    CHECK(ideal.equivalence(power).size() == 1 && 59049 % power.norm().as<int>() == 0);
}

static void own_curves(const Order &order) {
    const Curve start(Order::standard(419));
    const Isogeny phi = Isogeny::from_ideal(start, Ideal::from_generators(start.order(), generators));
    const auto equation = Curve(order, Model::montgomery).equation();
    const Curve own = Curve::with_equation(order, equation);
    CHECK(text(own.equation()) == text(equation) && own.find_order().str() == order.str());
    CHECK(text(phi.onto(equation).codomain().equation()) == text(equation));
    CHECK(status_of([&] { Curve::with_equation(start.order(), equation); }) == DEURING_INVALID_ARGUMENT);
    // The left ideal of c*O*c^-1 that c generates is c*O, whose right order is O.
    const Order small = own.with_small_order().order();
    CHECK(small.right_order({own.small_order_conjugator()}).str() == order.str());

    // 29 is 1 modulo 7.
    const Point point = start.torsion_basis(7)[0];
    const Isogeny loop = phi.then(phi.dual());
    CHECK(text(loop.map({point})[0]) == text(point) && loop.find_ideal().norm().as<int>() == 841);
    CHECK(status_of([&] { phi.then(phi); }) == DEURING_INVALID_ARGUMENT);
    CHECK(Isogeny::from_generators(start, start.torsion_basis(6)).degree().as<int>() == 36);
}

static void paths(const Order &order) {
    const Curve start(Order::standard(419));
    const Isogeny phi = Isogeny::path_between(start, Curve(order), 2);
    std::vector<Fp2> path = {start.j_invariant()};
    Curve curve = start;
    for (const Isogeny &step : phi.steps()) {
        const Isogeny again = Isogeny::from_kernel_polynomial(curve, step.kernel_polynomial());
        CHECK(again.degree().as<int>() == 2 && again.map({step.kernel().at(0)})[0].empty());
        curve = step.codomain();
        path.push_back(curve.j_invariant());
    }
    const Isogeny psi = Isogeny::from_path(start, path, 2);
    CHECK(psi.degree().str() == phi.degree().str() && psi.codomain().find_order().has_same_type(order));
}

static void fields(const Order &order) {
    const Polynomial conway = Polynomial::modulus(419, "conway");
    const Solution solution = solve(order).in_field(conway);
    const Fp2 j = solution.j_invariants()[0];
    const std::string written = j[1].str() + "*t + " + j[0].str();
    CHECK(solution.field().str() == "X^2 + 418*X + 2" && solution.str().find(written) != std::string::npos);
    CHECK(Polynomial::parse_j(419, written, &conway).str() == answer);
    CHECK(Polynomial::of_equation(conway, Curve(order, Model::weierstrass, &conway).equation()).str() ==
          answer);
}

int main() {
    const Order order = Order::from_basis(
        -1, -419, {{1, 0, 0, 0}, {0, 29, 0, 0}, {0, "49/2", "1/2", 0}, {"1/2", "873/58", "11/58", "1/58"}});
    orders(order);
    solving(order);
    tables(order);
    ideals(order);
    isogenies(order);
    norms(order);
    own_curves(order);
    paths(order);
    fields(order);
}
