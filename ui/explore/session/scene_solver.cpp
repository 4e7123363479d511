#include "ui/explore/session/scene_solver.h"

#include <fmt/format.h>

namespace lambdascope {

namespace {

bool sameFormulas(const Scene& a, const Scene& b) {
    return a.objective == b.objective && a.sense == b.sense && a.variables == b.variables &&
           a.penalty == b.penalty && a.convention == b.convention && a.sets.size() == b.sets.size();
}

void showLastRound(Snapshot& snapshot, const MultiplierRounds& rounds) {
    const Point x = rounds.minimisers.back().x;
    snapshot.minimiser = rounds.minimisers.back();
    snapshot.otherMinima.clear();
    snapshot.setPulls(rounds.pulls);
    snapshot.objectiveForce =
        rounds.shifted->isOnDomainEdge(x) ? -rounds.shifted->gradient(x) : -snapshot.penaltyForce;
}

} // namespace

std::vector<Finding> SceneAnswer::findings() const {
    std::vector<Finding> all = analysis ? analysis->findings : std::vector<Finding>();
    for (const Rival& rival : rivals) {
        for (const Finding& finding : rival.analysis->findings) {
            if (finding.kind == Finding::Kind::NoPath || finding.kind == Finding::Kind::NoLanding) {
                all.push_back(finding);
            } else if (finding.kind == Finding::Kind::Unverified ||
                       finding.kind == Finding::Kind::NoMinimiser) {
                all.push_back({finding.kind, fmt::format("{} penalty: {}", rival.penalty().title(),
                                                         finding.text)});
            }
        }
    }
    return all;
}

std::string SceneAnswer::caveat() const {
    const auto changesMeaning = [this](const Finding& finding) {
        switch (finding.kind) {
        case Finding::Kind::Undefined:
            return !analysis->optimum;
        case Finding::Kind::Unverified:
            return snapshot && !snapshot->minimiser.verified;
        case Finding::Kind::OnDomainEdge:
            return (analysis->optimum && analysis->optimum->isHeldByDomain) ||
                   (snapshot && analysis->scene->isOnDomainEdge(snapshot->minimiser.x));
        case Finding::Kind::NoMinimiser:
            return analysis->escapesAt(lambda) ||
                   std::ranges::any_of(rivals, [this](const Rival& rival) {
                       return rival.analysis->escapesAt(lambda);
                   });
        case Finding::Kind::EmptyIntersection:
        case Finding::Kind::Unbounded:
        case Finding::Kind::NoPath:
        case Finding::Kind::TooFine:
            return true;
        default:
            return false;
        }
    };
    const std::vector<Finding> all = findings();
    const auto found = std::ranges::find_if(all, changesMeaning);
    if (found == all.end()) {
        return {};
    }
    const std::size_t stop = found->text.find(". ");
    return stop == std::string::npos ? found->text : found->text.substr(0, stop + 1);
}

SceneAnswer answerAt(const SceneAnswer& known, const SceneQuestion& question,
                     const Progress& progress) {
    const Analysis& analysis = *known.analysis;
    SceneAnswer answer{known.analysis, question.lambda, analysis.at(question.lambda)};
    for (const Rival& rival : known.rivals) {
        answer.rivals.push_back({rival.analysis, rival.analysis->minimiserAt(question.lambda)});
    }
    if (answer.snapshot && question.probe) {
        answer.probe = analysis.probe(*question.probe, answer.snapshot->minimiser);
    }
    if (answer.snapshot && question.rounds > 0 && analysis.scene->penalty().hasRounds()) {
        answer.rounds = std::make_shared<const MultiplierRounds>(
            runMultiplierRounds(analysis, *answer.snapshot, question.rounds, progress));
        showLastRound(*answer.snapshot, *answer.rounds);
    }
    if (std::optional<std::vector<double>> weights = question.earlierWeights) {
        weights->push_back(question.lambda);
        answer.table = std::make_shared<const IterationTable>(
            answer.rounds ? tableOfRounds(analysis, *answer.rounds)
                          : tableOfWeights(analysis, *weights));
    }
    return answer;
}

SceneSolver::SceneSolver()
    : analyses_(std::chrono::milliseconds(120), [this](Effort effort) { orderAnalysis(effort); }) {
    connect(&analyses_, &DraftThenFull::failed, this, &SceneSolver::failed);
    connect(&snapshotJob_, &Job::failed, this, &SceneSolver::failed);
    connect(&proofJob_, &Job::failed, this, &SceneSolver::failed);
    for (QTimer* timer : {&patience_, &rest_}) {
        timer->setSingleShot(true);
        timer->setInterval(std::chrono::milliseconds(150));
    }
    connect(&patience_, &QTimer::timeout, this, &SceneSolver::dropAnswer);
    connect(&rest_, &QTimer::timeout, this, &SceneSolver::orderProof);
}

void SceneSolver::clear() {
    analyses_.cancel();
    snapshotJob_.cancel();
    proofJob_.cancel();
    patience_.stop();
    scene_.reset();
    answer_ = {nullptr, question_.lambda};
    emit analysisChanged();
}

void SceneSolver::setScene(const Scene& scene) {
    if (scene_ && sameProblem(scene_->scene(), scene)) {
        return;
    }
    scene_ = compile(scene);
    proofJob_.cancel();
    if (!patience_.isActive()) {
        patience_.start();
    }
    analyses_.restart();
}

void SceneSolver::dropAnswer() {
    snapshotJob_.cancel();
    answer_ = {nullptr, question_.lambda};
    answer_.isPending = true;
    emit analysisChanged();
    emit answerChanged();
}

void SceneSolver::orderProof() {
    if (!isSettled() || !answer_.snapshot || answer_.rounds) {
        return;
    }
    const auto work = [analysis = answer_.analysis,
                       lambda = answer_.lambda](const Progress& progress) {
        return analysis->provedAt(lambda, progress);
    };
    proofJob_.start(work, [this](std::optional<Snapshot> snapshot) {
        answer_.snapshot = std::move(snapshot);
        emit answerChanged();
    });
}

void SceneSolver::setLambda(double lambda) {
    question_.lambda = lambda;
    blank_.lambda = lambda;
    orderSnapshot();
}

void SceneSolver::setQuestion(SceneQuestion question) {
    question.lambda = question_.lambda;
    if (std::exchange(question_, question) != question) {
        orderSnapshot();
    }
}

void SceneSolver::setBeside(const std::vector<const Penalty*>& penalties) {
    if (std::exchange(beside_, penalties) == penalties || !scene_) {
        return;
    }
    if (hasFullAnalysis()) {
        orderAnalysis(Effort::Full);
    } else {
        analyses_.restart();
    }
}

void SceneSolver::setHidden(bool hidden) {
    if (std::exchange(isHidden_, hidden) != hidden) {
        emit analysisChanged();
        emit answerChanged();
    }
}

bool SceneSolver::hasFullAnalysis() const {
    const auto& analysis = answer_.analysis;
    return analysis && analysis->scene == scene_ && analysis->effort == Effort::Full;
}

bool SceneSolver::isSettled() const {
    return hasFullAnalysis() && answeredBeside_ == beside_ && !snapshotJob_.isBusy();
}

void SceneSolver::orderAnalysis(Effort effort) {
    const auto work = [scene = scene_, effort, question = question_, beside = beside_,
                       known =
                           hasFullAnalysis() ? answer_ : SceneAnswer()](const Progress& progress) {
        SceneAnswer solved{
            known.analysis ? known.analysis
                           : std::make_shared<const Analysis>(analyse(scene, effort, progress))};
        solved.rivals = analyseRivals(*solved.analysis, beside, progress, known.rivals);
        return answerAt(solved, question, progress);
    };
    const auto deliver = [this, question = question_, beside = beside_](SceneAnswer answer) {
        // A draft may be a step behind a drag, but is never shown under another formula.
        const CompiledScenePtr& solved = answer.analysis->scene;
        if (solved == scene_) {
            patience_.stop();
        } else if (sameFormulas(solved->scene(), scene_->scene())) {
            patience_.start();
        } else {
            return;
        }
        snapshotJob_.cancel();
        proofJob_.cancel();
        rest_.start();
        answer_ = std::move(answer);
        answeredBeside_ = beside;
        if (question != question_) {
            orderSnapshot();
        }
        emit analysisChanged();
        emit answerChanged();
    };
    analyses_.run(effort, work, deliver);
}

void SceneSolver::orderSnapshot() {
    proofJob_.cancel();
    if (!answer_.analysis) {
        answer_.lambda = question_.lambda;
        emit answerChanged();
        return;
    }
    const auto work = [known = answer_, question = question_](const Progress& progress) {
        return answerAt(known, question, progress);
    };
    snapshotJob_.startNext(work, [this](SceneAnswer answer) {
        answer_ = std::move(answer);
        rest_.start();
        emit answerChanged();
    });
}

} // namespace lambdascope
