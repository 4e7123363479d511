#pragma once

#include "core/plane/analysis/analysis.h"
#include "ui/jobs/job.h"

#include <QTimer>

namespace lambdascope {

/// Follows a drag: a draft for each change, and the full answer once the changes pause.
class DraftThenFull : public QObject {
    Q_OBJECT

public:
    /// `order` is called whenever work is due, and answers by calling run().
    DraftThenFull(std::chrono::milliseconds pause, std::function<void(Effort)> order)
        : order_(std::move(order)) {
        pause_.setSingleShot(true);
        pause_.setInterval(pause);
        connect(&pause_, &QTimer::timeout, this, [this] { order_(Effort::Full); });
        connect(&draft_, &Job::failed, this, &DraftThenFull::failed);
        connect(&full_, &Job::failed, this, &DraftThenFull::failed);
    }

    /// The subject has changed.
    void restart() {
        full_.cancel();
        order_(Effort::Draft);
        pause_.start();
    }

    void cancel() {
        pause_.stop();
        draft_.cancel();
        full_.cancel();
    }

    /// As Job::start, except that a draft never replaces the full answer.
    template <typename Work, typename Deliver>
    void run(Effort effort, Work work, Deliver deliver) {
        if (effort == Effort::Draft) {
            draft_.startNext(std::move(work), std::move(deliver));
            return;
        }
        full_.start(std::move(work), [this, deliver](auto answer) {
            draft_.cancel();
            deliver(std::move(answer));
        });
    }

signals:
    void failed(const QString& message);

private:
    std::function<void(Effort)> order_;
    QTimer pause_;
    Job draft_;
    Job full_;
};

} // namespace lambdascope
