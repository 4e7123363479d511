#include "app/race_plot.h"

#include "app/plot_flags.h"

namespace lambdascope {

std::vector<Flag> withRacePlotFlags(std::vector<Flag> own) {
    std::ranges::copy(plotFlags(), std::back_inserter(own));
    own.push_back({"x-axis", "KIND", "plot against seconds, passes or projections (seconds)"});
    own.push_back({"x-scale", "KIND", "linear or log (log)"});
    return own;
}

void RacePlotRequest::draw(const SavedResult& result) const {
    ExportRequest request = file;
    request.subject.sheet = raceSheet(result, axis);
    writePlot(request);
}

std::optional<RacePlotRequest> racePlotFrom(const Arguments& arguments) {
    RaceAxis axis;
    if (const auto measure = arguments.choice("x-axis", {"seconds", "passes", "projections"})) {
        axis.measure = static_cast<TraceAxis>(*measure);
    }
    if (const auto scale = arguments.choice("x-scale", {"linear", "log"})) {
        axis.scale = static_cast<Scale>(*scale);
    }
    const std::optional<ExportRequest> file = plotRequestFrom(arguments);
    return file ? std::optional(RacePlotRequest{*file, axis}) : std::nullopt;
}

} // namespace lambdascope
