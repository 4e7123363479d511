#include "core/data/problem/problem_json.h"
#include "core/data/result/columns.h"
#include "core/data/result/result.h"
#include "core/text/line_reader.h"

#include <fmt/format.h>

#include <cmath>

namespace lambdascope {
namespace {

constexpr std::size_t maxResultBytes = std::size_t{2} << 30U;

/// Methods and options are not checked against the registry: a result with a method that only a
/// later release knows can still be drawn.
MethodOptions readOptions(const JsonField& field) {
    field.require(field.json().is_object(), "an object");
    MethodOptions options;
    for (const auto& item : field.json().items()) {
        const JsonField value = field[item.key()];
        options[item.key()] =
            value.json().is_string() ? OptionValue(value.text()) : OptionValue(value.number());
    }
    return options;
}

RaceSettings readSettings(const JsonField& field) {
    RaceSettings settings;
    settings.entries.clear();
    for (const JsonField& entry : field["methods"].items()) {
        settings.entries.push_back({entry["method"].text(), readOptions(entry["options"])});
    }
    const bool isTimed = field["passes"].isNull();
    const JsonField amount = field[isTimed ? "seconds" : "passes"];

    settings.budget = {isTimed ? BudgetUnit::Seconds : BudgetUnit::Passes,
                       numberFor(setting::budget, amount)};
    if (!field["target"].isNull()) {
        settings.target = numberFor(setting::target, field["target"]);
    }
    settings.repeats = static_cast<int>(field["repeats"].wholeNumber(1, maxRepeats));
    field["seed"].read(settings.seed);
    field["tune"].readIfGiven(settings.tune);
    return settings;
}

RunStatus readStatus(const JsonField& field) {
    constexpr std::array ends{RunStatus::Converged, RunStatus::Budget, RunStatus::Cancelled,
                              RunStatus::Diverged, RunStatus::Failed};
    const auto* const status = std::ranges::find(ends, field.text(), statusName);
    field.require(status != ends.end(), "converged, budget, cancelled, diverged or failed");
    return *status;
}

std::vector<Checkpoint> readTrace(const JsonField& field) {
    std::vector<Checkpoint> trace(field["seconds"].numbers().size());
    forEachTraceColumn([&]<typename Value>(const char* key, Value Checkpoint::*member) {
        const Vector values = field[key].numbers();
        field[key].require(values.size() == std::ssize(trace),
                           fmt::format("as long as \"seconds\", which has {}", trace.size()));
        field[key].require(!std::is_same_v<Value, double> || values.allFinite(), "free of null");
        for (Index k = 0; k < values.size(); ++k) {
            if (!std::isnan(values[k])) {
                trace[k].*member = values[k];
            }
        }
    });
    for (const char* const axis : {"seconds", "passes", "projections"}) {
        const Vector values = field[axis].numbers();
        field[axis].require(std::is_sorted(values.begin(), values.end()) &&
                                (values.array() >= 0).all(),
                            "numbers from 0 that never fall");
    }
    return trace;
}

Run readRun(const JsonField& field, Index dimension) {
    Run run;
    run.method = field["method"].text();
    run.label = field["label"].text();
    field["seed"].read(run.seed);
    run.options = readOptions(field["options"]);
    run.status = readStatus(field["status"]);
    run.message = field["message"].text();
    field["steps"].read(run.steps);
    run.seconds = field["seconds"].numberFromZero();
    field["floor"].readIfGiven(run.floor);
    run.x = field["x"].numbers();
    field["x"].require(run.x.size() == dimension || run.x.size() == 0,
                       fmt::format("a list of d = {} numbers", dimension));
    run.trace = readTrace(field["trace"]);
    return run;
}

SavedResult readResult(const Source& source) {
    const std::string& name = source.name();
    const Json json = parseJson(readText(source, maxResultBytes), name);
    requireFormat(json, resultFormat, resultVersion, name);
    const JsonField file(json, name);

    SavedResult result;
    result.problem = problemFromJson(file["problem"]);
    if (file["version"].number() < 2) {
        result.problem.spec.data.options.firstReleaseRules = true;
    }
    const Index dimension = result.problem.d;
    result.race.settings = readSettings(file["race"]);
    if (const JsonField optimum = file["optimum"]; !optimum.isNull()) {
        const Vector x = optimum["x"].numbers();
        optimum["x"].require(x.size() == dimension && x.allFinite(),
                             fmt::format("a list of d = {} numbers", dimension));
        result.race.optimum = RaceOptimum{x, optimum["f"].number()};
    }
    for (const JsonField& run : file["runs"].items()) {
        result.race.runs.push_back(readRun(run, dimension));
    }
    return result;
}

} // namespace

SavedResult parseResult(std::string_view text, const std::string& name) {
    return readResult(Source(name, std::string(text)));
}

SavedResult loadResult(const std::filesystem::path& path) {
    return readResult(Source(path));
}

} // namespace lambdascope
