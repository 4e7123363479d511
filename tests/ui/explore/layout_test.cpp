#include "tests/support/widgets.h"
#include "ui/canvas/plane_panel.h"
#include "ui/canvas/rival_drawing.h"
#include "ui/canvas/set_drawing.h"
#include "ui/explore/sheets/deck_sheets.h"
#include "ui/export/page_fit.h"
#include "ui/paint/markup.h"
#include "ui/paint/polyline.h"
#include "ui/sheet/figure.h"

namespace lambdascope {

/// Lays pages out as an export does, and measures what is on them.
class LayoutTest : public QObject {
    Q_OBJECT

    static constexpr Page slide{};
    static constexpr Page column{{2100, 2100}, 600, PageBackground::White, Page::paperPoints};

    /// The lesson, the opening scene, and problems that crowd their labels.
    static Deck pages() {
        Deck deck = *findBuiltInDeck("lesson");
        deck.scenes.push_back(*findGalleryScene("x2y2"));
        deck.scenes.back().notes.clear();
        for (const char* problem :
             {"max 3x1 + 5x2 s.t. x1 <= 4, 2x2 <= 12, 3x1 + 2x2 <= 18, x1 >= 0, x2 >= 0",
              "min x1^2 + x2^2 s.t. x1 + x2 >= 1, 9x1^2 + x2^2 >= 9, x1^2 >= x2, x2^2 >= x1",
              "min (x1 - 2)^4 + (x1 - 2x2)^2 s.t. x1^2 = x2",
              "min x + y s.t. x^2 + y^2/6 <= 1\ndomain [-1.5, 1.5] x [-4, 4]"}) {
            deck.scenes.push_back(parseFramedScene(problem, "problem", {}));
        }
        return deck;
    }

    static void draw(Figure& figure, const Sheet& sheet, const Page& page) {
        figure.setSheet(fittedSheet(sheet, {}, page));
        figure.layOutAt(page.layoutSize());
        QTRY_VERIFY_WITH_TIMEOUT(figure.isSettled(), 60'000);
        figure.toPixmap(page.layoutSize().width(), page.layoutSize().height());
    }

    static std::vector<QPolygonF> linesOf(const PlanePanel& panel) {
        const PlanePicture picture = panel.shownPicture();
        const PlaneMap map = panel.planeMap();
        std::vector<QPolygonF> lines;
        for (const ShapePtr& shape : picture.scene->enabledShapes()) {
            const Outline outline =
                hasFewSets(*picture.scene) ? shape->outline(map.view()) : Outline();
            std::ranges::transform(outline.boundary, std::back_inserter(lines), map);
            std::ranges::transform(outline.curves, std::back_inserter(lines), map);
        }
        for (const PathBranch& branch : picture.analysis->branches) {
            lines.push_back(picture.layers.path ? map(branchPoints(branch)) : QPolygonF());
        }
        return lines;
    }

    static double distanceTo(const QRectF& box, QPointF point) {
        return std::hypot(std::max({box.left() - point.x(), point.x() - box.right(), 0.0}),
                          std::max({box.top() - point.y(), point.y() - box.bottom(), 0.0}));
    }

    /// What is wrong with the labels of a picture.
    static QStringList faultsOf(const PlanePanel& panel) {
        const PlanePicture picture = panel.shownPicture();
        const std::vector<QPolygonF> lines = linesOf(panel);
        const std::array marks{panel.planeMap()(picture.analysis->optimum->x),
                               panel.planeMap()(picture.snapshot->minimiser.x)};
        QStringList faults;
        bool namesOptimum = false;
        for (const LabelPlacer::Placed& label : panel.placedLabels()) {
            const QString name = plainText(label.markup);
            namesOptimum = namesOptimum || name.endsWith("x*");
            const auto overlaps = [&](const LabelPlacer::Placed& other) {
                return &other != &label && other.box.intersects(label.box);
            };
            const auto crosses = [&](const QPolygonF& line) {
                return !clipPolyline(line, label.box).empty();
            };
            const auto seemsNamed = [&](QPointF mark) {
                const bool isNearer =
                    distanceTo(label.box, mark) < distanceTo(label.box, label.anchor);
                return label.box.contains(mark) ||
                       (isNearer && !label.hasLeader && length(mark - label.anchor) > 7);
            };
            if (std::ranges::any_of(panel.placedLabels(), overlaps)) {
                faults.append(name + " overlaps a label");
            } else if (std::ranges::any_of(lines, crosses)) {
                faults.append(name + " lies on a line");
            } else if (std::ranges::any_of(marks, seemsNamed)) {
                faults.append(name + " is nearer to another's mark");
            }
        }
        return namesOptimum ? faults : faults << "x* has no label";
    }

private slots:
    void everyPageKeepsItsTypeAndItsLabelsClear() {
        const Exportable document = deckExportable(pages(), Answers::All);
        QStringList faults;
        for (int index = 0; index < document.frameCount; ++index) {
            const Sheet sheet = document.frame(index);
            for (const Page& page : {slide, column}) {
                const QString where = QString("page %1 at %2 pt: ").arg(index + 1).arg(page.points);
                if (fittedPage(fittedSheet(sheet, {}, page), page) != page) {
                    faults.append(where + "the type shrinks");
                }
                Figure figure;
                draw(figure, sheet, page);
                if (const auto* plane = qobject_cast<PlanePanel*>(figure.panels().at(0))) {
                    faults += faultsOf(*plane).replaceInStrings(QRegularExpression("^"), where);
                    if (plane->box().height() < 0.5 * page.layoutSize().height()) {
                        faults.append(where + "the picture has less than half the height");
                    }
                }
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
    }

    void theLegendStandsBesideAPictureThatLeavesRoom() {
        Scene scene = *findGalleryScene("x2y2");
        scene.view.layout = SceneLayout::Picture;
        const Sheet sheet = deckExportable({{}, {scene}}).frame(0);
        Figure wide;
        draw(wide, sheet, slide);
        QVERIFY(wide.panels().at(0)->box().right() < 0.8 * slide.layoutSize().width());
        Figure square;
        draw(square, sheet, column);
        QVERIFY(square.panels().at(0)->box().right() > 0.9 * column.layoutSize().width());
    }

    void labelledContoursLieAtRoundValues() {
        const CompiledScenePtr scene = compile(*findGalleryScene("interval"));
        const Relief relief = reliefOf(sampleField(*scene, {scene->frame(), 300, 300}),
                                       FieldKind::Objective, 1, true);
        QVERIFY(relief.contourSpots().size() > 20);
        for (const ContourSpot& spot : relief.contourSpots()) {
            const double value = relief.contourValues[spot.contour];
            QCOMPARE(numberMarkup(value, 12), numberMarkup(value, 2));
            COMPARE_NEAR(scene->f(spot.at), value, 0.01 * value + 1e-3);
        }
    }

    void theLessonsPagesNameNoKeys() {
        for (const Scene& page : findBuiltInDeck("lesson")->scenes) {
            const QString notes = QString::fromStdString(page.notes);
            QVERIFY2(!notes.contains(QRegularExpression(R"(Ctrl|Shift\+|\bF\d|[Pp]ress|→)")),
                     qPrintable(notes));
        }
    }
};

LAMBDASCOPE_TEST(LayoutTest)

} // namespace lambdascope

#include "layout_test.moc"
