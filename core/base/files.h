#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace lambdascope {

/// The bytes of a file. Throws InputError if it cannot be read or is longer than `maxBytes`.
std::string readFile(const std::filesystem::path& path, std::size_t maxBytes);

/// Writes beside `path`, flushes to the disk and renames, so that a failure at any point leaves an
/// older file whole. Follows a symbolic link and keeps the permissions. Throws InputError.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

} // namespace lambdascope
