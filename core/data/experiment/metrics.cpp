#include "core/data/experiment/metrics.h"

#include "core/base/csv.h"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>

namespace lambdascope {
namespace {

/// Points of the ROC curve that are nearer together than this add nothing to a plot.
constexpr double rocResolution = 0.005;

/// Each score with its row, the highest first.
using Ranking = std::vector<std::pair<double, Index>>;

double weightOfClass(const Dataset& rows, double label) {
    double sum = 0;
    for (Index i = 0; i < rows.labels.size(); ++i) {
        sum += rows.labels[i] == label ? rows.weight(i) : 0;
    }
    return sum;
}

/// Rows with one score stay together. With an exposure, the tenths are of that.
std::vector<Point> calibrationOf(const Dataset& rows, const Ranking& ranked) {
    const auto sizeOf = [&](Index i) {
        return rows.weight(i) * (rows.offsets.size() > 0 ? std::exp(rows.offsets[i]) : 1);
    };
    double total = 0;
    for (Index i = 0; i < rows.labels.size(); ++i) {
        total += sizeOf(i);
    }
    std::vector<Point> points;
    Point sums{0, 0};
    double size = 0;
    for (auto row = ranked.rbegin(); row != ranked.rend(); ++row) {
        const auto [score, i] = *row;
        sums.x += sizeOf(i) * rows.loss->prediction(score);
        sums.y += rows.weight(i) * rows.loss->outcome(rows.labels[i]);
        size += sizeOf(i);
        const double tenth =
            total / static_cast<double>(10 - std::min<std::size_t>(points.size(), 9));
        if (row + 1 == ranked.rend() ||
            (size >= tenth && row[1].first != score && points.size() < 9)) {
            points.push_back({sums.x / size, sums.y / size});
            total -= std::exchange(size, 0);
            sums = {0, 0};
        }
    }
    return points;
}

/// Lowers the threshold past one distinct score at a time, and sums the trapezoids under the curve.
void traceRoc(const Dataset& rows, const Ranking& ranked, Metrics& metrics) {
    const double positives = weightOfClass(rows, 1);
    const double negatives = weightOfClass(rows, -1);
    if (positives == 0 || negatives == 0) {
        return;
    }

    double area = 0;
    Point passed{0, 0}; // The negative and the positive rows above the threshold.
    metrics.roc = {passed};
    for (auto row = ranked.begin(); row != ranked.end();) {
        const Point before = passed;
        for (const double tie = row->first; row != ranked.end() && row->first == tie; ++row) {
            (rows.labels[row->second] > 0 ? passed.y : passed.x) += rows.weight(row->second);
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

Metrics measureScores(const Dataset& rows, const Vector& scores) {
    assert(scores.size() == rows.labels.size() && scores.size() > 0);
    const Loss& loss = *rows.loss;
    const double constant = rows.constantScore();
    double ofModel = 0;
    double ofConstant = 0;
    double right = 0;
    for (Index i = 0; i < scores.size(); ++i) {
        ofModel += rows.weight(i) * loss.value(rows.labels[i], scores[i] + rows.offset(i));
        ofConstant += rows.weight(i) * loss.value(rows.labels[i], constant + rows.offset(i));
        const double margin = rows.labels[i] * scores[i];
        right += rows.weight(i) * (margin == 0 ? 0.5 : static_cast<double>(margin > 0));
    }
    Metrics metrics{ofModel / rows.totalWeight()};
    if (rows.labels.minCoeff() < rows.labels.maxCoeff() ||
        (rows.offsets.size() > 0 && ofConstant > 1e-50)) {
        metrics.r2 = 1 - ofModel / ofConstant;
    }
    if (loss.hasClasses()) {
        metrics.accuracy = right / rows.totalWeight();
    }
    if (scores.allFinite()) {
        Ranking ranked(scores.size());
        for (Index i = 0; i < scores.size(); ++i) {
            ranked[i] = {scores[i], i};
        }
        std::ranges::sort(ranked, std::greater(), &Ranking::value_type::first);
        metrics.calibration = calibrationOf(rows, ranked);
        if (loss.hasClasses()) {
            traceRoc(rows, ranked, metrics);
        }
    }
    return metrics;
}

GroupOutcomes measureGroups(const Dataset& rows, const Vector& scores, const Grouping& groups) {
    GroupOutcomes outcomes;
    std::array<double, 2> weights{};
    for (Index i = 0; i < std::ssize(groups.ofRow); ++i) {
        if (const auto group = static_cast<std::uint8_t>(groups.ofRow[i]); group <= 1) {
            weights[group] += rows.weight(i);
            outcomes.scores[group] += rows.weight(i) * scores[i];
            outcomes.decisions[group] += scores[i] > 0 ? rows.weight(i) : 0;
        }
    }
    for (const int group : {0, 1}) {
        outcomes.scores[group] /= weights[group];
        outcomes.decisions[group] /= rows.loss->hasClasses() ? weights[group] : NAN;
    }
    return outcomes;
}

double majorityRate(const Dataset& rows, const Dataset& training) {
    const double majority = weightOfClass(training, 1) > weightOfClass(training, -1) ? 1 : -1;
    return rows.loss->hasClasses() ? weightOfClass(rows, majority) / rows.totalWeight() : NAN;
}

std::string predictionsCsv(const Dataset& rows, const Vector& x) {
    const Loss& loss = *rows.loss;
    const Vector scores = rowScores(rows, x);
    std::string text =
        fmt::format("row,label,score,{}\n", loss.hasClasses() ? "probability" : "prediction");
    for (Index i = 0; i < scores.size(); ++i) {
        const double score = scores[i] + rows.offset(i);
        text +=
            fmt::format("{},{},{},{}\n", rows.rowNumber(i), csvNumber(loss.outcome(rows.labels[i])),
                        csvNumber(score), csvNumber(loss.prediction(score)));
    }
    return text;
}

} // namespace lambdascope
