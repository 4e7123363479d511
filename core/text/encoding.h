#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace lambdascope {

/// The encoding that the first bytes of a file declare by a mark, or betray by their zeros.
std::optional<std::string> evidentEncoding(std::string_view start);

/// What to tell the user if the first bytes are those of a well-known file that is not text.
std::optional<std::string> knownBinaryFormat(std::string_view start);

bool isValidUtf8(std::string_view text);

/// Converts a stream to UTF-8, a piece at a time.
class Transcoder {
public:
    /// Throws StreamFault if iconv does not know the encoding.
    explicit Transcoder(const std::string& encoding);

    /// Appends the text of `bytes`, holding back a character that is cut by their end.
    /// Returns false, having appended what came before, at bytes that are not of the encoding.
    bool append(std::string_view bytes, std::string& text);

    bool isInsideCharacter() const { return !heldBack_.empty(); }

private:
    std::shared_ptr<void> converter_;
    std::string heldBack_;
};

} // namespace lambdascope
