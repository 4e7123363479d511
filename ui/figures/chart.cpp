#include "ui/figures/chart.h"

#include "core/solver/model/lattice.h"

#include <array>

namespace lambdascope {

double ChartAxis::valueAt(double position) const {
    return ranks ? ranks->valueAt(position) : position;
}

Look distinctLook(int index) {
    // With 8 colours, 5 dashes and 7 markers, no look repeats in the first 280.
    constexpr std::array dashes{Dash::Solid, Dash::Dashed, Dash::DashDot, Dash::LongDash,
                                Dash::Dotted};
    constexpr std::array markers{Marker::Circle,  Marker::Square,       Marker::Triangle,
                                 Marker::Diamond, Marker::TriangleDown, Marker::Cross,
                                 Marker::Star};
    return {index, dashes[index % dashes.size()], markers[index % markers.size()]};
}

} // namespace lambdascope
