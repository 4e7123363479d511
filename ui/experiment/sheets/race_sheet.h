#pragma once

#include "core/data/result/result.h"
#include "core/solver/race/curves.h"
#include "ui/sheet/sheet.h"

namespace lambdascope {

/// What the race plots have along the bottom.
struct RaceAxis {
    TraceAxis measure = TraceAxis::Seconds;
    Scale scale = Scale::Logarithmic;
};

/// Where a method with this fixed λ levels off.
struct Floor {
    double lambda = 0;
    double dist2Optimum = 0; ///< ‖xλ* − x*‖²
};

/// ‖x − x*‖², f(Πx) − f*, ‖x − Πx‖² and f(x); without x*, f(x) and h(x). Each fixed-λ method's
/// floor is marked, and so is `sliderFloor` where it is none of theirs.
std::vector<Chart> raceCharts(const RaceResult& race, RaceAxis axis,
                              std::optional<Floor> sliderFloor = {});

/// The charts two abreast, with a title and a caption.
Sheet raceSheet(const SavedResult& result, RaceAxis axis = {},
                std::optional<Floor> sliderFloor = {});

/// The plots before any race, each saying what it will show.
Sheet emptyRaceSheet(RaceAxis axis);

} // namespace lambdascope
