#include "ui/explore/panels/parameter_sliders.h"

#include "ui/widgets/icons.h"
#include "ui/widgets/number_edit.h"
#include "ui/widgets/parts.h"

#include <QGridLayout>
#include <QSlider>

namespace lambdascope {
namespace {

constexpr int parameterSteps = 200;
constexpr int millisecondsPerStep = 30;

} // namespace

QWidgetList ParameterSliders::Row::parts() const {
    return {name, slider, number, play};
}

ParameterSliders::ParameterSliders(SceneDocument& document, int across)
    : document_(document), across_(across), grid_(new QGridLayout(this)) {
    grid_->setContentsMargins({});
    grid_->setVerticalSpacing(3);
    connect(&document_, &SceneDocument::changed, this, &ParameterSliders::refresh);
    connect(&document_, &SceneDocument::loaded, this, [this] { play({}); });
    connect(&frames_, &QTimer::timeout, this, &ParameterSliders::advance);
    frames_.setInterval(millisecondsPerStep);
    refresh();
}

void ParameterSliders::addRow() {
    const std::size_t index = rows_.size();
    const Row row{makeTextLabel(), new QSlider(Qt::Horizontal), new NumberEdit, new QToolButton};
    row.play->setIcon(glyphIcon(Glyph::Play));
    row.slider->setRange(0, parameterSteps);
    row.slider->setSingleStep(2);
    row.slider->setPageStep(20);
    row.number->setFixedWidth(across_ == 1 ? 62 : 110);
    const auto place = static_cast<int>(index);
    int column = 4 * (place % across_);
    for (QWidget* part : row.parts()) {
        grid_->addWidget(part, place / across_, column++);
    }
    rows_.push_back(row);

    connect(row.slider, &QSlider::valueChanged, this, [this, index](int step) {
        const Parameter& parameter = document_.scene().parameters[index];
        setParameter(index, (parameter.min * (parameterSteps - step) + parameter.max * step) /
                                parameterSteps);
    });
    connect(row.play, &QToolButton::clicked, this,
            [this, index] { play(playing_ == index ? std::nullopt : std::optional(index)); });
    connect(row.slider, &QSlider::actionTriggered, this, [this] { play({}); });
    connect(row.slider, &QSlider::sliderReleased, &document_, &SceneDocument::finishEdit);
    connect(row.number, &NumberEdit::valueEntered, this, [this, index](double value) {
        play({});
        document_.finishEdit();
        setParameter(index, value);
        document_.finishEdit();
    });
}

void ParameterSliders::play(std::optional<std::size_t> index) {
    if (std::exchange(playing_, index) == index) {
        return;
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        rows_[i].play->setIcon(glyphIcon(i == index ? Glyph::Pause : Glyph::Play));
    }
    document_.finishEdit();
    emit document_.playingChanged(index.has_value());
    if (!index) {
        frames_.stop();
        return;
    }
    playedFrom_ = rows_[*index].slider->value() % parameterSteps;
    sincePlay_.start();
    frames_.start();
}

void ParameterSliders::advance() {
    const bool exists = *playing_ < document_.scene().parameters.size();
    const int step = playedFrom_ + static_cast<int>(sincePlay_.elapsed() / millisecondsPerStep);
    if (exists) {
        rows_[*playing_].slider->setValue(step);
    }
    if (!exists || step >= parameterSteps) {
        play({});
    }
}

void ParameterSliders::setParameter(std::size_t index, double value) {
    Scene scene = document_.scene();
    Parameter& parameter = scene.parameters[index];
    parameter = {parameter.name, value, std::min(parameter.min, value),
                 std::max(parameter.max, value)};
    const QString name = tr("changing %1").arg(QString::fromStdString(parameter.name));
    document_.editGradually(name, std::move(scene));
}

void ParameterSliders::refresh() {
    const Scene& scene = document_.scene();
    while (rows_.size() < scene.parameters.size()) {
        addRow();
    }
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        const Row& row = rows_[i];
        const bool used = i < scene.parameters.size();
        for (QWidget* part : row.parts()) {
            part->setVisible(used);
        }
        if (!used) {
            continue;
        }
        const Parameter& parameter = scene.parameters[i];
        const QString name = QString::fromStdString(parameter.name);
        const QSignalBlocker quiet(row.slider);
        row.name->setText(QString::fromStdString(withoutMarkup(nameMarkup(parameter.name))));
        row.slider->setValue(qRound(parameterSteps * (parameter.value - parameter.min) /
                                    (parameter.max - parameter.min)));
        row.number->setValue(parameter.value);
        describe(*row.slider, "parameterSlider_" + name, tr("Parameter %1").arg(name));
        describe(*row.play, "parameterPlay_" + name, tr("Sweep %1").arg(name));
        describe(*row.number, "parameter_" + name, tr("Parameter %1 as a number").arg(name),
                 tr("A number beyond the slider's ends widens it"));
    }
}

} // namespace lambdascope
