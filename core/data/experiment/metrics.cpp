#include "core/data/experiment/metrics.h"

#include "core/base/csv.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

namespace lambdascope {
namespace {

/// Points of the ROC curve that are nearer together than this add nothing to a plot.
constexpr double rocResolution = 0.005;

/// Lowers the threshold past one distinct score at a time, and sums the trapezoids under the curve.
void traceRoc(const Vector& scores, const Vector& labels, Metrics& metrics) {
    const auto positives = static_cast<double>((labels.array() > 0).count());
    const double negatives = static_cast<double>(labels.size()) - positives;
    if (positives == 0 || negatives == 0 || !scores.allFinite()) {
        return;
    }
    std::vector<std::pair<double, bool>> ranked(scores.size());
    for (Index i = 0; i < scores.size(); ++i) {
        ranked[i] = {scores[i], labels[i] > 0};
    }
    std::ranges::sort(ranked, std::greater());

    double area = 0;
    Point passed{0, 0}; // The negative and the positive rows above the threshold.
    metrics.roc = {passed};
    for (auto row = ranked.begin(); row != ranked.end();) {
        const Point before = passed;
        for (const double tie = row->first; row != ranked.end() && row->first == tie; ++row) {
            (row->second ? passed.y : passed.x) += 1;
        }
        area += (passed.x - before.x) * (before.y + passed.y) / 2;
        const Point rates{passed.x / negatives, passed.y / positives};
        if (row == ranked.end() || distance(rates, metrics.roc.back()) >= rocResolution) {
            metrics.roc.push_back(rates);
        }
    }
    metrics.auc = area / (positives * negatives);
}

} // namespace

Vector rowScores(const Dataset& rows, const Vector& x) {
    assert(x.size() == rows.features.cols());
    Vector scores(rows.features.rows());
    for (Index i = 0; i < scores.size(); ++i) {
        scores[i] = dot(rows.features.row(i), x);
    }
    return scores;
}

double probabilityOf(double score) {
    // An overflow gives the right limit, zero.
    return 1 / (1 + std::exp(-score));
}

Metrics measureScores(const Vector& scores, const Vector& labels) {
    assert(scores.size() == labels.size() && scores.size() > 0);
    Metrics metrics;
    for (Index i = 0; i < scores.size(); ++i) {
        const double margin = labels[i] * scores[i];
        metrics.loss += logisticLoss().value(labels[i], scores[i]);
        metrics.accuracy += margin == 0 ? 0.5 : static_cast<double>(margin > 0);
    }
    metrics.loss /= static_cast<double>(scores.size());
    metrics.accuracy /= static_cast<double>(scores.size());
    traceRoc(scores, labels, metrics);
    return metrics;
}

std::array<double, 2> meanScoresByGroup(const Dataset& rows, const Vector& scores,
                                        const std::string& column) {
    const auto grouping = std::ranges::find(rows.groupings, column, &Grouping::column);
    std::array<double, 2> sums{};
    std::array<double, 2> counts{};
    for (Index i = 0; grouping != rows.groupings.end() && i < scores.size(); ++i) {
        if (const auto group = static_cast<std::uint8_t>(grouping->ofRow[i]); group <= 1) {
            sums[group] += scores[i];
            counts[group] += 1;
        }
    }
    return {sums[0] / counts[0], sums[1] / counts[1]};
}

double majorityRate(const Dataset& rows, const Dataset& training) {
    const double majority = training.labels.sum() > 0 ? 1 : -1;
    return static_cast<double>((rows.labels.array() == majority).count()) /
           static_cast<double>(rows.labels.size());
}

std::string predictionsCsv(const Dataset& rows, const Vector& x) {
    const Vector scores = rowScores(rows, x);
    std::string text = "row,label,score,probability\n";
    for (Index i = 0; i < scores.size(); ++i) {
        text += fmt::format("{},{},{},{}\n", rows.rowNumber(i), rows.labels[i] > 0 ? 1 : 0,
                            csvNumber(scores[i]), csvNumber(probabilityOf(scores[i])));
    }
    return text;
}

} // namespace lambdascope
