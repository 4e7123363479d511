#pragma once

#include <array>
#include <string>

namespace lambdascope {

/// A name for the penalty's weight.
struct WeightName {
    const char* word; ///< In files and on the command line.
    const char* letter;
    const char* latex;
};

/// The paper's, and then the textbooks', which keep λ for a multiplier.
inline constexpr std::array weightNames{WeightName{"lambda", "λ", "\\lambda"},
                                        WeightName{"mu", "μ", "\\mu"}, WeightName{"c", "c", "c"},
                                        WeightName{"rho", "ρ", "\\rho"}, WeightName{"t", "t", "t"}};

/// How a scene writes F. The paper takes the mean over the sets, and the textbooks the sum.
struct Convention {
    bool sums = false;
    const WeightName* weight = weightNames.data();

    bool operator==(const Convention&) const = default;

    /// The program's own words, with the scene's letter for each λ.
    std::string lettered(std::string text) const {
        const std::string usual = weightNames.front().letter;
        const std::string own = weight->letter;
        for (auto at = text.find(usual); at != std::string::npos;
             at = text.find(usual, at + own.size())) {
            text.replace(at, usual.size(), own);
        }
        return text;
    }
};

/// By its word or its letter. Null if there is none.
inline const WeightName* findWeightName(std::string_view name) {
    for (const WeightName& each : weightNames) {
        if (name == each.word || name == each.letter) {
            return &each;
        }
    }
    return nullptr;
}

} // namespace lambdascope
