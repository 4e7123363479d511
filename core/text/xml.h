#pragma once

#include "core/text/source.h"

#include <functional>
#include <string_view>

namespace lambdascope {

/// The start of an element. Names have no namespace prefix.
struct XmlTag {
    std::string_view name;
    const char** attributes = nullptr; ///< Names and values in turn, then null.

    /// Empty if there is no such attribute.
    std::string_view operator[](std::string_view attribute) const;
};

struct XmlVisitor {
    std::function<void(const XmlTag&)> start;
    /// `text` is what stands between the previous tag and this one.
    std::function<void(std::string_view name, std::string_view text)> end = [](auto, auto) {};
    /// Asked after each block of the file.
    std::function<bool()> hasEnough = [] { return false; };
};

/// Streams an XML file in a zip archive, within the limits on other text. Throws InputError.
void readXmlEntry(const Source& archive, const std::string& entry, const XmlVisitor& visitor,
                  const Progress& progress);

} // namespace lambdascope
