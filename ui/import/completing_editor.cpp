#include "ui/import/completing_editor.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QRegularExpression>
#include <QScrollBar>
#include <QStringListModel>
#include <QTextBlock>

namespace lambdascope {

CompletingEditor::CompletingEditor(QWidget* parent)
    : QPlainTextEdit(parent), offered_(new QStringListModel(this)),
      completer_(new QCompleter(offered_, this)) {
    completer_->setWidget(this);
    completer_->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    connect(completer_, qOverload<const QString&>(&QCompleter::activated), this,
            &CompletingEditor::complete);
}

void CompletingEditor::setWords(const QStringList& words) {
    words_ = words;
}

void CompletingEditor::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool choosesOrCloses = key == Qt::Key_Return || key == Qt::Key_Enter ||
                                 key == Qt::Key_Tab || key == Qt::Key_Escape;
    if (choosesOrCloses && completer_->popup()->isVisible()) {
        event->ignore(); // The completer takes it.
        return;
    }
    const bool asks = key == Qt::Key_Space && event->modifiers() == Qt::ControlModifier;
    const int revision = document()->revision();
    if (!asks) {
        QPlainTextEdit::keyPressEvent(event);
    }
    if (!isReadOnly() &&
        (asks || document()->revision() != revision || completer_->popup()->isVisible())) {
        offer(asks);
    }
}

bool CompletingEditor::focusNextPrevChild(bool next) {
    return !completer_->popup()->isVisible() && QPlainTextEdit::focusNextPrevChild(next);
}

/// From a quote that is still open, or else from the start of a name such as job=admin.
QString CompletingEditor::wordBeforeCursor() const {
    static const QRegularExpression name(R"([^\W\d][\w.]*(=[\w.]*)?$)",
                                         QRegularExpression::UseUnicodePropertiesOption);
    const QString before = textCursor().block().text().left(textCursor().positionInBlock());
    if (before.count('"') % 2 == 1) {
        return before.mid(before.lastIndexOf('"'));
    }
    return before.contains('#') ? QString() : name.match(before.right(200)).captured();
}

void CompletingEditor::offer(bool wasAsked) {
    constexpr qsizetype mostOffered = 200;
    const QString typed = wordBeforeCursor();
    const QString bare = QString(typed).remove('"');
    QStringList words;
    if (wasAsked || (typed.size() >= 2 && !words_.contains(typed))) {
        words = words_.filter(bare, Qt::CaseInsensitive);
    }
    if (words.isEmpty()) {
        completer_->popup()->hide();
        return;
    }
    std::stable_partition(words.begin(), words.end(), [&bare](const QString& word) {
        return word.indexOf(bare, 0, Qt::CaseInsensitive) == (word.startsWith('"') ? 1 : 0);
    });
    offered_->setStringList(words.mid(0, mostOffered));
    QAbstractItemView* const popup = completer_->popup();
    popup->setFont(font());
    QRect place = cursorRect().translated(-fontMetrics().horizontalAdvance(typed), 4);
    place.setWidth(popup->sizeHintForColumn(0) + popup->verticalScrollBar()->sizeHint().width() +
                   16);
    completer_->complete(place);
    popup->setCurrentIndex(completer_->completionModel()->index(0, 0));
}

void CompletingEditor::complete(const QString& word) {
    QTextCursor cursor = textCursor();
    cursor.setPosition(cursor.position() - static_cast<int>(wordBeforeCursor().size()),
                       QTextCursor::KeepAnchor);
    cursor.insertText(word);
    setTextCursor(cursor);
}

} // namespace lambdascope
