#include "ui/explore/session/scene_solver.h"

namespace lambdascope {

SceneAnswer answerAt(std::shared_ptr<const Analysis> analysis, double lambda,
                     std::optional<Point> probe) {
    SceneAnswer answer{std::move(analysis), lambda};
    answer.snapshot = answer.analysis->at(lambda);
    if (answer.snapshot && probe) {
        answer.probe = answer.analysis->probe(*probe, answer.snapshot->minimiser);
    }
    return answer;
}

SceneSolver::SceneSolver() {
    calm_.setSingleShot(true);
    calm_.setInterval(120);
    connect(&calm_, &QTimer::timeout, this, [this] { orderAnalysis(Effort::Full); });
    for (const Job* job : {&draftJob_, &fullJob_, &snapshotJob_}) {
        connect(job, &Job::failed, this, &SceneSolver::failed);
    }
}

void SceneSolver::clear() {
    for (Job* job : {&draftJob_, &fullJob_, &snapshotJob_}) {
        job->cancel();
    }
    calm_.stop();
    scene_.reset();
    answer_ = {nullptr, lambda_};
    emit analysisChanged();
}

void SceneSolver::setScene(const Scene& scene) {
    if (scene_ && sameProblem(scene_->scene(), scene)) {
        return;
    }
    scene_ = compile(scene);
    fullJob_.cancel();
    orderAnalysis(Effort::Draft);
    calm_.start();
}

void SceneSolver::setLambda(double lambda) {
    lambda_ = lambda;
    orderSnapshot();
}

void SceneSolver::setProbe(std::optional<Point> probe) {
    if (std::exchange(probe_, probe) != probe) {
        orderSnapshot();
    }
}

bool SceneSolver::isSettled() const {
    const auto& analysis = answer_.analysis;
    return analysis && analysis->scene == scene_ && analysis->effort == Effort::Full &&
           !snapshotJob_.isBusy();
}

void SceneSolver::orderAnalysis(Effort effort) {
    const auto work = [scene = scene_, effort, lambda = lambda_,
                       probe = probe_](const Progress& progress) {
        return answerAt(std::make_shared<const Analysis>(analyse(scene, effort, progress)), lambda,
                        probe);
    };
    const auto deliver = [this, effort, probe = probe_](SceneAnswer answer) {
        if (effort == Effort::Full) {
            draftJob_.cancel();
        }
        snapshotJob_.cancel();
        answer_ = std::move(answer);
        if (answer_.lambda != lambda_ || probe != probe_) {
            orderSnapshot();
        }
        emit analysisChanged();
        emit answerChanged();
    };
    if (effort == Effort::Full) {
        fullJob_.start(work, deliver);
    } else {
        draftJob_.startNext(work, deliver);
    }
}

void SceneSolver::orderSnapshot() {
    if (!answer_.analysis) {
        answer_.lambda = lambda_;
        emit answerChanged();
        return;
    }
    const auto work = [analysis = answer_.analysis, lambda = lambda_, probe = probe_](
                          const Progress&) { return answerAt(analysis, lambda, probe); };
    snapshotJob_.startNext(work, [this](SceneAnswer answer) {
        answer_ = std::move(answer);
        emit answerChanged();
    });
}

} // namespace lambdascope
