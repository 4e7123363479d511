#include "ui/experiment/session/state_keeper.h"

#include <future>

namespace lambdascope {
namespace {

WorkspaceState describedState(ExperimentState state) {
    QStringList unsaved;
    if (!state.typed.text.empty()) {
        unsaved.append(StateKeeper::tr("the constraints that you typed"));
    }
    if (state.race) {
        unsaved.append(StateKeeper::tr("the race on %1")
                           .arg(QString::fromStdString(state.race->problem.title())));
    }
    const std::shared_future<std::string> text =
        std::async(std::launch::deferred, formatState, std::move(state));
    return {unsaved.join(StateKeeper::tr(" and ")), [text] { return text.get(); }};
}

void dropUnsaved(ExperimentState& state) {
    if (state.problem.spec.constraints.text == state.typed.text) {
        state.problem.spec.constraints = {};
    }
    state.typed = {};
    state.race.reset();
}

} // namespace

StateKeeper::StateKeeper(Session& session, ExperimentFiles& files, QObject* parent)
    : QObject(parent), session_(session), files_(files) {
    const auto forget = [this] { answer_.reset(); };
    connect(&session, &Session::experimentChanged, this, forget);
    connect(&session.race(), &RaceRunner::stateChanged, this, forget);
    connect(&files, &ExperimentFiles::changed, this, forget);
    connect(&session, &Session::problemChanged, this, [this] { resumed_.reset(); });
}

WorkspaceState StateKeeper::state(bool withUnsaved) const {
    if (withUnsaved && answer_) {
        return *answer_;
    }
    std::optional<ExperimentState> state = currentState();
    if (!state) {
        return {};
    }
    if (!withUnsaved) {
        dropUnsaved(*state);
        return describedState(std::move(*state));
    }
    answer_ = describedState(std::move(*state));
    return *answer_;
}

std::optional<ExperimentState> StateKeeper::currentState() const {
    const std::optional<SavedResult> setUp = session_.setUp();
    if (!setUp) {
        return resumed_;
    }
    const Experiment& experiment = session_.experiment();
    ExperimentState state{setUp->problem, experiment.lineup, experiment.limits};
    state.typed = files_.unsavedConstraints();
    // A race under way is left alone: writing it out would take from the methods' core.
    if (files_.holdsCostlyResult() && session_.race().state() != RaceState::Running) {
        state.race = session_.race().result();
    }
    state.tab = tab_;
    return state;
}

void StateKeeper::setTab(int tab) {
    tab_ = tab;
    answer_.reset();
}

void StateKeeper::resume(const std::string& text) {
    resumed_ = parseState(text);
    setTab(resumed_->tab);
    isAsleep_ = true;
    if (resumed_->race || !resumed_->typed.text.empty()) {
        wake();
    }
}

void StateKeeper::wake() {
    if (!std::exchange(isAsleep_, false) || !resumed_) {
        return;
    }
    const ProblemSpec& spec = resumed_->problem.spec;
    if (spec.constraints.text != resumed_->typed.text) {
        files_.markConstraintsSaved(spec.constraints.text);
    }
    session_.race().show(resumed_->race);
    session_.setExperiment({spec, resumed_->lineup, resumed_->limits});
    if (!resumed_->typed.text.empty()) {
        session_.keepWritten(resumed_->typed);
    }
}

} // namespace lambdascope
