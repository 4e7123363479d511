#include "core/data/reading/import_report.h"

#include "core/text/words.h"

#include <fmt/format.h>

namespace lambdascope {

std::vector<std::string> ImportReport::columnsInRole(ColumnRole role) const {
    std::vector<std::string> names;
    for (const ColumnReport& column : columns) {
        if (column.role == role) {
            names.push_back(column.name);
        }
    }
    return names;
}

std::vector<std::string> ImportReport::negativeClasses() const {
    std::vector<std::string> names;
    std::ranges::transform(classes, std::back_inserter(names), &ClassCount::name);
    for (const std::string& positive : positiveClasses) {
        std::erase(names, positive);
    }
    return names;
}

AvoidableImportError::AvoidableImportError(const InputError& fault, std::string_view flags)
    : InputError(fmt::format("{} ({})", fault.what(), flags)),
      faultLength_(std::string_view(fault.what()).size()) {}

AmbiguousImport::AmbiguousImport(const std::string& file, std::size_t line, Question question,
                                 std::string_view flag)
    : InputError(line == 0 ? file : fmt::format("{}:{}", file, line),
                 fmt::format("{}; choose among {} with {}", question.text,
                             listInQuotes(question.candidates), flag)),
      question_(std::move(question)) {}

} // namespace lambdascope
