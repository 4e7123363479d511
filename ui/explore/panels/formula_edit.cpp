#include "ui/explore/panels/formula_edit.h"

#include "ui/widgets/appearance.h"
#include "ui/widgets/parts.h"

#include "core/plane/formula/spellings.h"
#include "core/plane/notation/scene_text.h"
#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <QRegularExpression>
#include <QVBoxLayout>

namespace lambdascope {

class FormulaEdit::MarkedBox : public QLineEdit {
public:
    std::optional<int> column;
    /// While the text is in the document, Undo belongs to the document's history and not the box's.
    bool leavesUndoToDocument = false;
    /// Sees each key first, and returns whether it has dealt with it.
    std::function<bool(const QKeyEvent&)> takesKey;

protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::ShortcutOverride && leavesUndoToDocument &&
            isUndoOrRedo(*static_cast<QKeyEvent*>(event))) {
            return false;
        }
        return QLineEdit::event(event);
    }

    void keyPressEvent(QKeyEvent* event) override {
        if (!takesKey(*event)) {
            QLineEdit::keyPressEvent(event);
        }
    }

    void paintEvent(QPaintEvent* event) override {
        QLineEdit::paintEvent(event);
        if (!column) {
            return;
        }
        // Columns count characters, and a QString counts UTF-16 units.
        const QList<uint> characters = text().toUcs4();
        const auto advanceTo = [&](qsizetype count) {
            const auto* start = reinterpret_cast<const char32_t*>(characters.data());
            return QFontMetricsF(font()).horizontalAdvance(
                QString::fromUcs4(start, std::min(count, characters.size())));
        };
        const double origin =
            cursorRect().center().x() + 1 -
            QFontMetricsF(font()).horizontalAdvance(text().left(cursorPosition()));
        const double left = advanceTo(*column - 1);
        const QRectF mark(origin + left, 4, std::max(7.0, advanceTo(*column) - left), height() - 8);

        QPainter painter(this);
        painter.fillRect(mark, withAlpha(currentTheme().error, 0.22));
        painter.fillRect(mark.adjusted(0, mark.height() - 2, 0, 0), currentTheme().error);
    }
};

QFont formulaFont() {
    QFont font({"DejaVu Sans Mono", "monospace"});
    font.setPixelSize(13);
    return font;
}

FormulaEdit::FormulaEdit(Accept accept, NameTest isInUse)
    : accept_(std::move(accept)), isInUse_(std::move(isInUse)), box_(new MarkedBox),
      message_(makeTextLabel({}, "error")) {
    box_->setFont(formulaFont());
    box_->setMinimumHeight(28);
    message_->hide();
    setFocusProxy(box_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(3);
    column->addWidget(box_);
    column->addWidget(message_);
    pause_.setSingleShot(true);
    pause_.setInterval(600);
    box_->takesKey = [this](const QKeyEvent& key) { return takesKey(key); };
    connect(&pause_, &QTimer::timeout, this, &FormulaEdit::putBack);
    connect(box_, &QLineEdit::textEdited, this, &FormulaEdit::readKeystroke);
    connect(box_, &QLineEdit::editingFinished, this, &FormulaEdit::finishTyping);
}

bool FormulaEdit::takesKey(const QKeyEvent& key) {
    if (key.key() == Qt::Key_Escape && hasMistake()) {
        putBack();
        dropTyping();
        return true;
    }
    const bool enters = key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter;
    const QString offered = key.matches(QKeySequence::Paste) ? QGuiApplication::clipboard()->text()
                                                             : (enters ? box_->text() : QString());
    if (!isProblemText(offered.toStdString())) {
        return false;
    }
    putBack();
    dropTyping();
    emit problemGiven(offered);
    return true;
}

void FormulaEdit::readKeystroke() {
    const QString word = unfinishedWord();
    const std::string text = box_->text().toStdString();
    if (isProblemText(text) && !box_->text().contains(QRegularExpression(R"(^\s*m..\()"))) {
        showMistake(tr("Press Enter to solve this problem."), {});
    } else if (!word.isEmpty()) {
        showMistake(tr("Press Enter if “%1” is complete.").arg(word), {});
    } else {
        attempt(accept_);
    }
    hasMistake() ? pause_.start() : pause_.stop();
}

/// The letters at the cursor, if more of them could make a function.
QString FormulaEdit::unfinishedWord() const {
    static const QRegularExpression lastLetters("[a-wzA-Z][a-zA-Z]*$");
    const QString word = lastLetters.match(box_->text().left(box_->cursorPosition())).captured();
    const std::string letters = word.toStdString();
    return isInUse_ && !word.isEmpty() && beginsFunctionName(letters) && !isInUse_(letters)
               ? word
               : QString();
}

void FormulaEdit::putBack() {
    pause_.stop();
    const std::string earlier = std::exchange(accepted_, settled_);
    if (earlier == settled_) {
        return;
    }
    try {
        accept_(std::string(settled_));
    } catch (const InputError&) {
        accepted_ = earlier; // The scene has changed so much that the old formula no longer fits.
    }
}

bool FormulaEdit::finishTyping() {
    const bool isInForce = box_->text().toStdString() == accepted_ && !hasMistake();
    if (isInForce || attempt(accept_)) {
        pause_.stop();
        settled_ = accepted_;
        return true;
    }
    putBack();
    return false;
}

QLineEdit& FormulaEdit::box() const {
    return *box_;
}

void FormulaEdit::setFormula(const std::string& text) {
    if (std::exchange(accepted_, text) != text) {
        dropTyping();
    }
    box_->leavesUndoToDocument = !hasMistake();
}

void FormulaEdit::dropTyping() {
    pause_.stop();
    settled_ = accepted_;
    box_->setText(QString::fromStdString(accepted_));
    box_->setCursorPosition(0);
    showMistake({}, {});
}

bool FormulaEdit::hasMistake() const {
    return !message_->isHidden();
}

std::optional<int> FormulaEdit::mistakeColumn() const {
    return box_->column;
}

bool FormulaEdit::attempt(const Accept& accept) {
    // `accept` may answer with setFormula, which must find the text already its own.
    const std::string earlier = std::exchange(accepted_, box_->text().toStdString());
    try {
        accept(std::string(accepted_));
        showMistake({}, {});
        return true;
    } catch (const FormulaError& error) {
        showMistake(
            tr("Column %1: %2").arg(error.column()).arg(QString::fromStdString(error.cause())),
            error.column());
    } catch (const InputError& error) {
        showMistake(QString::fromUtf8(error.what()), {});
    }
    accepted_ = earlier;
    return false;
}

void FormulaEdit::showMistake(const QString& message, std::optional<int> column) {
    setTextOrHide(*message_, message);
    box_->column = column;
    box_->leavesUndoToDocument = box_->leavesUndoToDocument && message.isEmpty();
    box_->update();
}

} // namespace lambdascope
