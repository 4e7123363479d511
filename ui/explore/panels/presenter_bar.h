#pragma once

#include "ui/explore/session/scene_document.h"
#include "ui/paint/theme.h"

#include <QWidget>

class QLabel;

namespace lambdascope {

/// Under the figure while presenting: the switches for the answer, the bounds, the parameters and
/// the coordinates, with the last two themselves. While it is shown, the arrow keys move λ.
class PresenterBar : public QWidget {
    Q_OBJECT

public:
    /// The arrow keys go to `lambdaTrack`.
    PresenterBar(SceneDocument& document, QWidget& lambdaTrack, QAction* hideAnswer);

    void setFigureStyle(const FigureStyle& style);
    /// Plain text on the point under the pointer.
    void showPointer(const QString& text);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showView();

    SceneDocument& document_;
    QWidget& lambdaTrack_;
    QAction* bounds_;
    QAction* parameters_;
    QAction* numbers_;
    QWidget* sliders_ = nullptr;
    QLabel* pointer_;
    QFont font_;
};

} // namespace lambdascope
