#include "ui/explore/panels/presenter_bar.h"

#include "ui/explore/panels/parameter_sliders.h"
#include "ui/widgets/parts.h"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>

namespace lambdascope {
namespace {

/// A box that is being typed in keeps every arrow. A list or another slider keeps up and down.
bool keepsArrow(const QWidget& widget, int key) {
    if (const auto* box = qobject_cast<const QLineEdit*>(&widget)) {
        return box->isModified() || !box->inherits("lambdascope::NumberEdit");
    }
    const bool isVertical = key == Qt::Key_Up || key == Qt::Key_Down;
    return widget.inherits("QPlainTextEdit") ||
           (isVertical && (widget.inherits("QAbstractItemView") || widget.inherits("QSlider")));
}

} // namespace

PresenterBar::PresenterBar(SceneDocument& document, QWidget& lambdaTrack, QAction* hideAnswer)
    : document_(document), lambdaTrack_(lambdaTrack),
      bounds_(
          makeAction(this, "presentBounds", tr("Bounds (B)"), tr("Show the bounds"), Qt::Key_B)),
      parameters_(makeAction(this, "presentParameters", tr("Parameters (P)"),
                             tr("Show the parameters' sliders"), Qt::Key_P)),
      numbers_(makeAction(this, "presentNumbers", tr("Coordinates (C)"),
                          tr("Show the coordinates of the marked points and of the pointer"),
                          Qt::Key_C)),
      pointer_(makeTextLabel()) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    pointer_->setObjectName("presentedPointer");
    pointer_->setWordWrap(false);
    pointer_->setAlignment(Qt::AlignCenter);
    pointer_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QLabel* const keys = makeTextLabel(tr("F9: controls    Esc: leave"), "muted");
    keys->setWordWrap(false);
    auto* row = new QHBoxLayout;
    for (QAction* action : {hideAnswer, bounds_, parameters_, numbers_}) {
        action->setCheckable(true);
        QToolButton* const button = makeButton(action);
        button->setProperty("role", "quiet");
        row->addWidget(button);
    }
    row->addWidget(pointer_, 1);
    row->addWidget(keys);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(12, 0, 14, 2);
    column->setSpacing(2);
    column->addLayout(row);
    hide();

    connect(bounds_, &QAction::triggered, this, [this](bool on) {
        document_.changeView([on](SceneView& view) {
            view.showTab(on ? SideTab::Bounds : SideTab::Rates);
            view.layers.probe = view.layers.probe && on;
            view.layout = view.layout == SceneLayout::Picture ? SceneLayout::Both : view.layout;
        });
    });
    connect(parameters_, &QAction::triggered, this, [this](bool on) {
        document_.changeView([on](SceneView& view) { view.presentsParameters = on; });
    });
    connect(numbers_, &QAction::triggered, this, [this](bool on) {
        document_.changeView([on](SceneView& view) {
            view.presentsNumbers = on;
            view.layout = view.layout == SceneLayout::Picture ? SceneLayout::Both : view.layout;
        });
    });
    connect(&document_, &SceneDocument::changed, this, &PresenterBar::showView);
    connect(&document_, &SceneDocument::viewChanged, this, &PresenterBar::showView);
}

void PresenterBar::setFigureStyle(const FigureStyle& style) {
    font_ = style.font(13);
    pointer_->setFont(font_);
    showView();
}

void PresenterBar::showPointer(const QString& text) {
    pointer_->setText(document_.view().presentsNumbers ? text : QString());
}

void PresenterBar::showEvent(QShowEvent* /*event*/) {
    qApp->installEventFilter(this);
    showView();
}

void PresenterBar::hideEvent(QHideEvent* /*event*/) {
    qApp->removeEventFilter(this);
}

bool PresenterBar::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() != QEvent::KeyPress || !watched->isWidgetType() || watched == &lambdaTrack_) {
        return false;
    }
    const auto& widget = *static_cast<const QWidget*>(watched);
    const auto& key = *static_cast<const QKeyEvent*>(event);
    const bool isArrow = key.key() >= Qt::Key_Left && key.key() <= Qt::Key_Down &&
                         !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    if (!isArrow || !widget.hasFocus() || widget.window() != window() ||
        keepsArrow(widget, key.key())) {
        return false;
    }
    QApplication::sendEvent(&lambdaTrack_, event);
    return true;
}

void PresenterBar::showView() {
    const SceneView& view = document_.view();
    const bool hasParameters = !document_.scene().parameters.empty();
    const bool showsSliders = isVisible() && hasParameters && view.presentsParameters;
    bounds_->setChecked(view.tab == SideTab::Bounds && view.layout != SceneLayout::Picture);
    parameters_->setEnabled(hasParameters);
    parameters_->setChecked(showsSliders);
    numbers_->setChecked(view.presentsNumbers);
    if (showsSliders && sliders_ == nullptr) {
        sliders_ = new ParameterSliders(document_, 3);
        static_cast<QVBoxLayout*>(layout())->insertWidget(0, sliders_);
    }
    if (sliders_ != nullptr) {
        sliders_->setVisible(showsSliders);
        for (QWidget* part : sliders_->findChildren<QWidget*>()) {
            part->setFont(font_);
        }
    }
}

} // namespace lambdascope
