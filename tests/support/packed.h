#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <string>
#include <string_view>
#include <vector>

namespace lambdascope::test {

using Members = std::vector<std::pair<const char*, std::string_view>>;

/// Members packed by libarchive with a format such as "zip" or "raw", and a filter such as "xz".
inline std::string packedBytes(const char* format, const char* filter, const Members& members) {
    std::string bytes(std::size_t{1} << 18U, '\0');
    std::size_t size = 0;
    archive* const writer = archive_write_new();
    archive_write_set_format_by_name(writer, format);
    if (filter != nullptr) {
        archive_write_add_filter_by_name(writer, filter);
    }
    archive_write_open_memory(writer, bytes.data(), bytes.size(), &size);
    for (const auto& [name, content] : members) {
        archive_entry* const entry = archive_entry_new();
        archive_entry_set_pathname(entry, name);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, std::ssize(content));
        archive_write_header(writer, entry);
        archive_write_data(writer, content.data(), content.size());
        archive_entry_free(entry);
    }
    archive_write_free(writer);
    return bytes.substr(0, size);
}

/// The XML files of a workbook with one or two sheets.
struct WorkbookParts {
    std::string sheet;
    std::string strings = "<sst/>";
    std::string styles = "<styleSheet/>";
    std::string secondSheet = "<worksheet/>";
    std::string workbook =
        R"(<workbook><sheets><sheet name="First" r:id="a"/><sheet name="Second" r:id="b"/></sheets></workbook>)";

    std::string packed() const {
        const std::string_view relations = R"(<Relationships>
            <Relationship Id="a" Type="x/worksheet" Target="worksheets/1.xml"/>
            <Relationship Id="b" Type="x/worksheet" Target="/xl/worksheets/2.xml"/>
            <Relationship Id="c" Type="x/sharedStrings" Target="strings.xml"/>
            <Relationship Id="d" Type="x/styles" Target="styles.xml"/></Relationships>)";
        return packedBytes("zip", nullptr,
                           {{"xl/workbook.xml", workbook},
                            {"xl/_rels/workbook.xml.rels", relations},
                            {"xl/worksheets/1.xml", sheet},
                            {"xl/worksheets/2.xml", secondSheet},
                            {"xl/strings.xml", strings},
                            {"xl/styles.xml", styles}});
    }
};

} // namespace lambdascope::test
