#include "core/data/experiment/saved_state.h"

#include "core/text/json_field.h"

// The set-up and the race are each the text of a result file, and so share its migrations.

namespace lambdascope {
namespace {

constexpr std::string_view stateFormat = "lambdascope-experiment-state";
constexpr int stateVersion = 1;

} // namespace

std::string formatState(const ExperimentState& state) {
    SavedResult setUp{state.problem, {state.limits, {}, {}}};
    setUp.race.settings.entries.clear();
    Json json;
    json["format"] = stateFormat;
    json["version"] = stateVersion;
    json["ticked"] = Json::array();
    for (const LineupEntry& entry : state.lineup.entries) {
        setUp.race.settings.entries.push_back(entry.choice);
        json["ticked"].push_back(entry.isTicked);
    }
    json["set_up"] = formatResult(setUp);
    json["typed"] = state.typed.text;
    json["typed_in_original_units"] = state.typed.units == Units::Original;
    json["race"] = state.race ? Json(formatResult(*state.race)) : Json();
    json["tab"] = state.tab;
    return formatJson(json);
}

ExperimentState parseState(std::string_view text) {
    const std::string name = "the last experiment";
    const Json json = parseJson(text, name);
    requireFormat(json, stateFormat, stateVersion, name);
    const JsonField file(json, name);

    const SavedResult setUp = parseResult(file["set_up"].text(), name);
    ExperimentState state{setUp.problem, Lineup::of(setUp.race.settings.entries),
                          setUp.race.settings};
    const std::vector<JsonField> ticks = file["ticked"].items();
    file["ticked"].require(ticks.size() == state.lineup.entries.size(), "one for each method");
    for (std::size_t i = 0; i < ticks.size(); ++i) {
        ticks[i].read(state.lineup.entries[i].isTicked);
    }
    state.typed.text = file["typed"].text();
    bool isOriginal = false;
    file["typed_in_original_units"].read(isOriginal);
    state.typed.units = isOriginal ? Units::Original : Units::Scaled;
    if (!file["race"].isNull()) {
        state.race = parseResult(file["race"].text(), name);
    }
    file["tab"].read(state.tab);
    return state;
}

} // namespace lambdascope
