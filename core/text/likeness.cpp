#include "core/text/words.h"

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace lambdascope {
namespace {

/// The fewest insertions, deletions, changes and swaps of neighbours from one text to the other.
std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    std::vector<std::size_t> above = row;
    std::vector<std::size_t> twoAbove = row;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        twoAbove.swap(above);
        above.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], twoAbove[j - 2] + 1);
            }
        }
    }
    return row.back();
}

} // namespace

std::string foldedForm(std::string_view text) {
    if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; })) {
        return lowerCase(text);
    }
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* const normalizer = icu::Normalizer2::getNFKCCasefoldInstance(status);
    std::string folded;
    icu::StringByteSink<std::string> sink(&folded);
    if (normalizer != nullptr) {
        normalizer->normalizeUTF8(0, text, sink, nullptr, status);
    }
    if (U_FAILURE(status) != 0) {
        throw std::runtime_error("ICU could not normalise a text");
    }
    return folded;
}

std::vector<std::string> nearestNames(std::string_view name,
                                      const std::vector<std::string>& known) {
    constexpr std::size_t longestCompared = 100;
    const std::string wanted = foldedForm(name.substr(0, longestCompared));
    // A slip in every third letter at most; then come the names that hold it as a part.
    const std::size_t mostSlips = wanted.size() / 3;
    std::size_t best = mostSlips + 1;
    std::vector<std::string> nearest;
    for (const std::string& candidate : known) {
        const std::string folded = foldedForm(candidate);
        const bool holdsIt = wanted.size() > 2 ? folded.find(wanted) != std::string::npos
                                               : !wanted.empty() && folded.starts_with(wanted);
        std::size_t rank = mostSlips + (holdsIt ? 1 : 2);
        if (folded.starts_with(wanted + '=')) {
            rank = 0;
        } else if (folded.size() <= wanted.size() + mostSlips) {
            const std::size_t slips = editDistance(wanted, folded);
            rank = slips <= mostSlips ? slips : rank;
        }
        if (rank < best) {
            best = rank;
            nearest.clear();
        }
        if (rank == best) {
            nearest.push_back(candidate);
        }
    }
    return nearest;
}

} // namespace lambdascope
