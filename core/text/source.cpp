#include "core/text/source.h"

#include "core/base/error.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <openssl/evp.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <vector>

namespace lambdascope {
namespace {

constexpr std::size_t maxPipedBytes = std::size_t{256} << 20U;

} // namespace

Source::Source(const std::filesystem::path& path) : name_(path.string()) {
    std::error_code notRegular;
    size_ = std::filesystem::file_size(path, notRegular);
    if (notRegular) {
        *this = Source(name_, readFile(path, maxPipedBytes));
    } else {
        file_ = std::make_shared<const OpenFile>(path, O_RDONLY, name_);
    }
}

Source::Source(std::string name, std::string bytes)
    : name_(std::move(name)), size_(bytes.size()),
      owned_(std::make_shared<const std::string>(std::move(bytes))), bytes_(*owned_) {}

Source Source::viewing(std::string name, std::string_view bytes) {
    Source source(std::move(name), "");
    source.size_ = bytes.size();
    source.bytes_ = bytes;
    return source;
}

std::size_t Source::read(std::uint64_t offset, std::span<char> buffer) const {
    if (offset >= size_) {
        return 0;
    }
    const std::size_t wanted = std::min<std::uint64_t>(buffer.size(), size_ - offset);
    if (!file_) {
        return bytes_.copy(buffer.data(), wanted, offset);
    }
    std::size_t done = 0;
    while (done < wanted) {
        const ssize_t count = ::pread(file_->descriptor(), &buffer[done], wanted - done,
                                      static_cast<off_t>(offset + done));
        if (count == 0) {
            throw InputError(name_, "the file was cut short while it was being read");
        }
        file_->require(count > 0 || errno == EINTR);
        done += std::max<ssize_t>(count, 0);
    }
    return done;
}

std::string Source::sha256(const Progress& progress) const {
    const auto require = [](bool succeeded) {
        if (!succeeded) {
            throw std::runtime_error("OpenSSL could not compute a SHA-256");
        }
    };
    const std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)> context(EVP_MD_CTX_new(),
                                                                     EVP_MD_CTX_free);
    require(context && EVP_DigestInit_ex(context.get(), EVP_sha256(), nullptr) == 1);
    std::vector<char> block(std::size_t{1} << 17U);
    for (std::uint64_t offset = 0; offset < size_; offset += block.size()) {
        progress.check();
        require(EVP_DigestUpdate(context.get(), block.data(), read(offset, block)) == 1);
    }
    std::array<unsigned char, 32> digest{};
    require(EVP_DigestFinal_ex(context.get(), digest.data(), nullptr) == 1);

    std::string text;
    for (const unsigned char byte : digest) {
        text += fmt::format("{:02x}", byte);
    }
    return text;
}

} // namespace lambdascope
