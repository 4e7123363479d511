#include "core/solver/theory/bounds.h"
#include "tests/support/random_problems.h"
#include "tests/support/test.h"

#include <Eigen/Dense>

#include <map>

namespace lambdascope {
namespace {

/// f(x) = ½‖M(x − c)‖² over Ax = b with unit rows, for which every constant has a closed form.
class PlaneBoundQuadratic {
public:
    using Matrix = Eigen::MatrixXd;

    explicit PlaneBoundQuadratic(Random& random) {
        const Index d = 2 + random.index(5);
        const Index m = 1 + random.index(d - 1);
        const Matrix root = test::toDense(test::randomRows(random, d + 2, d, 1));
        hessian_ = root.transpose() * root;
        centre_ = test::randomVector(random, d);
        normals_ = test::toDense(test::randomRows(random, m, d, 1));
        normals_.rowwise().normalize();
        offsets_ = test::randomVector(random, m);
        optimum_ = nearestIn(hessian_, centre_);
    }

    Index dimension() const { return centre_.size(); }

    Constants constants() const {
        const Vector curvatures = spectrum(hessian_);
        const Vector flattest = nearestIn(hessian_ * hessian_, centre_);
        return {.smoothness = curvatures.maxCoeff(),
                .strongConvexity = curvatures.minCoeff(),
                .regularity = spectrum(normals_ * normals_.transpose()).minCoeff() / sets(),
                .optimumGap = value(optimum_),
                .optimumGradient2 = (hessian_ * (optimum_ - centre_)).squaredNorm(),
                .leastGradient2 = (hessian_ * (flattest - centre_)).squaredNorm() / 4,
                .objectiveIsConvex = true,
                .setsAreConvex = true};
    }

    Vector minimiser(double lambda) const {
        const Matrix pull = lambda / sets() * normals_.transpose();
        return solved(hessian_ + pull * normals_, hessian_ * centre_ + pull * offsets_);
    }

    Measures measure(const Vector& x, double lambda) const {
        const Vector projection = nearestIn(Matrix::Identity(dimension(), dimension()), x);
        return {.lambda = lambda,
                .f = value(x),
                .h = (normals_ * x - offsets_).squaredNorm() / (2 * sets()),
                .dist2Optimum = (x - optimum_).squaredNorm(),
                .dist2Feasible = (x - projection).squaredNorm(),
                .gap = value(optimum_) - value(x),
                .gapProjected = value(projection) - value(optimum_)};
    }

private:
    static Vector spectrum(const Matrix& matrix) {
        return Eigen::SelfAdjointEigenSolver<Matrix>(matrix, Eigen::EigenvaluesOnly).eigenvalues();
    }

    static Matrix solved(const Matrix& matrix, const Matrix& right) {
        return matrix.llt().solve(right);
    }

    double sets() const { return static_cast<double>(normals_.rows()); }
    double value(const Vector& x) const { return (x - centre_).dot(hessian_ * (x - centre_)) / 2; }

    /// The feasible point nearest to x in the norm of a metric.
    Vector nearestIn(const Matrix& metric, const Vector& x) const {
        const Matrix moves = solved(metric, normals_.transpose());
        return x - moves * solved(normals_ * moves, normals_ * x - offsets_);
    }

    Matrix hessian_;
    Vector centre_;
    Matrix normals_;
    Vector offsets_;
    Vector optimum_;
};

} // namespace

class BoundsTest : public QObject {
    Q_OBJECT

    /// L = 3, μ = 2, γ = ½, D = 5, B = 7 and G = 11.
    static Constants roundConstants() { return {3, 2, 0.5, 5, 7, 11, true, true}; }
    static Measures measuresAt(double lambda, double f = 1) { return {lambda, f, 0, 0, 0, 0, 0}; }

    static Bound named(const std::vector<Bound>& bounds, const std::string& name) {
        return bounds.at(std::ranges::find(bounds, name, &Bound::name) - bounds.begin());
    }

private slots:
    void everyBoundHoldsOnQuadratics() {
        Random random(1);
        std::map<std::string, int> timesApplied;
        for (int draw = 0; draw < 3000; ++draw) {
            const PlaneBoundQuadratic problem(random);
            const Constants constants = problem.constants();
            const double lambda = std::pow(10, random.uniform(-2, 4));
            const Vector x = problem.minimiser(lambda);
            const Vector probe = x + std::pow(10, random.uniform(-4, 1)) *
                                         test::randomVector(random, problem.dimension());
            const Measures minimiser = problem.measure(x, lambda);
            for (const auto& table :
                 {exactBounds(constants, minimiser),
                  inexactBounds(constants, minimiser, problem.measure(probe, lambda))}) {
                for (const Bound& bound : table) {
                    QVERIFY2(bound.holds(),
                             (bound.name + " in draw " + std::to_string(draw)).c_str());
                    timesApplied[bound.name] += bound.applies ? 1 : 0;
                }
            }
        }
        QCOMPARE(timesApplied.size(), 19U);
        for (const auto& [name, times] : timesApplied) {
            QVERIFY2(times > 300, name.c_str());
        }
    }

    void sidesAreThePublishedFormulas() {
        // At λ = 20 and ε = 0.1. A bound that held only for being too loose would fail here.
        const auto exact = exactBounds(roundConstants(), measuresAt(20));
        const auto inexact = inexactBounds(roundConstants(), measuresAt(20), measuresAt(20, 1.1));
        const std::map<std::string, double> lower{{"1 (ii)", 7.0 / 46},   {"1 (iii)", 5.5 / 209},
                                                  {"1 (iv)", 22.0 / 409}, {"1 (v)", 7.0 / 529},
                                                  {"8", 3.2 / 409},       {"9", 7.0 / 46 - 0.1}};
        const std::map<std::string, double> upper{
            {"1 (i)", 3},      {"1 (ii)", 3},    {"1 (iii)", 0.25},
            {"1 (iv)", 1},     {"2 (i)", 1.4},   {"2 (ii)", 0.07},
            {"2 (iii)", 0.28}, {"7", 1.02},      {"2 (iv)", 91.0 / 460},
            {"10", 1.4},       {"12", 16.0 / 7}, {"11 (ii)", 0.07 + 7.0 / 920},
            {"11 (iii)", 0.3}, {"13", 3}};
        for (const auto& table : {exact, inexact}) {
            for (const Bound& bound : table) {
                const auto expected = [&](const std::map<std::string, double>& sides) {
                    return sides.contains(bound.name) ? sides.at(bound.name) : 0;
                };
                COMPARE_NEAR(bound.lower.value_or(0), expected(lower), 1e-14);
                COMPARE_NEAR(bound.upper.value_or(0), expected(upper), 1e-14);
            }
        }
    }

    void unmetAssumptionsAreNamed() {
        Constants constants = roundConstants();
        const auto small = exactBounds(constants, measuresAt(1));
        QVERIFY(!named(small, "1 (i)").applies);
        QCOMPARE(named(small, "1 (i)").unmet, "λ is below 2L/γ = 12");
        QVERIFY(named(small, "1 (ii)").lower && !named(small, "1 (ii)").upper);
        const auto far = inexactBounds(constants, measuresAt(20), measuresAt(20, 2));
        VERIFY_CONTAINS(named(far, "11 (iii)").unmet.c_str(), "ε = 1 is above");

        constants.smoothness.reset();
        QCOMPARE(named(exactBounds(constants, measuresAt(20)), "1 (v)").unmet, "f is not smooth");
        QCOMPARE(named(exactBounds(constants, measuresAt(20)), "2 (iv)").upper.value(), 0.35);
        constants.regularity = 0;
        VERIFY_CONTAINS(named(exactBounds(constants, measuresAt(20)), "2 (i)").unmet.c_str(),
                        "not linearly regular");
        for (const Bound& bound : exactBounds({}, {})) {
            QVERIFY(!bound.applies && !bound.unmet.empty());
        }
    }

    void aBrokenBoundIsSeen() {
        Measures measures = measuresAt(20);
        measures.h = 0.08;
        QVERIFY(!named(exactBounds(roundConstants(), measures), "2 (ii)").holds());
        QVERIFY(!named(exactBounds(roundConstants(), measures), "1 (v)").holds());
    }

    void slopesAreFittedAboveTheNoise() {
        std::vector<Measures> path;
        for (int tenth = -20; tenth <= 100; ++tenth) {
            const double lambda = std::pow(10, tenth / 10.0);
            const double square = 1 / ((1 + lambda) * (1 + lambda));
            path.push_back({lambda, 1, square, {}, 0, 1 / (1 + lambda), (1 + square) - 1});
        }
        COMPARE_NEAR(fittedSlope(path, Quantity::Penalty).value(), -2.0, 1e-6);
        COMPARE_NEAR(fittedSlope(path, Quantity::Gap).value(), -1.0, 1e-6);
        COMPARE_NEAR(fittedSlope(path, Quantity::GapProjected).value(), -2.0, 1e-3);
        QVERIFY(!fittedSlope(path, Quantity::Dist2Optimum));
        QVERIFY(!fittedSlope(path, Quantity::Dist2Feasible));

        // Before the path arrives, the curve is flat or bent.
        QVERIFY(!fittedSlope(std::span(path).first(11), Quantity::Penalty));
        QVERIFY(!fittedSlope(std::span(path).first(25), Quantity::Penalty));

        path.resize(40);
        path.back().gap = 0;
        QVERIFY(!fittedSlope(path, Quantity::Gap));
    }
};

LAMBDASCOPE_TEST(BoundsTest)

} // namespace lambdascope

#include "bounds_test.moc"
