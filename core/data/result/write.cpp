#include "core/base/files.h"
#include "core/data/problem/problem_json.h"
#include "core/data/result/columns.h"
#include "core/data/result/result.h"

namespace lambdascope {
namespace {

Json optionsJson(const MethodOptions& options) {
    Json json = Json::object();
    for (const auto& option : options) {
        json[option.first] =
            std::visit([](const auto& value) { return Json(value); }, option.second);
    }
    return json;
}

Json settingsJson(const RaceSettings& settings) {
    Json json;
    json["methods"] = Json::array();
    for (const MethodChoice& entry : settings.entries) {
        json["methods"].push_back(
            {{"method", entry.name}, {"options", optionsJson(entry.options)}});
    }
    json[settings.budget.unit == BudgetUnit::Seconds ? "seconds" : "passes"] =
        settings.budget.amount;
    json["target"] = toJson(settings.target);
    json["repeats"] = settings.repeats;
    json["seed"] = settings.seed;
    json["tune"] = settings.tune;
    return json;
}

/// A release that knows only version 2 can open whatever it would not misread.
int oldestVersionFor(const ImportOptions& options) {
    const bool fitsSecond = options.loss == &logisticLoss() && !options.rowWeights &&
                            options.interceptHasRidge && options.scaling != Scaling::Numbers &&
                            options.axes == AxisKind::Rank && options.knots.ofColumn.empty();
    return fitsSecond ? 2 : resultVersion;
}

Json runJson(const Run& run) {
    const bool isRunning = run.status == RunStatus::Running;
    Json json;
    json["method"] = run.method;
    json["label"] = run.label;
    json["seed"] = run.seed;
    json["options"] = optionsJson(run.options);
    json["status"] = statusName(isRunning ? RunStatus::Cancelled : run.status);
    json["message"] = isRunning ? "saved while it was under way" : run.message;
    json["steps"] = run.steps;
    json["seconds"] = run.seconds;
    json["floor"] = toJson(run.floor);
    json["x"] = toJson(run.x);
    forEachTraceColumn([&](const char* key, auto member) {
        Json& column = json["trace"][key] = Json::array();
        for (const Checkpoint& point : run.trace) {
            column.push_back(toJson(std::optional<double>(point.*member)));
        }
    });
    return json;
}

} // namespace

std::string formatResult(const SavedResult& result) {
    const RaceResult& race = result.race;
    Json json;
    json["format"] = resultFormat;
    json["version"] = oldestVersionFor(result.problem.spec.data.options);
    json["problem"] = toJson(result.problem);
    json["race"] = settingsJson(race.settings);
    json["optimum"] = nullptr;
    if (race.optimum) {
        json["optimum"] = {{"x", toJson(race.optimum->x)}, {"f", race.optimum->f}};
    }
    json["runs"] = Json::array();
    for (const Run& run : race.runs) {
        json["runs"].push_back(runJson(run));
    }
    return formatJson(json);
}

void saveResult(const std::filesystem::path& path, const SavedResult& result) {
    writeFileAtomically(path, formatResult(result));
}

} // namespace lambdascope
