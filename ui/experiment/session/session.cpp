#include "ui/experiment/session/session.h"

#include "core/data/experiment/data_path.h"
#include "core/data/loading/samples.h"
#include "core/solver/race/tune.h"

#include <algorithm>
#include <cassert>

namespace lambdascope {
namespace {

/// How long Run waits for x* before it starts without.
constexpr std::chrono::seconds longestWaitForOptimum{1};

/// Where none of the places has the record's data, the fault is that of the first. But a set-up,
/// which has no results to go stale, then takes a file that has changed.
LoadedData loadFromAnyOf(ProblemRecord record, const std::vector<std::filesystem::path>& places,
                         bool isSetUp, const Progress& progress) {
    std::exception_ptr firstFault;
    for (const std::filesystem::path& place : places) {
        record.spec.data.source = place.string();
        try {
            return loadRecordedData(record, progress);
        } catch (const InputError&) {
            firstFault = firstFault ? firstFault : std::current_exception();
        }
    }
    for (const std::filesystem::path& place : places) {
        if (std::error_code absent; isSetUp && is_regular_file(place, absent)) {
            record.spec.data.source = place.string();
            record.sha256 = Source(place).sha256(progress);
            LoadedData data = loadRecordedData(record, progress);
            data.report.notices.push_back(
                {ImportTopic::None,
                 "The data has changed since this set-up was saved, so the model is fitted anew",
                 {},
                 true});
            return data;
        }
    }
    std::rethrow_exception(firstFault);
}

} // namespace

Session::Session(QObject* parent) : QObject(parent) {
    connect(&problemJob_, &Job::failed, this, [this](const QString& message) {
        const bool wasOpening = awaited_ && missingData_.isEmpty();
        const bool wasAnother = experiment_.problem != settled_;
        giveUp(message);
        if (!wasOpening) {
            emit failed(tr("Could not set up the problem."), message);
        }
        // With no earlier problem to go back to, as when the last run's data is gone, the sample
        // takes its place.
        if (wasAnother) {
            prepare();
        }
    });
    connect(&tuningJob_, &Job::failed, this, [this](const QString& message) {
        runsWhenReady_ = false;
        emit failed(tr("Could not tune the steps."), message);
    });
    patience_.setInterval(longestWaitForOptimum);
    connect(&patience_, &QTimer::timeout, this, [this] {
        if (posed_ && std::exchange(runsWhenReady_, false)) {
            startRace(posed_);
        }
        if (!runsWhenReady_) {
            patience_.stop();
        }
    });
    connect(&race_, &RaceRunner::failed, this, [this](const QString& message) {
        emit failed(tr("Could not run the race."), message);
    });
}

double Session::lambda() const {
    if (experiment_.lineup.lambda || !solved_) {
        return experiment_.lineup.lambda.value_or(100);
    }
    return defaultLambda(*solved_);
}

bool Session::resultIsCurrent() const {
    return solved_ && race_.result() && isSameProblem(race_.result()->problem, solved_->record);
}

bool Session::resultIsAhead() const {
    return posed_ && race_.result() && isSameProblem(race_.result()->problem, posed_->record);
}

std::optional<SavedResult> Session::document() const {
    const bool racesThisProblem = resultIsCurrent() || resultIsAhead() || awaited_;
    return race_.result() && racesThisProblem ? race_.result() : setUp();
}

std::optional<SavedResult> Session::setUp() const {
    const SolvedProblem* const problem = posed_ ? posed_.get() : solved_.get();
    if (problem == nullptr && !awaited_) {
        return std::nullopt;
    }
    return SavedResult{problem != nullptr ? problem->record : *awaited_,
                       {experiment_.raceSettings(), {}, {}}};
}

void Session::prepare() {
    if (!solved_ && !awaited_ && !problemJob_.isBusy()) {
        setProblem(experiment_.problem);
    }
}

void Session::setExperiment(const Experiment& experiment) {
    experiment_ = experiment;
    setProblem(experiment.problem);
}

void Session::setProblem(const ProblemSpec& spec) {
    if (!spec.constraints.text.empty() && spec.constraints != settled_.constraints) {
        written_ = spec.constraints;
    }
    std::optional<LoadedData> loaded;
    if (solved_ && solved_->data.spec == spec.data) {
        loaded = solved_->data;
    }
    request(spec, [spec, loaded](const Progress& progress) {
        return poseProblem(spec, loaded ? *loaded : loadData(spec.data, progress), progress);
    });
}

void Session::setData(const DataSpec& spec, std::optional<LoadedData> loaded) {
    ProblemSpec wanted = experiment_.problem;
    wanted.data = spec;
    ProblemSpec before = experiment_.problem;
    before.data = settled_.data;
    request(wanted, [before, spec, loaded = std::move(loaded)](const Progress& progress) {
        const LoadedData data = loaded ? *loaded : loadData(spec, progress);
        return poseProblem(movedToData(before, data, progress), data, progress);
    });
}

void Session::setConstraints(const ConstraintText& constraints) {
    ProblemSpec spec = experiment_.problem;
    const bool replacesRandom =
        spec.constraints.text.empty() && !constraints.text.empty() && spec.random.count > 0;
    if (replacesRandom) {
        spec.random.count = 0;
    }
    spec.constraints = constraints;
    written_ = constraints;
    setProblem(spec);
    if (replacesRandom) {
        remark_ = tr("Your constraints replace the random ones. Set m to have both.");
    }
}

void Session::keepWritten(const ConstraintText& constraints) {
    written_ = constraints;
    if (constraints.text != experiment_.problem.constraints.text) {
        remark_ = tr("The constraints that you were typing are not in use yet. They are in the "
                     "editor, which Ctrl+K opens.");
    }
    emit experimentChanged();
}

void Session::setLineup(Lineup lineup) {
    experiment_.lineup = std::move(lineup);
    emit experimentChanged();
}

void Session::setLambda(double lambda) {
    experiment_.lineup.setLambda(lambda);
    emit experimentChanged();
}

void Session::setLimits(RaceSettings limits) {
    experiment_.limits = std::move(limits);
    emit experimentChanged();
}

void Session::adopt(SavedResult result, const std::filesystem::path& folder) {
    const ProblemRecord record = result.problem;
    experiment_.lineup = Lineup::of(result.race.settings.entries);
    experiment_.limits = result.race.settings;
    if (std::exchange(experiment_.limits.tune, false)) {
        experiment_.lineup = Lineup::of(entriesAsRun(result.race));
    }
    tuningJob_.cancel();
    runsWhenReady_ = false;
    problemJob_.cancel();
    race_.show(result.race.runs.empty() ? std::nullopt : std::optional(std::move(result)));
    if (solved_ && isSameProblem(record, solved_->record)) {
        giveUp({});
        return;
    }
    const std::filesystem::path recorded = record.spec.data.source;
    std::vector places{recorded};
    if (!isSampleName(record.spec.data.source)) {
        places.push_back(folder / recorded.filename());
        if (solved_ && solved_->record.sha256 == record.sha256) {
            places.emplace_back(solved_->record.spec.data.source);
        }
    }
    solved_ = nullptr;
    settled_ = record.spec;
    written_ = record.spec.constraints;
    awaited_ = record;
    missingData_.clear();
    requestRecorded(record, std::move(places));
    emit problemChanged();
}

void Session::locateData(const std::filesystem::path& file) {
    if (awaited_) {
        requestRecorded(*awaited_, {file});
    }
}

void Session::requestRecorded(const ProblemRecord& record,
                              std::vector<std::filesystem::path> places) {
    request(record.spec, [record, places = std::move(places),
                          isSetUp = !race_.result()](const Progress& progress) {
        return poseProblem(record.spec, loadFromAnyOf(record, places, isSetUp, progress), progress);
    });
}

void Session::request(const ProblemSpec& spec, std::function<SolvedProblem(const Progress&)> pose) {
    experiment_.problem = spec;
    remark_.clear();
    dropPosed();
    tuningJob_.cancel();
    problemJob_.start(std::move(pose), [this](SolvedProblem posed) {
        posed_ = std::make_shared<const SolvedProblem>(std::move(posed));
        problemJob_.start(
            [posed = posed_](const Progress& progress) { return solveProblem(*posed, progress); },
            [this](SolvedProblem solved) { accept(std::move(solved)); });
    });
    emit experimentChanged();
}

/// A race that awaits its x* would wait for ever.
void Session::dropPosed() {
    if (posed_) {
        race_.stopIfAwaitingOptimum();
    }
    posed_ = nullptr;
}

void Session::accept(SolvedProblem solved) {
    const bool setAside = solved.record.spec.constraints != experiment_.problem.constraints;
    settled_ = solved.record.spec;
    settled_.data = solved.data.spec;
    experiment_.problem = settled_;
    solved_ = std::make_shared<const SolvedProblem>(std::move(solved));
    awaited_.reset();
    missingData_.clear();
    posed_ = nullptr;
    if (setAside) {
        remark_ = tr("Your written constraints do not fit this data, so they are not in use. "
                     "They are still in the editor.");
    }
    race_.follow(*solved_);
    emit problemChanged();
    emit experimentChanged();
    if (std::exchange(runsWhenReady_, false)) {
        run();
    }
}

void Session::giveUp(const QString& reason) {
    runsWhenReady_ = false;
    dropPosed();
    experiment_.problem = settled_;
    remark_.clear();
    if (awaited_ && missingData_.isEmpty()) {
        missingData_ = reason;
    }
    emit experimentChanged();
}

void Session::run() {
    prepare();
    if (problemJob_.isBusy() || tuningJob_.isBusy()) {
        runsWhenReady_ = true;
        patience_.start();
    } else if (solved_) {
        startRace(solved_);
    } else {
        emit dataNeeded();
    }
}

void Session::startRace(std::shared_ptr<const SolvedProblem> problem) {
    if (!problem->canRace()) {
        emit failed(tr("There is no answer to race to."),
                    QString::fromStdString(problem->verdict()));
    } else if (experiment_.lineup.ticked().empty()) {
        emit failed(tr("There is nothing to run."), tr("Tick at least one method."));
    } else {
        race_.start(std::move(problem), experiment_.raceSettings());
    }
}

void Session::tune() {
    assert(solved_);
    const RaceSettings settings = experiment_.raceSettings();
    const auto work = [solved = solved_, settings](const Progress& progress) {
        return tuneSteps(solved->problem.general(), solved->raceOptimum(), settings, progress)
            .entries;
    };
    tuningJob_.start(
        work, [this, asked = settings.entries](const std::vector<MethodChoice>& tuned) {
            if (experiment_.lineup.ticked() == asked) {
                acceptSteps(tuned);
            } else {
                emit noticed(tr("The methods changed meanwhile, so the tuned steps were not set."));
            }
            if (std::exchange(runsWhenReady_, false)) {
                run();
            }
        });
}

void Session::acceptSteps(const std::vector<MethodChoice>& tuned) {
    auto next = tuned.begin();
    for (LineupEntry& entry : experiment_.lineup.entries) {
        if (entry.isTicked) {
            entry.choice = *next++;
        }
    }
    emit experimentChanged();
    emit noticed(tr("Each ticked method now has the best step that the search found."));
}

void Session::stop() {
    runsWhenReady_ = false;
    tuningJob_.cancel();
    race_.stop();
    if (problemJob_.isBusy()) {
        problemJob_.cancel();
        giveUp(tr("Loading was stopped."));
    }
}

} // namespace lambdascope
