#include "ui/jobs/job.h"

#include <QElapsedTimer>
#include <QThreadPool>

#include <mutex>

namespace lambdascope {
namespace {

QThreadPool& jobThreads() {
    static QThreadPool* const pool = [] {
        auto* threads = new QThreadPool;
        // A paused race holds a thread, and must not keep a slider's work waiting.
        threads->setMaxThreadCount(64);
        return threads;
    }();
    return *pool;
}

} // namespace

/// Carries calls from the workers to the GUI thread for as long as the job exists.
class Job::Mailbox {
public:
    explicit Mailbox(Job* job) : job_(job) {}

    /// The call is dropped if `stop` has been requested by the time that it arrives.
    void post(const std::stop_token& stop, std::function<void(Job&)> call) {
        const std::scoped_lock lock(mutex_);
        if (job_ == nullptr) {
            return;
        }
        const auto arrive = [job = job_, stop, call = std::move(call)] {
            if (!stop.stop_requested()) {
                call(*job);
            }
        };
        QMetaObject::invokeMethod(job_, arrive, Qt::QueuedConnection);
    }

    void close() {
        const std::scoped_lock lock(mutex_);
        job_ = nullptr;
    }

private:
    std::mutex mutex_;
    Job* job_;
};

Job::Job(QObject* parent) : QObject(parent), mailbox_(std::make_shared<Mailbox>(this)) {}

Job::~Job() {
    busyLanes -= busy_ ? 1 : 0;
    stop_.request_stop();
    mailbox_->close();
}

void Job::cancel() {
    stop_.request_stop();
    waiting_ = {};
    setBusy(false);
}

void Job::waitForAll() {
    jobThreads().waitForDone();
}

void Job::perform(const Task& task, const std::stop_token& stop, Mailbox& mailbox) {
    QElapsedTimer sinceReport;
    std::mutex reporting;
    const auto report = [&](std::string_view stage, std::optional<double> fraction) {
        const std::scoped_lock lock(reporting);
        if (sinceReport.isValid() && sinceReport.elapsed() < 30) {
            return;
        }
        sinceReport.start();
        mailbox.post(stop, [text = QString::fromUtf8(stage), fraction](Job& job) {
            emit job.progressed(text, fraction.value_or(-1));
        });
    };
    const auto fail = [&](const QString& message) {
        mailbox.post(stop, [message](Job& job) { job.finish([&] { emit job.failed(message); }); });
    };
    try {
        const Delivery delivery = task(Progress(stop, report));
        mailbox.post(stop, [delivery](Job& job) { job.finish(delivery); });
    } catch (const Cancelled&) {
        mailbox.post(stop, [](Job& job) { job.finish([] {}); });
    } catch (const std::bad_alloc&) {
        fail(tr("There is not enough memory for this."));
    } catch (const std::exception& error) {
        fail(QString::fromUtf8(error.what()));
    }
}

void Job::launch(Task task) {
    stop_ = {};
    setBusy(true);
    jobThreads().start([task = std::move(task), stop = stop_.get_token(), mailbox = mailbox_] {
        perform(task, stop, *mailbox);
    });
}

void Job::finish(const Delivery& delivery) {
    if (waiting_) {
        launch(std::exchange(waiting_, {}));
    } else {
        setBusy(false);
    }
    delivery();
}

void Job::setBusy(bool busy) {
    if (std::exchange(busy_, busy) != busy) {
        busyLanes += busy ? 1 : -1;
        emit busyChanged(busy);
    }
}

} // namespace lambdascope
