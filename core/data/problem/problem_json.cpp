#include "core/data/problem/problem_json.h"

#include "core/data/formats/format.h"
#include "core/text/words.h"

namespace lambdascope {
namespace {

/// Calls visit(key, option) or visit(key, option, names) for each import option, so that writing
/// and reading cannot drift apart.
template <typename Options, typename Visit>
void forEachImportOption(Options& options, const Visit& visit) {
    visit("member", options.member);
    visit("encoding", options.encoding);
    visit("format", options.format, formatNames());
    visit("skip_lines", options.skipLines);
    visit("zero_based", options.zeroBased);
    visit("features", options.features);
    visit("delimiter", options.delimiter, delimiterNames);
    visit("decimal", options.decimalMark, decimalMarkNames);
    visit("header", options.header);
    visit("label", options.label);
    visit("positive", options.positive);
    visit("ignore", options.ignore);
    visit("numeric", options.numeric);
    visit("categorical", options.categorical);
    visit("missing", options.missing, missingNames);
    visit("scale", options.scaling, scalingNames);
    visit("intercept", options.intercept);
    visit("use", options.use);
    visit("sheet", options.sheet);
    visit("test", options.testFile);
    visit("holdout", options.holdout);
    visit("holdout_seed", options.holdoutSeed);
    visit("lattices", options.lattices);
    visit("knots", options.knots);
    visit("first_release_rules", options.firstReleaseRules);
}

/// Writes the options that are set.
struct OptionWriter {
    Json& json;

    template <typename Value, typename... Names>
    void operator()(const char* key, const Value& value, const Names&... names) const {
        if constexpr (sizeof...(names) > 0) {
            json[key] = nameOfValue(names..., value);
        } else if (const Json written = value; !written.empty()) {
            json[key] = written;
        }
    }

    template <typename Value, typename... Names>
    void operator()(const char* key, const std::optional<Value>& value,
                    const Names&... names) const {
        if (value) {
            (*this)(key, *value, names...);
        }
    }
};

/// Reads the options that are given.
struct OptionReader {
    JsonField object;

    template <typename Value>
    void operator()(const char* key, Value& value) const {
        object[key].readIfGiven(value);
    }

    /// A list of one may be written without its brackets.
    void operator()(const char* key, std::vector<std::string>& names) const {
        if (object[key].json().is_string()) {
            names = {object[key].text()};
        } else {
            object[key].readIfGiven(names);
        }
    }

    template <typename Option, typename Names>
    void operator()(const char* key, Option& option, const Names& names) const {
        std::vector<std::string> known;
        for (const auto& entry : names) {
            if (object[key].json() == known.emplace_back(entry.name)) {
                option = entry.value;
                return;
            }
        }
        object[key].require(object[key].isNull(), "one of " + listInQuotes(known));
    }
};

} // namespace

Json toJson(const ProblemRecord& record) {
    const ProblemSpec& spec = record.spec;
    Json json;
    json["data"] = spec.data.source;
    json["sha256"] = record.sha256;
    json["n"] = record.n;
    json["d"] = record.d;
    json["m"] = record.m;
    forEachImportOption(spec.data.options, OptionWriter{json["import"]});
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
    forEachImportOption(spec.data.options, OptionReader{problem["import"]});
    problem["test_sha256"].readIfGiven(record.testSha256);
    if (!problem["l2"].isNull()) {
        spec.l2 = problem["l2"].numberFromZero();
    }

    const JsonField random = problem["random"];
    random["count"].read(spec.random.count);
    spec.random.equalityShare = random["equalities"].numberFromZero();
    random["equalities"].require(spec.random.equalityShare <= 1, "a number from 0 to 1");
    random["seed"].read(spec.random.seed);
    if (const JsonField constraints = problem["constraints"]; !constraints.isNull()) {
        constraints["file"].readIfGiven(spec.constraints.file);
        constraints["text"].read(spec.constraints.text);
        OptionReader{constraints}("units", spec.constraints.units, unitsNames);
    }
    return record;
}

} // namespace lambdascope
