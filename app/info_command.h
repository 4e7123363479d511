#pragma once

#include "app/command.h"

namespace lambdascope {

/// `lambdascope info DATA`: what was read, and every assumption made.
Command infoCommand();

} // namespace lambdascope
