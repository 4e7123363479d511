#include "core/text/unpack.h"

#include "core/base/error.h"
#include "core/text/words.h"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <clocale>

namespace lambdascope {
namespace {

constexpr std::size_t packedBlockSize = std::size_t{1} << 16U;
constexpr std::size_t maxArchiveEntries = 10'000;

/// Real data packs to between a half and a hundredth of its size. An archive is refused once it has
/// given more than `freeExpansion` bytes at more than `maxExpansion` bytes for each one stored.
constexpr std::uint64_t freeExpansion = std::uint64_t{64} << 20U;
constexpr std::uint64_t maxExpansion = 250;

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
            if (betweenMembers_ && *zlib_.next_in == 0) { // Tapes and tar pad a file with zeros.
                ++zlib_.next_in;
                --zlib_.avail_in;
                continue;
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

/// libarchive takes a bzip2 stream that is cut within its header for the end of the file. A whole
/// one ends in a mark of 48 bits, a checksum of 32 and up to 7 of padding.
bool isCutBzip2(const Source& source) {
    std::array<char, 11> bytes{};
    if (source.read(0, bytes) < bytes.size() || bytes[0] != 'B') {
        return false;
    }
    source.read(source.size() - bytes.size(), bytes);
    std::uint64_t beforeChecksum = 0;
    for (const char byte : std::span(bytes).first(7)) {
        beforeChecksum = beforeChecksum << 8U | static_cast<unsigned char>(byte);
    }
    for (unsigned padding = 0; padding < 8; ++padding) {
        if ((beforeChecksum >> padding & 0xFFFF'FFFF'FFFFU) == 0x1772'4538'5090U) {
            return false;
        }
    }
    return bytes.back() != 0; // Zeros are padding.
}

/// libarchive gives names in the thread's locale, and none if that cannot spell them.
class Utf8Locale {
public:
    Utf8Locale() {
        static const locale_t utf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
        previous_ = ::uselocale(utf8);
    }
    Utf8Locale(const Utf8Locale&) = delete;
    Utf8Locale& operator=(const Utf8Locale&) = delete;
    ~Utf8Locale() { ::uselocale(previous_); }

private:
    locale_t previous_;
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
        const Utf8Locale names;
        archive_entry* entry = nullptr;
        const int status = archive_read_next_header(archive_.get(), &entry);
        if (status == ARCHIVE_EOF) {
            return std::nullopt;
        }
        require(status >= ARCHIVE_WARN);
        ++entries_;
        isEncrypted_ = archive_entry_is_encrypted(entry) != 0;
        supplied_ = block_.size();
        const char* const name = archive_entry_pathname(entry);
        return name != nullptr ? name : fmt::format("file {}", entries_);
    }

    std::size_t read(std::span<char> buffer) override {
        if (entries_ == 0) {
            return 0;
        }
        if (isEncrypted_) {
            throw StreamFault("the archive is encrypted; unpack it with its password first");
        }
        const la_ssize_t count = archive_read_data(archive_.get(), buffer.data(), buffer.size());
        if (count < 0 || (count == 0 && isCutBzip2(source_))) {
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
    bool isEncrypted_ = false;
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

std::vector<std::string> archiveEntries(const Source& source) {
    std::vector<std::string> entries;
    if (packingOf(source) != Packing::Zip) {
        return entries;
    }
    ArchiveStream archive(source, Packing::Zip);
    while (const std::optional<std::string> entry = archive.nextEntry()) {
        if (entries.size() == maxArchiveEntries) {
            throw InputError(source.name(), fmt::format("the archive holds more than {} files",
                                                        maxArchiveEntries));
        }
        entries.push_back(*entry);
    }
    return entries;
}

std::vector<std::string> archiveMembers(const Source& source) {
    std::vector<std::string> members = archiveEntries(source);
    constexpr std::array documents{
        std::pair{"xl/workbook.xml", "an Excel workbook"},
        std::pair{"xl/workbook.bin", "a binary Excel workbook (.xlsb)"},
        std::pair{"word/document.xml", "a Word document"},
        std::pair{"content.xml", "an OpenDocument file (.ods)"},
        std::pair{"Index/Document.iwa", "a Numbers document"},
        std::pair{"[Content_Types].xml", "a spreadsheet or another office document"},
    };
    for (const auto& [entry, kind] : documents) {
        if (std::ranges::count(members, entry) > 0) {
            throw InputError(source.name(), 1, fmt::format("this is {}; save it as CSV", kind));
        }
    }
    const auto isArray = [](const std::string& entry) { return entry.ends_with(".npy"); };
    if (!members.empty() && std::ranges::all_of(members, isArray)) {
        throw InputError(source.name(), 1, "this is a NumPy archive (.npz); save the data as CSV");
    }
    std::erase_if(members, std::not_fn(isUsersFile));
    return members;
}

std::unique_ptr<ByteStream> unpackEntry(const Source& source, const std::string& entry) {
    auto archive = std::make_unique<ArchiveStream>(source, Packing::Zip);
    while (const std::optional<std::string> name = archive->nextEntry()) {
        if (name == entry) {
            return archive;
        }
    }
    throw InputError(source.name(), damagedArchive(("it lacks " + entry).c_str()));
}

void requireModestExpansion(const ByteStream& stream, std::uint64_t unpacked) {
    if (unpacked > freeExpansion && unpacked / maxExpansion > stream.consumed()) {
        throw StreamFault(fmt::format("the archive expands past the limit of {} times its size; if "
                                      "that is right, unpack it first",
                                      maxExpansion));
    }
}

std::unique_ptr<ByteStream> unpack(const Source& source, const std::optional<std::string>& member) {
    const Packing packing = packingOf(source);
    if (packing == Packing::None) {
        return std::make_unique<PlainStream>(source);
    }
    if (packing == Packing::Gzip) {
        return std::make_unique<GzipStream>(source);
    }
    if (packing == Packing::Zip) {
        return unpackEntry(source, chooseMember(source, member));
    }
    auto archive = std::make_unique<ArchiveStream>(source, packing);
    archive->nextEntry();
    return archive;
}

} // namespace lambdascope
