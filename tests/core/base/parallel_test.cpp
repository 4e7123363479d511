#include "core/base/parallel.h"
#include "tests/support/test.h"

#include <atomic>
#include <thread>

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

    void anErrandIsDoneOnceForEachStartAmidOtherWork() {
        std::vector<int> calls(16);
        Errand errand(8, [&](int part) { ++calls[part]; });
        for (int round = 1; round <= 2000; ++round) {
            errand.start();
            forEachPart(8, [&](int part) { ++calls[8 + part]; });
            errand.finish();
            QCOMPARE(calls, std::vector<int>(16, round));
        }
    }

    void aFailedErrandCanStartAgain() {
        bool fails = true;
        Errand errand(4, [&](int /*part*/) {
            if (fails) {
                throw std::runtime_error("part failed");
            }
        });
        errand.start();
        QCOMPARE(test::errorOf([&] { errand.finish(); }), "part failed");
        fails = false;
        errand.start();
        QCOMPARE(test::errorOf([&] { errand.finish(); }), "");
    }

    void nothingIsAtWorkOnceAnErrandIsGone() {
        std::atomic<int> atWork = 0;
        for (int round = 0; round < 200; ++round) {
            {
                Errand errand(4, [&](int /*part*/) {
                    ++atWork;
                    std::this_thread::sleep_for(std::chrono::microseconds(50));
                    --atWork;
                });
                errand.start();
                std::this_thread::sleep_for(std::chrono::microseconds(round));
            }
            QCOMPARE(atWork.load(), 0);
        }
    }
};

LAMBDASCOPE_TEST(ParallelTest)

} // namespace lambdascope

#include "parallel_test.moc"
