// Solves a benchmark problem with Ipopt, which gets the same fast derivatives as our own solver.
// As the run goes it prints "iterate SECONDS ERROR", and at its end "solved SECONDS X...".

#include "core/exact/optimum.h"
#include "core/linalg/row_sweep.h"
#include "core/linalg/symmetric_matrix.h"
#include "tests/bench/support/instance.h"

#include <IpIpoptApplication.hpp>
#include <IpTNLP.hpp>
#include <fmt/format.h>

#include <chrono>
#include <numeric>
#include <sstream>

namespace lambdascope::bench {
namespace {

class IpoptLogistic final : public Ipopt::TNLP {
public:
    IpoptLogistic(const DataProblem& problem, const Vector& optimum)
        : objective_(*problem.objective), linear_(problem.constraints->linear), optimum_(optimum),
          x_(Vector::Zero(objective_.dimension())) {}

    void printSolution() const {
        fmt::print("solved {} {}\n", seconds(), fmt::join(x_.data(), x_.data() + x_.size(), " "));
        std::fflush(stdout);
    }

    bool get_nlp_info(int& n, int& m, int& jacobianSize, int& hessianSize,
                      IndexStyleEnum& style) override {
        n = static_cast<int>(x_.size());
        m = static_cast<int>(linear_.count());
        jacobianSize = n * m;
        hessianSize = n * (n + 1) / 2;
        style = C_STYLE;
        return true;
    }

    bool get_bounds_info(int n, double* lowerX, double* upperX, int m, double* lower,
                         double* upper) override {
        constexpr double none = 1e20;
        std::fill_n(lowerX, n, -none);
        std::fill_n(upperX, n, none);
        for (int j = 0; j < m; ++j) {
            upper[j] = linear_.offsets[j];
            lower[j] = linear_.relations[j] == Relation::Equal ? upper[j] : -none;
        }
        return true;
    }

    bool get_starting_point(int n, bool /*wantsX*/, double* x, bool /*wantsZ*/, double* /*lowerZ*/,
                            double* /*upperZ*/, int /*m*/, bool /*wantsMultipliers*/,
                            double* /*multipliers*/) override {
        std::fill_n(x, n, 0);
        return true;
    }

    bool eval_f(int /*n*/, const double* x, bool /*isNew*/, double& value) override {
        value = objective_.value(at(x));
        return true;
    }

    bool eval_grad_f(int n, const double* x, bool /*isNew*/, double* gradient) override {
        work_.resize(n);
        objective_.gradient(at(x), work_);
        std::copy_n(work_.data(), n, gradient);
        fmt::print("iterate {} {}\n", seconds(), relativeError(x_, optimum_));
        if (linear_.count() >= 1000) {
            std::fflush(stdout); // A long run may be ended from outside.
        }
        return true;
    }

    bool eval_g(int /*n*/, const double* x, bool /*isNew*/, int m, double* products) override {
        multiplyRows(linear_.normals, {0, m}, x, products);
        return true;
    }

    bool eval_jac_g(int n, const double* /*x*/, bool /*isNew*/, int m, int /*size*/, int* rows,
                    int* columns, double* values) override {
        for (int j = 0; j < m; ++j) {
            const Index start = Index{j} * n;
            if (values != nullptr) {
                std::ranges::copy(linear_.normals.row(j).values, values + start);
            } else {
                std::fill_n(rows + start, n, j);
                std::iota(columns + start, columns + start + n, 0);
            }
        }
        return true;
    }

    bool eval_h(int n, const double* x, bool /*isNew*/, double factor, int /*m*/,
                const double* /*multipliers*/, bool /*areNew*/, int /*size*/, int* rows,
                int* columns, double* values) override {
        if (values != nullptr) {
            assembleHessian(at(x));
        }
        for (int column = 0; column < n; ++column) {
            for (int row = column; row < n; ++row) {
                if (values != nullptr) {
                    *values++ = factor * hessian_(column, row);
                } else {
                    *rows++ = row;
                    *columns++ = column;
                }
            }
        }
        return true;
    }

    void finalize_solution(Ipopt::SolverReturn /*status*/, int /*n*/, const double* x,
                           const double* /*lowerZ*/, const double* /*upperZ*/, int /*m*/,
                           const double* /*products*/, const double* /*multipliers*/, double /*f*/,
                           const Ipopt::IpoptData* /*data*/,
                           Ipopt::IpoptCalculatedQuantities* /*quantities*/) override {
        at(x);
    }

private:
    using Clock = std::chrono::steady_clock;

    double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

    const Vector& at(const double* x) { return x_ = Eigen::Map<const Vector>(x, x_.size()); }

    void assembleHessian(const Vector& x) {
        const Dataset& data = objective_.data();
        multiply(data.features, x, work_);
        logisticDerivatives(data.labels, work_, slopes_, curvatures_);
        terms_.clear();
        for (Index i = 0; i < work_.size(); ++i) {
            terms_.push_back(
                {data.features.row(i), curvatures_[i] / static_cast<double>(work_.size())});
        }
        hessian_.reset(x.size());
        hessian_.addOuterProducts(terms_, {});
        for (Index k = 0; k < x.size(); ++k) {
            hessian_(k, k) += objective_.l2();
        }
    }

    const LogisticObjective& objective_;
    const LinearConstraints& linear_;
    const Vector& optimum_;
    Clock::time_point start_ = Clock::now();
    Vector x_;
    Vector work_;
    Vector slopes_;
    Vector curvatures_;
    std::vector<WeightedRow> terms_;
    SymmetricMatrix hessian_;
};

void runIpopt(std::span<const std::string> arguments) {
    const DataProblem problem = problemFromArguments(arguments);
    const Vector optimum = solveExactly(problem).optimum.value().x;
    const Ipopt::SmartPtr<Ipopt::IpoptApplication> solver = IpoptApplicationFactory();
    std::istringstream options(arguments[5]);
    if (solver->Initialize(options) != Ipopt::Solve_Succeeded) {
        throw std::runtime_error("Ipopt refused its options");
    }

    for (int repeat = 0; repeat < std::stoi(arguments[4]); ++repeat) {
        auto* const logistic = new IpoptLogistic(problem, optimum);
        const Ipopt::SmartPtr<Ipopt::TNLP> owner = logistic;
        solver->OptimizeTNLP(owner);
        logistic->printSolution();
    }
}

} // namespace
} // namespace lambdascope::bench

int main(int count, char** words) try {
    const std::vector<std::string> arguments(words + 1, words + count);
    if (arguments.size() != 6) {
        throw std::runtime_error("usage: ipopt_peer FILE SCALE M SHARE REPEATS OPTIONS");
    }
    lambdascope::bench::runIpopt(arguments);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
