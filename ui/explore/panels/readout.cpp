#include "ui/explore/panels/readout.h"

#include "ui/paint/markup.h"
#include "ui/paint/math_text.h"

#include <QPainter>

namespace lambdascope {
namespace {

constexpr int readoutLeading = 20;

/// Each coordinate to a millionth of the domain, so that rounding error shows as the zero it is.
QString pointMarkup(Point point, const Box& domain) {

    const auto coordinate = [](double value, double side) {
        const int decimals = std::clamp(5 - static_cast<int>(std::floor(std::log10(side))), 0, 12);
        const bool roundsToZero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
        return QString::number(roundsToZero ? 0.0 : value, 'f', decimals).replace('-', u'−');
    };
    const bool isStrip = domain.diagonal() > greatestEqualAspect * domain.shortSide();
    return QString("(%1, %2)")
        .arg(coordinate(point.x, isStrip ? domain.width() : domain.diagonal()),
             coordinate(point.y, isStrip ? domain.height() : domain.diagonal()));
}

} // namespace

Readout::Readout() {
    setObjectName("readout");
    setAccessibleName(tr("The marked points"));
    setFixedHeight(3 * readoutLeading + 14);
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void Readout::setAnswer(const SceneAnswer& answer) {
    rows_.clear();
    if (answer.snapshot) {
        const Analysis& analysis = *answer.analysis;
        const PathPoint& minimiser = answer.snapshot->minimiser;
        const Measures& measures = minimiser.measures;
        const auto add = [&](const QString& name, Point point, std::optional<double> f) {
            rows_.push_back({name, pointMarkup(point, analysis.scene->domain()),
                             f ? "f = " + numberMarkup(analysis.scene->asTyped(*f), 5) : ""});
        };
        add("x_{λ}^{*}", minimiser.x, measures.f);
        rows_.back().append("h = " + numberMarkup(measures.h, 3));
        if (minimiser.projection) {
            const bool known = analysis.optimum && measures.gapProjected;
            add("Π(x_{λ}^{*})", *minimiser.projection,
                known ? std::optional(analysis.optimum->f + *measures.gapProjected) : std::nullopt);
        }
        if (analysis.optimum) {
            add("x^{*}", analysis.optimum->x, analysis.optimum->f);
        }
    }
    setAccessibleDescription(text());
    update();
}

void Readout::setFigureStyle(const FigureStyle& style) {
    style_ = {style.theme};
    update();
}

QString Readout::text() const {
    QStringList lines;
    for (const QStringList& row : rows_) {
        lines.append(plainText(row.join("  ")));
    }
    return lines.join('\n');
}

void Readout::paintEvent(QPaintEvent* /*event*/) {
    constexpr std::array<int, 5> starts{12, 54, 194, 308, 2000};
    const Theme& theme = *style_.theme;
    QPainter painter(this);
    painter.fillRect(rect(), theme.paper);
    painter.fillRect(10, 0, width() - 20, 1, theme.grid);
    double top = 8;
    for (const QStringList& row : rows_) {
        for (qsizetype i = 0; i < row.size(); ++i) {
            const int room = std::min(starts[i + 1], width()) - starts[i] - 2;
            MathText::elided(row[i], style_.font(12.5), room)
                .draw(painter, QPointF(starts[i], top), Qt::AlignLeft,
                      i < 2 ? theme.text : theme.mutedText);
        }
        top += readoutLeading;
    }
}

} // namespace lambdascope
