#pragma once

#include "core/base/error.h"
#include "core/text/encoding.h"
#include "core/text/unpack.h"

namespace lambdascope {

struct TextOptions {
    std::optional<std::string> member = {};   ///< The file inside a zip archive.
    std::optional<std::string> encoding = {}; ///< Found from the content where it is not given.
};

/// The one road by which text comes in: it unpacks, decodes to UTF-8, accepts any line ending and
/// refuses binary content, holding only a block at a time. Every fault is an InputError.
class LineReader {
public:
    LineReader(const Source& source, const TextOptions& options, Progress progress = {});

    /// The next line without its ending. It is valid until the next call.
    std::optional<std::string_view> next();

    /// The number of the last line returned, from 1.
    std::size_t line() const { return line_; }
    const std::string& file() const { return file_; }

    /// The share of the text that has been returned; an estimate for an archive.
    double fraction() const;

    /// The first line that was not UTF-8 and was taken for Windows-1252.
    std::optional<std::size_t> firstLegacyLine() const { return firstLegacyLine_; }

    /// An error at the last line returned.
    InputError error(const std::string& cause) const { return {file_, line_, cause}; }

private:
    void readBlock();
    void chooseEncoding(std::string_view start);
    void unifyLineEndings(std::size_t from);
    std::string_view checked(std::string_view line);

    std::string file_;
    std::uint64_t storedSize_;
    std::optional<std::string> encoding_;
    Progress progress_;
    std::unique_ptr<ByteStream> bytes_;
    std::optional<Transcoder> transcoder_;
    std::optional<Transcoder> legacyTranscoder_;

    std::string block_;
    std::string text_;      ///< Decoded text, of which the part from `start_` is still to come.
    std::string converted_; ///< The last line, where it had to be converted on its own.
    std::size_t start_ = 0;
    std::size_t line_ = 0;
    std::uint64_t unpacked_ = 0;
    std::uint64_t returned_ = 0;
    std::optional<std::size_t> firstLegacyLine_;
    bool afterCarriageReturn_ = false;
    bool isPlainAscii_ = true;
    bool ended_ = false;
};

/// All the text of a source as UTF-8, each line ended by '\n'.
/// Throws InputError, also where it is longer than `maxBytes`.
std::string readText(const Source& source, std::size_t maxBytes, const Progress& progress = {});

} // namespace lambdascope
