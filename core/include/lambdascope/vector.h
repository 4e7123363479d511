#pragma once

#include <Eigen/Core>

namespace lambdascope {

using Index = Eigen::Index;
using Vector = Eigen::VectorXd;

} // namespace lambdascope
