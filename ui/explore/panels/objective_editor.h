#pragma once

#include "ui/explore/session/scene_document.h"

#include <QWidget>

class QComboBox;
class QLabel;

namespace lambdascope {

class FormulaEdit;

/// The formula of f, whether to minimise it, the domain, and a slider for each parameter of the
/// scene.
class ObjectiveEditor : public QWidget {
    Q_OBJECT

public:
    /// `editDomain` and `fitDomain` are offered beside the domain.
    ObjectiveEditor(SceneDocument& document, QAction* editDomain, QAction* fitDomain);

signals:
    void problemGiven(const QString& text);

private:
    void type(const std::string& text);
    void takeProblem(const QString& text);
    void showDomain();
    void refresh();

    SceneDocument& document_;
    /// Typing starts afresh from this at each keystroke, so that a passing state costs nothing: no
    /// parameter's value, and no name.
    Scene beforeTyping_;
    bool isTyping_ = false;
    QComboBox* sense_;
    QLabel* function_;
    FormulaEdit* formula_;
    QLabel* domain_;
    QWidget* fit_;
};

} // namespace lambdascope
