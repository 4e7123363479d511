#include "core/plane/files/scene_file.h"
#include "core/plane/shapes/registry.h"
#include "tests/support/test.h"

#include <QTemporaryDir>

namespace lambdascope {

class SceneFileTest : public QObject {
    Q_OBJECT

    static Scene sceneWithEverything() {
        Scene scene;
        scene.title = "Every “kind” of set";
        scene.notes = "Two\nlines";
        scene.objective = "a x² + y/3";
        scene.parameters = {{"a", 0.1, 0, 2}};
        for (const ShapeKind* kind : shapeKinds()) {
            scene.sets.push_back(
                {kind->example(scene.domain)->translated({1.0 / 3, 0}), kind->type != "box"});
        }
        scene.start = Point{1, 2};
        scene.probe = Point{-1, 0.5};
        scene.view.zoom = Box{{-1.0 / 3, 0}, {1, 2}};
        scene.view.layers = {.field = FieldKind::Penalty, .path = false, .methods = true};
        scene.view.methods = {{"s-ppg"}, {"penalty-sgd", {{"step", 1.0 / 3}}}};
        scene.view.steps = 40;
        scene.view.tab = SideTab::Bounds;
        scene.view.bounds = {"2 (i)", "1 (v)"};
        return scene;
    }

private slots:
    void savesAndReopensExactly() {
        Scene scene = sceneWithEverything();
        for (const ShapePtr& plane : randomHalfPlanes(1500, 1, scene.domain)) {
            scene.sets.push_back({plane});
        }
        const QTemporaryDir folder;
        const std::string path = folder.filePath("scene.json").toStdString();
        writeScene(path, scene);
        QVERIFY(openScene(path) == scene);
    }

    void readsOtherEncodings() {
        const Scene scene = sceneWithEverything();
        const std::string text = formatScene(scene);
        QVERIFY(parseScene("\xef\xbb\xbf" + text, "a") == scene);
        const QString wide = QChar(0xfeff) + QString::fromStdString(text).replace("\n", "\r\n");
        const std::string_view bytes(reinterpret_cast<const char*>(wide.utf16()), 2 * wide.size());
        QVERIFY(parseScene(bytes, "a") == scene);
    }

    void errorsNameTheField() {
        struct Fault {
            const char* from;
            const char* to;
            const char* message;
        };
        const QString good = QString::fromStdString(formatScene(gallery().front().scene));
        const std::vector<Fault> faults{
            {R"("version": 1)", R"("version": 4)", "version 4 of lambdascope-scene, from a newer"},
            {R"("radius": 0.5)", R"("radius": -0.5)",
             R"(a.json: sets[1]: "radius" must be greater than zero)"},
            {R"("center")", R"("centre")", R"("sets[1].center" is missing)"},
            {"[1, 4]", "[1, 4, 5]", R"("sets[0].normal" must be two numbers)"},
            {R"("disc")", R"("ball")", R"("sets[1].type" must be one of halfplane, line)"},
            {"x^2 * y^2", "x^2 * * y", "objective: column 7"},
            {"[-0.5, 3]", "[3, -0.5]", "the domain must run from"},
            {R"("lambda": 10)", R"("lambda": 0)", R"("lambda" must be greater than zero)"},
            {R"("version": 1,)", R"("version": 1)", "a.json:4: not valid JSON"}};
        for (const Fault& fault : faults) {
            const std::string text = QString(good).replace(fault.from, fault.to).toStdString();
            VERIFY_CONTAINS(test::errorOf([&] { parseScene(text, "a.json"); }), fault.message);
        }
    }

    void aMistakeInTheViewIsNamed() {
        const auto sceneWith = [](const std::string& view) {
            return parseScene(R"({"format": "lambdascope-scene", "version": 1, "objective": "x",
                                  "sets": [], "view": )" +
                                  view + '}',
                              "a");
        };
        for (const auto& fault : std::vector<std::pair<std::string, const char*>>{
                 {R"({"field": "g"})", R"("view.field" must be one of f, penalised, h)"},
                 {R"({"zoom": {"x": [1, 1], "y": [0, 1]}})", R"("view.zoom" must be from a lower)"},
                 {R"({"methods": ["newton"]})", "view.methods[0]: there is no method 'newton'"},
                 {R"({"methods": ["epapd", "epapd"]})", "has epapd only once"},
                 {R"({"steps": 5001})", R"("view.steps" must be 5000 at most)"},
                 {R"({"bounds": ["3"]})", "some of Lemma 1, 1 (i)"}}) {
            VERIFY_CONTAINS(test::errorOf([&] { sceneWith(fault.first); }), fault.second);
        }
        QVERIFY(sceneWith(R"("from above")").view == SceneView{});
        QVERIFY(formatScene({}).find("view") == std::string::npos);
    }

    void refusesTooManySets() {
        Scene scene;
        scene.sets.resize(maxSceneSets + 1, {makeShape("formula", {std::string("x <= 1")})});
        VERIFY_CONTAINS(test::errorOf([&] { parseScene(formatScene(scene), "a"); }),
                        "10000 sets at most");
    }

    void theGalleryOpensByName() {
        QCOMPARE(gallery().front().name, "x2y2");
        for (const GalleryScene& entry : gallery()) {
            QVERIFY(readScene(test::sourcePath("resources/gallery/" + entry.name + ".json")) ==
                    openScene(entry.name));
            QVERIFY(!entry.scene.notes.empty());
        }
        VERIFY_CONTAINS(test::errorOf([] { openScene("x3y3"); }), "x2y2, interval");
    }
};

LAMBDASCOPE_TEST(SceneFileTest)

} // namespace lambdascope

#include "scene_test.moc"
