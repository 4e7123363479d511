#include "core/plane/geometry/contours.h"
#include "core/plane/geometry/polyline.h"
#include "tests/support/test.h"

#include <numbers>

namespace lambdascope {

class ContoursTest : public QObject {
    Q_OBJECT

    static std::vector<Polyline> unitContours(const std::function<double(Point)>& function) {
        const Grid grid{{{-2, -2}, {2, 2}}, 80, 70};
        std::vector<float> values(grid.size());
        for (int node = 0; node < grid.size(); ++node) {
            values[node] = static_cast<float>(function(grid.node(node)));
        }
        return traceContours(grid, values, 1);
    }

private slots:
    void aBowlGivesOneClosedAnticlockwiseRing() {
        const std::vector<Polyline> lines = unitContours([](Point p) { return squaredNorm(p); });
        QCOMPARE(lines.size(), 1);
        QVERIFY(lines[0].front() == lines[0].back());
        COMPARE_NEAR(signedArea(lines[0]), std::numbers::pi, 0.01);
    }

    void undefinedCellsCutTheRing() {
        const auto lines =
            unitContours([](Point p) { return std::abs(p.x) < 0.2 ? NAN : squaredNorm(p); });
        QCOMPARE(lines.size(), 2);
        QVERIFY(lines[0].front().y * lines[0].back().y < -0.8);
    }

    void clippingKeepsWhatIsInside() {
        const Box window{{0, 0}, {2, 2}};
        const Polyline ring = Box{{1, -1}, {3, 1}}.ring();
        QCOMPARE(signedArea(clipRing(ring, window)), 1.0);
        QVERIFY(clipPolyline(ring, window) == (std::vector<Polyline>{{{2, 1}, {1, 1}, {1, 0}}}));
    }
};

LAMBDASCOPE_TEST(ContoursTest)

} // namespace lambdascope

#include "contours_test.moc"
