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

SceneSolver::SceneSolver()
    : analyses_(std::chrono::milliseconds(120), [this](Effort effort) { orderAnalysis(effort); }) {
    connect(&analyses_, &DraftThenFull::failed, this, &SceneSolver::failed);
    connect(&snapshotJob_, &Job::failed, this, &SceneSolver::failed);
}

void SceneSolver::clear() {
    analyses_.cancel();
    snapshotJob_.cancel();
    scene_.reset();
    answer_ = {nullptr, lambda_};
    emit analysisChanged();
}

void SceneSolver::setScene(const Scene& scene) {
    if (scene_ && sameProblem(scene_->scene(), scene)) {
        return;
    }
    scene_ = compile(scene);
    analyses_.restart();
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
    const auto deliver = [this, probe = probe_](SceneAnswer answer) {
        snapshotJob_.cancel();
        answer_ = std::move(answer);
        if (answer_.lambda != lambda_ || probe != probe_) {
            orderSnapshot();
        }
        emit analysisChanged();
        emit answerChanged();
    };
    analyses_.run(effort, work, deliver);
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
