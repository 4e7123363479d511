#pragma once

#include "core/solver/stepping/options.h"

namespace lambdascope {

enum class Growth { Linear, Quadratic };

/// The options `beta`, `nu`, `schedule`, `option`, `gamma` and `start` of Algorithm 2.
std::vector<OptionInfo> scheduleOptions(Growth usual);

/// The outer loop of Algorithm 2 of Mishchenko and Richtárik: λₖ₊₁ = βk + ν or βk² + ν, and the
/// length ω of the step y − ω∇h(y) that carries x from one λ to the next.
class Schedule {
public:
    Schedule(const Problem& problem, const MethodOptions& options);

    double lambda() const { return lambdaAt(stage_); }

    /// Goes on to the next λ and returns ω. Option II finds it from derivativeAt(ω), that of f + λh
    /// along the step for the new λ, and makes its last call at the ω that it returns.
    double advance(const std::function<double(double)>& derivativeAt);

    bool searchesLine() const { return searchesLine_; }

private:
    double lambdaAt(double stage) const;

    Growth growth_;
    bool searchesLine_;
    double gamma_;
    double beta_ = 0;
    double nu_ = 0;
    double stage_ = 0;
};

} // namespace lambdascope
