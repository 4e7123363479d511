#pragma once

#include "app/command.h"
#include "core/data/encoders/lattice_size.h"
#include "core/data/problem/settings.h"

#include <fmt/format.h>

namespace lambdascope {

/// `usual` is its default, unless the setting has words for that.
inline Flag flagOf(const SettingInfo& setting, std::string usual = {}) {
    usual = usual.empty() ? setting.blank : usual;
    return {setting.flag, setting.value,
            setting.help + (usual.empty() ? "" : " (default: " + usual + ')')};
}

/// Sets each option whose flag was given, by the option's type. Throws UsageError.
struct FlagReader {
    const Arguments& arguments;

    template <typename Value, typename... Names>
    void operator()(const SettingInfo& setting, Value& option, const Names&... names) const {
        if (arguments.has(setting.flag)) {
            read(setting, option, names...);
        }
    }

private:
    static void read(const SettingInfo& /*setting*/, bool& option) { option = true; }

    void read(const SettingInfo& setting, std::string& option) const {
        option = arguments.text(setting.flag).value();
    }

    /// Only a list is split: a class may have a comma in its name.
    void read(const SettingInfo& setting, std::vector<std::string>& option) const {
        const bool isList = std::string_view(setting.value).find(',') != std::string_view::npos;
        option = isList ? arguments.list(setting.flag) : arguments.texts(setting.flag);
    }

    void read(const SettingInfo& setting, std::vector<std::vector<std::string>>& option) const {
        option.clear();
        for (const std::string& list : arguments.texts(setting.flag)) {
            option.push_back(Arguments({}, {{setting.flag, {list}}}).list(setting.flag));
        }
    }

    void read(const SettingInfo& setting, double& option) const {
        const std::string given = arguments.text(setting.flag).value();
        option = parseNumber(given).value_or(NAN);
        if (!(option >= setting.least && option <= setting.most)) {
            throw UsageError(
                fmt::format("--{} takes {}, not '{}'", setting.flag, setting.rangeText(), given));
        }
    }

    /// A count for every axis, or a column's own after its name.
    void read(const SettingInfo& setting, KnotChoices& knots) const {
        for (const std::string& given : arguments.texts(setting.flag)) {
            const std::size_t equals = given.rfind('=');
            if (equals == std::string::npos) {
                const Arguments alone({}, {{setting.flag, {given}}});
                FlagReader{alone}(setting, knots.count);
                continue;
            }
            try {
                const std::string column = given.substr(0, equals);
                knots.ofColumn[column] = parseKnots(column, given.substr(equals + 1));
            } catch (const InputError& error) {
                throw UsageError(fmt::format("--{}: {}", setting.flag, error.what()));
            }
        }
    }

    /// A count too large for its type is still past every limit once it is clamped.
    template <std::integral Whole>
    void read(const SettingInfo& setting, Whole& option) const {
        const auto count = arguments.wholeNumber(setting.flag, std::llround(setting.least)).value();
        if (static_cast<double>(count) > setting.most) {
            throw UsageError(fmt::format("--{} takes at most {}", setting.flag, setting.most));
        }
        option =
            static_cast<Whole>(std::min<std::uint64_t>(count, std::numeric_limits<Whole>::max()));
    }

    template <typename Value>
    void read(const SettingInfo& setting, std::optional<Value>& option) const {
        read(setting, option.emplace());
    }

    template <typename Option, typename Names>
    void read(const SettingInfo& setting, Option& option, const Names& names) const {
        std::vector<std::string> choices;
        choices.reserve(names.size());
        for (const auto& entry : names) {
            choices.emplace_back(entry.name);
        }
        option = names[arguments.choice(setting.flag, choices).value()].value;
    }
};

} // namespace lambdascope
