#include "core/base/parallel.h"
#include "tests/support/test.h"

namespace lambdascope {

class ParallelTest : public QObject {
    Q_OBJECT

private slots:
    void everyPartRunsOnceAndFailuresArrive() {
        std::vector<int> calls(400);
        forEachPart(20, [&](int outer) {
            forEachPart(20, [&](int inner) { ++calls[20 * outer + inner]; });
        });
        QCOMPARE(calls, std::vector<int>(400, 1));
        const auto fail = [](int) { throw std::runtime_error("part failed"); };
        QCOMPARE(test::errorOf([&] { forEachPart(8, fail); }), "part failed");
    }
};

LAMBDASCOPE_TEST(ParallelTest)

} // namespace lambdascope

#include "parallel_test.moc"
