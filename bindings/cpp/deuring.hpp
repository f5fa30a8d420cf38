// deuring for C++11 and later. MIT OR Apache-2.0.
//
// Each class owns a handle of deuring.h, which documents what its functions do. Copies share the handle,
// which never changes, so they are cheap and may be used from any thread. A failure throws deuring::Error.

#ifndef DEURING_HPP
#define DEURING_HPP

#include <array>
#include <exception>
#include <functional>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "deuring.h"

namespace deuring {

class Error : public std::runtime_error {
  public:
    Error(deuring_status status, const std::string &message) : runtime_error(message), status_(status) {}
    deuring_status status() const noexcept { return status_; }

  private:
    deuring_status status_;
};

/// An exact rational, held in decimal. It converts from strings, and from and to every type that streams
/// read and write in decimal: int, mpz_class, mpq_class, NTL::ZZ, Boost's cpp_int and so on.
class Number {
  public:
    template <class T, class = decltype(std::declval<std::ostream &>() << std::declval<const T &>())>
    Number(const T &value) {
        static_assert(!std::is_floating_point<T>::value, "write a fraction as a string: \"1/2\"");
        std::ostringstream out;
        out.imbue(std::locale::classic());
        out << value;
        text_ = out.str();
    }

    const std::string &str() const noexcept { return text_; }

    /// Throws unless T can hold it.
    template <class T> T as() const {
        std::istringstream in(text_);
        in.imbue(std::locale::classic());
        T value{};
        if (!(in >> value) || Number(value).text_ != text_) {
            throw Error(DEURING_INVALID_ARGUMENT, text_ + " does not fit the type asked for");
        }
        return value;
    }

  private:
    std::string text_;
};

using Numbers = std::vector<Number>;
/// Coordinates in 1, i, j, k.
using Quaternion = std::array<Number, 4>;
/// u + v*t, for the t of Solution::field or Curve::field.
using Fp2 = std::array<Number, 2>;
/// x and y; or x alone, for a point up to sign of a curve or of its twist; or nothing, for the neutral
/// element.
using Point = std::vector<Fp2>;

enum class Method : deuring_method {
    automatic = DEURING_METHOD_AUTO,
    paper = DEURING_METHOD_PAPER,
    hilbert = DEURING_METHOD_HILBERT,
    isogeny = DEURING_METHOD_ISOGENY,
};

enum class Format : deuring_format {
    text = DEURING_FORMAT_TEXT,
    json = DEURING_FORMAT_JSON,
    gp = DEURING_FORMAT_GP,
    sage = DEURING_FORMAT_SAGE,
    magma = DEURING_FORMAT_MAGMA,
};

enum class Model : deuring_model {
    weierstrass = DEURING_MODEL_WEIERSTRASS,
    montgomery = DEURING_MODEL_MONTGOMERY,
};

enum class Route : deuring_route {
    none = DEURING_ROUTE_NONE,
    smooth = DEURING_ROUTE_SMOOTH,
    dimension2 = DEURING_ROUTE_DIMENSION2,
    velu = DEURING_ROUTE_VELU,
};

enum class Side : deuring_side {
    none = DEURING_SIDE_NONE,
    left = DEURING_SIDE_LEFT,
    right = DEURING_SIDE_RIGHT,
};

/// Set members by name: more may be added.
struct Options {
    Method method = Method::automatic;
    /// Here and in the two limits, 0 is the library's default.
    std::size_t threads = 0;
    std::uint64_t max_seconds = 0;
    std::uint64_t max_bytes = 0;
    std::uint64_t seed = 0;
    bool trace = false;
    /// Hears the fraction done, and cancels by returning false. What it throws, the call throws.
    std::function<bool(double)> progress;
};

namespace detail {

struct Free {
    void operator()(char *x) const { deuring_string_free(x); }
    void operator()(deuring_curve *x) const { deuring_curve_free(x); }
    void operator()(deuring_error *x) const { deuring_error_free(x); }
    void operator()(deuring_ideal *x) const { deuring_ideal_free(x); }
    void operator()(deuring_isogeny *x) const { deuring_isogeny_free(x); }
    void operator()(deuring_numbers *x) const { deuring_numbers_free(x); }
    void operator()(deuring_options *x) const { deuring_options_free(x); }
    void operator()(deuring_order *x) const { deuring_order_free(x); }
    void operator()(deuring_poly *x) const { deuring_poly_free(x); }
    void operator()(deuring_reader *x) const { deuring_reader_free(x); }
    void operator()(deuring_row *x) const { deuring_row_free(x); }
    void operator()(deuring_solution *x) const { deuring_solution_free(x); }
    void operator()(deuring_solver *x) const { deuring_solver_free(x); }
    void operator()(deuring_table *x) const { deuring_table_free(x); }
};

template <class T> using Owned = std::unique_ptr<T, Free>;

template <class F, class... Args> void call(F function, Args... args) {
    deuring_error *error = nullptr;
    const deuring_status status = function(args..., &error);
    const Owned<deuring_error> owned(error);
    if (status != DEURING_OK) throw Error(status, deuring_error_message(error));
}

template <class T, class F, class... Args> Owned<T> make(F function, Args... args) {
    T *out = nullptr;
    call(function, args..., &out);
    return Owned<T>(out);
}

/// For a function whose last input is its options.
template <class T, class F, class... Args> Owned<T> run(const Options &options, F function, Args... args) {
    struct Listener {
        const Options &options;
        std::exception_ptr thrown;
    } listener{options, nullptr};
    const deuring_progress hear = [](double fraction, void *context) -> int {
        Listener &self = *static_cast<Listener *>(context);
        try {
            return !self.options.progress(fraction);
        } catch (...) {
            self.thrown = std::current_exception();
            return 1;
        }
    };
    const auto owned = make<deuring_options>(deuring_options_new);
    deuring_options *const raw = owned.get();
    call(deuring_options_set_method, raw, static_cast<deuring_method>(options.method));
    call(deuring_options_set_threads, raw, options.threads);
    call(deuring_options_set_seed, raw, options.seed);
    call(deuring_options_set_trace, raw, options.trace);
    if (options.max_seconds) call(deuring_options_set_max_seconds, raw, options.max_seconds);
    if (options.max_bytes) call(deuring_options_set_max_bytes, raw, options.max_bytes);
    if (options.progress) call(deuring_options_set_progress, raw, hear, &listener);
    try {
        return make<T>(function, args..., raw);
    } catch (const Error &) {
        if (listener.thrown) std::rethrow_exception(listener.thrown);
        throw;
    }
}

inline const char *text(const Number &number) { return number.str().c_str(); }

template <class Rows> Owned<deuring_numbers> flatten(const Rows &rows) {
    std::vector<const char *> strings;
    for (const auto &row : rows) {
        for (const Number &number : row) strings.push_back(text(number));
    }
    return make<deuring_numbers>(deuring_numbers_from_strings, strings.data(), strings.size());
}

inline Numbers unpack(const Owned<deuring_numbers> &list) {
    Numbers numbers;
    for (std::size_t n = 0; n < deuring_numbers_count(list.get()); n++) {
        numbers.emplace_back(deuring_numbers_string(list.get(), n));
    }
    return numbers;
}

/// The last four of each `stride` numbers.
inline std::vector<Quaternion> quaternions(const Numbers &x, std::size_t stride = 4) {
    std::vector<Quaternion> elements;
    for (std::size_t n = stride; n <= x.size(); n += stride) {
        elements.push_back({{x[n - 4], x[n - 3], x[n - 2], x[n - 1]}});
    }
    return elements;
}

inline std::vector<Fp2> pairs(const Numbers &x) {
    std::vector<Fp2> elements;
    for (std::size_t n = 0; n < x.size(); n += 2) elements.push_back({{x[n], x[n + 1]}});
    return elements;
}

template <class Row> Owned<deuring_numbers> pack(const Row &row) { return flatten(std::vector<Row>(1, row)); }

inline Owned<deuring_numbers> pack_points(const std::vector<Point> &points) {
    std::vector<Numbers> rows;
    for (const Point &point : points) {
        Numbers row(1, point.size()); // The kind of a point is its number of coordinates.
        for (const Fp2 &coordinate : point) row.insert(row.end(), coordinate.begin(), coordinate.end());
        row.resize(DEURING_POINT_SIZE, 0);
        rows.push_back(std::move(row));
    }
    return flatten(rows);
}

inline std::vector<Point> unpack_points(const Owned<deuring_numbers> &list) {
    const Numbers x = unpack(list);
    std::vector<Point> points;
    for (auto kind = x.begin(); kind != x.end(); kind += DEURING_POINT_SIZE) {
        points.push_back(pairs(Numbers(kind + 1, kind + 1 + 2 * kind->as<int>())));
    }
    return points;
}

template <class T> class Handle {
  public:
    /// Takes over a handle from the C API.
    explicit Handle(T *handle) : Handle(Owned<T>(handle)) {}
    explicit Handle(Owned<T> handle) : handle_(std::move(handle)) {}
    /// Lends the handle to the C API.
    const T *get() const noexcept { return handle_.get(); }

  protected:
    template <class F, class... Args> Numbers numbers(F function, Args... args) const {
        return unpack(make<deuring_numbers>(function, get(), args...));
    }
    template <class F, class... Args>
    Numbers found_numbers(const Options &options, F function, Args... args) const {
        return unpack(run<deuring_numbers>(options, function, get(), args...));
    }
    template <class F> std::string string(F function, Format format) const {
        return make<char>(function, get(), static_cast<deuring_format>(format)).get();
    }

  private:
    std::shared_ptr<T> handle_;
};

} // namespace detail

/// A monic polynomial over F_p.
class Polynomial : public detail::Handle<deuring_poly> {
  public:
    using Handle::Handle;

    /// From its coefficients, constant first.
    Polynomial(const Number &p, const Numbers &coefficients)
        : Handle(detail::make<deuring_poly>(deuring_poly_new, detail::text(p),
                                            detail::pack(coefficients).get())) {}
    /// The minimal polynomial of u + v*t.
    static Polynomial minimal(const Number &p, const Number &u, const Number &v = 0) {
        return Polynomial(detail::make<deuring_poly>(deuring_poly_minimal, detail::text(p), detail::text(u),
                                                     detail::text(v)));
    }
    /// The modulus of F_{p^2} that a name stands for: "standard", "conway", or such as "x^2 + x + 1".
    static Polynomial modulus(const Number &p, const std::string &name) {
        return Polynomial(detail::make<deuring_poly>(deuring_field_modulus, detail::text(p), name.c_str()));
    }
    /// The minimal polynomial of an element of the field with this modulus.
    static Polynomial of_element(const Polynomial &field, const Fp2 &element) {
        return Polynomial(
            detail::make<deuring_poly>(deuring_poly_of_element, field.get(), detail::pack(element).get()));
    }
    /// That of the j-invariant of the curve with these a1, a2, a3, a4 and a6.
    static Polynomial of_equation(const Polynomial &field, const std::vector<Fp2> &equation) {
        return Polynomial(detail::make<deuring_poly>(deuring_poly_of_equation, field.get(),
                                                     detail::flatten(equation).get()));
    }
    /// That of a supersingular j-invariant or curve in text. Without a field, the generator is the standard
    /// t.
    static Polynomial parse_j(const Number &p, const std::string &text, const Polynomial *field = nullptr,
                              const Options &options = Options()) {
        return Polynomial(detail::run<deuring_poly>(options, deuring_poly_parse_j, detail::text(p),
                                                    field ? field->get() : nullptr, text.data(),
                                                    text.size()));
    }

    Number p() const { return numbers(deuring_poly_prime)[0]; }
    std::size_t degree() const noexcept { return deuring_poly_degree(get()); }
    Numbers coefficients() const { return numbers(deuring_poly_coefficients); }
    std::string str(Format format = Format::text) const { return string(deuring_poly_to_string, format); }
};

class Ideal;

/// A maximal order of B_p.
class Order : public detail::Handle<deuring_order> {
  public:
    using Handle::Handle;

    /// The order that four or more generators span, where i^2 = a and j^2 = b.
    static Order from_basis(const Number &a, const Number &b, const std::vector<Quaternion> &generators) {
        return made(deuring_order_from_basis, nullptr, detail::text(a), detail::text(b),
                    detail::flatten(generators).get());
    }
    /// The right order of the ideal that they span.
    static Order from_left_ideal(const Number &a, const Number &b,
                                 const std::vector<Quaternion> &generators) {
        return made(deuring_order_from_left_ideal, nullptr, detail::text(a), detail::text(b),
                    detail::flatten(generators).get());
    }
    static Order from_gross_gram(const std::vector<Numbers> &rows) {
        return made(deuring_order_from_gross_gram, nullptr, detail::flatten(rows).get());
    }
    static Order parse(const std::string &text) {
        return made(deuring_order_parse, text.data(), text.size());
    }
    static Order of_algebra(const Number &a, const Number &b) {
        return made(deuring_order_of_algebra, nullptr, detail::text(a), detail::text(b));
    }
    static Order standard(const Number &p) { return made(deuring_order_standard, detail::text(p)); }
    /// With the least q.
    static Order ibukiyama(const Number &p, int family = 1) {
        return made(deuring_order_ibukiyama, detail::text(p), family, nullptr);
    }
    static Order random(const Number &p, std::uint64_t seed, bool fp_only = false) {
        return made(deuring_order_random, detail::text(p), seed, fp_only);
    }
    static Order random(const Number &p, std::uint64_t seed, bool fp_only, const Options &options) {
        return Order(
            detail::run<deuring_order>(options, deuring_order_random_with, detail::text(p), seed, fp_only));
    }
    /// The right order of O*x1 + O*x2 + ..., where O is this order.
    Order right_order(const std::vector<Quaternion> &generators) const {
        return made(deuring_order_right_order, get(), detail::flatten(generators).get());
    }

    Number p() const { return numbers(deuring_order_algebra)[0]; }
    Number a() const { return numbers(deuring_order_algebra)[1]; }
    Number b() const { return numbers(deuring_order_algebra)[2]; }
    std::vector<Quaternion> basis() const { return detail::quaternions(numbers(deuring_order_basis)); }
    std::vector<Quaternion> units() const { return detail::quaternions(numbers(deuring_order_units)); }
    std::vector<Quaternion> gross_basis() const {
        return detail::quaternions(numbers(deuring_order_gross_basis));
    }
    std::vector<Numbers> gross_gram() const {
        const Numbers x = numbers(deuring_order_gross_gram);
        return {{x[0], x[1], x[2]}, {x[3], x[4], x[5]}, {x[6], x[7], x[8]}};
    }
    Numbers minima() const { return numbers(deuring_order_minima); }
    std::vector<Quaternion> short_vectors(std::size_t count) const {
        return detail::quaternions(numbers(deuring_order_short_vectors, count), 5);
    }
    Numbers theta_series(std::size_t bound) const { return numbers(deuring_order_theta_series, bound); }
    Numbers optimal_multiplicities(std::size_t bound) const {
        return numbers(deuring_order_optimal_multiplicities, bound);
    }
    /// The elements of trace 0 or 1 and of this discriminant, one for each pair of conjugates.
    std::vector<Quaternion> optimal_embeddings(const Number &discriminant,
                                               const Options &options = Options()) const {
        return detail::quaternions(
            found_numbers(options, deuring_order_optimal_embeddings, detail::text(discriminant)));
    }
    /// An element of this norm. The order must be the standard one.
    Quaternion represent_integer(const Number &norm, std::uint64_t seed,
                                 const Options &options = Options()) const {
        return detail::quaternions(
            found_numbers(options, deuring_order_represent_integer, detail::text(norm), seed))[0];
    }
    std::vector<Ideal> ideals_of_prime_norm(std::uint32_t ell, const Options &options = Options()) const;
    bool is_j_in_fp() const noexcept { return deuring_order_is_j_in_fp(get()); }
    bool has_same_type(const Order &other) const noexcept {
        return deuring_order_has_same_type(get(), other.get());
    }
    std::string str(Format format = Format::text) const { return string(deuring_order_to_string, format); }

  private:
    template <class F, class... Args> static Order made(F function, Args... args) {
        return Order(detail::make<deuring_order>(function, args...));
    }
};

/// A lattice whose left and right orders are maximal. It may be fractional.
class Ideal : public detail::Handle<deuring_ideal> {
  public:
    using Handle::Handle;

    /// The ideal that four or more generators span, where i^2 = a and j^2 = b.
    static Ideal from_basis(const Number &a, const Number &b, const std::vector<Quaternion> &generators) {
        return made(deuring_ideal_from_basis, nullptr, detail::text(a), detail::text(b),
                    detail::flatten(generators).get());
    }
    /// The left ideal O*x1 + O*x2 + ...
    static Ideal from_generators(const Order &order, const std::vector<Quaternion> &generators) {
        return made(deuring_ideal_from_generators, order.get(), detail::flatten(generators).get());
    }
    static Ideal random(const Order &order, const Number &norm, std::uint64_t seed,
                        const Options &options = Options()) {
        return found(options, deuring_ideal_random, order.get(), detail::text(norm), seed);
    }
    static Ideal connecting(const Order &left, const Order &right, const Options &options = Options()) {
        return found(options, deuring_ideal_connecting, left.get(), right.get());
    }

    Number norm() const { return numbers(deuring_ideal_norm)[0]; }
    std::vector<Quaternion> basis() const { return detail::quaternions(numbers(deuring_ideal_basis)); }
    /// The order to solve for a right ideal.
    Order left_order() const { return Order(detail::make<deuring_order>(deuring_ideal_left_order, get())); }
    /// The order to solve for a left ideal.
    Order right_order() const { return Order(detail::make<deuring_order>(deuring_ideal_right_order, get())); }
    Ideal conjugate() const { return made(deuring_ideal_conjugate, get()); }
    Ideal operator*(const Ideal &other) const { return made(deuring_ideal_product, get(), other.get()); }
    Ideal intersection(const Ideal &other) const {
        return made(deuring_ideal_intersection, get(), other.get());
    }
    Ideal pushforward(const Ideal &through) const {
        return made(deuring_ideal_pushforward, get(), through.get());
    }
    Ideal pullback(const Ideal &through) const { return made(deuring_ideal_pullback, get(), through.get()); }
    /// One x with other = this * x, or none.
    std::vector<Quaternion> equivalence(const Ideal &other) const {
        return detail::quaternions(numbers(deuring_ideal_equivalence, other.get()));
    }
    Ideal equivalent_of_least_norm() const { return made(deuring_ideal_equivalent_of_least_norm, get()); }
    Ideal equivalent_of_prime_norm(const Options &options = Options()) const {
        return found(options, deuring_ideal_equivalent_of_prime_norm, get());
    }
    Ideal equivalent_of_smooth_norm(std::uint32_t bound, const Options &options = Options()) const {
        return found(options, deuring_ideal_equivalent_of_smooth_norm, get(), bound);
    }
    /// It may vary with the seed of the options.
    Ideal equivalent_of_power_norm(std::uint32_t ell, const Options &options = Options()) const {
        return found(options, deuring_ideal_equivalent_of_power_norm, get(), ell);
    }

  private:
    template <class F, class... Args> static Ideal made(F function, Args... args) {
        return Ideal(detail::make<deuring_ideal>(function, args...));
    }
    template <class F, class... Args> static Ideal found(const Options &options, F function, Args... args) {
        return Ideal(detail::run<deuring_ideal>(options, function, args...));
    }
};

inline std::vector<Ideal> Order::ideals_of_prime_norm(std::uint32_t ell, const Options &options) const {
    const auto bases = detail::quaternions(found_numbers(options, deuring_order_ideals_of_prime_norm, ell));
    std::vector<Ideal> ideals;
    for (auto basis = bases.begin(); basis != bases.end(); basis += 4) {
        ideals.push_back(Ideal::from_generators(*this, std::vector<Quaternion>(basis, basis + 4)));
    }
    return ideals;
}

/// Goes through the orders and ideals in a text. Unlike the other classes it changes, and is not copied.
class Reader {
  public:
    /// `side` is for those ideals whose side the text does not give.
    explicit Reader(const std::string &text, Side side = Side::none)
        : handle_(detail::make<deuring_reader>(deuring_reader_new, text.data(), text.size())) {
        if (side != Side::none)
            detail::call(deuring_reader_set_side, handle_.get(), static_cast<deuring_side>(side));
    }

    /// The next order, or null after the last. A refused item throws, and the next call goes on after it.
    std::unique_ptr<Order> next() { return optional<Order, deuring_order>(deuring_reader_next); }

    /// These describe the latest item. Its ideal is null if it was none.
    std::uint64_t line() const noexcept { return deuring_reader_line(handle_.get()); }
    std::string label() const { return deuring_reader_label(handle_.get()); }
    Side side() const noexcept { return static_cast<Side>(deuring_reader_side(handle_.get())); }
    std::unique_ptr<Ideal> ideal() const { return optional<Ideal, deuring_ideal>(deuring_reader_ideal); }

  private:
    template <class Value, class T, class F> std::unique_ptr<Value> optional(F function) const {
        auto made = detail::make<T>(function, handle_.get());
        return std::unique_ptr<Value>(made ? new Value(std::move(made)) : nullptr);
    }

    detail::Owned<deuring_reader> handle_;
};

/// A supersingular curve with (p + 1)^2 points over F_{p^2}, on which a maximal order acts.
class Curve : public detail::Handle<deuring_curve> {
  public:
    using Handle::Handle;

    /// Over the field with this modulus, or the standard one.
    explicit Curve(const Order &order, Model model = Model::weierstrass, const Polynomial *field = nullptr,
                   const Options &options = Options())
        : Handle(detail::run<deuring_curve>(options, deuring_curve_new, order.get(),
                                            static_cast<deuring_model>(model),
                                            field ? field->get() : nullptr)) {}

    /// The caller's own curve with (p + 1)^2 points. Finding its ring takes exponential time.
    static Curve from_equation(const Polynomial &field, const std::vector<Fp2> &equation,
                               const Options &options = Options()) {
        return Curve(detail::run<deuring_curve>(options, deuring_curve_from_equation, field.get(),
                                                detail::flatten(equation).get()));
    }
    /// The same for the library's equation of one j-invariant.
    static Curve from_j(const Polynomial &field, const Fp2 &j, Model model = Model::weierstrass,
                        const Options &options = Options()) {
        return Curve(detail::run<deuring_curve>(options, deuring_curve_from_j, field.get(),
                                                detail::flatten(std::vector<Fp2>(1, j)).get(),
                                                static_cast<deuring_model>(model)));
    }
    /// The caller's own curve, on which this order acts. It takes no search.
    static Curve with_equation(const Order &order, const std::vector<Fp2> &equation,
                               const Polynomial *field = nullptr, const Options &options = Options()) {
        return Curve(detail::run<deuring_curve>(options, deuring_curve_with_equation, order.get(),
                                                field ? field->get() : nullptr,
                                                detail::flatten(equation).get()));
    }
    /// The same curve with the small order c*O*c^-1, where O is this one's.
    Curve with_small_order(const Options &options = Options()) const {
        return Curve(detail::run<deuring_curve>(options, deuring_curve_with_small_order, get()));
    }
    /// That c.
    Quaternion small_order_conjugator(const Options &options = Options()) const {
        return detail::quaternions(found_numbers(options, deuring_curve_small_order_conjugator))[0];
    }

    /// A curve that was reached from a kernel or a path finds its ring on first use, which may take minutes.
    Order find_order(const Options &options = Options()) const {
        return Order(detail::run<deuring_order>(options, deuring_curve_find_order, get()));
    }
    /// The same, with no limits and no progress.
    Order order() const { return Order(detail::make<deuring_order>(deuring_curve_order, get())); }
    Polynomial field() const { return Polynomial(detail::make<deuring_poly>(deuring_curve_field, get())); }
    /// a1, a2, a3, a4 and a6.
    std::vector<Fp2> equation() const { return detail::pairs(numbers(deuring_curve_equation)); }
    Fp2 j_invariant() const { return detail::pairs(numbers(deuring_curve_j_invariant))[0]; }

    std::vector<Point> apply(const Quaternion &element, const std::vector<Point> &points,
                             const Options &options = Options()) const {
        return detail::unpack_points(detail::run<deuring_numbers>(options, deuring_curve_apply, get(),
                                                                  detail::pack(element).get(),
                                                                  detail::pack_points(points).get()));
    }
    /// P, Q and P - Q.
    std::vector<Point> torsion_basis(const Number &n, const Options &options = Options()) const {
        return detail::unpack_points(
            detail::run<deuring_numbers>(options, deuring_curve_torsion_basis, get(), detail::text(n)));
    }
    /// The rows of the matrix modulo n whose columns are the images of P and Q.
    std::vector<Numbers> matrix(const Quaternion &element, const Number &n, const std::vector<Point> &basis,
                                const Options &options = Options()) const {
        const Numbers x = detail::unpack(
            detail::run<deuring_numbers>(options, deuring_curve_matrix, get(), detail::pack(element).get(),
                                         detail::text(n), detail::pack_points(basis).get()));
        return {Numbers(x.begin(), x.begin() + 2), Numbers(x.begin() + 2, x.end())};
    }
};

/// The isogeny of an integral left ideal of a curve's order.
class Isogeny : public detail::Handle<deuring_isogeny> {
  public:
    using Handle::Handle;

    static Isogeny from_ideal(const Curve &domain, const Ideal &ideal, const Options &options = Options()) {
        return found(options, deuring_isogeny_from_ideal, domain.get(), ideal.get());
    }
    static Isogeny from_kernel(const Curve &domain, const Point &kernel, const Options &options = Options()) {
        const auto list = detail::pack_points(std::vector<Point>(1, kernel));
        return found(options, deuring_isogeny_from_kernel, domain.get(), list.get());
    }
    /// The kernel need not be cyclic.
    static Isogeny from_generators(const Curve &domain, const std::vector<Point> &generators,
                                   const Options &options = Options()) {
        return found(options, deuring_isogeny_from_generators, domain.get(),
                     detail::pack_points(generators).get());
    }
    /// One of prime degree. The constant coefficient comes first.
    static Isogeny from_kernel_polynomial(const Curve &domain, const std::vector<Fp2> &coefficients,
                                          const Options &options = Options()) {
        return found(options, deuring_isogeny_from_kernel_polynomial, domain.get(),
                     detail::flatten(coefficients).get());
    }
    /// Along j-invariants, from that of the domain on, by steps of the prime degree `ell`.
    static Isogeny from_path(const Curve &domain, const std::vector<Fp2> &path, std::uint32_t ell,
                             const Options &options = Options()) {
        return found(options, deuring_isogeny_from_path, domain.get(), detail::flatten(path).get(), ell);
    }
    /// One of the least degree.
    static Isogeny between(const Curve &domain, const Curve &codomain, const Options &options = Options()) {
        return found(options, deuring_isogeny_between, domain.get(), codomain.get());
    }
    /// One whose degree is a power of the prime `ell`. It may vary with the seed of the options.
    static Isogeny path_between(const Curve &domain, const Curve &codomain, std::uint32_t ell,
                                const Options &options = Options()) {
        return found(options, deuring_isogeny_path_between, domain.get(), codomain.get(), ell);
    }

    /// This isogeny, and then an isomorphism onto the curve with these a1, a2, a3, a4 and a6.
    Isogeny onto(const std::vector<Fp2> &equation, const Options &options = Options()) const {
        return found(options, deuring_isogeny_onto, get(), detail::flatten(equation).get());
    }
    Isogeny dual() const { return Isogeny(detail::make<deuring_isogeny>(deuring_isogeny_dual, get())); }
    /// The composite of this isogeny and then the next.
    Isogeny then(const Isogeny &next, const Options &options = Options()) const {
        return found(options, deuring_isogeny_then, get(), next.get());
    }

    Number degree() const { return numbers(deuring_isogeny_degree)[0]; }
    Route route() const noexcept { return static_cast<Route>(deuring_isogeny_route(get())); }
    /// It may have to find both rings: see Curve::find_order.
    Ideal find_ideal(const Options &options = Options()) const {
        return Ideal(detail::run<deuring_ideal>(options, deuring_isogeny_find_ideal, get()));
    }
    /// The same, with no limits and no progress.
    Ideal ideal() const { return Ideal(detail::make<deuring_ideal>(deuring_isogeny_ideal, get())); }
    Curve codomain() const { return Curve(detail::make<deuring_curve>(deuring_isogeny_codomain, get())); }
    std::vector<Point> map(const std::vector<Point> &points, const Options &options = Options()) const {
        return detail::unpack_points(detail::run<deuring_numbers>(options, deuring_isogeny_map, get(),
                                                                  detail::pack_points(points).get()));
    }

    /// Generators. There are none for degree 1, or if their x are not in F_{p^2}.
    std::vector<Point> kernel(const Options &options = Options()) const {
        return detail::unpack_points(detail::run<deuring_numbers>(options, deuring_isogeny_kernel, get()));
    }
    /// For a prime degree. The constant coefficient comes first.
    std::vector<Fp2> kernel_polynomial(const Options &options = Options()) const {
        return detail::pairs(found_numbers(options, deuring_isogeny_kernel_polynomial));
    }
    /// Isogenies of prime degree whose composite is exactly this one.
    std::vector<Isogeny> steps(const Options &options = Options()) const {
        const std::size_t count = found_numbers(options, deuring_isogeny_step_degrees).size();
        std::vector<Isogeny> all;
        for (std::size_t n = 0; n < count; n++) all.push_back(found(options, deuring_isogeny_step, get(), n));
        return all;
    }

  private:
    template <class F, class... Args> static Isogeny found(const Options &options, F function, Args... args) {
        return Isogeny(detail::run<deuring_isogeny>(options, function, args...));
    }
};

/// The curve of an order, up to Galois conjugacy.
class Solution : public detail::Handle<deuring_solution> {
  public:
    using Handle::Handle;

    /// The same solution in the field with this modulus.
    Solution in_field(const Polynomial &field) const {
        return Solution(detail::make<deuring_solution>(deuring_solution_in_field, get(), field.get()));
    }

    Polynomial minpoly() const {
        return Polynomial(detail::make<deuring_poly>(deuring_solution_minpoly, get()));
    }
    /// The polynomial of t, where F_{p^2} = F_p(t).
    Polynomial field() const { return Polynomial(detail::make<deuring_poly>(deuring_solution_field, get())); }
    std::vector<Fp2> j_invariants() const { return detail::pairs(numbers(deuring_solution_j_invariants)); }
    /// a1, a2, a3, a4 and a6.
    std::vector<Fp2> curve() const { return detail::pairs(numbers(deuring_solution_curve)); }
    Method method() const noexcept { return static_cast<Method>(deuring_solution_method(get())); }
    Route route() const noexcept { return static_cast<Route>(deuring_solution_route(get())); }
    std::string str(Format format = Format::text) const { return string(deuring_solution_to_string, format); }
};

/// Keeps the work that later orders of the same prime can reuse.
class Solver : public detail::Handle<deuring_solver> {
  public:
    Solver() : Handle(detail::make<deuring_solver>(deuring_solver_new)) {}

    Solution solve(const Order &order, const Options &options = Options()) const {
        return Solution(detail::run<deuring_solution>(options, deuring_solver_solve, get(), order.get()));
    }
};

/// One type of a table.
class Row : public detail::Handle<deuring_row> {
  public:
    using Handle::Handle;

    Order order() const { return Order(detail::make<deuring_order>(deuring_row_order, get())); }
    Numbers minima() const { return numbers(deuring_row_minima); }
    Polynomial minpoly() const { return Polynomial(detail::make<deuring_poly>(deuring_row_minpoly, get())); }
    std::string str(Format format = Format::text) const { return string(deuring_row_to_string, format); }
};

/// Each type of maximal order of a prime once.
class Table : public detail::Handle<deuring_table> {
  public:
    explicit Table(const Number &p, bool fp_only = false, const Options &options = Options())
        : Handle(detail::run<deuring_table>(options, deuring_table_new, detail::text(p), fp_only)) {}

    std::size_t size() const noexcept { return deuring_table_count(get()); }
    Row operator[](std::size_t index) const { return row(deuring_table_row, index); }
    Row find(const Order &order) const { return row(deuring_table_find_order, order.get()); }
    Row find(const Polynomial &minpoly) const { return row(deuring_table_find_poly, minpoly.get()); }
    std::string dot() const { return detail::make<char>(deuring_table_to_dot, get()).get(); }
    std::string dot(const Options &options) const {
        return detail::run<char>(options, deuring_table_to_dot_with, get()).get();
    }

  private:
    template <class F, class Key> Row row(F function, Key key) const {
        return Row(detail::make<deuring_row>(function, get(), key));
    }
};

inline Solution solve(const Order &order, const Options &options = Options()) {
    return Solution(detail::run<deuring_solution>(options, deuring_solve, order.get()));
}

inline Polynomial class_polynomial(const Number &discriminant, const Number &p,
                                   const Options &options = Options()) {
    return Polynomial(
        detail::run<deuring_poly>(options, deuring_classpoly, detail::text(discriminant), detail::text(p)));
}

inline Order endomorphism_ring(const Polynomial &minpoly, const Options &options = Options()) {
    return Order(detail::run<deuring_order>(options, deuring_endomorphism_ring, minpoly.get()));
}

} // namespace deuring

#endif
