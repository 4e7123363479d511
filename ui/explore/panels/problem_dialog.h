#pragma once

#include "core/plane/scene/scene.h"

#include <QDialog>

class QLabel;
class QPlainTextEdit;

namespace lambdascope {

/// Takes a whole problem as text, and stays open until it can be read.
class ProblemDialog : public QDialog {
    Q_OBJECT

public:
    ProblemDialog(const QString& text, QWidget* parent);

    /// Tries the text at once, and appears only if it has a mistake.
    void openIfMistaken();
    void accept() override;

signals:
    /// The scene has yet to be framed.
    void problemRead(const lambdascope::Scene& scene);

private:
    QPlainTextEdit* text_;
    QLabel* complaint_;
};

} // namespace lambdascope
