#include "app/command.h"

#include "core/base/numbers.h"

#include <QCommandLineParser>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace lambdascope {
namespace {

UsageError badValue(const std::string& flag, const std::string& wanted, const std::string& given) {
    return UsageError(fmt::format("--{} takes {}, not '{}'", flag, wanted, given));
}

double parsePositive(const std::string& flag, const std::string& given) {
    const std::optional<double> value = parseNumber(given);
    if (!value || *value <= 0) {
        throw badValue(flag, "a positive number", given);
    }
    return *value;
}

std::optional<std::uint64_t> parseWhole(const std::string& given) {
    std::uint64_t whole = 0;
    const char* const end = given.data() + given.size();
    if (const auto read = std::from_chars(given.data(), end, whole);
        read.ec == std::errc() && read.ptr == end) {
        return whole;
    }
    const std::optional<double> value = parseNumber(given);
    if (value && *value >= 0 && *value <= 0x1p53 && *value == std::floor(*value)) {
        return static_cast<std::uint64_t>(*value);
    }
    return std::nullopt;
}

std::vector<Flag> allFlags(const Command& command) {
    std::vector<Flag> flags = command.flags;
    flags.push_back({"json", "", "print one JSON object in place of the table"});
    flags.push_back({"help", "", "show this help"});
    return flags;
}

void requireOperands(const Command& command, const std::vector<std::string>& operands) {
    const std::size_t least =
        command.operand.empty() ? 0 : 1 + std::ranges::count(command.operand, ' ');
    if (operands.size() < least) {
        throw UsageError(fmt::format("{} needs {}", command.name, command.operand));
    }
    if (operands.size() > least && !command.operand.ends_with("...")) {
        throw UsageError(fmt::format("unexpected argument '{}'", operands[least]));
    }
}

} // namespace

std::optional<std::string> Arguments::text(const std::string& flag) const {
    const std::vector<std::string> values = texts(flag);
    return values.empty() ? std::nullopt : std::optional(values.back());
}

std::vector<std::string> Arguments::texts(const std::string& flag) const {
    return has(flag) ? flags_.at(flag) : std::vector<std::string>();
}

std::vector<std::string> Arguments::list(const std::string& flag) const {
    std::vector<std::string> items;
    for (const std::string& value : texts(flag)) {
        for (const QString& item : QString::fromStdString(value).split(',')) {
            items.push_back(item.trimmed().toStdString());
        }
    }
    return items;
}

std::optional<double> Arguments::number(const std::string& flag, double least, double most) const {
    const std::optional<std::string> given = text(flag);
    if (!given) {
        return std::nullopt;
    }
    const std::optional<double> value = parseNumber(*given);
    if (!value || *value < least || *value > most) {
        const std::string upTo = std::isfinite(most) ? " to " + formatNumber(most) : "";
        throw badValue(flag, "a number from " + formatNumber(least) + upTo, *given);
    }
    return value;
}

std::optional<double> Arguments::positiveNumber(const std::string& flag) const {
    const std::optional<std::string> given = text(flag);
    return given ? std::optional(parsePositive(flag, *given)) : std::nullopt;
}

std::vector<double> Arguments::positiveNumbers(const std::string& flag) const {
    std::vector<double> values;
    for (const std::string& item : list(flag)) {
        values.push_back(parsePositive(flag, item));
    }
    return values;
}

std::optional<std::uint64_t> Arguments::wholeNumber(const std::string& flag,
                                                    std::uint64_t least) const {
    const std::optional<std::string> given = text(flag);
    if (!given) {
        return std::nullopt;
    }
    const std::optional<std::uint64_t> value = parseWhole(*given);
    if (!value || *value < least) {
        throw badValue(flag, fmt::format("a whole number from {}", least), *given);
    }
    return value;
}

std::optional<std::size_t> Arguments::choice(const std::string& flag,
                                             const std::vector<std::string>& choices) const {
    const std::optional<std::string> given = text(flag);
    if (!given) {
        return std::nullopt;
    }
    const auto found = std::ranges::find(choices, *given);
    if (found == choices.end()) {
        throw badValue(flag, fmt::format("one of {}", fmt::join(choices, ", ")), *given);
    }
    return found - choices.begin();
}

Arguments parseArguments(const Command& command, const std::vector<std::string>& words) {
    QCommandLineParser parser;
    for (const Flag& flag : allFlags(command)) {
        parser.addOption(
            {QString::fromStdString(flag.name), {}, QString::fromStdString(flag.valueName)});
    }
    QStringList line{QString::fromStdString(command.name)};
    for (const std::string& word : words) {
        line.append(QString::fromStdString(word));
    }
    if (!parser.parse(line)) {
        throw UsageError(parser.errorText().chopped(1).toStdString());
    }

    const auto toStrings = [](const QStringList& texts) {
        std::vector<std::string> strings;
        std::ranges::transform(texts, std::back_inserter(strings), &QString::toStdString);
        return strings;
    };
    std::map<std::string, std::vector<std::string>> flags;
    for (const QString& name : parser.optionNames()) {
        flags[name.toStdString()] = toStrings(parser.values(name));
    }
    std::vector<std::string> operands = toStrings(parser.positionalArguments());
    requireOperands(command, operands);
    return {std::move(operands), std::move(flags)};
}

std::string helpText(const Command& command) {
    const std::string operand = command.operand.empty() ? "" : ' ' + command.operand;
    std::string text = fmt::format("usage: lambdascope {}{} [OPTIONS]\n\n{}\n\n", command.name,
                                   operand, command.summary);
    for (const Flag& flag : allFlags(command)) {
        text += fmt::format("  --{:<30} {}\n", flag.name + ' ' + flag.valueName, flag.help);
    }
    return command.epilogue.empty() ? text : text + '\n' + command.epilogue;
}

} // namespace lambdascope
