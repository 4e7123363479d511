#include "core/data/loading/samples.h"

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/text/words.h"

#include <fmt/format.h>

#include <cmath>
#include <map>

namespace lambdascope {
namespace {

using SampleRow = std::map<std::ptrdiff_t, double>;

/// 1 with the logistic chance of the score, and otherwise 0.
double drawnLabel(double score, Random& random) {
    return random.uniform() * (1 + std::exp(-score)) < 1 ? 1 : 0;
}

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
        text += drawnLabel(margin, random) > 0 ? "+1" : "-1";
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

/// The chance of default rises with debt and falls with income, most steeply where both are bad.
/// There are few enough rows that a free surface follows their noise.
std::string loansSampleText() {
    Random random(2);
    std::string text = "income,debt,age,late_payments,default\n";
    for (int i = 0; i < 3000; ++i) {
        const double wealth = random.normal();
        const double burden = random.normal();
        const double age = std::floor(random.uniform(21, 70));
        const double late = std::floor(6 * std::pow(random.uniform(), 4));
        const double score = -1.3 - 0.9 * std::tanh(wealth) + 0.7 * std::tanh(burden) +
                             1.2 * std::max(std::tanh(burden - wealth), 0.0) - 0.01 * (age - 45) +
                             0.2 * late;
        text += fmt::format(
            "{:.0f},{:.0f},{},{},{}\n", 100 * std::round(420 * std::exp(0.5 * wealth)),
            100 * std::round(110 * std::exp(0.7 * burden)), age, late, drawnLabel(score, random));
    }
    return text;
}

/// Two groups of equal skill, of which one has had less chance to gather experience and referrals.
std::string hiringSampleText() {
    Random random(3);
    std::string text = "group,test_score,interview,experience,referrals,hired\n";
    for (int i = 0; i < 4000; ++i) {
        const double favoured = random.uniform() < 0.6 ? 1 : 0;
        const double skill = random.normal();
        const double test = 60 + 12 * (skill + 0.5 * random.normal());
        const double interview = 5 + 1.5 * (skill + random.normal());
        const double experience = std::max(4 + 3 * favoured + 2.5 * random.normal(), 0.0);
        const double referrals = std::floor((2 + 2 * favoured) * random.uniform());
        const double score = -2.6 + 1.4 * skill + 0.25 * experience + 0.4 * referrals;
        text += fmt::format("{},{:.0f},{:.1f},{:.1f},{},{}\n", favoured > 0 ? 'A' : 'B', test,
                            interview, experience, referrals, drawnLabel(score, random));
    }
    return text;
}

/// Twelve signs of a machine's wear. Each raises the chance of failure, and neighbours more so
/// together.
std::string wearSampleText() {
    constexpr int signs = 12;
    Random random(4);
    std::string text =
        "heat,noise,vibration,load,age,dust,leak,play,rust,drift,friction,current,failure\n";
    for (int i = 0; i < 20'000; ++i) {
        const double wear = random.normal();
        double score = -3;
        double previous = 0;
        for (int sign = 0; sign < signs; ++sign) {
            const double level = 1 / (1 + std::exp(-0.6 * wear - 1.2 * random.normal()));
            score += 1.2 / (1 + sign) * level + 0.3 * level * previous;
            previous = level;
            text += fmt::format("{:.1f},", 100 * level);
        }
        text += fmt::format("{}\n", drawnLabel(score, random));
    }
    return text;
}

/// A response that rises with the dose in two steps, under much noise.
std::string doseSampleText() {
    Random random(5);
    std::string text = "dose,response\n";
    for (int i = 0; i < 120; ++i) {
        const double dose = random.uniform(0, 100);
        const double mean = 45 + 14 * std::tanh((dose - 25) / 10) + 10 * std::tanh((dose - 72) / 8);
        text += fmt::format("{:.1f},{:.1f}\n", dose, mean + 7 * random.normal());
    }
    return text;
}

} // namespace

const std::vector<Sample>& builtInSamples() {
    static const std::vector<Sample> samples{
        {"sample:sparse", "Synthetic sparse sample (2000 × 120)", sparseSampleText},
        {"sample:dense", "Synthetic dense sample (1000 × 80)", denseSampleText},
        {"sample:wide", "Synthetic wide sample (400 × 2000)", wideSampleText},
        {"sample:loans", "Synthetic loans (3000 × 4)", loansSampleText, true},
        {"sample:hiring", "Synthetic hiring (4000 × 6)", hiringSampleText, true},
        {"sample:wear", "Synthetic machine wear (20,000 × 12)", wearSampleText, true},
        {"sample:dose", "Synthetic dose and response (120 × 1)", doseSampleText, true},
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
