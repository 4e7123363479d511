#include "ui/explore/panels/readout.h"

#include "ui/paint/markup.h"
#include "ui/paint/math_text.h"

#include <QPainter>

namespace lambdascope {
namespace {

constexpr int readoutLeading = 20;

/// Both coordinates to the same decimal place, so that rounding error shows as the zero it is.
QString pointMarkup(Point point, const Box& domain) {
    const int decimals =
        std::clamp(6 - static_cast<int>(std::ceil(std::log10(domain.diagonal()))), 0, 12);
    const auto coordinate = [decimals](double value) {
        const bool roundsToZero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
        return QString::number(roundsToZero ? 0.0 : value, 'f', decimals).replace('-', u'−');
    };
    return QString("(%1, %2)").arg(coordinate(point.x), coordinate(point.y));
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
                             f ? "f = " + numberMarkup(*f, 5) : ""});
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
    constexpr std::array<int, 5> starts{12, 58, 200, 298, 2000};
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
