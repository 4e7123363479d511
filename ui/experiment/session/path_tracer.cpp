#include "ui/experiment/session/path_tracer.h"

namespace lambdascope {

PathTracer::PathTracer(Session& session, PathPurpose purpose, QObject* parent)
    : QObject(parent), session_(session), purpose_(purpose) {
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
    if (!session_.solved() || path_.isComplete || pathJob_.isBusy()) {
        return;
    }
    partialPaths_ = std::make_shared<Relay<DataPath>>();
    const auto work = [solved = session_.solved(), purpose = purpose_,
                       partialPaths = partialPaths_](const Progress& progress) {
        return traceDataPath(
            *solved, purpose, pathLambdas(*solved),
            [&](const DataPath& partial) { partialPaths->put(partial); }, progress);
    };
    pathJob_.start(work, [this](DataPath path) {
        path_ = std::move(path);
        emit pathChanged();
    });
}

void PathTracer::setFollowing(bool follows) {
    follows_ = follows;
    followLambda();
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
    if (!follows_ || !session_.solved() || !(lambda > 0) ||
        std::exchange(requestedLambda_, lambda) == lambda) {
        return;
    }
    const auto work = [solved = session_.solved(), purpose = purpose_, lambda,
                       near = path_.nearest(lambda, point_)](const Progress& progress) {
        return solveDataPoint(*solved, purpose, lambda, near ? near->fit.x : Vector(), progress);
    };
    pointJob_.startNext(work, [this](DataPointPtr point) {
        point_ = std::move(point);
        emit pointChanged();
    });
}

} // namespace lambdascope
