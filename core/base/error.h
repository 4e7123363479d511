#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace lambdascope {

/// A fault that the user can mend: bad input, a failed write, or a problem with no solution.
/// `what()` is the one line shown to them, `file:line: cause`, less the parts that do not apply.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause);
    InputError(const std::string& file, const std::string& cause);
    InputError(const std::string& file, std::size_t line, const std::string& cause);
};

} // namespace lambdascope
