#include "core/io/problem/problem_json.h"

#include "core/io/text/words.h"

#include <fmt/core.h>

#include <algorithm>
#include <concepts>
#include <utility>

namespace lambdascope {
namespace {

/// Calls visit(key, option) or visit(key, option, names) for each import option, so that writing
/// and reading cannot drift apart.
template <typename Options, typename Visit>
void forEachImportOption(Options& options, const Visit& visit) {
    visit("member", options.member);
    visit("encoding", options.encoding);
    visit("format", options.format, formatNames);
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
}

/// Writes the options that are set.
struct OptionWriter {
    Json& json;

    void operator()(const char* key, bool value) const { json[key] = value; }

    void operator()(const char* key, const std::vector<std::string>& values) const {
        if (!values.empty()) {
            json[key] = values;
        }
    }

    template <typename Value, std::size_t Count>
    void operator()(const char* key, Value value, const ValueNames<Value, Count>& names) const {
        json[key] = nameOfValue(names, value);
    }

    template <typename Value>
    void operator()(const char* key, const std::optional<Value>& value) const {
        if (value) {
            json[key] = *value;
        }
    }

    template <typename Value, std::size_t Count>
    void operator()(const char* key, const std::optional<Value>& value,
                    const ValueNames<Value, Count>& names) const {
        if (value) {
            (*this)(key, *value, names);
        }
    }
};

/// Reads the keys of one object. A key that is absent or null leaves its value as it was.
class ProblemFields {
public:
    ProblemFields(const Json& json, std::string path, const std::string& file)
        : json_(json), path_(std::move(path)), file_(file) {
        if (!json.is_object()) {
            throw InputError(file, fmt::format(R"("{}" must be an object)", path_));
        }
    }

    bool has(const char* key) const { return json_.contains(key) && !json_[key].is_null(); }

    void require(bool holds, const char* key, std::string_view wanted) const {
        if (!holds) {
            throw InputError(file_, fmt::format(R"("{}.{}" must be {})", path_, key, wanted));
        }
    }

    ProblemFields object(const char* key) const {
        require(has(key), key, "an object");
        return {json_[key], path_ + '.' + key, file_};
    }

    template <typename Value, typename... Names>
    void operator()(const char* key, Value& value, const Names&... names) const {
        if (has(key)) {
            read(key, value, names...);
        }
    }

    template <typename Value>
    void required(const char* key, Value& value) const {
        require(has(key), key, "given");
        read(key, value);
    }

private:
    void read(const char* key, bool& value) const {
        require(json_[key].is_boolean(), key, "true or false");
        value = json_[key].get<bool>();
    }

    void read(const char* key, double& value) const {
        require(json_[key].is_number() && json_[key] >= 0, key, "a number from 0");
        value = json_[key].get<double>();
    }

    void read(const char* key, std::string& value) const {
        require(json_[key].is_string(), key, "text");
        value = json_[key].get<std::string>();
    }

    void read(const char* key, std::vector<std::string>& values) const {
        const Json& list = json_[key];
        require(list.is_array() && std::ranges::all_of(list, &Json::is_string), key,
                "a list of names");
        values = list.get<std::vector<std::string>>();
    }

    template <std::integral Whole>
    void read(const char* key, Whole& value) const {
        const Json& number = json_[key];
        const bool isWhole =
            number.is_number_unsigned() || (number.is_number_integer() && number >= 0);
        require(isWhole && std::in_range<Whole>(number.get<std::uint64_t>()), key,
                "a whole number from 0");
        value = number.get<Whole>();
    }

    template <typename Value, std::size_t Count>
    void read(const char* key, Value& value, const ValueNames<Value, Count>& names) const {
        std::vector<std::string> known;
        for (const auto& entry : names) {
            known.emplace_back(entry.name);
            if (json_[key] == known.back()) {
                value = entry.value;
                return;
            }
        }
        require(false, key, "one of " + listInQuotes(known));
    }

    template <typename Value, typename... Names>
    void read(const char* key, std::optional<Value>& value, const Names&... names) const {
        read(key, value.emplace(), names...);
    }

    const Json& json_;
    std::string path_;
    const std::string& file_;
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
    json["l2"] = toJson(spec.l2);
    json["random"] = {{"count", spec.random.count},
                      {"equalities", spec.random.equalityShare},
                      {"seed", spec.random.seed}};
    json["constraints"] = nullptr;
    if (spec.constraints != ConstraintText()) {
        json["constraints"] = {{"file", spec.constraints.file}, {"text", spec.constraints.text}};
    }
    return json;
}

ProblemRecord problemFromJson(const Json& json, const std::string& file) {
    const ProblemFields problem(json, "problem", file);
    ProblemRecord record;
    ProblemSpec& spec = record.spec;
    problem.required("data", spec.data.source);
    problem.required("sha256", record.sha256);
    problem.required("n", record.n);
    problem.required("d", record.d);
    problem.required("m", record.m);
    problem.require(record.n > 0, "n", "at least 1");
    forEachImportOption(spec.data.options, problem.object("import"));
    problem("l2", spec.l2);

    const ProblemFields random = problem.object("random");
    random.required("count", spec.random.count);
    random.required("equalities", spec.random.equalityShare);
    random.required("seed", spec.random.seed);
    random.require(spec.random.equalityShare <= 1, "equalities", "a number from 0 to 1");
    if (problem.has("constraints")) {
        const ProblemFields constraints = problem.object("constraints");
        constraints("file", spec.constraints.file);
        constraints.required("text", spec.constraints.text);
    }
    return record;
}

} // namespace lambdascope
