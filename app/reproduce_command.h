#pragma once

#include "app/command.h"

namespace lambdascope {

/// `lambdascope reproduce`: runs the paper's grid into figures and result files.
Command reproduceCommand();

} // namespace lambdascope
