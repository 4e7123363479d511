#pragma once

#include <QTimer>
#include <QWidget>

#include <functional>
#include <optional>

class QLabel;
class QLineEdit;

namespace lambdascope {

QFont formulaFont();

/// A box for a formula, which marks a mistake at its column and explains it below.
///
/// The picture follows the typing, but never rests on a part of it: where the typing pauses at a
/// mistake, the formula from before is put back in force until the mistake is mended.
class FormulaEdit : public QWidget {
    Q_OBJECT

public:
    /// Throws InputError to refuse the text.
    using Accept = std::function<void(const std::string& text)>;
    using NameTest = std::function<bool(const std::string& name)>;

    /// `accept` gets the text after each keystroke. With `isInUse`, letters that may be the start
    /// of a function, as "lo" is, wait for Enter unless they are a name in use.
    explicit FormulaEdit(Accept accept, NameTest isInUse = {});

    QLineEdit& box() const;

    /// Replaces the text, unless it is what was last accepted: then the user may be mid-word.
    void setFormula(const std::string& text);
    /// Shows the formula that is in force.
    void dropTyping();
    /// Does what Enter does, and tells whether the text is now in force.
    bool finishTyping();

    bool hasMistake() const;
    /// Counted from 1, where the mistake has a place.
    std::optional<int> mistakeColumn() const;

    /// Offers the text to `accept`, shows its complaint if it has one, and tells whether it had
    /// none.
    bool attempt(const Accept& accept);

signals:
    /// A whole problem, with its "minimise" or "maximise", was pasted or entered.
    void problemGiven(const QString& text);

private:
    class MarkedBox;

    bool takesKey(const QKeyEvent& key);
    void readKeystroke();
    QString unfinishedWord() const;
    void putBack();
    void showMistake(const QString& message, std::optional<int> column);

    Accept accept_;
    NameTest isInUse_;
    MarkedBox* box_;
    QLabel* message_;
    std::string accepted_; ///< The formula in force.
    std::string settled_;  ///< The one from before this burst of typing.
    QTimer pause_;
};

} // namespace lambdascope
