#pragma once

#include <QPlainTextEdit>

class QCompleter;
class QStringListModel;

namespace lambdascope {

/// A text editor that offers the words which hold what is being typed. Return or Tab takes one, and
/// Ctrl+Space asks for them.
class CompletingEditor : public QPlainTextEdit {
    Q_OBJECT

public:
    explicit CompletingEditor(QWidget* parent = nullptr);

    void setWords(const QStringList& words);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    QString wordBeforeCursor() const;
    void offer(bool wasAsked);
    void complete(const QString& word);

    QStringList words_;
    QStringListModel* offered_;
    QCompleter* completer_;
};

} // namespace lambdascope
