#include "ui/explore/panels/readout.h"

#include "ui/explore/sheets/readout_rows.h"
#include "ui/paint/markup.h"
#include "ui/paint/math_text.h"

#include <QPainter>

namespace lambdascope {
namespace {

constexpr int readoutLeading = 20;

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
    rows_ = readoutRows(answer);
    standing_ = answer.isPending ? tr("Solving…") : readoutStanding(answer);
    setAccessibleDescription(text());
    update();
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
