#include "tests/ui/import/dialog_driver.h"
#include "ui/import/constraints_dialog.h"

#include <QCompleter>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QSignalSpy>

namespace lambdascope {

class ConstraintsDialogTest : public QObject {
    Q_OBJECT

    using Driver = test::DialogDriver<ConstraintsDialog>;

    QTemporaryDir folder_;
    std::shared_ptr<const Dataset> data_ =
        std::make_shared<Dataset>(Dataset{RowMatrix(0, 2, {}), {}, {"age", "body mass"}});

private slots:
    void faultsAreShownByLineUntilMended() {
        const Driver dialog(ConstraintText{"age >= 0\n", ""}, data_);
        const QSignalSpy chosen(dialog.get(), &ConstraintsDialog::constraintsChosen);
        auto* const editor = dialog.find<QPlainTextEdit>("editor");
        auto* const faults = dialog.find<QListWidget>("faults");
        editor->moveCursor(QTextCursor::End);
        QTest::keyClicks(editor, "1 >= mass");
        QTRY_COMPARE(faults->count(), 1);
        VERIFY_CONTAINS(faults->item(0)->text(), "Line 2: unknown feature 'mass'");
        QCOMPARE(editor->extraSelections().at(0).cursor.blockNumber(), 1);
        QVERIFY(!dialog.isEnabled("use"));

        QTest::keyClick(editor, Qt::Key_Backspace, Qt::ControlModifier);
        QTest::keyClicks(dialog.find("featureFilter"), "MASS");
        auto* const features = dialog.find<QListWidget>("features");
        QTRY_COMPARE(features->count(), 1);
        features->setCurrentRow(0);
        QTest::keyClick(features, Qt::Key_Return);
        QTRY_VERIFY(dialog.isEnabled("use"));
        QCOMPARE(dialog.text("status"), "2 constraints.");
        dialog.click("use");
        QCOMPARE(chosen.at(0).at(0).value<ConstraintText>().text, "age >= 0\n1 >= \"body mass\"");
    }

    void namesAreCompletedAndMeanTheFilesUnits() {
        const Driver dialog(ConstraintText(), data_);
        const QSignalSpy chosen(dialog.get(), &ConstraintsDialog::constraintsChosen);
        auto* const editor = dialog.find<QPlainTextEdit>("editor");
        QAbstractItemView* const offers = editor->findChild<QCompleter*>()->popup();
        QTest::keyClicks(editor, "0 <= ");
        QTRY_VERIFY(
            (QTest::keyClick(editor, Qt::Key_Space, Qt::ControlModifier), offers->isVisible()));
        QTest::keyClicks(offers, "mas");
        QTest::keyClick(offers, Qt::Key_Return);
        QTRY_COMPARE(editor->toPlainText(), "0 <= \"body mass\"");
        QTRY_VERIFY(dialog.isEnabled("use"));
        dialog.click("use");
        QCOMPARE(chosen.at(0).at(0).value<ConstraintText>().units, Units::Original);
    }

    void filesOpenAndSaveAndNothingTypedIsLost() {
        const Driver dialog(ConstraintText{"age >= 0", ""}, data_);
        auto* const editor = dialog.find<QPlainTextEdit>("editor");
        dialog.get()->openFile(folder_.filePath("absent"));
        QTRY_VERIFY(dialog.text("error").contains("absent: cannot read"));
        QCOMPARE(editor->toPlainText(), "age >= 0");

        dialog.get()->openFile(test::writtenFile(folder_, "c.csv", "1;2;<=;3\r\n").c_str());
        QTRY_COMPARE(editor->toPlainText(), "1;2;<=;3\n");
        editor->undo();
        QTRY_VERIFY(dialog.isEnabled("use"));
        dialog.get()->saveFile(folder_.filePath("saved.txt"));
        QTRY_VERIFY(dialog.text("status").startsWith("Saved"));
        QCOMPARE(readFile(folder_.filePath("saved.txt").toStdString(), 100), "age >= 0");
    }

    void aLongFileIsDeliveredWhole() {
        const ConstraintText table{QByteArray("1,2,<=,3\n").repeated(40'000).toStdString(), "t.csv",
                                   Units::Original};
        const Driver dialog(table, data_);
        const QSignalSpy chosen(dialog.get(), &ConstraintsDialog::constraintsChosen);
        QTRY_VERIFY(dialog.isEnabled("use"));
        VERIFY_CONTAINS(dialog.text("status"), "40,000 constraints. The file is too long to edit");
        dialog.click("use");
        QVERIFY(chosen.at(0).at(0).value<ConstraintText>() == table);
    }
};

LAMBDASCOPE_TEST(ConstraintsDialogTest)

} // namespace lambdascope

#include "constraints_dialog_test.moc"
