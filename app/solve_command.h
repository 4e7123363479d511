#pragma once

#include "app/command.h"

namespace lambdascope {

/// `lambdascope solve DATA`: x* to full precision, and xλ* at the values asked for.
Command solveCommand();

} // namespace lambdascope
