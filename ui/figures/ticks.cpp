#include "ui/figures/ticks.h"

#include "core/base/numbers.h"
#include "core/solver/model/lattice.h"
#include "ui/paint/markup.h"

#include <qcustomplot.h>

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

/// The most digits in the label of a column's value.
constexpr int tickDigits = 6;

/// Steps of 1, 2 or 5 times a power of ten.
class RoundTicker : public QCPAxisTicker {
protected:
    double getTickStep(const QCPRange& range) override {
        double magnitude = 1;
        const double mantissa = getMantissa(range.size() / mTickCount, &magnitude);
        return pickClosest(mantissa, {1, 2, 5, 10}) * magnitude;
    }

    int getSubTickCount(double /*step*/) override { return 0; }
};

class DecadeTicker : public RoundTicker {
protected:
    QVector<double> createTickVector(double step, const QCPRange& range) override {
        const double low = std::log10(range.lower);
        const double high = std::log10(range.upper);
        if (high - low < 0.8) {
            return RoundTicker::createTickVector(step, range);
        }
        const int stride =
            std::max(1, static_cast<int>(std::ceil((high - low) / (mTickCount + 1))));
        QVector<double> ticks;
        for (int power = stride * static_cast<int>(std::floor(low / stride)); power <= high;
             power += stride) {
            ticks.append(std::pow(10.0, power));
            if (high - low < 2) {
                ticks.append({2 * ticks.last(), 5 * ticks.last()});
            }
        }
        return ticks;
    }
};

/// Ticks spread evenly over the places, each moved to a short value of the column nearby.
class RankTicker : public RoundTicker {
public:
    explicit RankTicker(std::shared_ptr<const LatticeAxis> ranks) : ranks_(std::move(ranks)) {}

protected:
    QVector<double> createTickVector(double /*step*/, const QCPRange& range) override {
        const double low = std::max(range.lower, ranks_->places.front());
        const double high = std::min(range.upper, ranks_->places.back());
        const int gaps = std::max(mTickCount, 3);
        const double spacing = (high - low) / gaps;
        QVector<double> ticks;
        for (int i = 0; i <= gaps && low <= high; ++i) {
            const double tick = shortValueNear(low + i * spacing, 0.25 * spacing);
            if (ticks.isEmpty() || tick - ticks.last() > 0.45 * spacing) {
                ticks.append(tick);
            }
        }
        return ticks;
    }

private:
    /// The place of the value in the data that is nearest to `place`, rounded as far as `reach`
    /// allows.
    double shortValueNear(double place, double reach) const {
        const std::vector<double>& places = ranks_->places;
        auto nearest = std::lower_bound(places.begin(), places.end() - 1, place);
        if (nearest != places.begin() && place - nearest[-1] < *nearest - place) {
            --nearest;
        }
        const double value = ranks_->values[nearest - places.begin()];
        for (int digits = 1; digits < tickDigits; ++digits) {
            const double rounded = roundedToDigits(value, digits);
            const bool isInside =
                rounded >= ranks_->values.front() && rounded <= ranks_->values.back();
            if (isInside && std::abs(ranks_->placeOf(rounded) - *nearest) <= reach) {
                return ranks_->placeOf(rounded);
            }
        }
        return *nearest;
    }

    std::shared_ptr<const LatticeAxis> ranks_;
};

/// Such as 0.25, 1987, 240k or 1.5M.
QString compactNumber(double value) {
    const double size = std::abs(value);
    if (size >= 1e6 && size < 1e9) {
        return numberMarkup(value / 1e6, tickDigits) + 'M';
    }
    if (size >= 1e4 && size < 1e6) {
        return numberMarkup(value / 1e3, tickDigits) + 'k';
    }
    return numberMarkup(value, tickDigits);
}

bool isPowerOfTen(double value) {
    return value > 0 && std::abs(std::log10(value) - std::round(std::log10(value))) < 1e-12;
}

} // namespace

QSharedPointer<QCPAxisTicker> makeTicker(const ChartAxis& axis) {
    if (axis.ranks) {
        return QSharedPointer<RankTicker>::create(axis.ranks);
    }
    if (axis.scale == Scale::Logarithmic) {
        return QSharedPointer<DecadeTicker>::create();
    }
    return QSharedPointer<RoundTicker>::create();
}

QStringList tickLabels(const QList<double>& ticks, const ChartAxis& axis) {
    if (ticks.isEmpty()) {
        return {};
    }
    const bool powers =
        axis.scale == Scale::Logarithmic && std::ranges::all_of(ticks, isPowerOfTen);
    const double step = ticks.size() > 1 ? ticks[1] - ticks[0] : 1;
    const double largest = std::max(std::abs(ticks.first()), std::abs(ticks.last()));
    const bool aligned = axis.scale == Scale::Linear && largest >= 1e-3 && largest < 1e5;
    const int decimals = std::clamp(static_cast<int>(std::ceil(-std::log10(step) - 1e-6)), 0, 15);

    QStringList labels;
    for (const double tick : ticks) {
        const double value = std::abs(tick) < 1e-9 * step ? 0 : tick;
        if (axis.ranks) {
            labels.append(compactNumber(axis.valueAt(tick)));
        } else if (powers) {
            labels.append("10^{" + numberMarkup(std::round(std::log10(tick))) + '}');
        } else if (aligned) {
            labels.append(QString::number(value, 'f', decimals).replace('-', u'−'));
        } else {
            labels.append(numberMarkup(value, 12));
        }
    }
    return labels;
}

} // namespace lambdascope
