#include "core/plane/field/field.h"

#include "core/base/parallel.h"
#include "core/base/vectorised.h"

#include <bit>
#include <cstdint>

namespace lambdascope {
namespace {

/// The height of F is t/(t + bend·(1 − t)), where t = log₂(1 + (F − floor)/rise)/octaves.
struct Squeeze {
    double floor = 0;
    double rise = 1;
    double octaves = 1;
    double bend = 1;

    double valueAt(double height) const {
        const double t = bend * height / (1 - height + bend * height);
        return floor + rise * (std::exp2(t * octaves) - 1);
    }
    double heightOf(double value) const {
        const double t = std::log2(1 + (value - floor) / rise) / octaves;
        return t / (t + bend * (1 - t));
    }
};

/// log₂ of a finite value ≥ 1, to 2e-6, in a form that vectorises: the exponent, plus the series of
/// 2·artanh((m − 1)/(m + 1))/ln 2 for the mantissa m.
inline float quickLog2(float value) {
    const auto bits = std::bit_cast<std::int32_t>(value);
    const auto mantissa = std::bit_cast<float>((bits & 0x007fffff) | 0x3f800000);
    const float z = (mantissa - 1) / (mantissa + 1);
    const float z2 = z * z;
    const float series = 1 + z2 * (1.F / 3 + z2 * (1.F / 5 + z2 * (1.F / 7 + z2 / 9)));
    return static_cast<float>((bits >> 23) - 127) + 2.88539008F * z * series;
}

LAMBDASCOPE_VECTORISED void squeezeField(const double* f, const double* h, PenalisedSum sum,
                                         Squeeze squeeze, std::span<float> heights) {
    const double perRise = 1 / squeeze.rise;
    const auto perOctave = static_cast<float>(1 / squeeze.octaves);
    const auto bend = static_cast<float>(squeeze.bend);
    float* const out = heights.data();
    const std::size_t count = heights.size();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
        const double value = sum(f[i], h[i]);
        const auto above = static_cast<float>((value - squeeze.floor) * perRise);
        const float limited = above > 0 ? (above < 1e30F ? above : 1e30F) : 0;
        const float level = quickLog2(1 + limited) * perOctave;
        const float t = level < 1 ? level : 1;
        // value·0 is NaN where the value is not finite, and zero elsewhere.
        out[i] = t / (t + bend * (1 - t)) + static_cast<float>(value * 0);
    }
}

Squeeze chooseSqueeze(const std::vector<double>& f, const std::vector<double>& h,
                      PenalisedSum sum) {
    // A prime stride spreads a few thousand samples over all the rows and columns.
    const std::size_t stride = f.size() > 40'000 ? 31 : 7;
    std::vector<double> values;
    for (std::size_t i = 0; i < f.size(); i += stride) {
        if (const double value = sum(f[i], h[i]); std::isfinite(value)) {
            values.push_back(value);
        }
    }
    if (values.empty()) {
        return {};
    }
    double least = std::ranges::min(values);
    std::erase(values, least);
    if (values.empty()) {
        return {least};
    }
    const auto valueAt = [&](double share) {
        const auto rank = values.begin() + static_cast<std::ptrdiff_t>(
                                               share * static_cast<double>(values.size() - 1));
        std::ranges::nth_element(values, rank);
        return *rank;
    };
    const auto riseAt = [&](double share) { return valueAt(share) - least; };
    // A pole's depths must not take the whole scale: the floor is never far below the usual values.
    const double low = valueAt(0.05);
    if (const double spread = valueAt(0.6) - low; spread > 0 && low - least > 4 * spread) {
        least = low - spread / 4;
    }
    // The top leaves out the few nodes beside a pole.
    const double rise = std::max(riseAt(0.02), riseAt(0.05) / 8);
    const double top = std::min(riseAt(0.995), 1e30 * rise);
    const double octaves = std::log2(1 + top / rise);
    // Nor may an exponential's heights: the lowest third of the view keeps a third of the scale.
    const double third = std::log2(1 + riseAt(1.0 / 3) / rise) / octaves;
    return {least, rise, octaves, third < 1.0 / 4 ? 3 * third / (1 - third) : 1};
}

/// A multiple, between these two, of the largest step among 1, 2 and 5 times a power of ten.
double roundestBetween(double low, double high) {
    const double size = std::max({std::abs(low), std::abs(high), 1e-300});
    const int first = static_cast<int>(std::ceil(std::log10(std::min(size, 1e300))));
    for (int power = first; power > first - 13; --power) {
        for (const double digit : {1.0, 0.5, 0.2}) {
            const double step = digit * std::pow(10.0, power);
            const double value = step * std::round((low + high) / 2 / step);
            if (value >= low && value <= high) {
                return value + 0.0; // Never −0.
            }
        }
    }
    return (low + high) / 2;
}

/// Moves each contour a little, to a round value, and stretches the heights between them to suit.
void roundContours(Relief& relief, const Squeeze& squeeze) {
    constexpr int count = Relief::contourCount;
    std::vector<double> from{0};
    std::vector<double> to{0};
    for (int k = 0; k < count; ++k) {
        const double value = roundestBetween(squeeze.valueAt((k + 0.15) / count),
                                             squeeze.valueAt((k + 0.85) / count));
        relief.contourValues[k] = value;
        from.push_back(std::clamp(squeeze.heightOf(value), (k + 0.15) / count, (k + 0.85) / count));
        to.push_back((k + 0.5) / count);
    }
    from.push_back(1);
    to.push_back(1);
    for (float& height : relief.heights) {
        const auto next = std::upper_bound(from.begin() + 1, from.end() - 1, height) - from.begin();
        const double share = (height - from[next - 1]) / (from[next] - from[next - 1]);
        height = static_cast<float>(to[next - 1] + share * (to[next] - to[next - 1]));
    }
}

} // namespace

FieldSamples sampleField(const CompiledScene& scene, const Grid& grid, const Progress& progress) {
    FieldSamples samples{grid, &scene.penalty(), std::vector<double>(grid.size()),
                         std::vector<double>(grid.size())};
    forEachPart(grid.rows, [&](int row) {
        progress.check();
        const auto start = static_cast<std::size_t>(row) * grid.columns;
        scene.fRow(grid.row(row), std::span(samples.f).subspan(start, grid.columns));
        scene.hRow(grid.row(row), std::span(samples.h).subspan(start, grid.columns));
    });
    return samples;
}

std::vector<ContourSpot> Relief::contourSpots() const {
    constexpr int lineCount = 8;
    // Contour k lies at level k.
    const auto level = [this](int column, int row) {
        return contourCount * heights[static_cast<std::size_t>(row) * grid.columns + column] - 0.5;
    };
    std::vector<ContourSpot> spots;
    const auto visit = [&](int column, int row, bool isAlongRow) {
        const double here = level(column, row);
        const Point rise{level(column + 1, row) - here, level(column, row + 1) - here};
        const double next = here + (isAlongRow ? rise.x : rise.y);
        const double crossed = std::floor(std::max(here, next));
        if (!isFinite(rise) || crossed <= std::min(here, next) || crossed >= contourCount) {
            return;
        }
        const double share = (crossed - here) / (next - here);
        const Point at = grid.box.at((column + (isAlongRow ? share : 0)) / (grid.columns - 1),
                                     (row + (isAlongRow ? 0 : share)) / (grid.rows - 1));
        spots.push_back({static_cast<int>(crossed), at, 1 / norm(rise)});
    };
    for (int line = 1; line < lineCount; ++line) {
        for (int column = 0; column + 1 < grid.columns; ++column) {
            visit(column, (grid.rows - 1) * line / lineCount, true);
        }
        for (int row = 0; row + 1 < grid.rows; ++row) {
            visit((grid.columns - 1) * line / lineCount, row, false);
        }
    }
    std::ranges::stable_sort(spots, std::greater(), &ContourSpot::spacing);
    return spots;
}

Relief reliefOf(const FieldSamples& samples, FieldKind kind, double lambda, bool hasRoundContours) {
    // h is defined everywhere, so on its own it must not inherit the holes in f.
    const std::vector<double>& first = kind == FieldKind::Penalty ? samples.h : samples.f;
    const PenalisedSum sum =
        kind == FieldKind::Penalised ? samples.penalty->at(lambda) : PenalisedSum{};
    Relief relief{samples.grid, std::vector<float>(first.size())};
    const Squeeze squeeze = chooseSqueeze(first, samples.h, sum);
    squeezeField(first.data(), samples.h.data(), sum, squeeze, relief.heights);
    for (int k = 0; k < Relief::contourCount; ++k) {
        relief.contourValues[k] = squeeze.valueAt((k + 0.5) / Relief::contourCount);
    }
    if (hasRoundContours) {
        roundContours(relief, squeeze);
    }
    return relief;
}

std::vector<Polyline> Relief::contours() const {
    std::vector<Polyline> lines;
    for (int k = 0; k < contourCount; ++k) {
        for (Polyline& line : traceContours(grid, std::span(heights), (k + 0.5) / contourCount)) {
            lines.push_back(std::move(line));
        }
    }
    return lines;
}

std::optional<RoomySpot> roomiestFeasibleSpot(const FieldSamples& samples) {
    // The side, in nodes, of the largest feasible square that ends at each node.
    const Grid& grid = samples.grid;
    std::vector<int> sides(grid.size());
    int best = 0;
    for (int row = 1; row < grid.rows; ++row) {
        for (int i = row * grid.columns + 1; i < (row + 1) * grid.columns; ++i) {
            if (samples.penalty->isFeasible(samples.h[i])) {
                sides[i] = 1 + std::min({sides[i - 1], sides[i - grid.columns],
                                         sides[i - grid.columns - 1]});
                best = sides[i] > sides[best] ? i : best;
            }
        }
    }
    if (sides[best] == 0) {
        return std::nullopt;
    }
    const Point half = grid.spacing() * ((sides[best] - 1) / 2.0);
    return RoomySpot{grid.node(best) - half, std::min(half.x, half.y)};
}

} // namespace lambdascope
