#include "ui/experiment/session/path_tracer.h"

#include "core/base/numbers.h"
#include "ui/widgets/lambda_slider.h"

namespace lambdascope {
namespace {

/// Six to a decade.
constexpr int dataPathPoints = 49;

} // namespace

PathTracer::PathTracer(Session& session, QObject* parent) : QObject(parent), session_(session) {
    connect(&session, &Session::problemChanged, this, &PathTracer::forget);
    connect(&session, &Session::experimentChanged, this, &PathTracer::followLambda);
    connect(&pathJob_, &Job::progressed, this, [this] {
        if (std::optional<DataPath> partial = partialPaths_->take()) {
            path_ = std::move(*partial);
            emit pathChanged();
        }
    });
}

void PathTracer::trace() {
    if (!session_.solved() || isComplete() || pathJob_.isBusy()) {
        return;
    }
    partialPaths_ = std::make_shared<Relay<DataPath>>();
    const auto work = [solved = session_.solved(),
                       partialPaths = partialPaths_](const Progress& progress) {
        return traceDataPath(
            *solved, logSpaced(LambdaSlider::least, LambdaSlider::greatest, dataPathPoints),
            [&](const DataPath& partial) { partialPaths->put(partial); }, progress);
    };
    pathJob_.start(work, [this](DataPath path) {
        path_ = std::move(path);
        emit pathChanged();
    });
}

void PathTracer::forget() {
    pathJob_.cancel();
    pointJob_.cancel();
    path_ = {};
    point_.reset();
    requestedLambda_.reset();
    emit pathChanged();
    emit pointChanged();
}

void PathTracer::followLambda() {
    const double lambda = session_.lambda();
    if (!session_.solved() || !(lambda > 0) || std::exchange(requestedLambda_, lambda) == lambda) {
        return;
    }
    const auto work = [solved = session_.solved(), lambda,
                       start = point_ ? point_->x : Vector()](const Progress& progress) {
        return solvePenalised(solved->problem, solved->exact.optimum, lambda, start, progress);
    };
    pointJob_.startNext(work, [this](PenaltyPoint point) {
        point_ = std::move(point);
        emit pointChanged();
    });
}

} // namespace lambdascope
