#include "core/text/encoding.h"

#include "core/text/unpack.h"
#include "core/text/words.h"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>

namespace lambdascope {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view start;
    std::string_view meaning;
};

constexpr std::array byteOrderMarks{
    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"},
    Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Signature{"\xFF\xFE", "UTF-16LE"},
    Signature{"\xFE\xFF", "UTF-16BE"},
};

constexpr std::array binarySignatures{
    Signature{"\xD0\xCF\x11\xE0",
              "an Excel spreadsheet in the old .xls form, or an encrypted document"},
    Signature{"%PDF-", "a PDF document"},
    Signature{"\x89PNG", "a picture"},
    Signature{"\xFF\xD8\xFF", "a picture"},
    Signature{"\x89HDF", "an HDF5 file"},
    Signature{"\x93NUMPY", "a NumPy array"},
    Signature{"PAR1\x15", "a Parquet file"},
    Signature{"MATLAB 5.0 MAT", "a MATLAB file"},
    Signature{"SQLite format 3", "an SQLite database"},
    Signature{"ARROW1\0"sv, "an Arrow or Feather file"},
    Signature{"FEA1\0"sv, "a Feather file"},
    Signature{"Obj\x01", "an Avro file"},
    Signature{"CDF\x01", "a NetCDF file"},
    Signature{"CDF\x02", "a NetCDF file"},
    Signature{"\x80\x02", "a Python pickle"},
    Signature{"\x80\x03", "a Python pickle"},
    Signature{"\x80\x04", "a Python pickle"},
    Signature{"\x80\x05", "a Python pickle"},
    Signature{"RDX2\n", "an R data file (.RData)"},
    Signature{"RDX3\n", "an R data file (.RData)"},
    Signature{"X\n\0\0\0"sv, "an R data file (.rds)"},
    Signature{"<stata_dta>", "a Stata file"},
    Signature{"r\x02\x01\0"sv, "a Stata file"},
    Signature{"s\x02\x01\0"sv, "a Stata file"},
    Signature{"$FL2", "an SPSS file"},
    Signature{"$FL3", "an SPSS file"},
    Signature{"\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA\x81\x60"sv, "a SAS file"},
    Signature{"HEADER RECORD*******", "a SAS transport file"},
    Signature{"{\\rtf", "a rich-text document"},
};

} // namespace

std::optional<std::string> evidentEncoding(std::string_view start) {
    for (const Signature& mark : byteOrderMarks) {
        if (start.starts_with(mark.start)) {
            return std::string(mark.meaning);
        }
    }
    // Data is mostly ASCII, which in UTF-16 has a zero in every other byte.
    const std::size_t pairs = std::min<std::size_t>(start.size(), 1024) / 2;
    std::size_t little = 0;
    std::size_t big = 0;
    for (std::size_t i = 0; i < pairs; ++i) {
        little += start[2 * i] != 0 && start[2 * i + 1] == 0 ? 1 : 0;
        big += start[2 * i] == 0 && start[2 * i + 1] != 0 ? 1 : 0;
    }
    if (pairs >= 2 && 2 * std::max(little, big) > pairs) {
        return little > big ? "UTF-16LE" : "UTF-16BE";
    }
    return std::nullopt;
}

std::optional<std::string> knownBinaryFormat(std::string_view start) {
    for (const Signature& signature : binarySignatures) {
        if (start.starts_with(signature.start)) {
            return fmt::format("this is {}, not plain text; save the data as CSV",
                               signature.meaning);
        }
    }
    constexpr std::size_t tarMagicAt = 257;
    const bool isTar = start.size() > tarMagicAt && start[tarMagicAt - 1] == 0 &&
                       start.substr(tarMagicAt).starts_with("ustar");
    if (isTar || start.starts_with("PK\3\4") || start.starts_with("\x1F\x8B") ||
        start.starts_with("7z\xBC\xAF") || start.starts_with("\x28\xB5\x2F\xFD")) {
        return "this is a tar, 7z, zstd or nested archive; unpack it first";
    }
    return std::nullopt;
}

bool isValidUtf8(std::string_view text) {
    constexpr std::array<std::uint32_t, 5> leastOfLength{0, 0, 0x80, 0x800, 0x10000};
    for (std::size_t at = 0; at < text.size();) {
        const auto lead = static_cast<unsigned char>(text[at++]);
        const auto length = static_cast<unsigned>(std::countl_one(lead));
        if (length == 0) {
            continue;
        }
        if (length == 1 || length > 4 || at + length - 1 > text.size()) {
            return false;
        }
        std::uint32_t code = lead & (0x7FU >> length);
        for (unsigned k = 1; k < length; ++k) {
            const auto next = static_cast<unsigned char>(text[at++]);
            if ((next & 0xC0U) != 0x80) {
                return false;
            }
            code = code << 6U | (next & 0x3FU);
        }
        const bool isSurrogate = code >= 0xD800 && code <= 0xDFFF;
        if (code < leastOfLength[length] || code > 0x10FFFF || isSurrogate) {
            return false;
        }
    }
    return true;
}

Transcoder::Transcoder(const std::string& encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw StreamFault(fmt::format("there is no encoding named {}; `iconv --list` gives them",
                                      inQuotes(encoding)));
    }
    converter_.reset(converter, iconv_close);
}

bool Transcoder::append(std::string_view bytes, std::string& text) {
    heldBack_ += bytes;
    char* in = heldBack_.data();
    std::size_t inLeft = heldBack_.size();
    int fault = E2BIG;
    while (fault == E2BIG) {
        std::size_t outLeft = 2 * inLeft + 16;
        text.resize(text.size() + outLeft);
        char* out = &text[text.size() - outLeft];
        const std::size_t status = iconv(converter_.get(), &in, &inLeft, &out, &outLeft);
        fault = status == static_cast<std::size_t>(-1) ? errno : 0;
        text.resize(text.size() - outLeft);
    }
    heldBack_.erase(0, heldBack_.size() - inLeft);
    return fault != EILSEQ;
}

} // namespace lambdascope
