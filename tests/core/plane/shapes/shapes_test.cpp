#include "core/base/random.h"
#include "core/plane/shapes/registry.h"
#include "tests/support/test.h"

namespace lambdascope {

class ShapesTest : public QObject {
    Q_OBJECT

    static constexpr Box view{{-3, -3}, {3, 3}};

    /// The row's tag is a kind of set or a formula.
    static ShapePtr currentShape() {
        const std::string tag = QTest::currentDataTag();
        const ShapeKind* const kind = findShapeKind(tag);
        return (kind != nullptr ? kind->example(view) : makeShape("formula", {tag}))
            ->inScene({{}, view});
    }

    static void addShapeRows() {
        QTest::addColumn<bool>("convex");
        for (const ShapeKind* kind : shapeKinds()) {
            const QStringList convex{"halfplane", "line", "disc", "box", "formula"};
            QTest::newRow(kind->type.c_str()) << convex.contains(kind->type.c_str());
        }
        for (const char* text :
             {"y >= x^2", "|x| + 2|y| <= 1", "y >= 8|x - 0.3|", "x^2 + 9y^2 <= 4", "0 <= x <= 1",
              "y <= log(x)", "y <= sqrt(x)", "(x - y)^2 = 0", "(x - 0.51)^2 + 2y^2 <= 1e-5",
              "x^2 + 2y^2 <= 0", "y >= x^2 + 20"}) {
            QTest::newRow(text) << true;
        }
        for (const char* text :
             {"x y = 1", "x y = 0", "y = 1/x", "y <= 1/x", "y = sqrt(x)", "y = sin(3x)",
              "y^2 = x^3", "sin(3x) sin(3y) >= 0.5", "sqrt(4 - x^2 - y^2) <= 1"}) {
            QTest::newRow(text) << false;
        }
    }

    static Point anywhere(Random& random) { return view.at(random.uniform(), random.uniform()); }

    static ShapePtr typedShape(const std::string& text) { return makeShape("formula", {text}); }

private slots:
    void projectionIsFeasibleIdempotentAndNearest_data() { addShapeRows(); }
    void projectionIsFeasibleIdempotentAndNearest() {
        QFETCH(bool, convex);
        const ShapePtr shape = currentShape();
        QCOMPARE(shape->isConvex(), convex);
        Random random(7);
        std::vector<Point> starts(600);
        std::vector<Point> members;
        for (Point& p : starts) {
            p = anywhere(random);
            members.push_back(shape->project(p));
        }
        for (std::size_t i = 0; i < starts.size(); ++i) {
            const Point p = starts[i];
            QVERIFY(shape->contains(members[i], 1e-9));
            COMPARE_NEAR(distance(shape->project(members[i]), members[i]), 0, 1e-9);
            const Point nearest =
                std::ranges::min(members, {}, [p](Point q) { return squaredNorm(q - p); });
            COMPARE_NEAR(distance(p, members[i]), distance(p, nearest), 1e-9);
        }
    }

    void derivativesAndRowsAgreeWithTheProjection_data() { addShapeRows(); }
    void derivativesAndRowsAgreeWithTheProjection() {
        const ShapePtr shape = currentShape();
        Random random(8);
        for (int trial = 0; trial < 30; ++trial) {
            const Point p = anywhere(random);
            const Point step = unitAt(random.uniform(0, 7)) * 1e-6;
            const Nearest nearest = shape->nearest(p);
            COMPARE_NEAR(distance(nearest.away, p - nearest.point), 0, 1e-8);
            const Point change =
                (shape->nearest(p + step).away - shape->nearest(p - step).away) / 2;
            COMPARE_NEAR(distance(change, nearest.hessian * step), 0, 1e-9);

            const PointRow row{{-3, p.y}, 0.15};
            std::vector<double> sums(40, 1);
            shape->addSquaredDistances(row, sums);
            for (int i = 0; i < 40; ++i) {
                const double exact = norm(shape->nearest(row[i]).away);
                COMPARE_NEAR(std::sqrt(sums[i] - 1), exact, 2e-3 * (1 + exact));
            }
        }
    }

    void outlinesShowTheSet_data() { addShapeRows(); }
    void outlinesShowTheSet() {
        const ShapePtr shape = currentShape();
        const Outline outline = shape->outline(view);
        Random random(9);
        for (int trial = 0; trial < 200; ++trial) {
            const Point p = anywhere(random);
            const bool drawn = std::ranges::any_of(outline.inside, [p](const Region& region) {
                return std::ranges::count_if(
                           region, [p](const Polyline& ring) { return ringContains(ring, p); }) %
                           2 ==
                       1;
            });
            QCOMPARE(drawn, shape->contains(p, 0));
        }
        for (const Polyline& line : outline.boundary) {
            const Point middle = (line[line.size() / 2 - 1] + line[line.size() / 2]) / 2;
            const Point left =
                leftOf(unit(line[line.size() / 2] - line[line.size() / 2 - 1])) * 2e-3;
            QVERIFY(norm(shape->nearest(middle + left).away) <
                    norm(shape->nearest(middle - left).away));
        }
        for (const Polyline& line : outline.curves) {
            QVERIFY(shape->contains(line[line.size() / 2], 1e-3));
        }
    }

    void everyKindMovesAndIsRebuiltFromItsFields() {
        const Point offset{0.25, -0.125};
        for (const ShapeKind* kind : shapeKinds()) {
            const ShapePtr shape = kind->example(view);
            QVERIFY(sameShape(*shape, *kind->make(shape->fields())));
            const ShapePtr moved = shape->translated(offset);
            QVERIFY(!sameShape(*shape, *moved));
            COMPARE_NEAR(distance(moved->project(Point{2.1, -1.3} + offset),
                                  shape->project({2.1, -1.3}) + offset),
                         0, 1e-12);
            const std::vector<Point> handles = shape->handles(view);
            QVERIFY(!handles.empty());
            for (int k = 0; k < std::ssize(handles); ++k) {
                QVERIFY2(!sameShape(*shape, *shape->withHandleAt(k, handles[k] + offset, view)),
                         kind->type.c_str());
            }
        }
    }

    void formulaSetsProjectToTheLastDigits() {
        const auto miss = [](const char* text, Point p, Point expected) {
            return distance(typedShape(text)->project(p), expected);
        };
        COMPARE_NEAR(miss("y >= x^2", {3, 0}, {1, 1}), 0, 1e-14);
        COMPARE_NEAR(miss("y >= x^2", {30, 99}, {10, 100}), 0, 1e-11);
        COMPARE_NEAR(miss("x y = 1", {-0.5, -0.5}, {-1, -1}), 0, 1e-14);
        COMPARE_NEAR(miss("|x| + |y| <= 1", {3, 0.5}, {1, 0}), 0, 1e-13);
        QVERIFY(typedShape("x^4 + y^2 <= -1")->isEmpty());
    }

    /// The formula is negative on the broad side of some of these ends, and on the horn of others.
    void aRootsCurveIsFollowedToItsEnd() {
        const auto miss = [](const char* text, Point p, Point expected) {
            return distance(typedShape(text)->project(p), expected);
        };
        COMPARE_NEAR(miss("y = sqrt(x)", {-1, -1}, {0, 0}), 0, 1e-12);
        COMPARE_NEAR(miss("sqrt(x) = y", {-1, -1}, {0, 0}), 0, 1e-12);
        COMPARE_NEAR(miss("y >= sqrt(x)", {-1, 0.001}, {0, 0.001}), 0, 1e-12);
        COMPARE_NEAR(miss("y = 2 + sqrt(x - 1)", {0, 0}, {1, 2}), 0, 1e-12);
        for (const double side : {1.0, -1.0}) {
            COMPARE_NEAR(miss("y = -sqrt(4 - x^2)", {3 * side, 1}, {2 * side, 0}), 0, 1e-12);
            const Point nearEnd = Point{side * std::cos(0.04), -std::sin(0.04)} * 2;
            COMPARE_NEAR(miss("y = -sqrt(4 - x^2)", nearEnd * 1.5, nearEnd), 0, 1e-12);
        }
        // No double makes this root zero: the nearest leaves it at 2e-8.
        COMPARE_NEAR(miss("y = -sqrt(2 - x^2)", {3, 1}, {std::numbers::sqrt2, 0}), 0, 2e-7);
    }

    void cuspsAndThinSetsAreFollowedToTheirTips() {
        const auto miss = [](const char* text, Point p, Point expected) {
            return distance(typedShape(text)->project(p), expected);
        };
        COMPARE_NEAR(miss("sqrt(|x|) + sqrt(|y|) <= 1", {2, 0.5}, {1, 0}), 0, 1e-7);
        COMPARE_NEAR(miss("sqrt(|x + y - 1|) + sqrt(|x - y|) <= 1", {3, 3}, {1, 1}), 0, 1e-6);
        COMPARE_NEAR(miss("(y - 1)^2 = (x - 1)^3", {0, 1.5}, {1, 1}), 0, 1e-7);
        COMPARE_NEAR(miss("(x + y)^2 + 1e6(x - y)^2 <= 4", {3, 3}, {1, 1}), 0, 1e-9);
        COMPARE_NEAR(miss("(y - x^2)^2 <= 0", {3, 0}, {1, 1}), 0, 1e-12);
    }

    void aDraggedHalfPlaneOrDiscStaysPlainText() {
        const std::vector<std::pair<const char*, const char*>> rows{
            {"u + 4v <= 7", "u + 4 v <= 10"},
            {"u ≥ 1", "u >= 2"},
            {"2u = v + 1", "2 u - v = 2.5"},
            {"(u-1.5)^2 + (v+1)^2 <= 1/4", "(u - 2.5)^2 + (v + 0.5)^2 <= 0.25"},
            {"u^2 + v^2 + 2u > 0", "u^2 + (v - 0.5)^2 >= 1"},
            {"v >= au^2", "(v - 0.5) >= a*(u - 1)^2"}};
        for (const auto& [text, expected] : rows) {
            const ShapePtr moved =
                typedShape(text)->inScene({{{"u", "v"}}, view})->translated({1, 0.5});
            QCOMPARE(std::get<std::string>(moved->fields()[0].value), expected);
        }
        QCOMPARE(typedShape("x <= a")->inScene({{{}, {{"a", -2}}}, view})->project({0, 1}).x, -2.0);
    }

    void invalidValuesAreRefusedInWords() {
        VERIFY_CONTAINS(test::errorOf([] {
                            makeShape("disc", {Point{}, -1.0});
                        }),
                        R"("radius" must be greater)");
        VERIFY_CONTAINS(test::errorOf([] {
                            makeShape("line", {Point{}, 1.0});
                        }),
                        R"("normal" must not be zero)");
        VERIFY_CONTAINS(
            test::errorOf([] {
                makeShape("polygon", {std::vector<Point>{{0, 0}, {1, 1}, {1, 0}, {0, 2}}});
            }),
            "sides 1 and 3 cross");
    }

    void randomHalfPlanesKeepThePointAskedFor() {
        const std::vector<ShapePtr> planes = randomHalfPlanes(200, 3, view, Point{2, 1});
        QCOMPARE(planes.size(), 200);
        QVERIFY(std::ranges::all_of(planes, [](const ShapePtr& plane) {
            return plane->contains({2.5, 1}, 0);
        }));
        QVERIFY(!std::ranges::all_of(planes, [](const ShapePtr& plane) {
            return plane->contains({0, 1}, 0);
        }));
    }
};

LAMBDASCOPE_TEST(ShapesTest)

} // namespace lambdascope

#include "shapes_test.moc"
