#pragma once

#include "core/plane/analysis/glance.h"

namespace lambdascope {

/// What a search of ever larger boxes around the origin finds of a problem over the whole plane. It
/// does not depend on the scene's frame or its domain.
struct Overview {
    Outlook outlook;
    /// At those boxes in turn, but for any that is too remote to matter or too large to trace.
    std::vector<Glance> glances;
    std::size_t foundBy = 0; ///< The first of them to hold the optimum, or else the last.
};

Overview overviewOf(Scene scene, const Progress& progress = {});

} // namespace lambdascope
