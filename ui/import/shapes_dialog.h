#pragma once

#include "core/data/problem/shape_choices.h"

#include <QDialog>

class QBoxLayout;
class QDoubleSpinBox;
class QLabel;
class QLineEdit;
class QSpinBox;
class QTreeWidget;

namespace lambdascope {

/// A list of the columns, on which curves, surfaces and lattices, monotony and fairness are chosen.
/// It shows d and m before anything is built. Show it with open(); it deletes itself when it
/// closes.
class ShapesDialog : public QDialog {
    Q_OBJECT

public:
    ShapesDialog(ProblemSpec spec, const LoadedData& loaded, QWidget* parent = nullptr);

signals:
    /// The user accepted. The data has to be loaded again with the spec's options.
    void shapesChosen(const lambdascope::ProblemSpec& spec);

private:
    using Column = ShapeChoices::Column;

    /// A button that acts on the selected columns, and is enabled while it suits one of them.
    struct Choice {
        QPushButton* button;
        bool (*suits)(const Column&);
    };

    QLayout* makeChoices();
    void addFormChoices(QBoxLayout& panel);
    void readOwnKnots();
    void addChoice(QBoxLayout& row, const char* objectName, const QString& text,
                   const QString& help, bool (*suits)(const Column&),
                   const std::function<void()>& choose);
    std::vector<std::size_t> selection() const;
    QString formText(std::size_t column) const;
    void refresh();
    void showSize();

    ShapeChoices choices_;
    std::vector<Choice> buttons_;
    QTreeWidget* list_;
    QSpinBox* knots_;
    QLineEdit* ownKnots_;
    /// The columns that `ownKnots_` is for, and what is wrong with its text.
    std::vector<std::size_t> ownKnotsColumns_;
    std::optional<std::string> ownKnotsFault_;
    QDoubleSpinBox* gap_;
    QPushButton* join_ = nullptr;
    QLabel* rules_;
    QLabel* size_;
    QLabel* fault_;
    QPushButton* build_ = nullptr;
};

} // namespace lambdascope
