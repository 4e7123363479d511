#pragma once

#include "app/command.h"

namespace lambdascope {

/// `lambdascope path SCENE`: the minimiser of f + λh as λ grows, with the bounds.
Command pathCommand();

} // namespace lambdascope
