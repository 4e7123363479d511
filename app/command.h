#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace lambdascope {

/// The command line itself is wrong: exit status 2.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// `--name VALUE`, or a plain `--name` where `valueName` is empty.
struct Flag {
    std::string name;
    std::string valueName;
    std::string help;
};

/// What the user gave a command. A value of the wrong kind is a UsageError that names its flag.
class Arguments {
public:
    Arguments(std::vector<std::string> operands,
              std::map<std::string, std::vector<std::string>> flags)
        : operands_(std::move(operands)), flags_(std::move(flags)) {}

    const std::vector<std::string>& operands() const { return operands_; }
    bool has(const std::string& flag) const { return flags_.contains(flag); }

    /// The flag's last value.
    std::optional<std::string> text(const std::string& flag) const;
    /// Each value of a flag that may be repeated.
    std::vector<std::string> texts(const std::string& flag) const;
    /// Each value, split at commas.
    std::vector<std::string> list(const std::string& flag) const;

    std::optional<double> number(const std::string& flag, double least, double most) const;
    std::optional<double> positiveNumber(const std::string& flag) const;
    std::vector<double> positiveNumbers(const std::string& flag) const;
    /// Accepts 1e5 as well as 100000.
    std::optional<std::uint64_t> wholeNumber(const std::string& flag,
                                             std::uint64_t least = 0) const;
    /// The position of the flag's value among `choices`.
    std::optional<std::size_t> choice(const std::string& flag,
                                      const std::vector<std::string>& choices) const;

private:
    std::vector<std::string> operands_;
    std::map<std::string, std::vector<std::string>> flags_;
};

/// A subcommand. Every one also takes `--json` and `--help`.
struct Command {
    std::string name;
    std::string operand; ///< "MODEL DATA" for exactly two, "RESULT..." for one or more, or empty.
    std::string summary;
    std::vector<Flag> flags;
    /// Prints the answer. Throws InputError for exit status 1 and UsageError for 2.
    void (*run)(const Arguments&) = nullptr;
    std::string epilogue = {}; ///< Shown at the end of the command's help.
};

/// Reads the words after the command's name. Throws UsageError.
Arguments parseArguments(const Command& command, const std::vector<std::string>& words);

std::string helpText(const Command& command);

} // namespace lambdascope
