#pragma once

#include "core/formula/formula.h"

#include <QWidget>

#include <functional>

class QLabel;
class QLineEdit;

namespace lambdascope {

/// A box for a formula, which marks a mistake at its column and explains it below.
class FormulaEdit : public QWidget {
    Q_OBJECT

public:
    /// `accept` gets the text after each keystroke, and throws InputError to refuse it.
    explicit FormulaEdit(std::function<void(const std::string& text)> accept);

    QLineEdit& box() const;

    /// Replaces the text, unless it is what was last accepted: then the user may be mid-word.
    void setFormula(const std::string& text);

    bool hasMistake() const;
    /// Counted from 1, where the mistake has a place.
    std::optional<int> mistakeColumn() const;

    /// Offers the text to `accept`, shows its complaint if it has one, and tells whether it had
    /// none.
    bool attempt(const std::function<void(const std::string& text)>& accept);

private:
    class MarkedBox;

    void showMistake(const QString& message, std::optional<int> column);

    MarkedBox* box_;
    QLabel* message_;
    std::string accepted_;
};

} // namespace lambdascope
