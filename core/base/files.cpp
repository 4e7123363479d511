#include "core/base/files.h"

#include "core/base/error.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace lambdascope {
namespace {

std::filesystem::path temporaryBeside(const std::filesystem::path& path) {
    static std::atomic<int> count = 0;
    std::filesystem::path temporary;
    std::error_code unknown;
    do { // A process that was killed may have left one, and numbers of processes recur.
        temporary =
            path.parent_path() / fmt::format(".lambdascope-{}-{}.part", ::getpid(), count++);
    } while (exists(temporary, unknown));
    return temporary;
}

/// Standard output or error, if the shell has sent it to this file.
std::FILE* streamInto(const struct stat& file) {
    for (std::FILE* const stream : {stdout, stderr}) {
        struct stat target {};
        if (::fstat(::fileno(stream), &target) == 0 && target.st_dev == file.st_dev &&
            target.st_ino == file.st_ino) {
            return stream;
        }
    }
    return nullptr;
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
    writeFileAtomically(path, [bytes](const ByteSink& write) { write(bytes); });
}

void writeFileAtomically(const std::filesystem::path& path,
                         const std::function<void(const ByteSink&)>& produce) {
    struct stat older {};
    const bool replacing = ::stat(path.c_str(), &older) == 0;
    if (std::FILE* const stream = replacing ? streamInto(older) : nullptr) {
        // As /dev/stdout, perhaps at the end of a log, and after what has been printed.
        produce([&](std::string_view bytes) {
            if (std::fwrite(bytes.data(), 1, bytes.size(), stream) < bytes.size() ||
                std::fflush(stream) != 0) {
                throw InputError(path.string(), "cannot write the file: " +
                                                    std::generic_category().message(errno));
            }
        });
        return;
    }
    if (replacing && !S_ISREG(older.st_mode)) {
        // A device or a pipe must be written to, not replaced.
        const OpenFile file(path, O_WRONLY, path.string());
        produce([&file](std::string_view bytes) { file.write(bytes); });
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
        produce([&file](std::string_view bytes) { file.write(bytes); });
        file.require(::fsync(file.descriptor()) == 0);
        file.require(::rename(temporary.c_str(), target.c_str()) == 0);
    } catch (...) {
        ::unlink(temporary.c_str());
        throw;
    }
}

void requireNotAnInput(const std::filesystem::path& output,
                       const std::vector<std::filesystem::path>& inputs) {
    for (const std::filesystem::path& input : inputs) {
        std::error_code absent;
        if (is_regular_file(output, absent) && equivalent(output, input, absent)) {
            throw InputError(
                output.string(),
                "this file is an input, which the output would replace; choose another name");
        }
    }
}

} // namespace lambdascope
