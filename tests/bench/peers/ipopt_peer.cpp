// Solves a benchmark problem with Ipopt, which gets the same fast derivatives as our own solver.
// As the run goes it prints "iterate SECONDS ERROR", and at its end "solved SECONDS X...".

#include "core/solver/linalg/row_sweep.h"
#include "core/solver/linalg/symmetric_matrix.h"
#include "tests/bench/support/instance.h"

#include <Eigen/SparseCore>
#include <IpIpoptApplication.hpp>
#include <IpTNLP.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chrono>
#include <fstream>
#include <sstream>

namespace lambdascope::bench {
namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;

SparseMatrix sparseCopy(const RowMatrix& matrix) {
    std::vector<Eigen::Triplet<double, Index>> entries;
    for (Index i = 0; i < matrix.rows(); ++i) {
        const Row row = matrix.row(i);
        for (Index k = 0; k < row.size(); ++k) {
            entries.emplace_back(i, row.column(k), row.values[k]);
        }
    }
    SparseMatrix copy(matrix.rows(), matrix.cols());
    copy.setFromTriplets(entries.begin(), entries.end());
    return copy;
}

/// Where the constraints are sparse, so is the Hessian that Ipopt is given.
class IpoptLogistic final : public Ipopt::TNLP {
public:
    IpoptLogistic(const DataProblem& problem, const Vector& optimum)
        : objective_(*problem.objective), linear_(problem.constraints->linear), optimum_(optimum),
          x_(Vector::Zero(objective_.dimension())), isSparse_(!linear_.normals.isDense()) {
        if (isSparse_) {
            features_ = sparseCopy(objective_.data().features);
            assembleHessian(x_);
        }
    }

    void printSolution() const {
        fmt::print("solved {} {}\n", seconds(), fmt::join(x_.data(), x_.data() + x_.size(), " "));
        std::fflush(stdout);
    }

    bool get_nlp_info(int& n, int& m, int& jacobianSize, int& hessianSize,
                      IndexStyleEnum& style) override {
        n = static_cast<int>(x_.size());
        m = static_cast<int>(linear_.count());
        jacobianSize = static_cast<int>(linear_.normals.storedEntries());
        hessianSize = isSparse_ ? static_cast<int>(sparseHessian_.nonZeros()) : n * (n + 1) / 2;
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

    bool eval_jac_g(int /*n*/, const double* /*x*/, bool /*isNew*/, int m, int /*size*/, int* rows,
                    int* columns, double* values) override {
        for (int j = 0; j < m; ++j) {
            const Row row = linear_.normals.row(j);
            for (Index k = 0; k < row.size(); ++k) {
                if (values != nullptr) {
                    *values++ = row.values[k];
                } else {
                    *rows++ = j;
                    *columns++ = static_cast<int>(row.column(k));
                }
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
        const auto write = [&](Index row, int column, double value) {
            if (values != nullptr) {
                *values++ = factor * value;
            } else {
                *rows++ = static_cast<int>(row);
                *columns++ = column;
            }
        };
        for (int column = 0; column < n; ++column) {
            if (isSparse_) {
                for (SparseMatrix::InnerIterator entry(sparseHessian_, column); entry; ++entry) {
                    write(entry.row(), column, entry.value());
                }
                continue;
            }
            for (int row = column; row < n; ++row) {
                write(row, column, values != nullptr ? hessian_(column, row) : 0);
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
        objective_.differentiate(work_, derivatives_);
        if (isSparse_) {
            const Vector weights = derivatives_.second / static_cast<double>(work_.size());
            const SparseMatrix weighted = weights.asDiagonal() * features_;
            SparseMatrix ridge(x.size(), x.size());
            ridge.setIdentity();
            const SparseMatrix whole =
                SparseMatrix(features_.transpose() * weighted) + objective_.l2() * ridge;
            sparseHessian_ = whole.triangularView<Eigen::Lower>();
            return;
        }
        terms_.clear();
        for (Index i = 0; i < work_.size(); ++i) {
            terms_.push_back(
                {data.features.row(i), derivatives_.second[i] / static_cast<double>(work_.size())});
        }
        hessian_.reset(x.size());
        hessian_.addOuterProducts(terms_, {});
        for (Index k = 0; k < x.size(); ++k) {
            hessian_(k, k) += objective_.l2();
        }
    }

    const RowObjective& objective_;
    const LinearConstraints& linear_;
    const Vector& optimum_;
    Clock::time_point start_ = Clock::now();
    Vector x_;
    bool isSparse_;
    SparseMatrix features_;
    SparseMatrix sparseHessian_;
    Vector work_;
    RowDerivatives derivatives_;
    std::vector<WeightedRow> terms_;
    SymmetricMatrix hessian_;
};

void runIpopt(std::span<const std::string> arguments) {
    const DataProblem problem = problemFromArguments(arguments);
    Vector optimum(problem.objective->dimension());
    std::ifstream(arguments[6], std::ios::binary)
        .read(reinterpret_cast<char*>(optimum.data()), optimum.size() * 8);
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
    if (arguments.size() != 7) {
        throw std::runtime_error(
            "usage: ipopt_peer FILE SCALE M SHARE REPEATS OPTIONS OPTIMUM_FILE");
    }
    lambdascope::bench::runIpopt(arguments);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
