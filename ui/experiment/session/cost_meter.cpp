#include "ui/experiment/session/cost_meter.h"

#include "core/solver/exact/penalty_path.h"

namespace lambdascope {

CostMeter::CostMeter(Session& session, QObject* parent) : QObject(parent), session_(session) {
    connect(&session, &Session::problemChanged, this, [this] {
        job_.cancel();
        costs_.reset();
        foundNoFeasiblePoint_ = false;
        emit changed();
    });
}

void CostMeter::measure(ProjectionMethod method) {
    if (!session_.solved()) {
        return;
    }
    const auto work = [solved = session_.solved(), lambda = session_.lambda(),
                       method](const Progress& progress) {
        const std::optional<ExactOptimum>& optimum = solved->exact.optimum;
        const Vector best =
            optimum ? optimum->x : solvePenalised(solved->problem, {}, lambda, {}, progress).x;
        return measureCosts(solved->problem, best, method, progress);
    };
    job_.start(work, [this](const std::optional<CostInputs>& costs) {
        costs_ = costs;
        foundNoFeasiblePoint_ = !costs;
        emit changed();
    });
}

} // namespace lambdascope
