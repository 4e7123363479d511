#include "tests/core/solver/methods/every_method.h"
#include "tests/support/small_problems.h"

#include <cstdlib>

namespace {
thread_local std::size_t allocationCount = 0;
} // namespace

// Eigen and operator new both end in malloc. The sanitizers put their own in its place.
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define LAMBDASCOPE_COUNTS_ALLOCATIONS
extern "C" void* libraryMalloc(std::size_t size) noexcept __asm__("__libc_malloc");

extern "C" void* malloc(std::size_t size) noexcept {
    ++allocationCount;
    return libraryMalloc(size);
}
#endif

namespace lambdascope {

class AllocationTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() {
#ifndef LAMBDASCOPE_COUNTS_ALLOCATIONS
        test::noteSkip();
        QSKIP("allocations cannot be counted in this build");
#endif
    }

    void stepsAllocateNothing_data() {
        addEveryMethod();
        QTest::newRow("a working set") << "increasing-svrg:sampling=working-set";
    }
    void stepsAllocateNothing() {
        const DataProblem data = test::smallLogistic();
        for (const Problem& problem : {data.general(), test::disguised(data)}) {
            const MethodChoice choice = fetchChoice();
            const std::size_t beforeSetUp = allocationCount;
            const auto method = makeMethod(choice, {problem});
            QVERIFY(allocationCount > beforeSetUp);
            method->advance(1000); // A projector's workspace grows with its active set.

            const std::size_t beforeSteps = allocationCount;
            method->advance(1000);
            method->x();
            const std::size_t allocations = allocationCount - beforeSteps;
            QCOMPARE(allocations, 0U);
        }
    }
};

LAMBDASCOPE_TEST(AllocationTest)

} // namespace lambdascope

#include "allocation_test.moc"
