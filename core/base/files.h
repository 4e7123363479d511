#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lambdascope {

/// An open file whose every failure is an InputError in the name that the user knows it by.
class OpenFile {
public:
    OpenFile(const std::filesystem::path& path, int flags, std::string shownName);
    OpenFile(const OpenFile&) = delete;
    OpenFile& operator=(const OpenFile&) = delete;
    ~OpenFile();

    int descriptor() const { return descriptor_; }
    void require(bool succeeded) const;
    void write(std::string_view bytes) const;

private:
    std::string shownName_;
    std::string_view verb_;
    int descriptor_;
};

/// The bytes of a file. Throws InputError if it cannot be read or is longer than `maxBytes`.
std::string readFile(const std::filesystem::path& path, std::size_t maxBytes);

/// Writes beside `path`, flushes to the disk and renames, so that a failure at any point leaves an
/// older file whole. Follows a symbolic link and keeps the permissions. Throws InputError.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

/// The same for bytes that come piece by piece: `produce` is given the function that writes a
/// piece.
using ByteSink = std::function<void(std::string_view)>;
void writeFileAtomically(const std::filesystem::path& path,
                         const std::function<void(const ByteSink&)>& produce);

/// Throws InputError if `output` is one of the `inputs`, under whatever name or link.
void requireNotAnInput(const std::filesystem::path& output,
                       const std::vector<std::filesystem::path>& inputs);

} // namespace lambdascope
