#include "ui/explore/panels/formula_edit.h"

#include "ui/widgets/appearance.h"
#include "ui/widgets/parts.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QPainter>
#include <QVBoxLayout>

namespace lambdascope {

class FormulaEdit::MarkedBox : public QLineEdit {
public:
    std::optional<int> column;
    /// While the text is in the document, Undo belongs to the document's history and not the box's.
    bool leavesUndoToDocument = false;

protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::ShortcutOverride && leavesUndoToDocument &&
            isUndoOrRedo(*static_cast<QKeyEvent*>(event))) {
            return false;
        }
        return QLineEdit::event(event);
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

FormulaEdit::FormulaEdit(std::function<void(const std::string&)> accept)
    : box_(new MarkedBox), message_(makeTextLabel({}, "error")) {
    QFont font({"DejaVu Sans Mono", "monospace"});
    font.setPixelSize(13);
    box_->setFont(font);
    box_->setMinimumHeight(28);
    message_->hide();
    setFocusProxy(box_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(3);
    column->addWidget(box_);
    column->addWidget(message_);
    connect(box_, &QLineEdit::textEdited, this,
            [this, accept = std::move(accept)] { attempt(accept); });
}

QLineEdit& FormulaEdit::box() const {
    return *box_;
}

void FormulaEdit::setFormula(const std::string& text) {
    if (std::exchange(accepted_, text) != text || !box_->hasFocus()) {
        if (box_->text().toStdString() != text) {
            box_->setText(QString::fromStdString(text));
            box_->setCursorPosition(0);
        }
        showMistake({}, {});
    }
    box_->leavesUndoToDocument = !hasMistake();
}

bool FormulaEdit::hasMistake() const {
    return !message_->isHidden();
}

std::optional<int> FormulaEdit::mistakeColumn() const {
    return box_->column;
}

bool FormulaEdit::attempt(const std::function<void(const std::string&)>& accept) {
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
    box_->leavesUndoToDocument = false;
    return false;
}

void FormulaEdit::showMistake(const QString& message, std::optional<int> column) {
    setTextOrHide(*message_, message);
    box_->column = column;
    box_->update();
}

} // namespace lambdascope
