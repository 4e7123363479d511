#include "ui/export/wording_form.h"

#include "ui/export/page_fit.h"
#include "ui/widgets/parts.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTableWidget>

namespace lambdascope {

WordingForm::WordingForm()
    : hasTitle_(new QCheckBox(tr("T&itle"))), hasCaption_(new QCheckBox(tr("C&aption"))),
      hasHeadings_(new QCheckBox(tr("A &heading above each plot"))),
      hasLegends_(new QCheckBox(tr("&Legend"))), title_(new QLineEdit),
      caption_(new QPlainTextEdit), names_(new QTableWidget(0, 1)) {
    const QString scripts =
        tr("Write x_{k} for a subscript, x^{2} for a superscript, and LaTeX between dollars");
    describe(*hasTitle_, "exportTitle", tr("Title"),
             tr("Untick it where the slide or the paper has its own"));
    describe(*hasCaption_, "exportCaption", tr("Caption"),
             tr("The parameters that made the figure"));
    describe(*hasHeadings_, "exportHeadings", tr("Headings"));
    describe(*hasLegends_, "exportLegend", tr("Legend"));
    describe(*title_, "exportTitleText", tr("The title's text"), scripts);
    describe(*caption_, "exportCaptionText", tr("The caption's text"), scripts);
    describe(*names_, "exportNames", tr("The names of curves, headings and axes"),
             tr("Type over a name to change it, or clear it to leave it out"));
    caption_->setTabChangesFocus(true);
    caption_->setFixedHeight(4 * fontMetrics().lineSpacing());
    names_->setTabKeyNavigation(false);
    names_->setWordWrap(false);
    names_->setSelectionMode(QAbstractItemView::SingleSelection);
    names_->verticalHeader()->hide();
    names_->verticalHeader()->setDefaultSectionSize(fontMetrics().lineSpacing() + 8);
    names_->horizontalHeader()->hide();
    names_->horizontalHeader()->setStretchLastSection(true);
    auto* namesLabel = new QLabel(tr("&Rename a curve or an axis by typing over it"));
    namesLabel->setBuddy(names_);

    auto* column = new QVBoxLayout(this);
    column->setSpacing(4);
    for (QWidget* part :
         std::initializer_list<QWidget*>{hasTitle_, title_, hasCaption_, caption_, hasHeadings_,
                                         hasLegends_, namesLabel, names_}) {
        column->addWidget(part);
    }
    for (QCheckBox* box : {hasTitle_, hasCaption_, hasHeadings_, hasLegends_}) {
        box->setChecked(true);
        connect(box, &QCheckBox::toggled, this, &WordingForm::changed);
    }
    connect(hasTitle_, &QCheckBox::toggled, title_, &QWidget::setEnabled);
    connect(hasCaption_, &QCheckBox::toggled, caption_, &QWidget::setEnabled);
    connect(title_, &QLineEdit::textChanged, this, &WordingForm::changed);
    connect(caption_, &QPlainTextEdit::textChanged, this, &WordingForm::changed);
    connect(names_, &QTableWidget::itemChanged, this, &WordingForm::changed);
}

void WordingForm::setSubject(const Exportable& subject) {
    const QSignalBlocker quiet(this);
    if (std::exchange(givenTitle_, subject.sheet.title) != subject.sheet.title) {
        title_->setText(givenTitle_);
        title_->setCursorPosition(0);
    }
    if (std::exchange(givenCaption_, subject.sheet.caption) != subject.sheet.caption) {
        caption_->setPlainText(givenCaption_);
    }
    // Each page of a document has words of its own.
    title_->setHidden(subject.isDocument);
    caption_->setHidden(subject.isDocument);
    listNames(namesIn(subject.sheet));
}

void WordingForm::listNames(const QStringList& names) {
    const Wording before = wording();
    names_->setRowCount(0);
    for (const QString& name : names) {
        auto* item = new QTableWidgetItem(before.names.value(name, name));
        item->setData(Qt::UserRole, name);
        item->setToolTip(name.toHtmlEscaped());
        names_->insertRow(names_->rowCount());
        names_->setItem(names_->rowCount() - 1, 0, item);
    }
}

Wording WordingForm::wording() const {
    const auto chosen = [](const QCheckBox* wanted, const QString& typed, const QString& given) {
        if (!wanted->isChecked()) {
            return std::optional(QString());
        }
        return typed == given ? std::nullopt : std::optional(typed);
    };
    Wording wording{chosen(hasTitle_, title_->text(), givenTitle_),
                    chosen(hasCaption_, caption_->toPlainText(), givenCaption_),
                    hasHeadings_->isChecked(),
                    {},
                    hasLegends_->isChecked()};
    for (int row = 0; row < names_->rowCount(); ++row) {
        const QTableWidgetItem& item = *names_->item(row, 0);
        if (const QString name = item.data(Qt::UserRole).toString(); name != item.text()) {
            wording.names.insert(name, item.text());
        }
    }
    return wording;
}

} // namespace lambdascope
