#include "ui/widgets/math_label.h"

#include "ui/paint/markup.h"
#include "ui/paint/text_block.h"

#include <QPainter>
#include <QtMath>

namespace lambdascope {

MathLabel::MathLabel(const char* role) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setProperty("role", role);
}

void MathLabel::setMarkup(const QString& markup) {
    if (std::exchange(markup_, markup) != markup) {
        setText(plainText(markup));
        updateGeometry();
        update();
    }
}

int MathLabel::heightForWidth(int width) const {
    return qCeil(wordWrap() ? TextBlock(markup_, font(), std::max(width, 40)).height()
                            : MathText(markup_, font()).height());
}

QSize MathLabel::sizeHint() const {
    return {200, heightForWidth(width())};
}

QSize MathLabel::minimumSizeHint() const {
    return {40, wordWrap() ? fontMetrics().height() : heightForWidth(0)};
}

void MathLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const QColor colour = palette().color(foregroundRole());
    if (wordWrap()) {
        TextBlock(markup_, font(), std::max(width(), 40)).draw(painter, {}, colour);
    } else {
        MathText::elided(markup_, font(), width())
            .draw(painter, {0, height() / 2.0}, Qt::AlignVCenter, colour);
    }
}

} // namespace lambdascope
