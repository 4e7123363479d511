#include "core/base/error.h"

#include <fmt/format.h>

namespace lambdascope {

InputError::InputError(const std::string& cause) : std::runtime_error(cause) {}

InputError::InputError(const std::string& file, const std::string& cause)
    : InputError(fmt::format("{}: {}", file, cause)) {}

InputError::InputError(const std::string& file, std::size_t line, const std::string& cause)
    : InputError(fmt::format("{}:{}: {}", file, line, cause)) {}

} // namespace lambdascope
