#include "ui/widgets/lambda_slider.h"
#include "ui/sheet/spotlight.h"

#include "core/base/numbers.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/lambda_track.h"
#include "ui/widgets/number_edit.h"
#include "ui/widgets/parts.h"

#include <QHBoxLayout>

#include <algorithm>
#include <cmath>

namespace lambdascope {
namespace {

constexpr double decadesPerSecond = 0.8;

/// Three digits, so that the number in the box is the very number in use.
double roundedLambda(double lambda) {
    return roundedToDigits(lambda, 3);
}

} // namespace

LambdaSlider::LambdaSlider(const Subject& subject)
    : range_(subject.range),
      play_(makeAction(this, "play" + subject.name, tr("S&weep %1").arg(subject.symbol),
                       tr("Sweep %1 upwards").arg(subject.symbol), QKeySequence("Ctrl+L"))),
      playButton_(makeButton(play_)), symbol_(new QLabel(subject.symbol)),
      track_(new LambdaTrack(range_.low, range_.high)), numberBox_(new NumberEdit) {
    play_->setCheckable(true);
    play_->setIcon(glyphIcon(Glyph::Play));
    playButton_->setToolButtonStyle(Qt::ToolButtonIconOnly);
    describe(*track_, subject.name.toLower() + "Track", subject.symbol,
             subject.meaning + tr(" Arrow keys move it; with Shift, tenfold."));
    describe(*numberBox_, subject.name.toLower() + "Box", tr("%1 as a number").arg(subject.symbol));
    numberBox_->setRange(range_.low, range_.high);
    numberBox_->setValue(lambda_);
    setFocusProxy(track_);
    setProperty(Spotlight::companionProperty, true);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 0, 14, 2);
    row->setSpacing(4);
    for (QWidget* part :
         std::initializer_list<QWidget*>{playButton_, symbol_, track_, numberBox_}) {
        row->addWidget(part, part == track_ ? 1 : 0, Qt::AlignTop);
    }
    setFigureStyle({});

    frames_.setInterval(16);
    frames_.setTimerType(Qt::PreciseTimer);
    connect(&frames_, &QTimer::timeout, this, &LambdaSlider::advance);
    connect(play_, &QAction::toggled, this, &LambdaSlider::setPlaying);
    connect(track_, &QSlider::valueChanged, this, [this](int value) {
        play_->setChecked(false);
        setLambda(roundedLambda(
            std::pow(10.0, static_cast<double>(value) / LambdaTrack::stepsPerDecade)));
    });
    connect(numberBox_, &NumberEdit::valueEntered, this, [this](double lambda) {
        play_->setChecked(false);
        setLambda(lambda);
    });
}

void LambdaSlider::setLambda(double lambda) {
    if (std::exchange(lambda_, lambda) == lambda) {
        return;
    }
    // Rounding λ must not nudge the handle, or the arrow keys would drift off the powers of ten.
    const double position = LambdaTrack::stepsPerDecade * std::log10(lambda);
    if (std::abs(position - track_->value()) > 2.5) {
        const QSignalBlocker quiet(track_);
        track_->setValue(qRound(position));
    }
    numberBox_->setValue(lambda);
    emit lambdaChanged(lambda);
}

void LambdaSlider::setRange(Range range) {
    if (std::exchange(range_, range) == range) {
        return;
    }
    const QSignalBlocker quiet(track_);
    track_->setSpan(range.low, range.high);
    track_->setValue(qRound(LambdaTrack::stepsPerDecade * std::log10(lambda_)));
    numberBox_->setRange(range.low, range.high);
}

void LambdaSlider::setLandmark(std::optional<double> lambda) {
    track_->setLandmark(lambda);
}

void LambdaSlider::setSymbol(const QString& symbol) {
    symbol_->setText(symbol);
}

void LambdaSlider::setThreshold(double lambda) {
    track_->setThreshold(lambda);
}

void LambdaSlider::setFigureStyle(const FigureStyle& style) {
    const int height = qRound(style.px(32));
    track_->setFigureStyle(style);
    playButton_->setIconSize(QSize(18, 18) * style.scale);
    playButton_->setFixedHeight(height);
    symbol_->setFont(style.font(20));
    symbol_->setFixedHeight(height);
    numberBox_->setFont(style.font(14));
    numberBox_->setFixedSize(qRound(style.px(84)), height);
}

void LambdaSlider::setPlaying(bool playing) {
    play_->setIcon(glyphIcon(playing ? Glyph::Pause : Glyph::Play));
    if (!playing) {
        frames_.stop();
        return;
    }
    playedFrom_ = lambda_ >= range_.high ? range_.low : lambda_;
    sincePlay_.start();
    frames_.start();
}

void LambdaSlider::advance() {
    const double seconds = static_cast<double>(sincePlay_.elapsed()) / 1000;
    setLambda(std::min(range_.high,
                       roundedLambda(playedFrom_ * std::pow(10.0, decadesPerSecond * seconds))));
    if (lambda_ >= range_.high) {
        play_->setChecked(false);
    }
}

} // namespace lambdascope
