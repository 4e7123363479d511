#pragma once

#include "core/base/progress.h"

#include <QObject>

#include <functional>
#include <memory>
#include <type_traits>
#include <utility>

namespace lambdascope {

/// A lane for background work. It runs one piece of work at a time on a pooled thread and hands the
/// result to the GUI thread as a value. A stale answer never arrives, and the
/// GUI thread never waits for it: not on a restart, a cancel or the lane's destruction.
///
/// Work must capture values only. It may still be unwinding after its owner has gone.
class Job : public QObject {
    Q_OBJECT

public:
    explicit Job(QObject* parent = nullptr);
    ~Job() override;

    /// Cancels whatever is under way, runs `work(progress)`, and calls `deliver` with its result.
    template <typename Work, typename Deliver>
    void start(Work work, Deliver deliver) {
        cancel();
        launch(bind(std::move(work), std::move(deliver)));
    }

    /// Like start, but lets the work under way finish and deliver first; only the newest waiting
    /// work is kept. A drag uses this, so that its answers keep coming however fast it moves.
    template <typename Work, typename Deliver>
    void startNext(Work work, Deliver deliver) {
        waiting_ = bind(std::move(work), std::move(deliver));
        if (!busy_) {
            launch(std::exchange(waiting_, {}));
        }
    }

    /// Asks the work to stop and drops its result.
    void cancel();

    bool isBusy() const { return busy_; }

    /// Whether any lane of the program has yet to deliver.
    static bool isAnyBusy() { return busyLanes > 0; }

    /// Blocks until all work has unwound. For the very end of the process, when the window is gone.
    static void waitForAll();

signals:
    void busyChanged(bool busy);
    /// `fraction` is negative where it is not known.
    void progressed(const QString& stage, double fraction);
    /// The work threw. Cancelling is not a failure.
    void failed(const QString& message);

private:
    using Delivery = std::function<void()>;
    using Task = std::function<Delivery(const Progress&)>;
    class Mailbox;

    template <typename Work, typename Deliver>
    static Task bind(Work work, Deliver deliver) {
        return [work = std::move(work), deliver = std::move(deliver)](const Progress& progress) {
            using Result = std::invoke_result_t<const Work&, const Progress&>;
            if constexpr (std::is_void_v<Result>) {
                work(progress);
                return Delivery(deliver);
            } else {
                auto result = std::make_shared<Result>(work(progress));
                return Delivery([deliver, result] { deliver(std::move(*result)); });
            }
        };
    }

    static void perform(const Task& task, const std::stop_token& stop, Mailbox& mailbox);
    void launch(Task task);
    void finish(const Delivery& delivery);
    void setBusy(bool busy);

    static inline int busyLanes = 0; ///< Lanes live on the GUI thread.

    std::shared_ptr<Mailbox> mailbox_;
    std::stop_source stop_;
    Task waiting_;
    bool busy_ = false;
};

} // namespace lambdascope
