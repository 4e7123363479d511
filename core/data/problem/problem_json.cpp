#include "core/data/problem/problem_json.h"

#include "core/text/words.h"

namespace lambdascope {
namespace {

/// Writes the options that are set.
struct OptionWriter {
    Json& json;

    template <typename Value, typename... Names>
    void operator()(const SettingInfo& setting, const Value& value, const Names&... names) const {
        if constexpr (sizeof...(names) > 0 && !std::is_same_v<Value, bool>) {
            json[setting.key] = nameOfValue(names..., value);
        } else if (const Json written = value; !written.empty()) {
            json[setting.key] = written;
        }
    }

    void operator()(const SettingInfo& setting, const KnotChoices& knots) const {
        (*this)(setting, knots.count);
        (*this)({"column_knots"}, knots.ofColumn);
    }

    template <typename Value, typename... Names>
    void operator()(const SettingInfo& setting, const std::optional<Value>& value,
                    const Names&... names) const {
        if (value) {
            (*this)(setting, *value, names...);
        }
    }
};

/// Reads the options that are given.
struct OptionReader {
    JsonField object;

    template <typename Value>
    void operator()(const SettingInfo& setting, Value& value) const {
        const JsonField field = object[setting.key];
        field.readIfGiven(value);
        if (field.json().is_number()) {
            numberFor(setting, field);
        }
    }

    /// A list of one may be written without its brackets.
    void operator()(const SettingInfo& setting, std::vector<std::string>& names) const {
        const JsonField field = object[setting.key];
        if (field.json().is_string()) {
            names = {field.text()};
        } else {
            field.readIfGiven(names);
        }
    }

    void operator()(const SettingInfo& setting, KnotChoices& knots) const {
        (*this)(setting, knots.count);
        const JsonField columns = object["column_knots"];
        columns.require(columns.isNull() || columns.json().is_object(), "an object");
        for (const auto& item : columns.json().items()) {
            columns[item.key()].read(knots.ofColumn[item.key()]);
        }
    }

    /// Yes and no are true and false in a file.
    template <typename Option>
    void operator()(const SettingInfo& setting, Option& option,
                    const ValueNames<bool, 2>& /*names*/) const {
        object[setting.key].readIfGiven(option);
    }

    template <typename Option, typename Names>
    void operator()(const SettingInfo& setting, Option& option, const Names& names) const {
        const JsonField field = object[setting.key];
        std::vector<std::string> known;
        for (const auto& entry : names) {
            if (field.json() == known.emplace_back(entry.name)) {
                option = entry.value;
                return;
            }
        }
        field.require(field.isNull(), "one of " + listInQuotes(known));
    }
};

} // namespace

double numberFor(const SettingInfo& setting, const JsonField& field) {
    const double number = field.number();
    field.require(number >= setting.least && number <= setting.most, setting.rangeText());
    return number;
}

Json toJson(const ProblemRecord& record) {
    const ProblemSpec& spec = record.spec;
    Json json;
    json["data"] = spec.data.source;
    json["sha256"] = record.sha256;
    json["n"] = record.n;
    json["d"] = record.d;
    json["m"] = record.m;
    forEachImportSetting(spec.data.options, OptionWriter{json["import"]});
    if (spec.data.options.positive.size() == 1) {
        json["import"]["positive"] = spec.data.options.positive.front();
    }
    if (spec.data.options.testFile) {
        json["test_sha256"] = record.testSha256;
    }
    json["l2"] = toJson(spec.l2);
    json["random"] = {{"count", spec.random.count},
                      {"equalities", spec.random.equalityShare},
                      {"seed", spec.random.seed}};
    json["constraints"] = nullptr;
    if (spec.constraints != ConstraintText()) {
        json["constraints"] = {{"file", spec.constraints.file},
                               {"text", spec.constraints.text},
                               {"units", nameOfValue(unitsNames, spec.constraints.units)}};
    }
    return json;
}

ProblemRecord problemFromJson(const JsonField& problem) {
    ProblemRecord record;
    ProblemSpec& spec = record.spec;
    problem["data"].read(spec.data.source);
    problem["sha256"].read(record.sha256);
    problem["n"].read(record.n);
    problem["d"].read(record.d);
    problem["m"].read(record.m);
    problem["n"].require(record.n > 0, "at least 1");
    forEachImportSetting(spec.data.options, OptionReader{problem["import"]});
    problem["test_sha256"].readIfGiven(record.testSha256);
    OptionReader{problem}(setting::l2, spec.l2);

    const JsonField random = problem["random"];
    random["count"].read(spec.random.count);
    spec.random.equalityShare = numberFor(setting::equalityShare, random["equalities"]);
    random["seed"].read(spec.random.seed);
    if (const JsonField constraints = problem["constraints"]; !constraints.isNull()) {
        constraints["file"].readIfGiven(spec.constraints.file);
        constraints["text"].read(spec.constraints.text);
        OptionReader{constraints}({"units"}, spec.constraints.units, unitsNames);
    }
    return record;
}

} // namespace lambdascope
