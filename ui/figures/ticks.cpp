#include "ui/figures/ticks.h"

#include "ui/paint/markup.h"

#include <qcustomplot.h>

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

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

bool isPowerOfTen(double value) {
    return value > 0 && std::abs(std::log10(value) - std::round(std::log10(value))) < 1e-12;
}

} // namespace

QSharedPointer<QCPAxisTicker> makeTicker(Scale scale) {
    if (scale == Scale::Logarithmic) {
        return QSharedPointer<DecadeTicker>::create();
    }
    return QSharedPointer<RoundTicker>::create();
}

QStringList tickLabels(const QList<double>& ticks, Scale scale) {
    if (ticks.isEmpty()) {
        return {};
    }
    const bool powers = scale == Scale::Logarithmic && std::ranges::all_of(ticks, isPowerOfTen);
    const double step = ticks.size() > 1 ? ticks[1] - ticks[0] : 1;
    const double largest = std::max(std::abs(ticks.first()), std::abs(ticks.last()));
    const bool aligned = scale == Scale::Linear && largest >= 1e-3 && largest < 1e5;
    const int decimals = std::clamp(static_cast<int>(std::ceil(-std::log10(step) - 1e-6)), 0, 15);

    QStringList labels;
    for (const double tick : ticks) {
        const double value = std::abs(tick) < 1e-9 * step ? 0 : tick;
        if (powers) {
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
