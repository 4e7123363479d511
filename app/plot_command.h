#pragma once

#include "app/command.h"

namespace lambdascope {

/// `lambdascope plot RESULT...`: draws saved results of one problem together.
Command plotCommand();

} // namespace lambdascope
