#pragma once

#include "core/plane/analysis/survey.h"

namespace lambdascope {

/// What sampling shows of f's second derivatives over the domain.
struct ObjectiveCurvature {
    bool isSmooth = false; ///< No kink, pole or undefined point could be found.
    bool isConvex = false;
    double greatest = 0; ///< The largest norm of the Hessian: L, if f is smooth.
    double least = 0;    ///< μ: the least eigenvalue if f is convex, and otherwise zero.
};

/// Samples the Hessian at the given points, and searches on from the most extreme.
ObjectiveCurvature estimateCurvature(const CompiledScene& scene, const Survey& survey,
                                     const std::vector<Point>& samples);

} // namespace lambdascope
