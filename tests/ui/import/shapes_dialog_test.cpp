#include "tests/ui/import/dialog_driver.h"
#include "ui/import/shapes_dialog.h"

#include <QSignalSpy>
#include <QSpinBox>
#include <QTreeWidget>

namespace lambdascope {

class ShapesDialogTest : public QObject {
    Q_OBJECT

private slots:
    void showsTheSizeAndRefusesWhatIsTooLarge() {
        const ProblemSpec start{{"sample:wear"}};
        const test::DialogDriver<ShapesDialog> dialog(start, loadData(start.data));
        const QSignalSpy chosen(dialog.get(), &ShapesDialog::shapesChosen);
        QVERIFY(!dialog.isEnabled("lattice"));
        dialog.find<QTreeWidget>("columns")->selectAll();
        QVERIFY(!dialog.isEnabled("fair"));
        dialog.click("lattice");
        dialog.click("increasing");
        QCOMPARE(dialog.text("size"), "d = 4,096 weights,  m = 24,576 constraints");

        dialog.find<QSpinBox>("knots")->setValue(4);
        VERIFY_CONTAINS(dialog.text("error"), "past the limit");
        QVERIFY(!dialog.isEnabled("build"));
        dialog.find<QSpinBox>("knots")->setValue(2);
        dialog.click("build");
        const auto spec = chosen.at(0).at(0).value<ProblemSpec>();
        QCOMPARE(buildProblem(spec, loadData(spec.data)).constraints->count(), 24'576);
    }
};

LAMBDASCOPE_TEST(ShapesDialogTest)

} // namespace lambdascope

#include "shapes_dialog_test.moc"
