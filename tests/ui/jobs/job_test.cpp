#include "tests/support/test.h"
#include "ui/jobs/draft_then_full.h"

#include <QSignalSpy>

#include <latch>

namespace lambdascope {

class JobTest : public QObject {
    Q_OBJECT

private slots:
    void aStaleAnswerNeverArrives() {
        Job job;
        QList<int> answers;
        const auto keep = [&answers](int answer) { answers.append(answer); };
        job.start([](const Progress&) { return 1; }, keep);
        Job::waitForAll();
        job.start([](const Progress&) { return 2; }, keep);
        QTRY_VERIFY(!job.isBusy());
        QCOMPARE(answers, QList{2});
    }

    void onlyTheNewestWaitingWorkIsKept() {
        Job job;
        QList<int> answers;
        for (const int number : {1, 2, 3}) {
            job.startNext([number](const Progress&) { return number; },
                          [&answers](int answer) { answers.append(answer); });
        }
        QTRY_VERIFY(!job.isBusy());
        QCOMPARE(answers, QList({1, 3}));
    }

    void aLateDraftNeverReplacesTheFullAnswer() {
        const auto released = std::make_shared<std::latch>(1);
        std::vector<Effort> answers;
        DraftThenFull lanes(std::chrono::milliseconds(1), [&](Effort effort) {
            const auto work = [effort, released](const Progress&) {
                if (effort == Effort::Draft) {
                    released->wait();
                }
                return effort;
            };
            lanes.run(effort, work, [&](Effort answer) { answers.push_back(answer); });
        });
        lanes.restart();
        QTRY_VERIFY(!answers.empty());
        released->count_down();
        Job::waitForAll();
        QCoreApplication::processEvents();
        QCOMPARE(answers, std::vector{Effort::Full});
    }

    void aFailureIsReportedAndACancelIsNot() {
        Job job;
        const QSignalSpy failures(&job, &Job::failed);
        job.start([](const Progress&) { throw Cancelled(); }, [] {});
        QTRY_VERIFY(!job.isBusy());
        job.start([](const Progress&) { throw std::runtime_error("no luck"); }, [] {});
        QTRY_COMPARE(failures.size(), 1);
        QCOMPARE(failures[0][0].toString(), "no luck");
    }

    void destroyingAJobDoesNotWaitForItsWork() {
        const auto released = std::make_shared<std::latch>(1);
        bool delivered = false;
        std::make_unique<Job>()->start([released](const Progress&) { released->wait(); },
                                       [&] { delivered = true; });
        released->count_down();
        Job::waitForAll();
        QCoreApplication::processEvents();
        QVERIFY(!delivered);
    }
};

LAMBDASCOPE_TEST(JobTest)

} // namespace lambdascope

#include "job_test.moc"
