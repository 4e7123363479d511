#include "core/base/files.h"

#include "core/base/error.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <system_error>

namespace lambdascope {
namespace {

std::filesystem::path temporaryBeside(const std::filesystem::path& path) {
    static std::atomic<int> count = 0;
    return path.parent_path() / fmt::format(".lambdascope-{}-{}.part", ::getpid(), count++);
}

} // namespace

OpenFile::OpenFile(const std::filesystem::path& path, int flags, std::string shownName)
    : shownName_(std::move(shownName)), verb_(flags == O_RDONLY ? "read" : "write"),
      descriptor_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {
    require(descriptor_ >= 0);
}

OpenFile::~OpenFile() {
    ::close(descriptor_);
}

void OpenFile::require(bool succeeded) const {
    if (!succeeded) {
        const std::string reason = std::generic_category().message(errno);
        throw InputError(shownName_, fmt::format("cannot {} the file: {}", verb_, reason));
    }
}

void OpenFile::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        require(written >= 0 || errno == EINTR);
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
}

std::string readFile(const std::filesystem::path& path, std::size_t maxBytes) {
    const OpenFile file(path, O_RDONLY, path.string());
    const auto requireWithinLimit = [&](std::size_t size) {
        if (size > maxBytes) {
            throw InputError(
                path.string(),
                fmt::format("the file is larger than the limit of {} bytes", maxBytes));
        }
    };
    struct stat status {};
    file.require(::fstat(file.descriptor(), &status) == 0);
    requireWithinLimit(status.st_size);

    // A pipe reports no size, so the buffer may still have to grow.
    std::string bytes(status.st_size + 4096, '\0');
    std::size_t size = 0;
    while (true) {
        const ssize_t count = ::read(file.descriptor(), &bytes[size], bytes.size() - size);
        file.require(count >= 0 || errno == EINTR);
        if (count == 0) {
            bytes.resize(size);
            return bytes;
        }
        size += std::max<ssize_t>(count, 0);
        requireWithinLimit(size);
        if (size == bytes.size()) {
            bytes.resize(2 * size);
        }
    }
}

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes) {
    struct stat older {};
    const bool replacing = ::stat(path.c_str(), &older) == 0;
    if (replacing && !S_ISREG(older.st_mode)) {
        // A device or a pipe must be written to, not replaced.
        OpenFile(path, O_WRONLY, path.string()).write(bytes);
        return;
    }
    const std::filesystem::path target = replacing ? std::filesystem::canonical(path) : path;
    const std::filesystem::path temporary = temporaryBeside(target);
    const OpenFile file(temporary, O_WRONLY | O_CREAT | O_EXCL, path.string());
    try {
        if (replacing) {
            file.require(::access(target.c_str(), W_OK) == 0);
            ::fchmod(file.descriptor(), older.st_mode & 0777U);
        }
        file.write(bytes);
        file.require(::fsync(file.descriptor()) == 0);
        file.require(::rename(temporary.c_str(), target.c_str()) == 0);
    } catch (...) {
        ::unlink(temporary.c_str());
        throw;
    }
}

} // namespace lambdascope
