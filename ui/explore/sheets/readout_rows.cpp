#include "ui/explore/sheets/readout_rows.h"

#include "ui/canvas/plane_picture.h"
#include "ui/paint/markup.h"

namespace lambdascope {
namespace {

/// Each coordinate to a millionth of the frame, so that rounding error shows as the zero it is.
QString pointMarkup(Point point, const Box& frame) {
    const auto coordinate = [](double value, double side) {
        const int decimals = std::clamp(5 - static_cast<int>(std::floor(std::log10(side))), 0, 12);
        const bool roundsToZero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
        return QString::number(roundsToZero ? 0.0 : value, 'f', decimals).replace('-', u'−');
    };
    const bool isStrip = frame.diagonal() > greatestEqualAspect * frame.shortSide();
    return QString("(%1, %2)")
        .arg(coordinate(point.x, isStrip ? frame.width() : frame.diagonal()),
             coordinate(point.y, isStrip ? frame.height() : frame.diagonal()));
}

} // namespace

std::vector<QStringList> readoutRows(const SceneAnswer& answer) {
    if (!answer.analysis) {
        return {};
    }
    const Analysis& analysis = *answer.analysis;
    std::vector<QStringList> rows;
    const auto add = [&](const QString& name, Point point, std::optional<double> f) {
        rows.push_back({name, pointMarkup(point, analysis.scene->frame()),
                        f ? "f = " + numberMarkup(analysis.scene->asTyped(*f), 5) : ""});
    };
    const QString own = minimiserName(analysis, answer.rounds.get());
    if (answer.snapshot) {
        const PathPoint& minimiser = answer.snapshot->minimiser;
        const Measures& measures = minimiser.measures;
        add(own, minimiser.x, measures.f);
        rows.back().append("h = " + numberMarkup(measures.h, 3));
        if (minimiser.projection) {
            const bool known = analysis.optimum && measures.gapProjected;
            add("Π(" + own + ')', *minimiser.projection,
                known ? std::optional(analysis.optimum->f + *measures.gapProjected) : std::nullopt);
        }
    } else if (analysis.escapesAt(answer.lambda)) {
        rows.push_back({own, analysis.escape->isCertain ? "does not exist" : "none was found"});
    }
    if (analysis.optimum) {
        add("x^{*}", analysis.optimum->x, analysis.optimum->f);
    }
    return rows;
}

QString readoutStanding(const SceneAnswer& answer) {
    QStringList standings;
    if (answer.analysis && answer.snapshot) {
        standings.append(minimiserName(*answer.analysis, answer.rounds.get()) + ": " +
                         answer.analysis->standingOf(answer.snapshot->minimiser));
    }
    if (answer.analysis && answer.analysis->optimum) {
        standings.append(QString("x^{*}: ") + answer.analysis->optimumStanding());
    }
    return standings.join("    ");
}

} // namespace lambdascope
