#include "core/text/line_reader.h"

#include "core/base/vectorised.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <algorithm>

namespace lambdascope {
namespace {

constexpr std::size_t textBlockSize = std::size_t{1} << 16U;
constexpr std::size_t smallestTextBlock = 1024; ///< Enough to tell a format or an encoding.
constexpr std::size_t maxLineBytes = std::size_t{256} << 20U;

/// Whether there is any byte other than printable ASCII, tab and newline.
LAMBDASCOPE_VECTORISED bool hasUnusualBytes(const char* text, std::size_t size) {
    unsigned char found = 0;
    for (std::size_t at = 0; at < size; ++at) {
        const auto byte = static_cast<signed char>(text[at]);
        found |= byte < ' ' && byte != '\n' && byte != '\t' ? 1U : 0U;
    }
    return found != 0;
}

bool isControlByte(unsigned char byte) {
    return byte < ' ' && byte != '\t' && byte != '\v' && byte != '\f';
}

} // namespace

LineReader::LineReader(const Source& source, const TextOptions& options, Progress progress)
    : file_(source.name()), storedSize_(source.size()), encoding_(options.encoding),
      progress_(std::move(progress)), bytes_(unpack(source, options.member)),
      block_(std::min<std::uint64_t>(textBlockSize, smallestTextBlock + source.size()), '\0') {}

std::optional<std::string_view> LineReader::next() {
    std::size_t end = text_.find('\n', start_);
    while (end == std::string::npos && !ended_) {
        const std::size_t searched = text_.size() - start_;
        try {
            readBlock();
        } catch (const StreamFault& fault) {
            throw InputError(file_, line_ + 1 + std::ranges::count(text_, '\n'), fault.what());
        }
        end = text_.find('\n', searched);
    }
    if (end == std::string::npos) {
        return std::nullopt;
    }
    const std::string_view line(&text_[start_], end - start_);
    start_ = end + 1;
    returned_ += line.size() + 1;
    ++line_;
    return isPlainAscii_ ? line : checked(line);
}

double LineReader::fraction() const {
    const auto share = [](std::uint64_t part, std::uint64_t whole) {
        return whole == 0 ? 1 : static_cast<double>(part) / static_cast<double>(whole);
    };
    return share(bytes_->consumed(), storedSize_) *
           share(returned_, returned_ + text_.size() - start_);
}

void LineReader::readBlock() {
    progress_.report("Reading", fraction());
    text_.erase(0, std::exchange(start_, 0));
    if (text_.size() > maxLineBytes) {
        throw StreamFault(
            fmt::format("the line is longer than the limit of {} MiB", maxLineBytes >> 20U));
    }
    const std::string_view bytes(block_.data(), bytes_->read(block_));
    if (unpacked_ == 0) {
        chooseEncoding(bytes);
    }
    unpacked_ += bytes.size();
    requireModestExpansion(*bytes_, unpacked_);

    ended_ = bytes.empty();
    const std::size_t from = text_.size();
    if (!transcoder_) {
        text_ += bytes;
    } else if (!transcoder_->append(bytes, text_) || (ended_ && transcoder_->isInsideCharacter())) {
        throw StreamFault(fmt::format("this is not {} text", encoding_.value_or("")));
    }
    if (ended_ && !text_.empty()) {
        text_ += '\n';
    }
    isPlainAscii_ = isPlainAscii_ || from == 0;
    if (afterCarriageReturn_ || hasUnusualBytes(&text_[from], text_.size() - from)) {
        unifyLineEndings(from);
        isPlainAscii_ = isPlainAscii_ && !hasUnusualBytes(&text_[from], text_.size() - from);
    }
    if (text_.size() > 2 * textBlockSize && text_.find('\0', from) != std::string::npos) {
        throw StreamFault("this is a binary file, not text; save the data as CSV");
    }
}

void LineReader::chooseEncoding(std::string_view start) {
    if (const std::optional<std::string> cause = knownBinaryFormat(start)) {
        throw StreamFault(*cause);
    }
    if (!encoding_) {
        encoding_ = evidentEncoding(start);
    }
    if (encoding_) {
        transcoder_.emplace(*encoding_);
    }
}

void LineReader::unifyLineEndings(std::size_t from) {
    std::size_t size = from;
    for (const char character : std::string_view(text_).substr(from)) {
        if (character != '\n' || !afterCarriageReturn_) {
            text_[size++] = character == '\r' ? '\n' : character;
        }
        afterCarriageReturn_ = character == '\r';
    }
    text_.resize(size);
}

std::string_view LineReader::checked(std::string_view line) {
    // A mark can be on any line of files that were joined, and DOS ended a file with Ctrl+Z.
    while (consumePrefix(line, "\uFEFF")) {
    }
    if (line == "\x1A") {
        return {};
    }
    if (std::ranges::any_of(line, isControlByte)) {
        throw error("this is a binary file, not text; save the data as CSV");
    }
    if (isValidUtf8(line)) {
        return line;
    }
    if (!legacyTranscoder_) {
        legacyTranscoder_.emplace("WINDOWS-1252");
        firstLegacyLine_ = line_;
    }
    converted_.clear();
    if (!legacyTranscoder_->append(line, converted_)) {
        throw error("this is not UTF-8, UTF-16 or Windows-1252 text; save it as UTF-8, or name its "
                    "encoding (--encoding)");
    }
    return converted_;
}

std::string readText(const Source& source, std::size_t maxBytes, const Progress& progress) {
    LineReader lines(source, {}, progress);
    std::string text;
    text.reserve(std::min<std::uint64_t>(source.size() + 1, maxBytes));
    while (const std::optional<std::string_view> line = lines.next()) {
        if (text.size() + line->size() > maxBytes) {
            throw lines.error(fmt::format("the text is longer than the limit of {}",
                                          counted(static_cast<std::ptrdiff_t>(maxBytes), "byte")));
        }
        text += *line;
        text += '\n';
    }
    return text;
}

} // namespace lambdascope
