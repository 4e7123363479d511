#include "ui/widgets/lambda_track.h"

#include "ui/paint/ink.h"
#include "ui/paint/markup.h"
#include "ui/paint/math_text.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace lambdascope {

LambdaTrack::LambdaTrack(double least, double greatest) : QSlider(Qt::Horizontal) {
    setSpan(least, greatest);
    setSingleStep(stepsPerDecade / 20);
    setPageStep(stepsPerDecade);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::PointingHandCursor);
}

void LambdaTrack::setSpan(double least, double greatest) {
    setRange(qRound(stepsPerDecade * std::log10(least)),
             qRound(stepsPerDecade * std::log10(greatest)));
}

void LambdaTrack::setLandmark(std::optional<double> lambda) {
    landmark_.reset();
    if (lambda > 0.0) {
        landmark_ = qRound(stepsPerDecade * std::log10(*lambda));
    }
    update();
}

void LambdaTrack::setThreshold(double lambda) {
    threshold_ = lambda;
    update();
}

void LambdaTrack::setFigureStyle(const FigureStyle& style) {
    style_ = style;
    setFixedHeight(qRound(style.px(48)));
    update();
}

QPointF LambdaTrack::positionOf(int value) const {
    const double margin = style_.px(16);
    const double share = static_cast<double>(value - minimum()) / (maximum() - minimum());
    return {margin + share * (width() - 2 * margin), style_.px(16)};
}

void LambdaTrack::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = *style_.theme;
    const QColor active = isEnabled() ? theme.lambda : theme.border;
    const QPointF handle = positionOf(value());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);

    const bool crowded = width() < style_.px(40) * (maximum() - minimum()) / stepsPerDecade;
    for (int decade = minimum(); decade <= maximum(); decade += stepsPerDecade) {
        const QPointF at = positionOf(decade);
        painter.setPen(QPen(theme.border, style_.px(1)));
        painter.drawLine(at, at + QPointF(0, style_.px(9)));
        if (!crowded || decade % (2 * stepsPerDecade) == 0) {
            const int power = decade / stepsPerDecade;
            MathText("10^{" + numberMarkup(power) + '}', style_.font(11.5))
                .draw(painter, at + QPointF(0, style_.px(13)), Qt::AlignHCenter, theme.mutedText);
        }
    }
    painter.setPen(QPen(theme.border, style_.px(4), Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(handle, positionOf(maximum()));
    painter.setPen(QPen(active, style_.px(4), Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(positionOf(minimum()), handle);

    if (const double start = stepsPerDecade * std::log10(threshold_); start > minimum()) {
        // The stretch with no minimiser is dotted, and a bar ends it.
        const QPointF end = positionOf(qRound(std::min<double>(start, maximum())));
        painter.setPen(QPen(theme.paper, style_.px(6), Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(positionOf(minimum()), end);
        painter.setPen(QPen(theme.mutedText, style_.px(2), Qt::DotLine, Qt::RoundCap));
        painter.drawLine(positionOf(minimum()), end);
        if (start <= maximum()) {
            painter.setPen(QPen(theme.text, style_.px(2)));
            painter.drawLine(end - QPointF(0, style_.px(8)), end + QPointF(0, style_.px(8)));
        }
    }
    if (landmark_ >= minimum() && landmark_ <= maximum()) {
        Ink(painter, rect(), style_, Ink::Medium::Screen)
            .marker(positionOf(*landmark_), Marker::Star, 7, theme.optimum, {theme.text, 0.8});
    }
    painter.setPen(Qt::NoPen);
    if (hasFocus()) {
        painter.setBrush(withAlpha(active, 0.22));
        painter.drawEllipse(handle, style_.px(13), style_.px(13));
    }
    painter.setBrush(active);
    painter.drawEllipse(handle, style_.px(9), style_.px(9));
}

void LambdaTrack::mousePressEvent(QMouseEvent* event) {
    setSliderDown(event->button() == Qt::LeftButton);
    mouseMoveEvent(event);
}

void LambdaTrack::mouseMoveEvent(QMouseEvent* event) {
    if (!isSliderDown()) {
        return;
    }
    const double left = positionOf(minimum()).x();
    const double share = (event->position().x() - left) / (positionOf(maximum()).x() - left);
    const int wanted = minimum() + qRound(share * (maximum() - minimum()));
    // The pixel nearest to a power of ten gives exactly that.
    const int decade = stepsPerDecade * qRound(static_cast<double>(wanted) / stepsPerDecade);
    const bool snaps = std::abs(positionOf(decade).x() - event->position().x()) <= 1;
    setSliderPosition(snaps ? decade : wanted);
}

void LambdaTrack::mouseReleaseEvent(QMouseEvent* /*event*/) {
    setSliderDown(false);
}

void LambdaTrack::keyPressEvent(QKeyEvent* event) {
    const bool sideways = event->key() == Qt::Key_Left || event->key() == Qt::Key_Right;
    if (sideways && event->modifiers().testFlag(Qt::ShiftModifier)) {
        triggerAction(event->key() == Qt::Key_Right ? SliderPageStepAdd : SliderPageStepSub);
    } else {
        QSlider::keyPressEvent(event);
    }
}

} // namespace lambdascope
