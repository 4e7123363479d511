#pragma once

#include "ui/explore/session/scene_document.h"

#include <QDialog>

#include <array>

class QCheckBox;
class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace lambdascope {

class NumberEdit;

/// Edits a scene's title, notes and domain.
class SceneDetailsDialog : public QDialog {
    Q_OBJECT

public:
    /// `view` is what the canvas shows, which the user can adopt as the domain.
    SceneDetailsDialog(SceneDocument& document, const Box& view, QWidget* parent);

    void accept() override;

private:
    void showDomain(const Box& domain);

    SceneDocument& document_;
    QLineEdit* title_;
    QPlainTextEdit* notes_;
    QPlainTextEdit* privateNotes_;
    QCheckBox* hasDomain_;
    /// x from, x to, y from, y to.
    std::array<NumberEdit*, 4> limits_{};
    QLabel* complaint_;
};

} // namespace lambdascope
