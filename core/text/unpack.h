#pragma once

#include "core/text/source.h"

#include <optional>
#include <stdexcept>
#include <vector>

namespace lambdascope {

/// A fault in a stream of bytes. Whoever counts the lines adds the file and the line.
class StreamFault : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The content of a source, from start to end.
class ByteStream {
public:
    virtual ~ByteStream() = default;

    /// Puts the next bytes in `buffer` and returns their count, which is zero only at the end.
    /// Throws StreamFault.
    virtual std::size_t read(std::span<char> buffer) = 0;

    /// How many of the stored bytes have been used.
    virtual std::uint64_t consumed() const = 0;
};

/// Opens plain, gzip, bzip2, xz or zip content, told apart by its first bytes. A zip archive must
/// hold one file unless `member` names one. Throws InputError.
std::unique_ptr<ByteStream> unpack(const Source& source, const std::optional<std::string>& member);

/// The files in a zip archive, less those that file managers add. None for any other source.
std::vector<std::string> archiveMembers(const Source& source);

/// Every entry of a zip archive, which may be an office document. None for any other source.
std::vector<std::string> archiveEntries(const Source& source);

/// Opens one of them. Throws InputError.
std::unique_ptr<ByteStream> unpackEntry(const Source& source, const std::string& entry);

/// Throws StreamFault once a stream has given far more bytes than real data of its size does.
void requireModestExpansion(const ByteStream& stream, std::uint64_t unpacked);

} // namespace lambdascope
