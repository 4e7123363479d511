#include "core/base/files.h"
#include "core/plane/files/scene_file.h"
#include "core/plane/shapes/registry.h"
#include "tests/ui/explore/explore_fixture.h"
#include "ui/explore/decks/gallery_dialog.h"
#include "ui/explore/panels/formula_edit.h"
#include "ui/explore/panels/scene_details_dialog.h"
#include "ui/explore/sheets/explore_sheet.h"
#include "ui/widgets/prompts.h"

#include <QInputDialog>
#include <QListWidget>
#include <QMenu>
#include <QTemporaryDir>

namespace lambdascope {

class EditingTest : public QObject {
    Q_OBJECT

    static Point optimumOf(const test::ExploreWindow& app) {
        return app.picture().analysis->optimum.value().x;
    }

private slots:
    void typingShowsTheObjectiveAndIsOneUndo() {
        const test::ExploreWindow app;
        app.type("objective", "(x − 1.5)² + 2(y − 0.9)**2", false);
        COMPARE_NEAR(distance(optimumOf(app), {1.5, 0.9}), 0, 1e-9);
        VERIFY_CONTAINS(app.label("findings"), "constraint");

        QTest::keyClick(app.window.windowHandle(), Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(test::child<QLineEdit>(app.explore, "objective").text(), "x^2 * y^2");
        QVERIFY(!app.explore.isModified());
    }

    void aMistakeIsMarkedAndTheFormulaFromBeforeComesBack() {
        const test::ExploreWindow app;
        app.type("objective", "x² + y² + )", false);
        const auto* edit =
            qobject_cast<FormulaEdit*>(test::child<QLineEdit>(app.explore, "objective").parent());
        QCOMPARE(edit->mistakeColumn(), 11);
        QTRY_COMPARE(app.picture().scene->f({2, 3}), 36.0);
    }

    void aLetterBecomesASlider() {
        const test::ExploreWindow app;
        app.type("objective", "(x - a)^2 + (y - 1)^2");
        auto& slider = test::child<QSlider>(app.explore, "parameterSlider_a");
        QVERIFY(slider.isVisible());
        slider.setValue(130);
        app.settle();
        COMPARE_NEAR(optimumOf(app).x, 1.5, 1e-9);
        app.type("parameter_a", "12");
        QCOMPARE(app.scene().parameters.at(0).max, 12.0);
        app.type("objective", "x");
        QVERIFY(!slider.isVisible());
    }

    void typedConstraintsBecomeSets() {
        const QString text = "x + 4y ≤ 6";
        const test::ExploreWindow app;
        app.type("typedConstraint", text + " +");
        QCOMPARE(app.scene().sets.size(), 2U);
        app.type("typedConstraint", text);
        QCOMPARE(app.scene().sets.at(2).shape->label({}), text.toStdString());
        QCOMPARE(test::child<QLineEdit>(app.explore, "typedConstraint").text(), "");
    }

    void aDragIsOneUndo() {
        const test::ExploreWindow app;
        const Scene before = app.scene();
        app.dragOnCanvas({1.5, 1}, {1.2, 0.8});
        QCOMPARE(test::child<QLineEdit>(app.explore, "field_centerx").text(), "1.2");
        COMPARE_NEAR(distance(optimumOf(app), {1.2, 0.8}), std::sqrt(1.0 / 3), 1e-9);
        const Scene once = app.scene();
        // By its edge, away from the handles.
        app.dragOnCanvas({0.2, 1.7}, {0.2, 2});
        QVERIFY(app.scene().sets[0].shape->contains({0.2, 1.99}, 0));

        test::trigger(app.explore, "undo");
        QVERIFY(app.scene() == once);
        test::trigger(app.explore, "undo");
        QVERIFY(app.scene() == before);
        test::trigger(app.explore, "redo");
        QVERIFY(app.scene() == once);
    }

    void everyKindCanBeAddedDraggedSwitchedOffAndRemoved() {
        const test::ExploreWindow app;
        auto& list = test::child<QListWidget>(app.explore, "sets");
        list.selectAll();
        test::trigger(app.explore, "removeSet");
        for (const ShapeKind* kind : shapeKinds()) {
            test::trigger(app.explore, "add_" + QString::fromStdString(kind->type));
            app.settle();
            const ShapePtr added = app.scene().sets.at(0).shape;
            QCOMPARE(&added->kind(), kind);

            const Point handle = app.picture()
                                     .scene->shapes()[0]
                                     ->handles(app.canvas.plane().planeMap().view())
                                     .at(0);
            app.dragOnCanvas(handle, handle + Point{0.15, 0.1});
            QVERIFY2(!sameShape(*app.scene().sets[0].shape, *added), kind->type.c_str());

            list.item(0)->setCheckState(Qt::Unchecked);
            QVERIFY(app.picture().scene->enabledShapes().empty());
            test::trigger(app.explore, "removeSet");
            QVERIFY(app.scene().sets.empty());
        }
    }

    void numbersEditASetAndBadOnesAreExplained() {
        const test::ExploreWindow app;
        test::child<QListWidget>(app.explore, "sets").setCurrentRow(1);
        app.type("field_radius", "0.25");
        COMPARE_NEAR(distance(optimumOf(app), {1.5, 1}), 0.25, 1e-9);
        app.type("field_radius", "-1");
        VERIFY_CONTAINS(app.label("shapeComplaint").toLower(), "radius");
        QCOMPARE(test::child<QLineEdit>(app.explore, "field_radius").text(), "0.25");

        app.type("field_centery", "2.2");
        VERIFY_CONTAINS(app.label("findings"), "empty");
        QVERIFY(!app.picture().analysis->branches.empty());
    }

    void oneActionAddsManyHalfPlanes() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "addRandom");
        test::openDialog<QInputDialog>().accept();
        app.settle();
        QCOMPARE(app.scene().sets.size(), 202U);
        QVERIFY(app.picture().analysis->optimum);
        test::trigger(app.explore, "undo");
        QCOMPARE(app.scene().sets.size(), 2U);
    }

    void theDomainCanBeChanged() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "sceneDetails");
        auto& dialog = test::openDialog<SceneDetailsDialog>();
        app.type("domain_xto", "-1", false);
        test::child<QLineEdit>(dialog, "domain_xto").editingFinished();
        dialog.accept();
        QVERIFY(dialog.isVisible());
        app.type("domain_xto", "4");
        QCOMPARE(app.scene().domain.max.x, 4.0);
    }

    void aSavedSceneReopensWhole() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("mine.json");
        test::ExploreWindow app;
        app.type("objective", "a x^2 + y");
        app.dragOnCanvas({1.5, 1}, {1.2, 0.8});
        app.slider.setLambda(300);
        test::trigger(app.explore, "saveScene");
        test::answerFileDialog(path);
        QTRY_VERIFY(!app.window.isWindowModified());
        Scene saved = app.scene();
        saved.lambda = 300;

        app.open("jump");
        auto& recent = test::child<QMenu>(app.window, "recentFiles");
        QTRY_VERIFY(recent.actions().first()->text().endsWith("mine.json"));
        recent.actions().first()->trigger();
        QTRY_VERIFY(app.scene() == saved);
        QCOMPARE(app.slider.lambda(), 300.0);
    }

    void theViewIsSavedButIsNoEdit() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("view.json");
        test::ExploreWindow app;
        const auto analysis = app.picture().analysis;
        test::child<QAbstractButton>(app.explore, "showPulls").click();
        test::trigger(app.explore, "watch_epapd");
        test::trigger(app.explore, "stepMethods");
        QTRY_COMPARE(app.picture().trails.at(1).points.size(), 2U);
        app.canvas.plane().zoomTo({{1, 0}, {2, 1}});
        app.settle();
        QVERIFY(!app.explore.isModified() && app.picture().analysis == analysis);

        // Undo takes back an edit, and leaves the view.
        app.type("objective", "x + y");
        test::child<QAbstractButton>(app.explore, "showPath").click();
        test::trigger(app.explore, "undo");
        app.settle();
        QVERIFY(!app.explore.isModified() && !app.picture().layers.path);

        test::trigger(app.explore, "stepMethods");
        QTRY_COMPARE(app.picture().trails.at(1).points.size(), 2U);
        const PlanePicture before = app.picture();
        test::trigger(app.explore, "saveScene");
        test::answerFileDialog(path);
        QTRY_VERIFY(QFileInfo::exists(path));
        app.open("jump");
        QVERIFY(app.picture().layers == PlaneLayers{} && !app.picture().view);
        app.open(path);
        QTRY_COMPARE(app.picture().trails.at(1).points.size(), 2U);
        const PlanePicture headless = planePicture(solveToShow(readScene(toPath(path)), {}));
        for (const PlanePicture& after : {app.picture(), headless}) {
            QVERIFY(after.layers == before.layers && after.view == before.view);
            QVERIFY(after.trails.at(1).points == before.trails.at(1).points);
        }
    }

    void unsavedWorkIsNeverLostSilently() {
        const QTemporaryDir folder;
        test::ExploreWindow app;
        app.type("objective", "x + y");
        test::trigger(app.explore, "newScene");
        test::answerMessageBox(QMessageBox::Cancel);
        QCOMPARE(app.scene().objective, "x + y");

        // A failed save must not go on to replace the scene.
        test::trigger(app.explore, "newScene");
        test::answerMessageBox(QMessageBox::Save);
        std::filesystem::create_symlink("/dev/full", toPath(folder.filePath("full.json")));
        test::answerFileDialog(folder.filePath("full.json"));
        const QString message = test::answerMessageBox();
        VERIFY_CONTAINS(message, "could not be saved");
        QCOMPARE(app.scene().objective, "x + y");

        // Turning the page sets the changes aside, and closing still asks about them.
        app.explore.turnPage(1);
        QVERIFY(!app.explore.isModified());
        QVERIFY(!app.window.close());
        QCOMPARE(app.scene().objective, "x + y");
        test::answerMessageBox(QMessageBox::Save);
        test::answerFileDialog(folder.filePath("kept.json"));
        QTRY_VERIFY(!app.window.isVisible());
        QCOMPARE(readScene(toPath(folder.filePath("kept.json"))).objective, "x + y");
    }

    void aNewerSceneIsRefusedByName() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("future.json");
        writeFileAtomically(toPath(path), R"({"format": "lambdascope-scene", "version": 7})");
        test::ExploreWindow app;
        test::dropFile(app.window, path);
        const QString message = test::answerMessageBox();
        VERIFY_CONTAINS(message, "future.json");
        VERIFY_CONTAINS(message, "version 7");
        QCOMPARE(app.scene().objective, "x^2 * y^2");
    }

    void theGalleryShowsTenScenesWithThumbnails() {
        const test::ExploreWindow app;
        test::trigger(app.explore, "gallery");
        auto& dialog = test::openDialog<GalleryDialog>();
        auto& list = test::child<QListWidget>(dialog);
        QCOMPARE(list.count(), 10);
        QTRY_VERIFY_WITH_TIMEOUT(list.item(9)
                                         ->icon()
                                         .pixmap(list.iconSize())
                                         .toImage()
                                         .convertToFormat(QImage::Format_Indexed8)
                                         .colorCount() > 16,
                                 60'000);
        list.setCurrentRow(6);
        dialog.accept();
        app.settle();
        COMPARE_NEAR(app.picture().analysis->jumps.at(0).lambda, 0.52485017, 1e-6);
        QCOMPARE(app.label("notes").toStdString(), gallery()[6].scene.notes);
    }
};

LAMBDASCOPE_TEST(EditingTest)

} // namespace lambdascope

#include "editing_test.moc"
