#pragma once

#include "core/solver/theory/measured_costs.h"
#include "ui/experiment/session/session.h"

namespace lambdascope {

/// Measures c∇, cΠ and CΠ on a session's problem, on request.
class CostMeter : public QObject {
    Q_OBJECT

public:
    explicit CostMeter(Session& session, QObject* parent = nullptr);

    /// Absent until they are measured on the problem that is loaded now.
    const std::optional<CostInputs>& costs() const { return costs_; }
    /// Whether measuring failed because Π found no feasible point.
    bool foundNoFeasiblePoint() const { return foundNoFeasiblePoint_; }

    void measure(ProjectionMethod method);

    Job& job() { return job_; }

signals:
    void changed();

private:
    Session& session_;
    std::optional<CostInputs> costs_;
    bool foundNoFeasiblePoint_ = false;
    Job job_;
};

} // namespace lambdascope
