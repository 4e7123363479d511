#pragma once

#include "ui/experiment/session/session.h"

#include <QWidget>

class QLabel;

namespace lambdascope {

/// What changes the meaning of the results, in a strip above them: doubts about the data, why there
/// is no x*, constraints that were set aside, and work that failed. Once closed, it stays away
/// until it has something else to say.
class ProblemNotices : public QWidget {
    Q_OBJECT

public:
    explicit ProblemNotices(const Session& session);

    /// Shows a failure of this job for as long as the problem stays the same.
    void watch(const Job& job);

private:
    void refresh();

    const Session& session_;
    QLabel* data_;
    QLabel* verdict_;
    QLabel* remark_;
    QString failure_;
    QString shown_;
};

} // namespace lambdascope
