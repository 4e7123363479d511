#pragma once

#include <Eigen/Core>

// The library and its caller free each other's vectors, so both must allocate them alike.
static_assert(EIGEN_MAX_ALIGN_BYTES == 64 && !EIGEN_MALLOC_ALREADY_ALIGNED,
              "Lambdascope needs -DEIGEN_MAX_ALIGN_BYTES=64, which linking to the CMake target "
              "Lambdascope::core supplies");

namespace lambdascope {

using Index = Eigen::Index;
using Vector = Eigen::VectorXd;

} // namespace lambdascope
