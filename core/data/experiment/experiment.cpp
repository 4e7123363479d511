#include "core/data/experiment/experiment.h"

#include "core/data/formats/format.h"
#include "core/data/loading/good_start.h"
#include "core/data/loading/samples.h"

namespace lambdascope {

RaceSettings Experiment::raceSettings() const {
    RaceSettings settings = limits;
    settings.entries = lineup.ticked();
    return settings;
}

std::vector<MethodChoice> entriesAsRun(const RaceResult& race) {
    std::vector<MethodChoice> entries = race.settings.entries;
    for (std::size_t i = 0; i < std::min(entries.size(), race.runs.size()); ++i) {
        const Run& run = race.runs[i];
        if (const auto step = run.options.find(stepKey);
            step != run.options.end() && run.method == entries[i].name) {
            entries[i].options[stepKey] = step->second;
        }
    }
    return entries;
}

DataSpec sampleSpec(const std::string& name) {
    const auto sample = std::ranges::find(builtInSamples(), name, &Sample::name);
    return {name,
            sample != builtInSamples().end() && sample->isTable ? goodStart() : ImportOptions()};
}

ProblemSpec movedToData(ProblemSpec spec, const LoadedData& data, const Progress& progress) {
    const bool isNew = spec.data.source != data.spec.source;
    spec.data = data.spec;
    if (!spec.constraints.text.empty() &&
        !checkConstraints(spec.constraints, *data.dataset, progress).faults.empty()) {
        spec.constraints = {};
    }
    if (isNew && data.report.format->isTable()) {
        spec.random.count = 0;
    } else if (isNew && spec.random.count == 0 && spec.constraints.text.empty()) {
        spec.random.count = RandomConstraintOptions().count;
    }
    return spec;
}

} // namespace lambdascope
