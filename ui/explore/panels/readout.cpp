#include "ui/explore/panels/readout.h"

#include "ui/canvas/plane_picture.h"
#include "ui/paint/markup.h"
#include "ui/paint/math_text.h"

#include <QPainter>

namespace lambdascope {
namespace {

constexpr int readoutLeading = 20;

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

Readout::Readout() {
    setObjectName("readout");
    setAccessibleName(tr("The marked points"));
    setToolTip(tr("“Proved global”: interval arithmetic has shown that nothing is lower, to about "
                  "seven digits, in the domain or within a thousand frames."));
    setFigureStyle({});
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void Readout::setAnswer(const SceneAnswer& answer) {
    rows_.clear();
    standing_ = answer.isPending ? tr("Solving…") : QString();
    if (answer.analysis) {
        addRows(answer);
    }
    setAccessibleDescription(text());
    update();
}

void Readout::addRows(const SceneAnswer& answer) {
    const Analysis& analysis = *answer.analysis;
    const auto add = [&](const QString& name, Point point, std::optional<double> f) {
        rows_.push_back({name, pointMarkup(point, analysis.scene->frame()),
                         f ? "f = " + numberMarkup(analysis.scene->asTyped(*f), 5) : ""});
    };
    const QString own = minimiserName(analysis, answer.rounds.get());
    QStringList standings;
    if (answer.snapshot) {
        const PathPoint& minimiser = answer.snapshot->minimiser;
        const Measures& measures = minimiser.measures;
        add(own, minimiser.x, measures.f);
        rows_.back().append("h = " + numberMarkup(measures.h, 3));
        if (minimiser.projection) {
            const bool known = analysis.optimum && measures.gapProjected;
            add("Π(" + own + ')', *minimiser.projection,
                known ? std::optional(analysis.optimum->f + *measures.gapProjected) : std::nullopt);
        }
        standings.append(own + ": " + analysis.standingOf(minimiser));
    } else if (analysis.escapesAt(answer.lambda)) {
        rows_.push_back(
            {own, analysis.escape->isCertain ? tr("does not exist") : tr("none was found")});
    }
    if (analysis.optimum) {
        add("x^{*}", analysis.optimum->x, analysis.optimum->f);
        standings.append(QString("x^{*}: ") + analysis.optimumStanding());
    }
    standing_ = standings.join("    ");
}

void Readout::setFigureStyle(const FigureStyle& style) {
    style_ = style;
    setFixedHeight(qRound(style.px(4 * readoutLeading + 10)));
    update();
}

QString Readout::text() const {
    QStringList lines;
    for (const QStringList& row : rows_) {
        lines.append(plainText(row.join("  ")));
    }
    if (!standing_.isEmpty()) {
        lines.append(plainText(standing_));
    }
    return lines.join('\n');
}

void Readout::paintEvent(QPaintEvent* /*event*/) {
    constexpr double margin = 12;
    const Theme& theme = *style_.theme;
    QPainter painter(this);
    painter.fillRect(rect(), theme.paper);
    painter.fillRect(10, 0, width() - 20, 1, theme.grid);

    const QFont font = style_.font(12.5);
    std::array<double, 5> starts{};
    for (qsizetype column = 0; column + 1 < std::ssize(starts); ++column) {
        double widest = 0;
        for (const QStringList& row : rows_) {
            widest = std::max(widest, MathText(row.value(column), font).width());
        }
        // In steps, so that the columns stand still while the digits change.
        starts[column + 1] = starts[column] + 8 * std::ceil(widest / 8 + 0.8);
    }
    // No digit is ever cut off: where the rows are too long, the type shrinks.
    const double shrink = std::min(1.0, (width() - margin) / std::max(starts.back(), 1.0));
    double top = style_.px(8);
    for (const QStringList& row : rows_) {
        painter.setTransform(QTransform::fromTranslate(margin, top).scale(shrink, shrink));
        for (qsizetype i = 0; i < row.size(); ++i) {
            MathText(row[i], font)
                .draw(painter, QPointF(starts[i], 0), Qt::AlignLeft,
                      i < 2 ? theme.text : theme.mutedText);
        }
        top += style_.px(readoutLeading);
    }
    painter.resetTransform();
    MathText(standing_, style_.font(11))
        .draw(painter, QPointF(margin, style_.px(8 + 3 * readoutLeading)), Qt::AlignLeft,
              theme.mutedText);
}

} // namespace lambdascope
