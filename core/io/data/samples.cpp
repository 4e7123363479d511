#include "core/io/data/samples.h"

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/io/text/words.h"

#include <fmt/core.h>

#include <cmath>
#include <map>

namespace lambdascope {
namespace {

using SampleRow = std::map<std::ptrdiff_t, double>;

/// Rows from `drawRow`, labelled by a logistic model whose weights are normal with this deviation.
/// The text has three decimals, so the last bits of a platform's log and cos do not reach it.
template <typename DrawRow>
std::string drawSample(int rows, int features, double weightDeviation, DrawRow drawRow) {
    Random random(features);
    std::vector<double> weights(features);
    for (double& weight : weights) {
        weight = weightDeviation * random.normal();
    }
    std::string text;
    for (int i = 0; i < rows; ++i) {
        double margin = 0;
        std::string entries;
        for (const auto& [column, value] : drawRow(random)) {
            margin += weights[column] * value;
            entries += fmt::format(" {}:{:.3f}", column + 1, value);
        }
        text += random.uniform() * (1 + std::exp(-margin)) < 1 ? "+1" : "-1";
        text += entries + '\n';
    }
    return text;
}

/// Like a census: twelve questions, each with ten answers of which the first are the commonest.
std::string sparseSampleText() {
    constexpr int questions = 12;
    constexpr int answers = 10;
    return drawSample(2000, questions * answers, 0.6, [](Random& random) {
        SampleRow row;
        for (int question = 0; question < questions; ++question) {
            const double draw = random.uniform();
            row[question * answers + static_cast<int>(answers * draw * draw)] = 1;
        }
        return row;
    });
}

/// Like a spectrum: standard normal features, each correlated 0.6 with the one before.
std::string denseSampleText() {
    constexpr int features = 80;
    return drawSample(1000, features, 0.2, [](Random& random) {
        SampleRow row{{0, random.normal()}};
        for (int column = 1; column < features; ++column) {
            row[column] = 0.6 * row[column - 1] + 0.8 * random.normal();
        }
        return row;
    });
}

/// Like short documents: more words than rows, a few of them common and most of them rare.
std::string wideSampleText() {
    constexpr int words = 2000;
    return drawSample(400, words, 1.5, [](Random& random) {
        SampleRow row;
        for (int word = 0; word < 30; ++word) {
            const double draw = random.uniform();
            row[static_cast<int>(words * draw * draw)] += 0.25;
        }
        return row;
    });
}

} // namespace

const std::vector<Sample>& builtInSamples() {
    static const std::vector<Sample> samples{
        {"sample:sparse", "Synthetic sparse sample (2000 × 120)", sparseSampleText},
        {"sample:dense", "Synthetic dense sample (1000 × 80)", denseSampleText},
        {"sample:wide", "Synthetic wide sample (400 × 2000)", wideSampleText},
    };
    return samples;
}

bool isSampleName(std::string_view source) {
    return source.starts_with("sample:");
}

const Sample& findSample(const std::string& name) {
    std::vector<std::string> names;
    for (const Sample& sample : builtInSamples()) {
        if (sample.name == name) {
            return sample;
        }
        names.push_back(sample.name);
    }
    throw InputError(name, "there is no such sample, only " + listInQuotes(names));
}

} // namespace lambdascope
