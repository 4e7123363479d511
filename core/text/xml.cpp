#include "core/text/xml.h"

#include "core/base/error.h"
#include "core/text/unpack.h"
#include "core/text/words.h"

#include <expat.h>
#include <fmt/format.h>

namespace lambdascope {
namespace {

constexpr int maxXmlDepth = 100;
/// Between two tags. Expat reads an unfinished tag again with each block, so this also bounds time.
constexpr std::size_t maxXmlPieceBytes = std::size_t{16} << 20U;

std::string_view withoutNamespace(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

class XmlReader {
public:
    explicit XmlReader(const XmlVisitor& visitor) : visitor_(visitor) {
        if (!parser_) {
            throw std::bad_alloc();
        }
        XML_SetUserData(parser_.get(), this);
        XML_SetElementHandler(parser_.get(), onStart, onEnd);
        XML_SetCharacterDataHandler(parser_.get(), onText);
        XML_SetStartDoctypeDeclHandler(parser_.get(), onDoctype);
    }

    /// An empty block is the end. Throws StreamFault, or what the visitor threw.
    void feed(std::string_view block) {
        sinceTag_ += block.size();
        if (sinceTag_ > maxXmlPieceBytes) {
            throw StreamFault(
                fmt::format("an element is past the limit of {} MiB", maxXmlPieceBytes >> 20U));
        }
        const XML_Status status = XML_Parse(parser_.get(), block.data(),
                                            static_cast<int>(block.size()), block.empty() ? 1 : 0);
        if (fault_) {
            std::rethrow_exception(fault_);
        }
        if (status != XML_STATUS_OK) {
            throw StreamFault(fmt::format("the XML is damaged: {}",
                                          XML_ErrorString(XML_GetErrorCode(parser_.get()))));
        }
    }

private:
    /// An exception may not unwind through the C library, so it is kept for feed.
    template <typename Work>
    static void guarded(void* reader, const Work& work) {
        auto& self = *static_cast<XmlReader*>(reader);
        try {
            if (!self.fault_) {
                work(self);
            }
        } catch (...) {
            self.fault_ = std::current_exception();
            XML_StopParser(self.parser_.get(), XML_FALSE);
        }
    }

    static void onStart(void* reader, const char* name, const char** attributes) {
        guarded(reader, [&](XmlReader& self) {
            if (++self.depth_ > maxXmlDepth) {
                throw StreamFault(fmt::format("the XML is nested more than {} deep", maxXmlDepth));
            }
            self.text_.clear();
            self.sinceTag_ = 0;
            self.visitor_.start({withoutNamespace(name), attributes});
        });
    }

    static void onEnd(void* reader, const char* name) {
        guarded(reader, [&](XmlReader& self) {
            --self.depth_;
            self.visitor_.end(withoutNamespace(name), self.text_);
            self.text_.clear();
        });
    }

    static void onText(void* reader, const char* text, int size) {
        guarded(reader, [&](XmlReader& self) { self.text_.append(text, size); });
    }

    /// No office program writes one, and its entities could expand without end.
    static void onDoctype(void* reader, const char* /*name*/, const char* /*systemId*/,
                          const char* /*publicId*/, int /*hasSubset*/) {
        guarded(reader, [](XmlReader&) {
            throw StreamFault("the XML has a document type, which is not allowed");
        });
    }

    const XmlVisitor& visitor_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                    XML_ParserFree};
    std::exception_ptr fault_;
    std::string text_;
    std::size_t sinceTag_ = 0;
    int depth_ = 0;
};

} // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (withoutNamespace(pair[0]) == attribute) {
            return pair[1];
        }
    }
    return {};
}

void readXmlEntry(const Source& archive, const std::string& entry, const XmlVisitor& visitor,
                  const Progress& progress) {
    const std::unique_ptr<ByteStream> bytes = unpackEntry(archive, entry);
    XmlReader reader(visitor);
    std::vector<char> block(std::size_t{1} << 16U);
    std::uint64_t unpacked = 0;
    try {
        for (std::size_t size = 1; size > 0 && !visitor.hasEnough();) {
            progress.report("Reading", static_cast<double>(bytes->consumed()) /
                                           static_cast<double>(archive.size()));
            size = bytes->read(block);
            requireModestExpansion(*bytes, unpacked += size);
            reader.feed({block.data(), size});
        }
    } catch (const StreamFault& fault) {
        throw InputError(archive.name(), fmt::format("in {}, {}", printable(entry), fault.what()));
    }
}

} // namespace lambdascope
