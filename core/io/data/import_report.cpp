#include "core/io/data/import_report.h"

#include "core/io/text/words.h"

#include <fmt/core.h>

namespace lambdascope {

AmbiguousImport::AmbiguousImport(const std::string& file, std::size_t line, Question question,
                                 std::string_view flag)
    : InputError(line == 0 ? file : fmt::format("{}:{}", file, line),
                 fmt::format("{}; choose among {} with {}", question.text,
                             listInQuotes(question.candidates), flag)),
      question_(std::move(question)) {}

} // namespace lambdascope
