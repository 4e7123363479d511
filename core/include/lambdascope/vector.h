#pragma once

#include <Eigen/Core>

// The library and its caller free each other's vectors, so both must allocate them alike.
static_assert(EIGEN_MAX_ALIGN_BYTES == 64 && !EIGEN_MALLOC_ALREADY_ALIGNED,
              "Lambdascope needs -DEIGEN_MAX_ALIGN_BYTES=64, which linking to the CMake target "
              "Lambdascope::core supplies");

/// Marks what the library exports. All else in it is hidden.
#define LAMBDASCOPE_API [[gnu::visibility("default")]]

namespace lambdascope {

using Index = Eigen::Index;
using Vector = Eigen::VectorXd;

} // namespace lambdascope
