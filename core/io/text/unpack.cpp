#include "core/io/text/unpack.h"

#include "core/base/error.h"
#include "core/io/text/words.h"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <array>

namespace lambdascope {
namespace {

constexpr std::size_t packedBlockSize = std::size_t{1} << 16U;
constexpr std::size_t maxArchiveEntries = 10'000;

enum class Packing { None, Gzip, Bzip2OrXz, Zip };

Packing packingOf(const Source& source) {
    std::array<char, 10> bytes{};
    const std::string_view start(bytes.data(), source.read(0, bytes));
    if (start.starts_with("\x1F\x8B")) {
        return Packing::Gzip;
    }
    const bool isBzip2 =
        start.starts_with("BZh") && (start.ends_with("1AY&SY") || start.ends_with("\x17rE8P\x90"));
    if (isBzip2 || start.starts_with("\3757zXZ")) {
        return Packing::Bzip2OrXz;
    }
    return start.starts_with("PK\3\4") || start.starts_with("PK\5\6") ? Packing::Zip
                                                                      : Packing::None;
}

std::string damagedArchive(const char* detail) {
    const std::string cause = "the archive is truncated or damaged";
    return detail == nullptr ? cause : fmt::format("{} ({})", cause, printable(trimmed(detail)));
}

class PlainStream final : public ByteStream {
public:
    explicit PlainStream(Source source) : source_(std::move(source)) {}

    std::size_t read(std::span<char> buffer) override {
        const std::size_t count = source_.read(offset_, buffer);
        offset_ += count;
        return count;
    }
    std::uint64_t consumed() const override { return offset_; }

private:
    Source source_;
    std::uint64_t offset_ = 0;
};

/// libarchive does not verify gzip's checksum, and would pass damaged numbers on; zlib does.
class GzipStream final : public ByteStream {
public:
    explicit GzipStream(Source source) : packed_(std::move(source)) {
        constexpr int gzipWindow = 16 + MAX_WBITS;
        if (inflateInit2(&zlib_, gzipWindow) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    GzipStream(const GzipStream&) = delete;
    GzipStream& operator=(const GzipStream&) = delete;
    ~GzipStream() override { inflateEnd(&zlib_); }

    std::size_t read(std::span<char> buffer) override {
        zlib_.next_out = reinterpret_cast<Bytef*>(buffer.data());
        zlib_.avail_out = static_cast<uInt>(buffer.size());
        while (zlib_.avail_out > 0) {
            if (zlib_.avail_in == 0) {
                zlib_.next_in = reinterpret_cast<Bytef*>(block_.data());
                zlib_.avail_in = static_cast<uInt>(packed_.read(block_));
            }
            if (betweenMembers_ && zlib_.avail_in == 0) {
                break;
            }
            const int status = inflate(&zlib_, Z_NO_FLUSH);
            betweenMembers_ = status == Z_STREAM_END;
            if (betweenMembers_) {
                inflateReset(&zlib_);
            } else if (status != Z_OK) {
                throw StreamFault(damagedArchive(zlib_.msg));
            }
        }
        return buffer.size() - zlib_.avail_out;
    }
    std::uint64_t consumed() const override { return packed_.consumed() - zlib_.avail_in; }

private:
    PlainStream packed_;
    std::vector<char> block_ = std::vector<char>(packedBlockSize);
    z_stream zlib_{};
    bool betweenMembers_ = false;
};

class ArchiveStream final : public ByteStream {
public:
    ArchiveStream(Source source, Packing packing) : source_(std::move(source)) {
        if (packing == Packing::Zip) {
            archive_read_support_format_zip_seekable(archive_.get());
        } else {
            archive_read_support_filter_bzip2(archive_.get());
            archive_read_support_filter_xz(archive_.get());
            archive_read_support_format_raw(archive_.get());
            archive_read_support_format_empty(archive_.get());
        }
        archive_read_set_seek_callback(archive_.get(), seek);
        require(archive_read_open(archive_.get(), this, nullptr, supply, nullptr) == ARCHIVE_OK);
    }

    /// Moves to the next entry and returns its name, which for a folder ends in a slash.
    std::optional<std::string> nextEntry() {
        archive_entry* entry = nullptr;
        const int status = archive_read_next_header(archive_.get(), &entry);
        if (status == ARCHIVE_EOF) {
            return std::nullopt;
        }
        require(status >= ARCHIVE_WARN);
        ++entries_;
        supplied_ = block_.size();
        const char* const name = archive_entry_pathname(entry);
        return name != nullptr ? name : fmt::format("file {}", entries_);
    }

    std::size_t read(std::span<char> buffer) override {
        if (entries_ == 0) {
            return 0;
        }
        const la_ssize_t count = archive_read_data(archive_.get(), buffer.data(), buffer.size());
        if (count < 0) {
            throw StreamFault(damagedArchive(archive_error_string(archive_.get())));
        }
        return count;
    }
    std::uint64_t consumed() const override { return std::min(supplied_, source_.size()); }

private:
    void require(bool succeeded) const {
        if (!succeeded) {
            throw InputError(source_.name(), damagedArchive(archive_error_string(archive_.get())));
        }
    }

    static la_ssize_t supply(archive* handle, void* stream, const void** block) {
        auto& self = *static_cast<ArchiveStream*>(stream);
        try {
            const std::size_t count = self.source_.read(self.offset_, self.block_);
            self.offset_ += count;
            self.supplied_ += count;
            *block = self.block_.data();
            return static_cast<la_ssize_t>(count);
        } catch (const InputError& error) { // It may not unwind through the C library.
            archive_set_error(handle, EIO, "%s", error.what());
            return ARCHIVE_FATAL;
        }
    }

    static la_int64_t seek(archive* /*handle*/, void* stream, la_int64_t offset, int whence) {
        auto& self = *static_cast<ArchiveStream*>(stream);
        const std::uint64_t end = self.source_.size();
        const std::uint64_t base = whence == SEEK_SET ? 0 : whence == SEEK_END ? end : self.offset_;
        self.offset_ = std::min(base + static_cast<std::uint64_t>(offset), end);
        return static_cast<la_int64_t>(self.offset_);
    }

    Source source_;
    std::vector<char> block_ = std::vector<char>(packedBlockSize);
    std::uint64_t offset_ = 0;
    std::uint64_t supplied_ = 0;
    std::size_t entries_ = 0;
    std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
};

bool isUsersFile(const std::string& entry) {
    const std::string name = std::filesystem::path(entry).filename();
    return !name.empty() && !name.starts_with('.') && !entry.starts_with("__MACOSX/") &&
           name != "Thumbs.db" && name != "desktop.ini";
}

std::string chooseMember(const Source& source, const std::optional<std::string>& wanted) {
    const std::vector<std::string> members = archiveMembers(source);
    if (members.empty()) {
        throw InputError(source.name(), "the archive holds no file");
    }
    if (wanted && std::ranges::count(members, *wanted) == 0) {
        throw InputError(source.name(), fmt::format("the archive holds no file {}, only {}",
                                                    inQuotes(*wanted), listInQuotes(members)));
    }
    if (!wanted && members.size() > 1) {
        throw InputError(
            source.name(),
            fmt::format("the archive holds several files ({}); unpack the one you need",
                        listInQuotes(members)));
    }
    return wanted.value_or(members.front());
}

} // namespace

std::vector<std::string> archiveMembers(const Source& source) {
    std::vector<std::string> members;
    if (packingOf(source) != Packing::Zip) {
        return members;
    }
    ArchiveStream archive(source, Packing::Zip);
    std::size_t entries = 0;
    while (const std::optional<std::string> entry = archive.nextEntry()) {
        if (*entry == "[Content_Types].xml" || *entry == "content.xml") {
            throw InputError(source.name(), 1,
                             "this is a spreadsheet or another office document; save it as CSV");
        }
        if (++entries > maxArchiveEntries) {
            throw InputError(source.name(), fmt::format("the archive holds more than {} files",
                                                        maxArchiveEntries));
        }
        if (isUsersFile(*entry)) {
            members.push_back(*entry);
        }
    }
    return members;
}

std::unique_ptr<ByteStream> unpack(const Source& source, const std::optional<std::string>& member) {
    const Packing packing = packingOf(source);
    if (packing == Packing::None) {
        return std::make_unique<PlainStream>(source);
    }
    if (packing == Packing::Gzip) {
        return std::make_unique<GzipStream>(source);
    }
    const std::string wanted = packing == Packing::Zip ? chooseMember(source, member) : "";
    auto archive = std::make_unique<ArchiveStream>(source, packing);
    std::optional<std::string> entry = archive->nextEntry();
    while (packing == Packing::Zip && entry && *entry != wanted) {
        entry = archive->nextEntry();
    }
    return archive;
}

} // namespace lambdascope
