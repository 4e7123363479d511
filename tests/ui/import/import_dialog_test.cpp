#include "tests/ui/import/dialog_driver.h"
#include "ui/import/import_dialog.h"

#include <QListWidget>
#include <QSignalSpy>
#include <QTableWidget>

namespace lambdascope {

class ImportDialogTest : public QObject {
    Q_OBJECT

    using Driver = test::DialogDriver<ImportDialog>;

    QTemporaryDir folder_;

private slots:
    void assumptionsAreShownAndOverruled() {
        const Driver dialog(DataSpec{test::writtenFile(
            folder_, "t.csv", "id,<b>pay</b>,label\n5,1000,no\n6,3000,yes\n9,,yes\n")});
        const QSignalSpy imported(dialog.get(), &ImportDialog::imported);
        QTRY_VERIFY(dialog.isEnabled("import"));
        VERIFY_CONTAINS(dialog.text("notice"), "standardised, and a free intercept is added");
        dialog.click("undoStart");
        QTRY_VERIFY(dialog.isEnabled("import"));
        QCOMPARE(dialog.text("summary"),
                 "3 rows × 1 feature, 3 nonzeros\nPositive: 2 rows of 'yes'.   "
                 "Negative: 1 row of 'no'.\nLeft out: 'id'.");
        auto* const preview = dialog.find<QTableWidget>("preview");
        QCOMPARE(preview->item(1, 1)->text(), "3000");
        QCOMPARE(preview->horizontalHeaderItem(2)->text(), "label\nthe label");
        VERIFY_CONTAINS(dialog.text("notice"), "badly scaled: its largest feature, '<b>pay</b>'");
        QCOMPARE(dialog.find<QLabel>("notice")->textFormat(), Qt::PlainText);

        dialog.click("standardise");
        QVERIFY(!dialog.isEnabled("import"));
        preview->setCurrentCell(0, 0);
        dialog.choose("columnUse", "Numbers");
        dialog.choose("positive", "no");
        dialog.choose("missing", "Drop their rows");
        QTRY_VERIFY(dialog.isEnabled("import"));
        QCOMPARE(dialog.find<QComboBox>("scaling")->currentText(), "Standardise numbers");
        QVERIFY(imported.isEmpty());

        dialog.click("import");
        const auto loaded = imported.at(0).at(0).value<LoadedData>();
        QCOMPARE(loaded.spec.options.scaling, Scaling::Numbers);
        QVERIFY(loaded.dataset->labels == Eigen::Vector2d(1, -1));
        COMPARE_NEAR(dot(loaded.dataset->features.row(1), Eigen::Vector3d(1, 10, 100)), 111, 1e-13);
    }

    void ambiguityIsAQuestion() {
        const Driver dialog(
            DataSpec{test::writtenFile(folder_, "q.csv", "a;b;c\n0;1,234;1\n1;2;0\n1;3;0\n")});
        QTRY_VERIFY(dialog.text("question").contains("label column"));
        QVERIFY(!dialog.isEnabled("import"));
        QCOMPARE(dialog.find<QTableWidget>("preview")->rowCount(), 3);
        dialog.choose("answer", "c");
        QTRY_VERIFY(dialog.text("question").contains("decimal mark"));
        dialog.choose("answer", "comma");
        QTRY_VERIFY(dialog.isEnabled("import"));
        VERIFY_CONTAINS(dialog.text("summary"), "Positive: 1 row of '1'");
        QVERIFY(!dialog.find("answer")->isVisible());
    }

    void classesAreJoinedByTicks() {
        const Driver dialog(
            DataSpec{test::writtenFile(folder_, "j.csv", "a,y\n1,p\n2,q\n3,r\n4,q\n")});
        QTRY_VERIFY(dialog.text("question").contains("3 classes"));
        for (const int row : {0, 2}) {
            dialog.find<QListWidget>("positives")->item(row)->setCheckState(Qt::Checked);
            QTRY_VERIFY(dialog.isEnabled("import"));
        }
        VERIFY_CONTAINS(dialog.text("summary"), "Positive: 2 rows of 'p' and 'r'");
    }

    void aBadFileShowsItsErrorAndDeliversNothing() {
        const Driver dialog(DataSpec{test::writtenFile(folder_, "bad", "1 1:1\n-1 1:inf\n")});
        const QSignalSpy imported(dialog.get(), &ImportDialog::imported);
        QTRY_VERIFY(dialog.text("error").contains("bad:2: the value in '1:inf' is not finite"));
        QVERIFY(!dialog.isEnabled("import"));
        dialog.get()->accept();
        QVERIFY(imported.isEmpty());
    }

    void aStrayWordIsMendedWithControlsNotFlags() {
        const Driver dialog(
            DataSpec{test::writtenFile(folder_, "w.csv", "pay,label\n1.5,0\nlots,1\n2.5,1\n")});
        QTRY_VERIFY(dialog.text("error").contains("w.csv:3: 'lots' is not a number"));
        QVERIFY(!dialog.text("error").contains("--"));
        dialog.find<QTableWidget>("preview")->setCurrentCell(0, 0);
        dialog.choose("columnUse", "Numbers");
        QTRY_VERIFY(dialog.isEnabled("import"));
    }

    void closingWhileReadingIsClean() {
        const Driver dialog(DataSpec{"sample:dense"});
        const QSignalSpy imported(dialog.get(), &ImportDialog::imported);
        QTest::keyClick(dialog.get(), Qt::Key_Escape);
        QTRY_VERIFY(dialog.get() == nullptr);
        QVERIFY(imported.isEmpty());
    }
};

LAMBDASCOPE_TEST(ImportDialogTest)

} // namespace lambdascope

#include "import_dialog_test.moc"
