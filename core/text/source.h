#pragma once

#include "core/base/files.h"
#include "core/base/progress.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>

namespace lambdascope {

/// Bytes that can be read any number of times, from any offset: a file, or text in memory.
class Source {
public:
    /// Throws InputError. A pipe can be read only once, so it is taken into memory.
    explicit Source(const std::filesystem::path& path);
    Source(std::string name, std::string bytes);

    /// Text that outlives the source and all its copies, and so need not be copied.
    static Source viewing(std::string name, std::string_view bytes);

    const std::string& name() const { return name_; }
    std::uint64_t size() const { return size_; }

    /// Fills `buffer` from `offset` and returns the count, which is less only at the end.
    std::size_t read(std::uint64_t offset, std::span<char> buffer) const;

    /// In hexadecimal, as sha256sum prints it.
    std::string sha256(const Progress& progress = {}) const;

private:
    std::string name_;
    std::uint64_t size_ = 0;
    std::shared_ptr<const OpenFile> file_;
    std::shared_ptr<const std::string> owned_;
    std::string_view bytes_; ///< The content, where there is no file.
};

} // namespace lambdascope
